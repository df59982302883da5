package load

import "github.com/leapfrog-solver/leapfrog/globals"

// addExtremum adds the places of an array's greatest and least elements.
func addExtremum(t table) {
	t.global("leapfrog_arg_max", 3, func(c call) {
		index, first := c.varIndex(2, c.parInt(1))
		globals.ArgMaximum(c.engine, index, first, c.varInts(0))
	})
	t.global("leapfrog_arg_min", 3, func(c call) {
		index, first := c.varIndex(2, c.parInt(1))
		globals.ArgMinimum(c.engine, index, first, c.varInts(0))
	})
}
