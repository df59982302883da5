package cuts

// Lifted covers (Gu, Nemhauser and Savelsbergh, 1998). If some items of a knapsack do not all fit,
// at most all but one are taken. Every other item then gets the largest coefficient that keeps that
// true, which a table of the least weight for each value of the left side gives exactly.

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
)

type knapsackItem struct {
	exact.Lit
	weight int64
	value  float64 // at the point
}

// Covers looks for a cover in each row, with the columns that are not binary at their least.
func (s *Separator) Covers() {
	var items []knapsackItem
	worth := func(r *exact.Row) bool { return r.Heaviest() > 1 && s.hasFractionalBinary(r) }
	s.eachSide(worth, func(r *exact.Row, sign, room int64) {
		items = items[:0]
		var total exact.Guard
		var weight int64
		for _, t := range r.Terms {
			if w, l := binaryTerm(sign*t.Coef, t.Col); s.box.IsBinary(t.Col) && w <= room {
				items, weight = append(items, knapsackItem{l, w, l.At(s.x)}), total.Add(weight, w)
			}
		}
		if total.Overflowed || weight <= room {
			return
		}
		s.Work += 20 * int64(len(items))
		slices.SortStableFunc(items, func(a, b knapsackItem) int {
			return cmp.Or(cmp.Compare(math.Round(b.value/tolerance), math.Round(a.value/tolerance)), cmp.Compare(b.weight, a.weight))
		})
		s.liftCover(items, room)
	})
}

// liftCover takes items by falling value, which together weigh more than the capacity.
func (s *Separator) liftCover(items []knapsackItem, capacity int64) {
	// The items at 1 are supposed taken, and the cover is the fewest of the next that then overflow.
	taken := 0
	for ; items[taken].value > 1-tolerance && items[taken].weight <= capacity; taken++ {
		capacity -= items[taken].weight
	}
	end, weight := taken, int64(0)
	for ; weight <= capacity; end++ {
		weight += items[end].weight
	}
	for i := end - 2; i >= taken; i-- {
		if weight-items[i].weight > capacity {
			weight, end = weight-items[i].weight, end-1
			items[i], items[end] = items[end], items[i]
		}
	}
	if end-taken > mostCoverProfit {
		return
	}
	s.cut.Reset()
	table, rhs := lightest{0}, int64(end-taken-1)
	include := func(it knapsackItem, coef int64) {
		if coef > 0 {
			s.cut.AddLit(coef, it.Lit)
			table = table.with(it.weight, int(coef))
			s.Work += int64(len(table))
		}
	}
	for _, it := range items[taken:end] {
		include(it, 1)
	}
	var later []knapsackItem
	for _, it := range items[end:] {
		if it.value > tolerance && it.weight <= capacity {
			include(it, rhs-table.most(capacity-it.weight))
		} else {
			later = append(later, it)
		}
	}
	for _, it := range slices.Backward(items[:taken]) {
		if len(table) > 4*mostCoverProfit {
			return
		}
		capacity += it.weight
		gain := table.most(capacity) - rhs
		if gain > 0 {
			rhs += gain
			include(it, gain)
		}
	}
	for _, it := range later {
		table = table[:min(len(table), int(rhs)+1)] // nothing that fits is worth more
		include(it, rhs-table.most(capacity-it.weight))
	}
	s.offer(rhs)
}

// lightest holds for each profit the least weight of a choice of items that has at least that.
type lightest []int64

func (t lightest) with(weight int64, profit int) lightest {
	for range profit {
		t = append(t, math.MaxInt64)
	}
	for p := len(t) - 1; p > 0; p-- {
		t[p] = min(t[p], t[max(0, p-profit)]+weight)
	}
	return t
}

// most returns the greatest profit within a capacity that is not negative.
func (t lightest) most(capacity int64) int64 {
	over, _ := slices.BinarySearch(t, capacity+1)
	return int64(over - 1)
}
