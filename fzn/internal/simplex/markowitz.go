package simplex

// Elimination of the kernel. A pivot in a row of r entries and a column of c fills at most (r-1)(c-1) places
// (Markowitz, 1957), so the search looks at the shortest few rows and columns for the least such product. It accepts
// only entries that are large within their column, which bounds the growth of errors.

import "math"

// A kernel is the active part of the basis.
type kernel struct {
	cols, rows             lists // cols by slot, with values; rows hold only slots
	colsBySize, rowsBySize buckets
	largest                []float64 // by slot: the greatest magnitude, or 0 if unknown
	multiplier             []float64 // by row, in the pivot column; zero elsewhere
	seen                   []bool
	entries                int
	dense                  []float64
	denseRows, denseCols   []int32
}

// buckets keeps items in doubly linked lists by size.
type buckets struct {
	first, next, previous []int32 // the previous of a first item is ^size
}

func (b *buckets) reset(items, greatest int) {
	b.first, b.next, b.previous = filled(b.first, greatest+1, none), zeroed(b.next, items), zeroed(b.previous, items)
}

func (b *buckets) insert(item, size int32) {
	next := b.first[size]
	b.first[size], b.next[item], b.previous[item] = item, next, ^size
	if next != none {
		b.previous[next] = item
	}
}

func (b *buckets) remove(item int32) {
	next, previous := b.next[item], b.previous[item]
	if previous < 0 {
		b.first[^previous] = next
	} else {
		b.next[previous] = next
	}
	if next != none {
		b.previous[next] = previous
	}
}

// eliminateKernel pivots on what the singletons left. It returns false if it was interrupted.
func (b *builder) eliminateKernel(matrix *lists) bool {
	rows, cols := b.loadKernel(matrix)
	for ; rows > 0 && cols > 0; rows, cols = rows-1, cols-1 {
		if b.interrupted() {
			return false
		}
		density := float64(b.entries) / (float64(rows) * float64(cols))
		if rows >= minDenseKernel && density > denseKernel || b.entries > largeKernel && density > denseLargeKernel {
			return b.eliminateDense()
		}
		row, slot := b.choosePivot()
		if row == none {
			break
		}
		b.eliminatePivot(row, slot)
	}
	return true
}

func (b *builder) loadKernel(matrix *lists) (rows, cols int) {
	m, slots := len(b.rank), len(b.columns)
	if rows = m - len(b.order); rows == 0 {
		return 0, 0
	}
	b.cols.reset(slots)
	b.rows.reset(m)
	b.colsBySize.reset(slots, max(rows, slots))
	b.rowsBySize.reset(m, max(rows, slots))
	b.largest, b.multiplier, b.seen = zeroed(b.largest, slots), zeroed(b.multiplier, m), zeroed(b.seen, m)
	b.entries = 0
	for row := range int32(m) {
		if b.rank[row] == none {
			b.uRows.spans[row].len = 0
			b.rows.reserve(row, 2*b.rowCount[row])
			b.rowsBySize.insert(row, b.rowCount[row])
		}
	}
	for slot := range int32(slots) {
		if b.pivotOf[slot] != none {
			continue
		}
		cols++
		b.cols.reserve(slot, 2*b.colCount[slot])
		for _, e := range matrix.at(b.columns[slot]) {
			if b.rank[e.index] == none {
				b.cols.place(slot, e)
				b.rows.place(e.index, entry{index: slot})
				b.entries++
			}
		}
		b.colsBySize.insert(slot, b.cols.size(slot))
	}
	b.spend(3*m + 8*b.entries)
	return rows, cols
}

// leastPivot returns the magnitude that a pivot in the slot must exceed.
func (b *builder) leastPivot(slot int32) float64 {
	if b.largest[slot] == 0 {
		_, b.largest[slot] = extremes(b.cols.at(slot))
		b.spend(2 * int(b.cols.size(slot)))
	}
	return max(pivotThreshold*b.largest[slot], singularTolerance)
}

// choosePivot returns the row and slot of the next pivot, or none if all that remains is negligible.
func (b *builder) choosePivot() (row, slot int32) {
	row, slot = none, none
	best, searched := math.MaxInt, 0
	for size := 1; size < len(b.colsBySize.first); size++ {
		for c := b.colsBySize.first[size]; c != none; c = b.colsBySize.next[c] {
			least := b.leastPivot(c)
			for _, e := range b.cols.at(c) {
				if fill := (size - 1) * int(b.rows.size(e.index)-1); fill < best && math.Abs(e.value) > least {
					row, slot, best = e.index, c, fill
				}
			}
			b.spend(10 + 3*size)
			if searched++; row != none && (searched >= markowitzSearch || best <= (size-1)*(size-1)) {
				return row, slot
			}
		}
		for r := b.rowsBySize.first[size]; r != none; r = b.rowsBySize.next[r] {
			for _, e := range b.rows.at(r) {
				fill := (size - 1) * int(b.cols.size(e.index)-1)
				if fill < best && math.Abs(b.kernelEntry(r, e.index)) > b.leastPivot(e.index) {
					row, slot, best = r, e.index, fill
				}
			}
			b.spend(10 + 6*size)
			if searched++; row != none && (searched >= markowitzSearch || best <= size*(size-1)) {
				return row, slot
			}
		}
	}
	return row, slot
}

func (b *builder) kernelEntry(row, slot int32) float64 {
	for _, e := range b.cols.at(slot) {
		if e.index == row {
			return e.value
		}
	}
	return 0
}

func (b *builder) eliminatePivot(row, slot int32) {
	b.colsBySize.remove(slot)
	b.rowsBySize.remove(row)
	pivot := b.cols.remove(slot, row)
	b.rows.remove(row, slot)
	b.addPivot(row, pivot)
	b.pivotOf[slot] = row
	b.entries -= int(1 + b.cols.size(slot) + b.rows.size(row))

	below := b.scratch[:0]
	for _, e := range b.cols.at(slot) {
		b.multiplier[e.index] = e.value / pivot
		below = append(below, entry{e.index, e.value / pivot})
		b.rowsBySize.remove(e.index)
		b.rows.remove(e.index, slot)
		b.spend(20 + int(b.rows.size(e.index))/2)
	}
	b.scratch = below
	b.setMultipliers(row, below)

	for _, e := range b.rows.at(row) {
		value := b.cols.remove(e.index, row)
		b.uRows.push(row, entry{e.index, value})
		b.colsBySize.remove(e.index)
		if len(below) > 0 {
			b.updateColumn(e.index, value, below)
		}
		b.colsBySize.insert(e.index, b.cols.size(e.index))
		b.largest[e.index] = 0
		b.spend(25 + 3*(int(b.cols.size(e.index))+len(below)))
	}
	for _, e := range below {
		b.multiplier[e.index] = 0
		b.rowsBySize.insert(e.index, b.rows.size(e.index))
	}
}

// updateColumn takes t times the multipliers from a column of the kernel.
func (b *builder) updateColumn(slot int32, t float64, multipliers []entry) {
	column, kept := b.cols.at(slot), int32(0)
	for _, e := range column {
		if l := b.multiplier[e.index]; l != 0 {
			b.seen[e.index] = true
			if e.value -= l * t; math.Abs(e.value) <= tiny {
				b.rows.remove(e.index, slot)
				b.entries--
				continue
			}
		}
		column[kept] = e
		kept++
	}
	b.cols.spans[slot].len = kept
	for _, e := range multipliers {
		if b.seen[e.index] {
			b.seen[e.index] = false
		} else if fill := -e.value * t; math.Abs(fill) > tiny {
			b.cols.push(slot, entry{e.index, fill})
			b.rows.push(e.index, entry{index: slot})
			b.entries++
		}
	}
}
