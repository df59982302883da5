package load

import (
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// addPermutation adds all_different and the constraints that imply it.
func addPermutation(t table) {
	t.global("fzn_all_different_int", 1, postAllDifferent)
	t.global("fzn_alldifferent_except", 2, func(c call) {
		globals.AllDifferentExcept(c.engine, c.varInts(0), engineRanges(c.parSet(1)))
	})
	t.global("leapfrog_inverse", 4, func(c call) {
		globals.Inverse(c.engine, c.varInts(0), c.firstIndex(1), c.varInts(2), c.firstIndex(3))
	})
	t.global("leapfrog_circuit", 2, func(c call) {
		globals.Circuit(c.engine, c.varInts(0), c.firstIndex(1))
	})
	t.global("leapfrog_subcircuit", 2, func(c call) {
		globals.Subcircuit(c.engine, c.varInts(0), c.firstIndex(1))
	})
}

// firstIndex returns an argument at which an index set starts, refusing one out of range.
func (c call) firstIndex(i int) int64 { return c.engine.Min(c.constant(c.parInt(i))) }

// postAllDifferent reasons on bounds unless told otherwise: that costs little,
// and learning needs exponentially many conflicts to make up for a Hall interval.
func postAllDifferent(c call) {
	switch xs := c.varInts(0); c.constraint.Consistency {
	case fzn.ConsistencyDomain:
		globals.AllDifferentDomain(c.engine, xs)
	case fzn.ConsistencyValue:
		globals.AllDifferent(c.engine, xs)
	default:
		globals.AllDifferentBounds(c.engine, xs)
	}
}
