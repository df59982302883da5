package load

import "github.com/leapfrog-solver/leapfrog/globals"

// addExtremum adds arg_max and arg_min of Booleans. Those of integers are faster decomposed.
func addExtremum(t table) {
	t.global("leapfrog_arg_max_bool", 3, func(c call) {
		index, first := c.varIndex(2, c.parInt(1))
		globals.BoolArgMaximum(c.engine, index, first, c.varBools(0))
	})
	t.global("leapfrog_arg_min_bool", 3, func(c call) {
		index, first := c.varIndex(2, c.parInt(1))
		globals.BoolArgMinimum(c.engine, index, first, c.varBools(0))
	})
}
