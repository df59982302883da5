package evaluate

// This file has the globals on graphs and automata. Like those of sequence.go, they make a fresh pass.

import (
	"math/bits"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// subgraph counts the chosen edges without their ends, the chosen nodes that a search
// misses and, for a tree, the edges too many or too few, and whether they weigh too much.
type subgraph struct {
	normal.Graph
	nodes, edges []operand
	root, weight operand
	out          [][]graphArc // by node
}

type graphArc struct{ head, edge int32 }

func (b *builder) newSubgraph(g normal.Graph) *subgraph {
	sub := &subgraph{g, b.read(g.Nodes...), b.read(g.Edges...), b.read(g.Root)[0], b.read(g.Weight)[0], make([][]graphArc, len(g.Nodes))}
	for k, from := range g.From {
		to := g.To[k]
		if sub.out[from] = append(sub.out[from], graphArc{int32(to), int32(k)}); g.Shape == normal.Connected || g.Shape == normal.Tree {
			sub.out[to] = append(sub.out[to], graphArc{int32(from), int32(k)})
		}
	}
	return sub
}

func (g *subgraph) update(s *State, _ []int32) (faults int64, _ bool) {
	s.Work += 3 * int64(len(g.nodes)+len(g.edges))
	var edges, weight int64
	for k, edge := range g.edges {
		if edge.in(s.cells) == 1 {
			edges, weight = edges+1, weight+min(g.Weights[k], core.MaxValue+1-weight)
			faults += 2 - g.nodes[g.From[k]].in(s.cells) - g.nodes[g.To[k]].in(s.cells)
		}
	}
	if g.Shape == normal.Acyclic {
		return faults + g.heldUpByCycles(s), true
	}
	var nodes int64
	root := g.root.in(s.cells)
	for node, chosen := range g.nodes {
		if nodes += chosen.in(s.cells); nodes == 0 && !g.Rooted() {
			root = int64(node) + 1
		}
	}
	if g.Shape == normal.Tree || g.Shape == normal.Arborescence {
		faults += max(edges+1-nodes, nodes-1-edges) + one(weight > g.weight.in(s.cells))
	}
	if root < 0 || root >= int64(len(g.nodes)) || g.nodes[root].in(s.cells) == 0 {
		return faults + nodes + 1, true
	}
	return faults + nodes - g.reached(s, int32(root)), true
}

// reached counts the chosen nodes that the chosen edges lead to from root.
func (g *subgraph) reached(s *State, root int32) (count int64) {
	stamps := s.freshStamps(len(g.nodes))
	s.queue, stamps[root] = append(s.queue[:0], root), s.stamp
	for i := 0; i < len(s.queue); i++ {
		count += g.nodes[s.queue[i]].in(s.cells)
		for _, arc := range g.out[s.queue[i]] {
			if stamps[arc.head] != s.stamp && g.edges[arc.edge].in(s.cells) == 1 {
				s.queue, stamps[arc.head] = append(s.queue, arc.head), s.stamp
			}
		}
	}
	return count
}

// heldUpByCycles counts the nodes that stay, if those with no edge in keep being taken away.
func (g *subgraph) heldUpByCycles(s *State) int64 {
	waysIn := s.freshCounts(len(g.nodes))
	for k, edge := range g.edges {
		waysIn[g.To[k]] += int32(edge.in(s.cells))
	}
	s.queue = s.queue[:0]
	for node, ways := range waysIn {
		if ways == 0 {
			s.queue = append(s.queue, int32(node))
		}
	}
	for i := 0; i < len(s.queue); i++ {
		for _, arc := range g.out[s.queue[i]] {
			if g.edges[arc.edge].in(s.cells) == 0 {
				continue
			}
			if waysIn[arc.head]--; waysIn[arc.head] == 0 {
				s.queue = append(s.queue, arc.head)
			}
		}
	}
	return int64(len(g.nodes) - len(s.queue))
}

// freshCounts returns n zeros.
func (s *State) freshCounts(n int) []int32 {
	s.counts = append(s.counts[:0], make([]int32, n)...)
	return s.counts
}

// machine follows all runs at once, and counts the symbols at which the last of them ends. It reads on as
// if such a symbol were not there. A wrong total counts once.
type machine struct {
	word      []operand
	total     operand
	moves     [][]machineMove // by state; the first is the start
	accepting []bool
}

type machineMove struct {
	symbol, cost int64
	to           int32
}

func (b *builder) newMachine(source normal.Machine) *machine {
	m, states := &machine{word: b.read(source.Word...), total: b.read(source.Total)[0]}, map[int64]int32{}
	number := func(state int64) int32 {
		if _, known := states[state]; !known {
			states[state] = int32(len(states))
			m.moves, m.accepting = append(m.moves, nil), append(m.accepting, false)
		}
		return states[state]
	}
	number(source.Start)
	for k, state := range source.From {
		from, to := number(state), number(source.To[k])
		m.moves[from] = append(m.moves[from], machineMove{source.Symbols[k], source.Costs[k], to})
	}
	for _, state := range source.Accepting {
		last := number(state)
		m.accepting[last] = true
	}
	return m
}

func (m *machine) update(s *State, _ []int32) (faults int64, _ bool) {
	// The total is kept in two words, so that it cannot wrap round to the right value.
	var total wideSum
	s.queue = append(s.queue[:0], 0)
	for _, x := range m.word {
		symbol, stamps, before := x.in(s.cells), s.freshStamps(len(m.moves)), len(s.queue)
		for _, state := range s.queue[:before] {
			s.Work += 2 + int64(len(m.moves[state]))
			for _, move := range m.moves[state] {
				if move.symbol == symbol && stamps[move.to] != s.stamp {
					s.queue, stamps[move.to] = append(s.queue, move.to), s.stamp
					total.add(move.cost)
				}
			}
		}
		if len(s.queue) == before {
			faults++
		} else {
			s.queue = append(s.queue[:0], s.queue[before:]...)
		}
	}
	total.add(-m.total.in(s.cells))
	accepted := slices.ContainsFunc(s.queue, func(state int32) bool { return m.accepting[state] })
	return faults + one(!accepted) + one(total != wideSum{}), true
}

type wideSum struct{ high, low uint64 }

func (w *wideSum) add(amount int64) {
	var carry uint64
	w.low, carry = bits.Add64(w.low, uint64(amount), 0)
	w.high += carry + uint64(amount>>63)
}
