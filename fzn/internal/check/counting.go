package check

import (
	"fmt"
	"slices"
)

func addCounting(t table) {
	t.function("fzn_count_eq", params{varInts, varInt, varInt}, 2, func(a call) (int64, bool) {
		return int64(a.array(0).count(a.int(1))), true
	})

	for suffix, closed := range map[string]bool{"": false, "_closed": true} {
		t.relation("fzn_global_cardinality"+suffix, params{varInts, parInts, varInts}, func(a call) bool {
			return hasCardinalities(a, a.array(2), a.array(2), closed)
		}).wellFormed = lengthsAgree(1, 2)
		t.relation("fzn_global_cardinality_low_up"+suffix, params{varInts, parInts, parInts, parInts}, func(a call) bool {
			return hasCardinalities(a, a.array(2), a.array(3), closed)
		}).wellFormed = lengthsAgree(1, 2, 3)
	}

	t.function("fzn_nvalue", params{varInt, varInts}, 0, func(a call) (int64, bool) {
		xs := a.array(1).ints()
		slices.Sort(xs)
		return int64(len(slices.Compact(xs))), true
	})
	// leapfrog_bin_packing_load(loads, bins, weights, firstBin)
	t.relation("leapfrog_bin_packing_load", params{varInts, varInts, parInts, parInt}, isPacking).wellFormed = lengthsAgree(1, 2)
}

// lengthsAgree requires the array arguments at some positions to be equally long.
func lengthsAgree(first int, others ...int) func(call) error {
	return func(a call) error {
		for _, i := range others {
			if want, got := a.array(first).len(), a.array(i).len(); got != want {
				return fmt.Errorf("argument %d has %d elements, but argument %d has %d", first+1, want, i+1, got)
			}
		}
		return nil
	}
}

func hasCardinalities(a call, least, most array, closed bool) bool {
	xs, cover := a.array(0), a.array(1)
	for i := range cover.len() {
		if n := int64(xs.count(cover.at(i))); n < least.at(i) || n > most.at(i) {
			return false
		}
	}
	return !closed || !slices.ContainsFunc(xs.ints(), func(x int64) bool { return cover.count(x) == 0 })
}

func isPacking(a call) bool {
	loads, weights := a.array(0), a.array(2)
	excess := make([]sum, loads.len())
	for i, bin := range a.array(1).ints() {
		b, exists := position(bin, a.int(3), loads.len())
		if !exists {
			return false
		}
		excess[b].add(1, weights.at(i))
	}
	for b := range excess {
		if excess[b].add(-1, loads.at(b)); excess[b].sign() != 0 {
			return false
		}
	}
	return true
}
