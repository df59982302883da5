package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// addCounting adds the constraints on how often values occur.
func addCounting(t table) {
	t.function("fzn_count_eq", function{arity: 3, result: 2, image: upToLengthOf(0), post: func(c call) {
		globals.Count(c.engine, c.varInts(0), c.varInt(1), c.varInt(2))
	}})

	for suffix, closed := range map[string]bool{"": false, "_closed": true} {
		t.global("fzn_global_cardinality"+suffix, 3, func(c call) {
			globals.GlobalCardinality(c.engine, c.varInts(0), c.parInts(1), c.varInts(2), closed)
		})
		t.global("fzn_global_cardinality_low_up"+suffix, 4, func(c call) {
			ranges, upper := make([]core.Range, len(c.elems(2))), c.parInts(3)
			for i, lower := range c.parInts(2) {
				ranges[i] = core.Range{Min: lower, Max: upper[i]}
			}
			globals.GlobalCardinalityBetween(c.engine, c.varInts(0), c.parInts(1), ranges, closed)
		})
	}

	t.function("fzn_nvalue", function{arity: 2, result: 0, image: upToLengthOf(1), post: func(c call) {
		globals.NValue(c.engine, c.varInt(0), c.varInts(1))
	}})
	t.global("leapfrog_bin_packing_load", 4, func(c call) {
		first := c.engine.Min(c.constant(c.parInt(3)))
		globals.BinPacking(c.engine, c.varInts(0), c.varInts(1), c.parInts(2), first)
	})
}

// upToLengthOf is the image of a function that counts elements of an array argument.
func upToLengthOf(arg int) func(call, func(fzn.Range) bool) bool {
	return func(c call, yield func(fzn.Range) bool) bool {
		return yield(fzn.Range{Lo: 0, Hi: int64(len(c.elems(arg)))})
	}
}
