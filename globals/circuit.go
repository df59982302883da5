package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Circuit posts that the arcs from each node i to successors[i] form one cycle
// through all the nodes. These are numbered from first, within core.MaxValue.
// No node follows itself, so a single node has no circuit.
func Circuit(e *core.Engine, successors []core.IntVar, first int64) {
	for i, x := range successors {
		e.Require(x.IsNot(first + int64(i)))
	}
	Subcircuit(e, successors, first)
}

// Subcircuit is Circuit, except that a node may stay out by being its own
// successor. All of them may.
//
// Besides AllDifferent, it has the three algorithms of Francis and Stuckey,
// "Explaining circuit propagation" (2014): check and prevent, and, unless the
// arcs are too many to list, the one based on strongly connected components.
func Subcircuit(e *core.Engine, successors []core.IntVar, first int64) {
	if !requireOwnIndices(e, successors, first) {
		return
	}
	listed := listable(e, successors)
	AllDifferent(e, successors)
	n := len(successors)
	if n < 4 {
		return // two cycles need four nodes
	}
	t := &tour{successors: slices.Clone(successors), first: first, known: e.NewCell(0)}
	for i, x := range successors {
		t.visited = append(t.visited, e.BoolOf(x.IsNot(first+int64(i))))
		t.nodes = append(t.nodes, int32(i))
	}
	t.places = slices.Clone(t.nodes)
	postTourChains(e, t)
	if listed {
		postTourCuts(e, t)
	}
}

// tour is what the propagators of a subcircuit share. They number nodes from 0.
type tour struct {
	successors []core.IntVar
	first      int64
	visited    []core.Bool // by node: it is not its own successor
	nodes      []int32     // those known to be visited come first
	known      core.Cell   // their number
	places     []int32     // by node: its index in nodes
}

const noNode = -1

// mandatory returns the nodes that must be visited, in the order in which that
// became known: the earlier one makes the better witness in an explanation.
func (t *tour) mandatory(e *core.Engine) []int32 { return t.nodes[:e.Load(t.known)] }

func (t *tour) addMandatory(e *core.Engine, node int32) {
	if known, place := int32(e.Load(t.known)), t.places[node]; place >= known {
		other := t.nodes[known]
		t.nodes[known], t.places[node] = node, known
		t.nodes[place], t.places[other] = other, place
		e.Store(t.known, int64(known)+1)
	}
}

func (t *tour) Satisfied(a core.Assignment) bool {
	if repeatsValue(a, t.successors) {
		return false
	}
	next, start, length := make([]int64, len(t.successors)), int64(0), 0
	for i, x := range t.successors {
		if next[i] = a.Value(x) - t.first; next[i] < 0 || next[i] >= int64(len(next)) {
			return false
		}
		if next[i] != int64(i) {
			start, length = int64(i), length+1
		}
	}
	for node := next[start]; node != start; node = next[node] {
		length--
	}
	return length <= 1
}
