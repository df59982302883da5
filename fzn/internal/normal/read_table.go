package normal

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A table under a condition is restated as clauses, at the cost of its cells. Each row gets a Boolean that
// says that the variables match it, and the table holds if one of those does. Where it must hold, each value
// also needs a row, which makes unit propagation domain consistent (Bacchus, CP 2007).

// table reads leapfrog_table_int(xs, cells), or its _imp or _reif form.
func (r *reader) table() {
	xs := r.array(0)
	if r.enforcer == True {
		r.addArgs(Table, xs).data = r.constants(1)
		return
	}
	columns := make([]column, len(xs))
	for j, x := range xs {
		columns[j] = column{x: x, places: map[int64]int{}}
	}
	var matches, misses []Lit
	for row := range slices.Chunk(r.elems(1), len(xs)) {
		if !r.canMatch(xs, row) {
			continue
		}
		match := r.newLit()
		matches, misses = append(matches, match), misses[:0]
		for j, cell := range row {
			if !xs[j].IsConstant() {
				misses = append(misses, r.enter(&columns[j], cell.Int(), match).Not())
			}
		}
		c := r.Add(Clause, r.index)
		c.Enforcer, c.Reified = match.Not(), true
		r.SetLits(c, Clause, misses)
	}
	r.disjunction(matches)
	for _, c := range columns {
		if len(c.values) > 0 {
			r.requireSupports(c)
		}
	}
}

// A column is what the rows say of one variable.
type column struct {
	x        Ref
	values   []int64
	places   map[int64]int // in values
	supports [][]Lit       // by place: that x does not have the value, and then the rows that do
}

func (r *reader) newLit() Lit { return r.NewVar(fzn.Range{Lo: 0, Hi: 1}, fzn.NoVar).Lit() }

func (r *reader) canMatch(xs []Ref, row []fzn.Expr) bool {
	for j, x := range xs {
		if !r.Has(x, row[j].Int()) {
			return false
		}
	}
	return true
}

// enter notes that a row has a value in a column, and returns the literal that the variable has it.
func (r *reader) enter(c *column, value int64, row Lit) Lit {
	place, known := c.places[value]
	if !known {
		equal := r.newLit()
		definition := r.Add(Linear, r.index)
		definition.Enforcer, definition.Reified = equal, true
		r.SetSum(definition, Linear, Sum{{1, c.x}, {-1, Constant(value)}}, Exactly(0))
		place, c.places[value] = len(c.values), len(c.values)
		c.values, c.supports = append(c.values, value), append(c.supports, []Lit{equal.Not()})
	}
	c.supports[place] = append(c.supports[place], row)
	return c.supports[place][0].Not()
}

func (r *reader) requireSupports(c column) {
	listed := r.Add(Member, r.index)
	listed.Enforcer = r.enforcer
	r.SetMember(listed, c.x, SetOf(c.values))
	for _, support := range c.supports {
		r.SetLits(r.Add(Clause, r.index), Clause, append(support, r.enforcer.Not()))
	}
}
