package check

import "slices"

func addPermutation(t table) {
	t.relation("fzn_all_different_int", params{varInts}, func(a call) bool {
		xs := a.array(0).ints()
		slices.Sort(xs)
		return len(slices.Compact(xs)) == len(xs)
	})
}
