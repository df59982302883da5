package globals

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals/internal/diagram"
)

// Machine is a finite automaton that is given by its transitions, and need not be
// deterministic. Any numbers can name its states. A decision diagram is one whose states are its nodes.
type Machine struct {
	Transitions []Transition
	Start       int64
	Accepting   []int64
}

// Transition lets a Machine go from one state to another on reading a symbol.
type Transition struct {
	From, Symbol, To int64
	Cost             int64 // only AcceptsAtCost reads it
}

// Accepts posts that some run of m reads xs and ends in an accepting state. Like
// Regular it is domain consistent, and made of the clauses of a reduced diagram.
func Accepts(e *core.Engine, xs []core.IntVar, m Machine) {
	diagram.Post(e, xs, m.unroll(e, xs, false))
}

// AcceptsAtCost posts that m accepts xs, and that its transitions on the way cost total.
// No two transitions of m may have both From and Symbol in common.
func AcceptsAtCost(e *core.Engine, xs []core.IntVar, m Machine, total core.IntVar) {
	postPathCost(e, diagram.PostEdges(e, xs, m.unroll(e, xs, true)), total)
}

// unroll returns a layer for each variable, with the transitions that the domains allow so far.
func (m Machine) unroll(e *core.Engine, xs []core.IntVar, withCosts bool) []diagram.Layer {
	from, accepting := map[int64][]Transition{}, map[int64]bool{}
	for _, t := range m.Transitions {
		if !withCosts {
			t.Cost = 0
		}
		from[t.From] = append(from[t.From], t)
	}
	for _, state := range m.Accepting {
		accepting[state] = true
	}
	if len(xs) == 0 && !accepting[m.Start] {
		e.AddClause()
	}
	layers, states := make([]diagram.Layer, len(xs)), []int64{m.Start}
	for i, x := range xs {
		var reached []int64
		nodes := map[int64]int32{}
		for node, state := range states {
			for _, t := range from[state] {
				if !e.Has(x, t.Symbol) || i == len(xs)-1 && !accepting[t.To] {
					continue
				}
				to, known := nodes[t.To]
				if !known {
					to = int32(len(reached))
					nodes[t.To], reached = to, append(reached, t.To)
				}
				layers[i] = append(layers[i], diagram.Arc{From: int32(node), To: to, Value: t.Symbol, Cost: t.Cost})
			}
		}
		states = reached
	}
	return layers
}
