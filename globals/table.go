package globals

import (
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals/internal/diagram"
)

// The clauses of a diagram pay, by what they let search learn, while it has few
// arcs, is much smaller than its table, or stands for few tuples.
const (
	mostTableArcs      = 1 << 10
	tuplesPerArc       = 4
	leastCompactTuples = 1 << 9
)

// Table posts that xs equals one of the rows, which lie end to end. With no
// variables it holds. It is domain consistent, and made of clauses: supports
// between two columns, or else the encoding of a reduced decision diagram.
// A table with a large diagram is propagated as sets of bits instead.
func Table(e *core.Engine, xs []core.IntVar, rows []int64) {
	if len(xs) == 0 {
		return
	}
	xs, tuples := openTuples(e, xs, rows)
	switch {
	case len(tuples) == 0:
		e.AddClause()
	case len(xs) < 2 || !postTableByKey(e, xs, tuples):
		mostArcs := max(mostTableArcs, len(tuples)/tuplesPerArc)
		if len(tuples) < leastCompactTuples || !isCompact(e, xs, tuples) {
			mostArcs = math.MaxInt
		}
		if !diagram.PostWithin(e, xs, tableTrie(tuples), mostArcs) {
			postCompactTable(e, xs, tuples)
		}
	}
}

// openTuples returns the distinct unfixed variables and, sorted and without
// repeats, their part of each row that the domains allow.
func openTuples(e *core.Engine, xs []core.IntVar, rows []int64) (open []core.IntVar, tuples [][]int64) {
	first := make([]int, len(xs)) // the first column with the same variable
	columns := make(map[core.IntVar]int, len(xs))
	for j, x := range slices.Backward(xs) {
		columns[x] = j
	}
	for j, x := range xs {
		if first[j] = columns[x]; first[j] == j && !e.Fixed(x) {
			open = append(open, x)
		}
	}
	cells := make([]int64, 0, len(rows)/len(xs)*len(open))
	for row := range slices.Chunk(rows, len(xs)) {
		allowed := true
		for j := 0; allowed && j < len(xs); j++ {
			allowed = e.Has(xs[j], row[j]) && row[j] == row[first[j]]
		}
		if !allowed {
			continue
		}
		for j, x := range xs {
			if first[j] == j && !e.Fixed(x) {
				cells = append(cells, row[j])
			}
		}
		tuples = append(tuples, cells[len(cells)-len(open):])
	}
	slices.SortFunc(tuples, slices.Compare)
	// Later passes miss the cache less if the cells lie in this order too.
	cells = make([]int64, 0, len(cells))
	for i, tuple := range tuples {
		cells = append(cells, tuple...)
		tuples[i] = cells[len(cells)-len(open):]
	}
	return open, slices.CompactFunc(tuples, slices.Equal)
}

// postTableByKey handles a table that is the join of binary ones around one
// column: it has two columns, or one whose value identifies the tuple.
func postTableByKey(e *core.Engine, xs []core.IntVar, tuples [][]int64) bool {
	column := func(j int) []int64 {
		values := make([]int64, len(tuples))
		for i, tuple := range tuples {
			values[i] = tuple[j]
		}
		return values
	}
	isKey := func(j int) bool {
		if e.Size(xs[j]) < int64(len(tuples)) {
			return false
		}
		values := column(j)
		slices.Sort(values)
		return len(slices.Compact(values)) == len(tuples)
	}
	for key := range xs {
		if len(xs) > 2 && !isKey(key) {
			continue
		}
		keys := column(key)
		for j, x := range xs {
			if j != key {
				diagram.PostPairs(e, xs[key], x, keys, column(j))
			}
		}
		return true
	}
	return false
}

// tableTrie returns the diagram in which sorted tuples share their prefixes.
func tableTrie(tuples [][]int64) []diagram.Layer {
	layers := make([]diagram.Layer, len(tuples[0]))
	for j := range layers {
		layers[j] = make(diagram.Layer, 0, len(tuples))
	}
	for i, tuple := range tuples {
		shared := 0
		for i > 0 && tuple[shared] == tuples[i-1][shared] {
			shared++
		}
		for j := shared; j < len(tuple); j++ {
			arc := diagram.Arc{To: int32(len(layers[j])), Value: tuple[j]}
			if j > 0 {
				arc.From = int32(len(layers[j-1]) - 1)
			}
			layers[j] = append(layers[j], arc)
		}
	}
	return layers
}
