package simplex

// The end of the kernel. Fill makes the last rows and columns nearly full, and then lists cost several times more
// than the arithmetic that they save. Plain Gaussian elimination with partial pivoting takes over.

import "math"

// eliminateDense pivots on all that is left of the kernel. It returns false if it was interrupted.
func (b *builder) eliminateDense() bool {
	if !b.loadDense() {
		return false
	}
	rows, height := b.denseRows, len(b.denseRows)
	b.lCols.expect(height * height / 2)
	b.uRows.expect(height * len(b.denseCols) / 2)
	done := 0
	for c, slot := range b.denseCols {
		if b.interrupted() {
			return false
		}
		column := b.dense[c*height:][:height]
		best, most := none, singularTolerance
		for r := done; r < height; r++ {
			if a := math.Abs(column[r]); a > most {
				best, most = r, a
			}
		}
		if best == none {
			continue
		}
		rows[done], rows[best] = rows[best], rows[done]
		column[done], column[best] = column[best], column[done]
		row, pivot, multipliers := rows[done], column[done], column[done+1:]
		b.addPivot(row, pivot)
		b.pivotOf[slot] = row
		b.scratch = b.scratch[:0]
		for r := range multipliers {
			if multipliers[r] /= pivot; math.Abs(multipliers[r]) > tiny {
				b.scratch = append(b.scratch, entry{rows[done+1+r], multipliers[r]})
			}
		}
		b.setMultipliers(row, b.scratch)
		b.scratch = b.scratch[:0]
		for k := c + 1; k < len(b.denseCols); k++ {
			other := b.dense[k*height:][:height]
			other[done], other[best] = other[best], other[done]
			if t := other[done]; math.Abs(t) > tiny {
				b.scratch = append(b.scratch, entry{b.denseCols[k], t})
				subtractDense(other[done+1:], multipliers, t)
			}
		}
		b.uRows.set(row, b.scratch)
		b.spend(len(b.scratch)*len(multipliers)/2 + 6*(height+len(b.denseCols)-c))
		done++
	}
	return true
}

// loadDense copies the kernel into a full matrix, by columns, the shortest first. It returns false if it was
// interrupted.
func (b *builder) loadDense() bool {
	b.denseRows, b.denseCols = b.denseRows[:0], b.denseCols[:0]
	place := b.rowCount // no longer needed as counts
	for row, rank := range b.rank {
		if rank == none {
			place[row] = int32(len(b.denseRows))
			b.denseRows = append(b.denseRows, int32(row))
		}
	}
	for _, slot := range b.colsBySize.first {
		for ; slot != none; slot = b.colsBySize.next[slot] {
			b.denseCols = append(b.denseCols, slot)
		}
	}
	height := len(b.denseRows)
	if size := height * len(b.denseCols); len(b.dense) < size {
		b.dense = make([]float64, size+size/4)
	}
	for c, slot := range b.denseCols {
		if b.spend(height); b.interrupted() {
			return false
		}
		clear(b.dense[c*height:][:height])
		for _, e := range b.cols.at(slot) {
			b.dense[c*height+int(place[e.index])] = e.value
		}
	}
	b.spend(len(b.rank))
	return true
}

func subtractDense(x, y []float64, t float64) {
	x = x[:len(y)]
	for i, a := range y {
		x[i] -= t * a
	}
}
