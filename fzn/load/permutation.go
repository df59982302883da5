package load

import "github.com/leapfrog-solver/leapfrog/globals"

func addPermutation(t table) {
	t.global("fzn_all_different_int", 1, func(c call) { globals.AllDifferent(c.engine, c.varInts(0)) })
}
