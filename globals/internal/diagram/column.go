package diagram

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// mostRemovals is how many values are worth removing from a domain one by one.
const mostRemovals = 1 << 12

// Restrict requires x to take one of some sorted, distinct values. A wide
// domain keeps its gaps, but its bounds jump over them.
func Restrict(e *core.Engine, x core.IntVar, values []int64) {
	values = common(e, x, values)
	if len(values) == 0 {
		e.AddClause()
		return
	}
	e.Require(x.AtLeast(values[0]))
	e.Require(x.AtMost(values[len(values)-1]))
	switch surplus := e.Size(x) - int64(len(values)); {
	case surplus == 0:
	case surplus <= mostRemovals:
		for v := range e.Values(x) {
			if _, listed := slices.BinarySearch(values, v); !listed {
				e.Require(x.IsNot(v))
			}
		}
	default:
		for i, v := range values[1:] {
			e.AddClause(e.BoolOf(x.AtMost(values[i])), e.BoolOf(x.AtLeast(v)))
		}
	}
}

// common returns those of some sorted values that x has. It walks the shorter of the two.
func common(e *core.Engine, x core.IntVar, values []int64) (kept []int64) {
	if e.Size(x) >= int64(len(values)) {
		return slices.DeleteFunc(slices.Clone(values), func(v int64) bool { return !e.Has(x, v) })
	}
	for v := range e.Values(x) {
		if _, listed := slices.BinarySearch(values, v); listed {
			kept = append(kept, v)
		}
	}
	return kept
}

// column is a variable with the values that a relation leaves it. A value's
// place among them is its code.
type column struct {
	x        core.IntVar
	values   []int64
	literals []core.Bool // by code
}

// newColumn restricts x to the given values, which it sorts and keeps.
func newColumn(e *core.Engine, x core.IntVar, values []int64) column {
	slices.Sort(values)
	c := column{x: x, values: slices.Clone(slices.Compact(values))}
	Restrict(e, x, c.values)
	c.literals = make([]core.Bool, len(c.values))
	for code, v := range c.values {
		c.literals[code] = e.BoolOf(x.Is(v))
	}
	return c
}

func (c column) code(v int64) int32 {
	code, _ := slices.BinarySearch(c.values, v)
	return int32(code)
}

// requireAmong posts "b implies one of these values", given by sorted, distinct
// codes. Where one literal says as much, the clause is binary.
func (c column) requireAmong(e *core.Engine, b core.Bool, codes []int32) {
	n, first, last := len(codes), int(codes[0]), int(codes[len(codes)-1])
	switch {
	case n == len(c.values):
	case n == 1:
		e.AddClause(b.Not(), c.literals[first])
	case n == len(c.values)-1:
		missing := 0
		for missing < n && int(codes[missing]) == missing {
			missing++
		}
		e.AddClause(b.Not(), c.literals[missing].Not())
	case last == n-1:
		e.AddClause(b.Not(), e.BoolOf(c.x.AtMost(c.values[last])))
	case first == len(c.values)-n:
		e.AddClause(b.Not(), e.BoolOf(c.x.AtLeast(c.values[first])))
	default:
		clause := append(make([]core.Bool, 0, n+1), b.Not())
		for _, code := range codes {
			clause = append(clause, c.literals[code])
		}
		e.AddClause(clause...)
	}
}

// PostPairs requires (x, y) to be (xs[i], ys[i]) for some i. Each value implies
// one of its supports, which takes no new Boolean (Gent, ECAI 2002).
func PostPairs(e *core.Engine, x, y core.IntVar, xs, ys []int64) {
	left, right := newColumn(e, x, slices.Clone(xs)), newColumn(e, y, slices.Clone(ys))
	ofLeft, ofRight := make([][]int32, len(left.values)), make([][]int32, len(right.values))
	for i := range xs {
		a, b := left.code(xs[i]), right.code(ys[i])
		ofLeft[a], ofRight[b] = append(ofLeft[a], b), append(ofRight[b], a)
	}
	left.requireSupports(e, right, ofLeft)
	right.requireSupports(e, left, ofRight)
}

func (c column) requireSupports(e *core.Engine, other column, supports [][]int32) {
	for code, codes := range supports {
		slices.Sort(codes)
		other.requireAmong(e, c.literals[code], slices.Compact(codes))
	}
}
