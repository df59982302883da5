package globals

import (
	"math/bits"

	"github.com/leapfrog-solver/leapfrog/core"
)

// valueSet is a sparse bit set: the words that are not zero, by their place.
type valueSet map[int64]uint64

func (s valueSet) flip(v int64) {
	if word := s[v>>6] ^ 1<<(v&63); word != 0 {
		s[v>>6] = word
	} else {
		delete(s, v>>6)
	}
}

// firstAbsent returns the least integer from v on that is not in the set.
func (s valueSet) firstAbsent(v int64) int64 {
	for {
		if absent := ^s[v>>6] >> (v & 63); absent != 0 {
			return v + int64(bits.TrailingZeros64(absent))
		}
		v = (v | 63) + 1
	}
}

// firstOutside returns the least value of x from v on that is not in the set,
// or else something above Max(x).
func (s valueSet) firstOutside(e *core.Engine, x core.IntVar, v int64) int64 {
	for {
		e.Spend(1)
		if v = s.firstAbsent(v); v > e.Max(x) || e.Has(x, v) {
			return v
		}
		v = e.Next(x, v)
	}
}

// holdersOf returns, for each of some distinct values, the positions in xs that
// can take it. Each variable costs its domain or the values, whichever are fewer.
func holdersOf(e *core.Engine, xs []core.IntVar, values []int64) map[int64][]int32 {
	places, lists := make(map[int64]int, len(values)), make([][]int32, len(values))
	for k, v := range values {
		places[v] = k
	}
	for i, x := range xs {
		if e.Size(x) > int64(len(values))/4 { // a look-up costs several tests
			for k, v := range values {
				if e.Has(x, v) {
					lists[k] = append(lists[k], int32(i))
				}
			}
			continue
		}
		for v := range e.Values(x) {
			if k, listed := places[v]; listed {
				lists[k] = append(lists[k], int32(i))
			}
		}
	}
	holders := make(map[int64][]int32, len(values))
	for k, v := range values {
		holders[v] = lists[k]
	}
	return holders
}
