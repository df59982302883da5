package simplex

// Factorisation, after Suhl and Suhl (1990). Most of a basis is triangular once permuted: a column or a row with one
// active entry is a pivot that needs no arithmetic, and taking it exposes more. Only the kernel that remains is
// eliminated (markowitz.go, dense.go).
//
// The columns need not be independent, nor as many as the rows. Those that find no pivot are left out, and rows that
// find none take their logical variable, so the result is always a basis.

import "math"

const none = -1

// A builder is the workspace of a factorisation. It numbers the basic columns from 0, as slots.
type builder struct {
	*factors
	*meter
	columns  []int32 // by slot: the column of the matrix
	pivotOf  []int32 // by slot: its pivot row, or none
	colCount []int32 // by slot: entries in rows without a pivot
	rowCount []int32
	stack    []int32
	scratch  []entry
	kernel
}

// start begins the factorisation of a basis of m rows. The caller then names its logicals and columns.
func (b *builder) start(f *factors, work *meter, m int) {
	b.factors, b.meter, b.columns = f, work, b.columns[:0]
	f.lCols.reset(m)
	f.uRows.reset(m)
	f.etas.reset(0)
	f.lColPivots, f.lRowPivots, f.etaPivots, f.order = f.lColPivots[:0], f.lRowPivots[:0], f.etaPivots[:0], f.order[:0]
	f.rank, f.inverse = filled(f.rank, m, none), zeroed(f.inverse, m)
	f.marks = zeroed(f.marks, (m+maxUpdates)/64+1)
	f.growth, f.overhead = 0, 0
}

func (b *builder) addLogical(row int32) { b.addPivot(row, 1) }

func (b *builder) addColumn(j int32) { b.columns = append(b.columns, j) }

func (b *builder) addPivot(row int32, value float64) {
	b.rank[row], b.inverse[row] = int32(len(b.order)), 1/value
	b.order = append(b.order, row)
}

// setMultipliers stores the column of L below a pivot.
func (b *builder) setMultipliers(row int32, multipliers []entry) {
	if len(multipliers) > 0 {
		b.lCols.set(row, multipliers)
		b.lColPivots = append(b.lColPivots, row)
	}
}

// factorise finds the factors and pivotOf. It returns false if it was interrupted.
func (b *builder) factorise(matrix *lists) bool {
	b.logicals = len(b.order)
	b.load(matrix)
	b.takeColumnSingletons(matrix)
	b.takeRowSingletons(matrix)
	if b.interrupted() || !b.eliminateKernel(matrix) {
		return false
	}
	return b.finish()
}

// load copies the columns into the rows of U, by slot. The row of a column singleton is then already in place.
func (b *builder) load(matrix *lists) {
	b.pivotOf, b.colCount = filled(b.pivotOf, len(b.columns), none), zeroed(b.colCount, len(b.columns))
	for _, j := range b.columns {
		for _, e := range matrix.at(j) {
			b.uRows.spans[e.index].room++
		}
	}
	b.uRows.layOut(2)
	for slot, j := range b.columns {
		for _, e := range matrix.at(j) {
			b.uRows.place(e.index, entry{int32(slot), e.value})
			if b.rank[e.index] == none {
				b.colCount[slot]++
			}
		}
		b.spend(10 + 10*int(matrix.size(j)))
	}
}

func (b *builder) takeColumnSingletons(matrix *lists) {
	queue := b.stack[:0]
	for slot, count := range b.colCount {
		if count == 1 {
			queue = append(queue, int32(slot))
		}
	}
	for next := 0; next < len(queue); next++ {
		slot := queue[next]
		for _, e := range matrix.at(b.columns[slot]) {
			if b.rank[e.index] != none || math.Abs(e.value) <= singularTolerance {
				continue
			}
			b.addPivot(e.index, e.value)
			b.pivotOf[slot] = e.index
			b.uRows.remove(e.index, slot)
			for _, other := range b.uRows.at(e.index) {
				if b.colCount[other.index]--; b.colCount[other.index] == 1 {
					queue = append(queue, other.index)
				}
			}
			break
		}
	}
	b.stack = queue
}

func (b *builder) takeRowSingletons(matrix *lists) {
	b.rowCount = zeroed(b.rowCount, len(b.rank))
	queue := b.stack[:0]
	for row, rank := range b.rank {
		if rank == none {
			if b.rowCount[row] = b.uRows.size(int32(row)); b.rowCount[row] == 1 {
				queue = append(queue, int32(row))
			}
		}
	}
	for next := 0; next < len(queue); next++ {
		row := queue[next]
		if b.rowCount[row] != 1 {
			continue
		}
		var pivot entry
		for _, e := range b.uRows.at(row) {
			if b.pivotOf[e.index] == none {
				pivot = e
			}
		}
		below := b.scratch[:0]
		for _, e := range matrix.at(b.columns[pivot.index]) {
			if e.index != row && b.rank[e.index] == none {
				below = append(below, entry{e.index, e.value / pivot.value})
			}
		}
		b.scratch = below
		b.spend(20 + 6*len(below))
		if _, most := extremes(below); most > 1/pivotThreshold || math.Abs(pivot.value) <= singularTolerance {
			continue
		}
		b.addPivot(row, pivot.value)
		b.pivotOf[pivot.index] = row
		b.uRows.spans[row].len = 0
		b.setMultipliers(row, below)
		for _, e := range below {
			if b.rowCount[e.index]--; b.rowCount[e.index] == 1 {
				queue = append(queue, e.index)
			}
		}
	}
	b.stack = queue
}

// finish completes the basis, renames slots by their pivots, and transposes L and U. It returns false if it was
// interrupted.
func (b *builder) finish() bool {
	m := len(b.rank)
	for row := range int32(m) {
		if b.rank[row] == none {
			b.addLogical(row)
		}
		list, kept := b.uRows.at(row), int32(0)
		for _, e := range list {
			if p := b.pivotOf[e.index]; p != none {
				list[kept] = entry{p, e.value}
				kept++
			}
		}
		b.uRows.spans[row].len = kept
	}
	b.spend(10*m + len(b.uRows.pool))
	if !b.uCols.transpose(&b.uRows, m, 0, b.meter) || !b.lRows.transpose(&b.lCols, m, 0, b.meter) {
		return false
	}
	for _, p := range b.order {
		if b.lRows.size(p) > 0 {
			b.lRowPivots = append(b.lRowPivots, p)
		}
	}
	return true
}
