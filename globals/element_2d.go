package globals

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Element2D posts result = cells[(row-firstRow)*columns + col-firstCol], with
// row and col inside the matrix. It is ConstantElement2D if all cells are
// fixed, and otherwise Element on a position tied to row and col by clauses.
func Element2D(e *core.Engine, row, col core.IntVar, firstRow, firstCol int64, columns int, cells []core.IntVar, result core.IntVar) {
	if values, constant := fixedValuesOf(e, cells); constant {
		ConstantElement2D(e, row, col, firstRow, firstCol, NewMatrix(columns, values), result)
		return
	}
	if !confineIndex(e, col, firstCol, columns) || !confineIndex(e, row, firstRow, len(cells)/columns) {
		return
	}
	var rows, cols []int64
	var reachable []core.IntVar
	for i := range e.Values(row) {
		for j := range e.Values(col) {
			if row != col || i == j {
				rows, cols = append(rows, i), append(cols, j)
				reachable = append(reachable, cells[int(i-firstRow)*columns+int(j-firstCol)])
			}
		}
	}
	position := e.NewInt(0, int64(len(reachable))-1)
	ConstantElement(e, position, 0, rows, row)
	ConstantElement(e, position, 0, cols, col)
	Element(e, position, 0, reachable, result)
}

// Matrix is a table of constants, prepared for ConstantElement2D. It never
// changes, so any number of constraints and engines can share one.
type Matrix struct {
	lines       [2]matrixLines // the rows, then the columns
	least, most int64
}

// matrixLines holds the rows of a matrix, or its columns, one after another.
type matrixLines struct {
	length int
	values []int64
	order  []int32 // each line's positions, by increasing value
}

// NewMatrix returns the matrix with the given values, row by row.
func NewMatrix(columns int, values []int64) *Matrix {
	m := &Matrix{least: pastMaxValue, most: -pastMaxValue}
	if columns <= 0 {
		return m
	}
	rows := len(values) / columns
	byRow, byColumn := make([]int64, rows*columns), make([]int64, rows*columns)
	for k := range byRow {
		v := min(max(values[k], -pastMaxValue), pastMaxValue)
		byRow[k], byColumn[k%columns*rows+k/columns] = v, v
		m.least, m.most = min(m.least, v), max(m.most, v)
	}
	m.lines = [2]matrixLines{newMatrixLines(columns, byRow), newMatrixLines(rows, byColumn)}
	return m
}

func newMatrixLines(length int, values []int64) matrixLines {
	l := matrixLines{length, values, make([]int32, len(values))}
	for i := 0; i*length < len(values); i++ {
		line, order := l.line(i)
		for j := range order {
			order[j] = int32(j)
		}
		slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(line[a], line[b]), cmp.Compare(a, b)) })
	}
	return l
}

func (l *matrixLines) line(i int) (values []int64, order []int32) {
	start := i * l.length
	return l.values[start : start+l.length], l.order[start : start+l.length]
}

// ConstantElement2D posts result = m[row-firstRow][col-firstCol], with row and
// col inside the matrix. The result's bounds are values of cells that are left,
// and every row and column left has a cell within those bounds.
func ConstantElement2D(e *core.Engine, row, col core.IntVar, firstRow, firstCol int64, m *Matrix, result core.IntVar) {
	rows, columns := m.lines[1].length, m.lines[0].length
	if !confineIndex(e, row, firstRow, rows) || !confineIndex(e, col, firstCol, columns) ||
		!requireWithin(e, result, m.least, m.most) {
		return
	}
	switch {
	case e.Fixed(row):
		values, _ := m.lines[0].line(int(e.Min(row) - firstRow))
		ConstantElement(e, col, firstCol, values, result)
	case e.Fixed(col):
		values, _ := m.lines[1].line(int(e.Min(col) - firstCol))
		ConstantElement(e, row, firstRow, values, result)
	case row == col:
		var diagonal []int64
		for v := e.Min(row); v <= e.Max(row); v++ {
			diagonal = append(diagonal, m.lines[0].values[int(v-firstRow)*columns+int(v-firstCol)])
		}
		ConstantElement(e, row, e.Min(row), diagonal, result)
	default:
		postLookup(e, newSelector(e, row, firstRow, rows), newSelector(e, col, firstCol, columns), m, result)
	}
}
