package check

import "slices"

func addExtremum(t table) {
	for name, extreme := range map[string]func([]int64) int64{
		"leapfrog_arg_max_bool": slices.Max[[]int64],
		"leapfrog_arg_min_bool": slices.Min[[]int64],
	} {
		t.relation(name, params{varBools, parInt, varInt}, func(a call) bool {
			xs, first, index := a.array(0).ints(), a.int(1), a.int(2)
			return len(xs) > 0 && index >= first && index-first == int64(slices.Index(xs, extreme(xs)))
		})
	}
}
