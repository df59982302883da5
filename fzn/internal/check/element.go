package check

import "fmt"

func addElements(t table) {
	element := func(a call) (int64, bool) {
		xs := a.array(1)
		i, ok := position(a.int(0), 1, xs.len())
		if !ok {
			return 0, false
		}
		return xs.at(i), true
	}
	t.function("array_int_element", params{varInt, parInts, varInt}, 2, element)
	t.function("array_bool_element", params{varInt, parBools, varBool}, 2, element)
	t.function("array_var_int_element", params{varInt, varInts, varInt}, 2, element)
	t.function("array_var_bool_element", params{varInt, varBools, varBool}, 2, element)

	// leapfrog_element2d(row, col, firstRow, firstCol, columns, cells, result)
	grid := params{varInt, varInt, parInt, parInt, parInt, varInts, varInt}
	t.function("leapfrog_element2d", grid, 6, element2d).wellFormed = func(a call) error {
		columns, cells := a.int(4), int64(a.array(5).len())
		if columns < 0 || cells > 0 && (columns == 0 || cells%columns != 0) {
			return fmt.Errorf("%d cells do not make rows of %d columns", cells, columns)
		}
		return nil
	}
}

func element2d(a call) (int64, bool) {
	cells := a.array(5)
	if cells.len() == 0 {
		return 0, false
	}
	columns := int(a.int(4))
	row, rowOK := position(a.int(0), a.int(2), cells.len()/columns)
	col, colOK := position(a.int(1), a.int(3), columns)
	if !rowOK || !colOK {
		return 0, false
	}
	return cells.at(row*columns + col), true
}

// position returns the place, from 0, of index among the n indexes that start at first.
func position(index, first int64, n int) (int, bool) {
	offset := uint64(index) - uint64(first)
	return int(offset), index >= first && offset < uint64(n)
}
