package formulate

// A model's objective is one variable, which a long sum defines. As a row, that sum would be in every
// basis and leave all other costs zero, which is the worst case for the dual simplex. So it becomes the costs.

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
)

// openObjective replaces each column of the objective that only one row has by the rest of that row.
func (b *builder) openObjective() {
	const none, several = -1, -2
	onlyRow := make([]int32, len(b.Columns))
	for range mostSubstitution {
		for j := range onlyRow {
			onlyRow[j] = none
		}
		for i, row := range b.Rows {
			for _, t := range row.Terms {
				if onlyRow[t.Col] == none {
					onlyRow[t.Col] = int32(i)
				} else {
					onlyRow[t.Col] = several
				}
			}
		}
		var opened []exact.Term // the columns to replace, with the rows' indices for coefficients
		taken := map[int32]bool{}
		s := b.begin().constant(b.Offset)
		for _, t := range b.Objective {
			if i := onlyRow[t.Col]; i >= 0 && !taken[i] && b.substitute(s, t, &b.Rows[i]) {
				opened, taken[i] = append(opened, exact.Term{Coef: int64(i), Col: t.Col}), true
			} else {
				s.AddTerm(t.Coef, t.Col)
			}
		}
		objective, ok := s.Row(nil, 0, 0)
		if !ok || len(opened) == 0 {
			return
		}
		whole := len(b.Objective) == 1
		b.Objective, b.Offset = objective.Terms, -objective.Hi
		for _, o := range opened {
			b.eliminate(&b.Rows[o.Coef], o.Col, whole)
		}
		b.Rows = slices.DeleteFunc(b.Rows, func(r exact.Row) bool { return r.Lo == exact.NoLo && r.Hi == exact.NoHi })
	}
}

// substitute adds to s what a row says that a term is at least, if that loses nothing worth keeping.
func (b *builder) substitute(s *sum, t exact.Term, row *exact.Row) bool {
	own := row.Terms[slices.IndexFunc(row.Terms, func(u exact.Term) bool { return u.Col == t.Col })].Coef
	boundsWhole := len(b.Objective) == 1 && row.Lo == exact.NoLo && (own < 0) == (t.Coef > 0)
	if exact.Abs(own) != 1 || b.Box.IsBinary(t.Col) || row.Lo != row.Hi && !boundsWhole {
		return false
	}
	factor := t.Coef * own
	s.constant(s.Mul(factor, row.Hi)).AddTerms(-factor, row.Terms)
	s.AddTerm(t.Coef, t.Col)
	return true
}

// eliminate takes a column out of an equation, whose range takes over its bounds. The engine
// holds those of the whole objective, where a row would only repeat the costs.
func (b *builder) eliminate(row *exact.Row, col int32, whole bool) {
	at := slices.IndexFunc(row.Terms, func(u exact.Term) bool { return u.Col == col })
	least, most, _ := b.Box.Span(row.Terms[at : at+1])
	var g exact.Guard
	*row = exact.Row{Terms: slices.Delete(row.Terms, at, at+1), Lo: g.Add(row.Lo, -most), Hi: g.Add(row.Hi, -least)}
	if whole || g.Overflowed || !row.Simplify(b.Box) {
		*row = exact.Row{Lo: exact.NoLo, Hi: exact.NoHi}
	}
}
