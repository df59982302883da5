package unbounded

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// confineArgs requires the bounds that an opaque constraint implies for its
// arguments. A kind that is not listed implies none, which is safe.
func (r *reader) confineArgs(c *normal.Constraint) {
	if c.Kind.IsSum() || c.Kind.IsLogic() {
		return
	}
	m := r.model
	args := m.Args(c)
	below := func(n int, xs ...normal.Ref) { r.confine(0, int64(n-1), xs...) }
	switch c.Kind {
	case normal.Counting, normal.NValue, normal.FirstTrue:
		below(len(args), args[0])
	case normal.Cardinality:
		counts, xs := m.Halves(c)
		below(len(xs)+1, counts...)
	case normal.Cumulative:
		if t := m.Tasks(c); len(t.Starts) > 0 {
			r.confine(0, infinite, slices.Concat(t.Durations, t.Demands, []normal.Ref{t.Capacity})...)
		}
	case normal.Disjunctive:
		r.confine(0, infinite, m.Tasks(c).Durations...)
	case normal.Circuit, normal.Subcircuit:
		below(len(args), args...)
	case normal.Inverse:
		below(len(args)/2, args...)
	case normal.Regular:
		below(m.Automaton(c).Symbols, args...)
	case normal.Element:
		if l := m.Lookup(c); l.Rows != 1 || l.Row != normal.Constant(0) {
			below(l.Rows, l.Row)
			below(l.Columns, l.Column)
			r.require(rule{kind: oneOf, args: append(r.sides(l.Result), r.cells(l)...)})
		}
	case normal.BinPacking:
		var total int64
		for _, weight := range m.Ints(c) {
			total = addUp(total, abs(weight))
		}
		loads, bins := m.Halves(c)
		r.confine(-total, total, loads...)
		below(len(loads), bins...)
	case normal.Table:
		for i, x := range r.sides(args...) {
			if cells := m.Ints(c); r.eitherOpen(x) {
				column := []side{x}
				for ; i < len(cells); i += len(args) {
					column = append(column, r.constant(cells[i]))
				}
				r.require(rule{kind: oneOf, args: column})
			}
		}
	}
}

// confine keeps the open variables of some operands from lo to hi.
func (r *reader) confine(lo, hi int64, refs ...normal.Ref) {
	for _, ref := range refs {
		x := r.side(ref)
		if r.eitherOpen(x) && hi != infinite {
			r.require(unitSumAtMost(addUp(hi, -offset(ref)), x))
		}
		if r.eitherOpen(x) && lo != -infinite {
			r.require(unitSumAtMost(addUp(-lo, offset(ref)), x.neg()))
		}
	}
}
