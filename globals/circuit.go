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
// "Explaining circuit propagation" (2014): check and prevent in this file, and
// the one based on strongly connected components in circuit_cuts.go.
func Subcircuit(e *core.Engine, successors []core.IntVar, first int64) {
	if !requireOwnIndices(e, successors, first) {
		return
	}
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
	id := e.Add(&tourChains{tour: t, next: make([]int32, n), entered: make([]bool, n), chain: make([]int32, n)}, core.Linear)
	for i, x := range successors {
		e.Watch(id, x, core.OnFix)
		e.WatchBool(id, t.visited[i])
	}
	postTourCuts(e, t)
}

// tour is what the propagators of a subcircuit share. They number nodes from 0.
type tour struct {
	successors []core.IntVar
	first      int64
	visited    []core.Bool // by node: it is not its own successor
	nodes      []int32     // those known to be visited come first
	known      core.Cell   // their number
}

const noNode = -1

// mandatory returns the nodes that must be visited, in the order in which that
// became known: the earlier one makes the better witness in an explanation.
func (t *tour) mandatory(e *core.Engine) []int32 {
	known := e.Load(t.known)
	for k := known; k < int64(len(t.nodes)); k++ {
		if e.IsTrue(t.visited[t.nodes[k]]) {
			t.nodes[k], t.nodes[known] = t.nodes[known], t.nodes[k]
			known++
		}
	}
	e.Store(t.known, known)
	return t.nodes[:known]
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

// tourChains follows the fixed arcs. A chain of them may not close while a
// mandatory node is outside it (prevent), and one that has closed leaves all
// other nodes out (check).
type tourChains struct {
	*tour
	next     []int32 // by node: its fixed successor, or noNode
	entered  []bool  // by node: it is a fixed successor
	chain    []int32 // by node: the start of its chain, or noNode
	premises []core.Atom
}

func (p *tourChains) Propagate(e *core.Engine) bool {
	e.Spend(len(p.next))
	clear(p.entered)
	for i, x := range p.successors {
		p.next[i], p.chain[i] = noNode, noNode
		if e.Fixed(x) {
			next := int32(e.Min(x) - p.first)
			if p.entered[next] {
				return true // AllDifferent is about to fail
			}
			p.next[i], p.entered[next] = next, true
		}
	}
	mandatory := p.mandatory(e)
	for start, next := range p.next {
		if next != noNode && !p.entered[start] && !p.prevent(e, int32(start), mandatory) {
			return false
		}
	}
	for start, next := range p.next {
		if next != noNode && next != int32(start) && p.chain[start] == noNode {
			return p.check(e, int32(start))
		}
	}
	return true
}

// follow marks the chain from start, and returns the node where it ends or closes.
func (p *tourChains) follow(start int32) int32 {
	for node := start; ; node = p.next[node] {
		p.chain[node] = start
		if next := p.next[node]; next == noNode || next == start {
			return node
		}
	}
}

// because returns the reason made of one atom and the fixed arcs from start to end.
func (p *tourChains) because(e *core.Engine, start, end int32, also core.Atom) core.Reason {
	p.premises = append(p.premises[:0], also)
	for node := start; node != end; node = p.next[node] {
		p.premises = append(p.premises, p.arc(node, p.next[node]))
	}
	return e.Because(p.premises...)
}

func (p *tourChains) arc(from, to int32) core.Atom {
	return p.successors[from].Is(p.first + int64(to))
}

func (p *tourChains) prevent(e *core.Engine, start int32, mandatory []int32) bool {
	end := p.follow(start)
	open := p.arc(end, start).Not()
	if e.Holds(open) {
		return true
	}
	for _, witness := range mandatory {
		if p.chain[witness] != start {
			return e.Set(open, p.because(e, start, end, p.visited[witness].Atom()))
		}
	}
	return true
}

func (p *tourChains) check(e *core.Engine, start int32) bool {
	end := p.follow(start)
	why := p.because(e, start, end, p.arc(end, start))
	for _, node := range p.nodes {
		if p.chain[node] != start && !e.SetTrue(p.visited[node].Not(), why) {
			return false
		}
	}
	return true
}
