package check

import "slices"

func addPermutation(t table) {
	t.relation("fzn_all_different_int", params{varInts}, func(a call) bool { return allDifferent(a.array(0).ints()) })
	t.relation("fzn_alldifferent_except", params{varInts, parSet}, func(a call) bool {
		return allDifferent(slices.DeleteFunc(a.array(0).ints(), a.set(1).Contains))
	})
	// leapfrog_inverse(f, first index of f, g, first index of g)
	t.relation("leapfrog_inverse", params{varInts, parInt, varInts, parInt}, func(a call) bool {
		f, fInRange := ownPositions(a.array(0), a.int(3))
		g, gInRange := ownPositions(a.array(2), a.int(1))
		if len(f) != len(g) || !fInRange || !gInRange {
			return false
		}
		for i, j := range f {
			if g[j] != i {
				return false
			}
		}
		return true
	})
	// leapfrog_circuit(successors, first index), and likewise leapfrog_subcircuit
	t.relation("leapfrog_circuit", params{varInts, parInt}, func(a call) bool {
		length, ok := onlyCycle(a.array(0), a.int(1))
		return ok && length == a.array(0).len()
	})
	t.relation("leapfrog_subcircuit", params{varInts, parInt}, func(a call) bool {
		_, ok := onlyCycle(a.array(0), a.int(1))
		return ok
	})
}

// allDifferent sorts its argument.
func allDifferent(values []int64) bool {
	slices.Sort(values)
	return len(slices.Compact(values)) == len(values)
}

// ownPositions reads each element as an index of an array as long as xs that starts at first.
func ownPositions(xs array, first int64) (places []int, ok bool) {
	places = make([]int, xs.len())
	for i := range places {
		if places[i], ok = position(xs.at(i), first, xs.len()); !ok {
			return nil, false
		}
	}
	return places, true
}

// onlyCycle counts the nodes that are not their own successors, and reports whether they form one cycle.
func onlyCycle(successors array, first int64) (length int, ok bool) {
	next, ok := ownPositions(successors, first)
	if !ok || !allDifferent(successors.ints()) {
		return 0, false
	}
	var moved []int
	for node := range next {
		if next[node] != node {
			moved = append(moved, node)
		}
	}
	if len(moved) == 0 {
		return 0, true
	}
	steps := 1
	for node := next[moved[0]]; node != moved[0]; node = next[node] {
		steps++
	}
	return len(moved), steps == len(moved)
}
