package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals/internal/diagram"
)

// GlobalCardinality posts that cover[i] occurs counts[i] times in xs and, if
// closed, that no other value does. There is a sum of literals for each value,
// and one more over the counts, so that what one value takes the others lose.
func GlobalCardinality(e *core.Engine, xs []core.IntVar, cover []int64, counts []core.IntVar, closed bool) {
	values := slices.Compact(slices.Sorted(slices.Values(cover)))
	if closed {
		for _, x := range xs {
			diagram.Restrict(e, x, values)
		}
	}
	var total []core.Term
	holders := holdersOf(e, xs, values)
	counted := map[int64]bool{}
	for i, v := range cover {
		e.Require(counts[i].AtLeast(0))
		e.Require(counts[i].AtMost(int64(len(xs))))
		postTotal(e, core.True, occurrencesAt(e, xs, v, holders[v], nil), counts[i])
		if !counted[v] {
			counted[v], total = true, append(total, core.Term{Coef: 1, Var: counts[i]})
		}
	}
	covered := make([]int64, len(xs)) // how many values of the cover each can take
	for _, v := range values {
		for _, i := range holders[v] {
			if e.Has(xs[i], v) {
				covered[i]++
			}
		}
	}
	var surely, possibly int64 // how many of xs take a value of the cover
	for i, x := range xs {
		possibly += min(covered[i], 1)
		if closed || covered[i] == e.Size(x) {
			surely++
		}
	}
	LinearAtMost(e, core.True, total, possibly)
	LinearAbove(e, core.True, total, surely-1)
}

// GlobalCardinalityBetween is GlobalCardinality with each count in a range.
func GlobalCardinalityBetween(e *core.Engine, xs []core.IntVar, cover []int64, ranges []core.Range, closed bool) {
	counts := make([]core.IntVar, len(ranges))
	for i, r := range ranges {
		counts[i] = e.NewInt(max(r.Min, 0), min(r.Max, int64(len(xs))))
	}
	GlobalCardinality(e, xs, cover, counts, closed)
}
