package simplex

// The update of Forrest and Tomlin (1972). The entering column, solved as far as U, replaces the leaving one there
// as a spike. Moving its pivot to the end of the order makes U triangular again but for that pivot's row, which one
// row operation clears. The multipliers of that operation are the first half of the solve that gave the pivot row, so
// the update solves nothing itself, and adds far fewer entries than the product form would.

import (
	"math"
	"math/bits"
	"slices"
)

// keepSpike stores the nonzeros of x and returns the work.
func (f *factors) keepSpike(x []float64, dense bool) int {
	f.spike = f.spike[:0]
	if dense {
		spike, kept := slices.Grow(f.spike, len(x))[:len(x)], 0
		for p, t := range x {
			spike[kept] = entry{int32(p), t}
			kept += count(math.Abs(t) > tiny)
		}
		f.spike = spike[:kept]
		return len(x)
	}
	for w, word := range f.marks {
		for ; word != 0; word &= word - 1 {
			if p := f.order[w<<6+bits.TrailingZeros64(word)]; math.Abs(x[p]) > tiny {
				f.spike = append(f.spike, entry{p, x[p]})
			}
		}
	}
	return len(f.marks) + 3*len(f.spike)
}

// update replaces the column at position p by the one last kept, whose solve has the given pivot at p. It returns the
// work.
func (f *factors) update(p int32, pivot float64) int {
	work := 0
	for _, e := range f.uCols.at(p) {
		work += 6 + int(f.uRows.size(e.index))/2
		f.uRows.remove(e.index, p)
	}
	for _, e := range f.uRows.at(p) {
		work += 6 + int(f.uCols.size(e.index))/2
		f.uCols.remove(e.index, p)
	}
	f.growth -= int(f.uCols.size(p) + f.uRows.size(p))
	f.uRows.spans[p].len = 0

	spike := f.spike[:0]
	for _, e := range f.spike {
		if e.index != p {
			spike = append(spike, e)
			f.uRows.push(e.index, entry{p, e.value})
		}
	}
	f.uCols.set(p, spike)

	eta, diagonal := f.eta[:0], 1/f.inverse[p]
	for _, e := range f.eta {
		if e.index != p {
			eta = append(eta, entry{e.index, e.value * diagonal})
		}
	}
	if len(eta) > 0 {
		f.etas.add(eta)
		f.etaPivots = append(f.etaPivots, p)
	}

	f.inverse[p] /= pivot
	f.order[f.rank[p]] = int32(len(f.rank))
	f.rank[p] = int32(len(f.order))
	f.order = append(f.order, p)
	f.growth += len(spike) + len(eta)
	f.overhead += int64(2*max(0, f.growth) + 8*len(f.etaPivots))
	return work + 6*len(spike) + 3*len(eta)
}

func (f *factors) updates() int { return len(f.order) - len(f.rank) }

// worn reports whether to factorise again, at the given cost. The mean cost of a pivot is least if that is done once
// the updates have slowed the solves by as much.
func (f *factors) worn(cost int64) bool {
	return f.updates() >= maxUpdates || f.updates() >= minUpdates && f.overhead > cost
}
