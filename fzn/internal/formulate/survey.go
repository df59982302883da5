package formulate

import "github.com/leapfrog-solver/leapfrog/fzn/internal/normal"

// A Survey is what one look at each constraint tells of a relaxation, before it is built.
// It counts terms of rows, roughly.
type Survey struct {
	Sums    int64 // from sums and globals, whose rows are tight
	Clauses int64 // from clauses, whose rows add little to propagation
	Loose   int64 // from big Ms and chords
	Missing int64 // the operands of constraints that have no rows
}

// Terms returns the size of the relaxation.
func (s Survey) Terms() int64 { return s.Sums + s.Clauses + s.Loose }

// longSum is the length past which a reified sum is taken for a capacity that is switched, and not for logic.
const longSum = 6

// Look surveys a presolved model.
func Look(m *normal.Model) (s Survey) {
	values := func(refs ...normal.Ref) (n int64) {
		for _, r := range refs {
			n += min(domainSize(m, r), mostValues)
		}
		return n
	}
	for _, c := range m.Needed() {
		switch arity := int64(c.Arity()); {
		case c.Kind == normal.Linear && (c.Enforced() || !c.Reified && arity > 2 || arity > longSum), c.Kind == normal.AtMostOne:
			s.Sums += arity
		case c.Kind == normal.Clause, c.Kind.IsSum() && arity == 1, c.Kind == normal.Member:
			s.Clauses += arity + 1
		case c.Kind == normal.Linear:
			s.Loose += 2 * (arity + 1)
		case c.Kind == normal.NotEqual && c.Enforced() && arity == 2:
			s.Loose++
		case !c.Enforced():
			s.Missing += arity
		case c.Kind == normal.Element:
			switch l := m.Lookup(c); {
			case !l.Row.IsConstant() && !l.Column.IsConstant():
				s.Loose += values(l.Row) * (4 + values(l.Column)/8)
			case len(l.Cells) == 0 || l.Result.IsConstant():
				s.Sums += 2 * values(l.Row, l.Column)
			default:
				s.Loose += 8 * values(l.Row, l.Column)
			}
		case c.Kind == normal.Maximum, c.Kind == normal.Abs, c.Kind == normal.Counting, c.Kind == normal.Quotient:
			s.Sums += 2 * arity
		case c.Kind == normal.Product, c.Kind == normal.Power:
			s.Loose += 4 * arity
		case c.Kind == normal.Table:
			s.Loose += int64(len(m.Ints(c)))
		case c.Kind == normal.NValue, normal.AllDifferent <= c.Kind && c.Kind <= normal.BinPacking:
			s.Sums += 2 * values(m.Args(c)...)
		default:
			s.Missing += arity
		}
	}
	return s
}
