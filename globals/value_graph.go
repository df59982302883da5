package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// valueArc leads from a variable to one of its values, by that value's number.
type valueArc struct {
	to    int32
	taken core.Bool
}

// valueGraph lists the values of some variables. Each list is a sparse set with
// the arcs that may still be taken first, so a search costs what is left.
type valueGraph struct {
	arcs  [][]valueArc
	alive []core.Cell
	size  int // the number of arcs
}

// newValueGraph numbers values by their place in a sorted list that has them all.
func newValueGraph(e *core.Engine, xs []core.IntVar, values []int64) valueGraph {
	var g valueGraph
	for _, x := range xs {
		e.EncodeValues(x)
		arcs := make([]valueArc, 0, e.Size(x))
		for v := range e.Values(x) {
			number, _ := slices.BinarySearch(values, v)
			arcs = append(arcs, valueArc{int32(number), e.BoolOf(x.Is(v))})
		}
		g.size += len(arcs)
		g.arcs, g.alive = append(g.arcs, arcs), append(g.alive, e.NewCell(int64(len(arcs))))
	}
	return g
}

// live returns the arcs that variable i can still take. It reorders g.arcs[i].
func (g *valueGraph) live(e *core.Engine, i int32) []valueArc {
	arcs := g.arcs[i][:e.Load(g.alive[i])]
	e.Spend(1 + len(arcs)/2)
	count := len(arcs)
	for k := count - 1; k >= 0; k-- {
		if e.IsFalse(arcs[k].taken) {
			count--
			arcs[k], arcs[count] = arcs[count], arcs[k]
		}
	}
	if count < len(arcs) {
		e.Store(g.alive[i], int64(count))
	}
	return arcs[:count]
}
