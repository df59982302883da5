package load

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// The arguments of leapfrog_element2d.
const (
	gridRow = iota
	gridCol
	gridFirstRow
	gridFirstCol
	gridColumns
	gridCells
	gridResult
)

// matrixKey lets the look-ups in one constant matrix share its tables.
type matrixKey struct {
	cells   fzn.Expr
	columns int
}

// addElements adds the array look-ups.
func addElements(t table) {
	for _, name := range []string{"array_int_element", "array_var_int_element"} {
		t.function(name, element(postIntElement))
	}
	for _, name := range []string{"array_bool_element", "array_var_bool_element"} {
		t.function(name, element(func(c call) {
			index, first := c.varIndex(0, 1)
			globals.BoolElement(c.engine, index, first, c.varBools(1), c.varBool(2))
		}))
	}
	t.function("leapfrog_element2d", function{
		arity: gridResult + 1, result: gridResult, viewArgs: 2, post: postElement2D,
		image: func(c call, yield func(fzn.Range) bool) bool { return c.yieldCells(c.elems(gridCells), yield) },
		definedOn: func(c call) []restriction {
			columns, rows := c.parInt(gridColumns), int64(0)
			if columns > 0 {
				rows = int64(len(c.elems(gridCells))) / columns
			}
			return []restriction{{gridRow, indexSet(c.parInt(gridFirstRow), rows)}, {gridCol, indexSet(c.parInt(gridFirstCol), columns)}}
		},
	})
}

func element(post func(call)) function {
	return function{
		arity: 3, result: 2, viewArgs: 1, post: post,
		image:     func(c call, yield func(fzn.Range) bool) bool { return c.yieldCells(c.elems(1), yield) },
		definedOn: func(c call) []restriction { return []restriction{{0, indexSet(1, int64(len(c.elems(1))))}} },
	}
}

func indexSet(first, length int64) fzn.Set {
	if last := first + length - 1; length > 0 && last >= first {
		return fzn.Set{{Lo: first, Hi: last}}
	}
	return nil
}

func (c call) yieldCells(cells []fzn.Expr, yield func(fzn.Range) bool) bool {
	for _, cell := range cells {
		if !yield(c.bounds(cell)) {
			return false
		}
	}
	return true
}

// constants returns the values of some expressions, if all are literals in the engine's range.
func (c call) constants(i int) ([]int64, bool) {
	if slices.ContainsFunc(c.elems(i), func(x fzn.Expr) bool { return x.Kind() == fzn.KindVar || !holdable(c.bounds(x)) }) {
		return nil, false
	}
	return c.parInts(i), true
}

func postIntElement(c call) {
	index, first := c.varIndex(0, 1)
	if values, constant := c.constants(1); constant {
		globals.ConstantElement(c.engine, index, first, values, c.varInt(2))
	} else {
		globals.Element(c.engine, index, first, c.varInts(1), c.varInt(2))
	}
}

func postElement2D(c call) {
	row, firstRow := c.varIndex(gridRow, c.parInt(gridFirstRow))
	col, firstCol := c.varIndex(gridCol, c.parInt(gridFirstCol))
	key := matrixKey{c.args[gridCells], int(c.parInt(gridColumns))}
	matrix, known := c.matrices[key]
	if !known {
		if values, constant := c.constants(gridCells); constant {
			matrix = globals.NewMatrix(key.columns, values)
		}
		c.matrices[key] = matrix
	}
	if matrix != nil {
		globals.ConstantElement2D(c.engine, row, col, firstRow, firstCol, matrix, c.varInt(gridResult))
	} else {
		globals.Element2D(c.engine, row, col, firstRow, firstCol, key.columns, c.varInts(gridCells), c.varInt(gridResult))
	}
}
