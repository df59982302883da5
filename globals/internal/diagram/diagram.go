// Package diagram turns a relation that is given by its tuples, or by an
// automaton, into clauses on which unit propagation is domain consistent.
package diagram

import (
	"cmp"
	"encoding/binary"
	"iter"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Arc leads from a node before a variable to a node after it, if the variable
// takes Value. The nodes of each level are numbered from zero.
type Arc struct {
	From, To int32
	Value    int64
	Cost     int64 // arcs that differ in it are kept apart
}

// Layer holds the arcs of one variable, sorted by From. If two have From and
// Value in common, xs may not determine the literals that Post makes.
type Layer []Arc

// Edge stands for the arcs of one cost between two nodes of the reduced diagram,
// whose last level has one node.
type Edge struct {
	From, To int32
	Cost     int64
	Taken    core.Bool
	Value    core.Bool // that the variable has the value of its arc; True if it has several
}

// Post requires xs to spell a path through the layers, one for each variable,
// from node zero of the first level to any node of the last. Every node must be
// reachable from the first. The layers are overwritten.
func Post(e *core.Engine, xs []core.IntVar, layers []Layer) { PostWithin(e, xs, layers, math.MaxInt) }

// PostWithin is Post, unless the reduced diagram has too many arcs. It reports whether it has posted.
func PostWithin(e *core.Engine, xs []core.IntVar, layers []Layer, mostArcs int) bool {
	if !reduce(layers, mostArcs) {
		return false
	}
	encode(e, xs, layers)
	return true
}

// PostEdges is Post, and returns the edges of each layer. If there is no path it returns none.
func PostEdges(e *core.Engine, xs []core.IntVar, layers []Layer) (edges [][]Edge) {
	reduce(layers, math.MaxInt)
	steps, literals := encode(e, xs, layers)
	for _, s := range steps {
		layer := make([]Edge, len(s.edges))
		for i, d := range s.edges {
			layer[i] = Edge{From: d.from, To: d.to, Cost: d.cost, Taken: literals[d.stretch], Value: core.True}
			if len(d.codes) == 1 {
				layer[i].Value = s.literals[d.codes[0]]
			}
		}
		edges = append(edges, layer)
	}
	return edges
}

// dead is the new number of a node that leads nowhere.
const dead = -1

// reduce drops the nodes that lead nowhere and merges those with the same
// future, from the last level up. It gives up once it has kept too many arcs.
func reduce(layers []Layer, mostArcs int) bool {
	var merged []int32
	for i := len(layers) - 1; i >= 0; i-- {
		live := layers[i][:0]
		for _, a := range layers[i] {
			switch {
			case i == len(layers)-1:
				live = append(live, Arc{a.From, 0, a.Value, a.Cost})
			case int(a.To) < len(merged) && merged[a.To] != dead:
				live = append(live, Arc{a.From, merged[a.To], a.Value, a.Cost})
			}
		}
		layers[i], merged = mergeSources(live)
		if mostArcs -= len(layers[i]); mostArcs < 0 {
			return false
		}
	}
	return true
}

// mergeSources keeps one of each group of nodes with equal arcs, and returns
// the new numbers of the nodes up to the last that has any.
func mergeSources(l Layer) (kept Layer, merged []int32) {
	kept = l[:0]
	byFuture := map[string]int32{}
	var future []byte
	for arcs := range runs(l, func(a Arc) int32 { return a.From }) {
		slices.SortFunc(arcs, byEdge)
		arcs, future = slices.Compact(arcs), future[:0]
		for _, a := range arcs {
			future = binary.AppendVarint(binary.AppendUvarint(future, uint64(a.To)), a.Value)
			future = binary.AppendVarint(future, a.Cost)
		}
		node, known := byFuture[string(future)]
		if !known {
			node = int32(len(byFuture))
			byFuture[string(future)] = node
		}
		for len(merged) < int(arcs[0].From) {
			merged = append(merged, dead)
		}
		merged = append(merged, node)
		for i := 0; !known && i < len(arcs); i++ {
			kept = append(kept, Arc{node, arcs[i].To, arcs[i].Value, arcs[i].Cost})
		}
	}
	return kept, merged
}

// byEdge orders the arcs from one node so that those of an edge are together.
func byEdge(a, b Arc) int {
	return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Value, b.Value))
}

// runs yields the longest stretches of items that agree on a key.
func runs[T any, K comparable](items []T, key func(T) K) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for rest := items; len(rest) > 0; {
			n, k := 1, key(rest[0])
			for n < len(rest) && key(rest[n]) == k {
				n++
			}
			if !yield(rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}
