// Package diagram turns a relation that is given by its tuples, or by an
// automaton, into clauses on which unit propagation is domain consistent.
package diagram

import (
	"encoding/binary"
	"iter"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Arc leads from a node before a variable to a node after it, if the variable
// takes Value. The nodes of each level are numbered from zero.
type Arc struct {
	From, To int32
	Value    int64
}

// Layer holds the arcs of one variable, sorted by From and then by Value. No
// two have both in common.
type Layer []Arc

// Post requires xs to spell a path through the layers, one for each variable,
// from node zero of the first level to any node of the last. Every node must be
// reachable from the first. The layers are overwritten.
func Post(e *core.Engine, xs []core.IntVar, layers []Layer) {
	reduce(layers)
	if slices.ContainsFunc(layers, func(l Layer) bool { return len(l) == 0 }) {
		e.AddClause()
		return
	}
	encode(e, xs, layers)
}

// dead is the new number of a node that leads nowhere.
const dead = -1

// reduce drops the nodes that lead nowhere and merges those with the same
// future, from the last level up.
func reduce(layers []Layer) {
	var merged []int32
	for i := len(layers) - 1; i >= 0; i-- {
		live := layers[i][:0]
		for _, a := range layers[i] {
			switch {
			case i == len(layers)-1:
				live = append(live, Arc{a.From, 0, a.Value})
			case int(a.To) < len(merged) && merged[a.To] != dead:
				live = append(live, Arc{a.From, merged[a.To], a.Value})
			}
		}
		layers[i], merged = mergeSources(live)
	}
}

// mergeSources keeps one of each group of nodes with equal arcs, and returns
// the new numbers of the nodes up to the last that has any.
func mergeSources(l Layer) (kept Layer, merged []int32) {
	kept = l[:0]
	byFuture := map[string]int32{}
	var future []byte
	for arcs := range runs(l, func(a Arc) int32 { return a.From }) {
		future = future[:0]
		for _, a := range arcs {
			future = binary.AppendVarint(binary.AppendUvarint(future, uint64(a.To)), a.Value)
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
			kept = append(kept, Arc{node, arcs[i].To, arcs[i].Value})
		}
	}
	return kept, merged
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
