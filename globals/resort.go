package globals

import (
	"cmp"
	"slices"
)

// indexed is a value, such as a bound, of the variable or task with some index.
type indexed struct {
	value int64
	index int32
}

// resort sorts by value a list that was in order at a propagator's last run. It
// usually nearly still is, which insertion exploits; if not, it gives way to a proper sort.
func resort(list []indexed) {
	budget := 8 * len(list)
	for i := 1; i < len(list); i++ {
		b, j := list[i], i
		for ; j > 0 && list[j-1].value > b.value; j-- {
			list[j] = list[j-1]
		}
		list[j] = b
		if budget -= i - j; budget < 0 {
			slices.SortFunc(list, func(a, b indexed) int { return cmp.Compare(a.value, b.value) })
			return
		}
	}
}
