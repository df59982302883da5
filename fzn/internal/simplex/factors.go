package simplex

// The factors of the basis, and solves with them. B = L R⁻¹ U, where R is the product of the updates (update.go).
// Basic variables are numbered by their pivot rows, so no solve permutes anything.
//
// Most right sides and results have a few nonzeros (Hall and McKinnon, Hyper-sparsity in the revised simplex method,
// 2005). L and U are kept both ways, so each solve can skip the pivots at which it is zero. To find the others in
// order, it marks their ranks in a bit set: that passes 64 pivots at a step, and needs no search of the graph.

import (
	"math"
	"math/bits"
)

type factors struct {
	lCols, lRows           lists   // by pivot, without the unit diagonal
	lColPivots, lRowPivots []int32 // the pivots whose lists are not empty, in the order of elimination
	uCols, uRows           lists   // by pivot, without the diagonal
	inverse                []float64
	order                  []int32 // the pivots of U; m stands where one has moved to the end
	rank                   []int32 // by pivot: its place in order
	logicals               int     // the first ranks belong to logical variables, whose columns of U are those of the identity
	etas                   lists   // R, a row to each update
	etaPivots              []int32
	growth                 int   // entries that updates have added
	overhead               int64 // work that solves have spent on those

	marks      bitSet  // by rank: empty between solves
	spike, eta []entry // halves of the last solves, kept for the update
}

type bitSet []uint64

func (b bitSet) add(i int32) { b[i>>6] |= 1 << (i & 63) }

func (f *factors) mark(entries []entry) {
	marks, rank := f.marks, f.rank
	for _, e := range entries {
		marks.add(rank[e.index])
	}
}

func (f *factors) markAll(pivots []int32) {
	for _, p := range pivots {
		f.marks.add(f.rank[p])
	}
}

func (v *vector) expectsDense() bool {
	return v.density > denseVector || float64(len(v.nonzero)) > denseVector*float64(len(v.value))
}

func (v *vector) noteDensity() {
	v.density += 0.2 * (float64(len(v.nonzero))/float64(len(v.value)) - v.density)
}

// ftran replaces v by B⁻¹v and returns the work. With keep, v is the entering column of the next update.
func (f *factors) ftran(v *vector, keep bool) int {
	x, dense := v.value, v.expectsDense()
	if !dense {
		f.markAll(v.nonzero)
	}
	work := len(f.lColPivots) + 3*len(f.etaPivots) + len(f.etas.pool)
	for _, p := range f.lColPivots {
		if t := x[p]; math.Abs(t) > tiny {
			work += f.eliminate(x, f.lCols.at(p), t, dense)
		}
	}
	for k, p := range f.etaPivots {
		if t := dot(x, f.etas.at(int32(k))); t != 0 {
			x[p] += t
			if !dense {
				f.marks.add(f.rank[p])
			}
		}
	}
	if keep {
		work += f.keepSpike(x, dense)
	}
	if dense {
		work += f.sweepDense(v, &f.uCols, len(f.order)-1, f.logicals-1, -1)
		work += v.keepNonzeros(f.order[:f.logicals])
	} else {
		work += f.sweepBackward(v)
	}
	v.noteDensity()
	return work
}

// btran replaces v by B⁻ᵀv and returns the work. With keep, v is the unit vector of the next update's position.
func (f *factors) btran(v *vector, keep bool) int {
	x, dense := v.value, v.expectsDense()
	work := len(f.lRowPivots) + len(f.etaPivots)
	if dense {
		work += f.sweepDense(v, &f.uRows, 0, len(f.order), 1)
	} else {
		f.markAll(v.nonzero)
		work += f.sweepForward(v)
		f.markAll(v.nonzero)
	}
	if keep {
		f.eta = f.eta[:0]
		for _, p := range v.nonzero {
			f.eta = append(f.eta, entry{p, x[p]})
		}
	}
	for k := len(f.etaPivots) - 1; k >= 0; k-- {
		if t := x[f.etaPivots[k]]; math.Abs(t) > tiny {
			work += f.eliminate(x, f.etas.at(int32(k)), -t, dense)
		}
	}
	for k := len(f.lRowPivots) - 1; k >= 0; k-- {
		p := f.lRowPivots[k]
		if t := x[p]; math.Abs(t) > tiny {
			work += f.eliminate(x, f.lRows.at(p), t, dense)
		}
	}
	v.nonzero = v.nonzero[:0]
	if dense {
		work += v.keepNonzeros(f.order)
	} else {
		work += f.gatherMarked(v, f.marks)
	}
	v.noteDensity()
	return work
}

// eliminate takes t times the entries from x, marks them unless the solve is dense, and returns the work.
func (f *factors) eliminate(x []float64, entries []entry, t float64, dense bool) int {
	subtract(x, entries, t)
	if dense {
		return len(entries) + 6
	}
	f.mark(entries)
	return 2*len(entries) + 8
}

// sweepDense solves with U or its transpose, visiting every rank from first until end.
func (f *factors) sweepDense(v *vector, u *lists, first, end, step int) int {
	x, nonzero, order, work := v.value, v.nonzero[:0], f.order, (end-first)*step
	for k := first; k != end; k += step {
		p := order[k]
		t := x[p]
		if math.Abs(t) <= tiny {
			x[p] = 0
			continue
		}
		t *= f.inverse[p]
		x[p] = t
		nonzero = append(nonzero, p)
		list := u.at(p)
		subtract(x, list, t)
		work += len(list) + 8
	}
	v.nonzero = nonzero
	return work
}

// sweepBackward solves with U, visiting and clearing the marked ranks.
func (f *factors) sweepBackward(v *vector) int {
	v.nonzero = v.nonzero[:0]
	marks, work := f.marks, len(f.marks)
	plain := f.logicals >> 6 // words that hold only logicals
	for w := len(marks) - 1; w >= plain; w-- {
		for marks[w] != 0 {
			bit := bits.Len64(marks[w]) - 1
			marks[w] &^= 1 << (bit & 63)
			work += f.substitute(v, &f.uCols, f.order[w<<6+bit])
		}
	}
	return work + f.gatherMarked(v, marks[:plain])
}

// sweepForward solves with the transpose of U, visiting and clearing the marked ranks.
func (f *factors) sweepForward(v *vector) int {
	v.nonzero = v.nonzero[:0]
	marks, work := f.marks, len(f.marks)
	for w := range marks {
		for marks[w] != 0 {
			bit := bits.TrailingZeros64(marks[w])
			marks[w] &= marks[w] - 1
			work += f.substitute(v, &f.uRows, f.order[w<<6+bit])
		}
	}
	return work
}

func (f *factors) substitute(v *vector, u *lists, p int32) int {
	x := v.value
	t := x[p]
	if math.Abs(t) <= tiny {
		x[p] = 0
		return 4
	}
	t *= f.inverse[p]
	x[p] = t
	v.nonzero = append(v.nonzero, p)
	list, marks, rank := u.at(p), f.marks, f.rank
	for _, e := range list {
		x[e.index] -= t * e.value
		marks.add(rank[e.index])
	}
	return 2*len(list) + 10
}

// gatherMarked is keepNonzeros for the pivots with the marked ranks, which it clears.
func (f *factors) gatherMarked(v *vector, marks bitSet) int {
	x, order, nonzero, kept := v.value, f.order, v.nonzero[:len(v.value)], len(v.nonzero)
	for w, word := range marks {
		for ; word != 0; word &= word - 1 {
			p := order[w<<6+bits.TrailingZeros64(word)]
			nonzero[kept] = p
			kept += dropTiny(&x[p])
		}
	}
	clear(marks)
	work := len(marks) + 4*(kept-len(v.nonzero))
	v.nonzero = nonzero[:kept]
	return work
}

func (f *factors) copyFrom(from *factors) int {
	f.lColPivots = append(f.lColPivots[:0], from.lColPivots...)
	f.lRowPivots = append(f.lRowPivots[:0], from.lRowPivots...)
	f.inverse = append(f.inverse[:0], from.inverse...)
	f.order = append(f.order[:0], from.order...)
	f.rank = append(f.rank[:0], from.rank...)
	f.etaPivots = append(f.etaPivots[:0], from.etaPivots...)
	f.marks = zeroed(f.marks, len(from.marks))
	f.growth, f.overhead, f.logicals = from.growth, from.overhead, from.logicals
	return len(f.order) + f.lCols.copyFrom(&from.lCols) + f.lRows.copyFrom(&from.lRows) +
		f.uCols.copyFrom(&from.uCols) + f.uRows.copyFrom(&from.uRows) + f.etas.copyFrom(&from.etas)
}
