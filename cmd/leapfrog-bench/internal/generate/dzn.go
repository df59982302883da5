package generate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// dzn builds a MiniZinc data file.
type dzn struct{ strings.Builder }

func (d *dzn) assign(name, value string) { fmt.Fprintf(&d.Builder, "%s = %s;\n", name, value) }

func (d *dzn) int(name string, value int) { d.assign(name, strconv.Itoa(value)) }

func (d *dzn) array(name string, values []int) { d.assign(name, "["+join(values)+"]") }

func (d *dzn) matrix(name string, rows [][]int) {
	lines := make([]string, len(rows))
	for i, row := range rows {
		lines[i] = join(row)
	}
	d.assign(name, "[| "+strings.Join(lines, "\n | ")+" |]")
}

// indexSets writes an array of sets of indices, which count from 0 here and from 1 in MiniZinc.
func (d *dzn) indexSets(name string, sets [][]int) {
	literals := make([]string, len(sets))
	for i, indices := range sets {
		members := make([]int, len(indices))
		for k, index := range indices {
			members[k] = index + 1
		}
		literals[i] = set(members)
	}
	d.assign(name, "["+strings.Join(literals, ", ")+"]")
}

func set(members []int) string {
	return "{" + join(slices.Compact(slices.Sorted(slices.Values(members)))) + "}"
}

func join(values []int) string {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = strconv.Itoa(v)
	}
	return strings.Join(words, ", ")
}

func zeros(rows, columns int) [][]int {
	matrix := make([][]int, rows)
	for i := range matrix {
		matrix[i] = make([]int, columns)
	}
	return matrix
}
