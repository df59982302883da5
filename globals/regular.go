package globals

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals/internal/diagram"
)

// Automaton is a deterministic finite automaton. Its states count from 1, and 0 rejects.
type Automaton struct {
	Symbols   []int64 // increasing
	Next      []int64 // after state q and Symbols[s]: Next[(q-1)*len(Symbols)+s]
	Start     int64
	Accepting []bool // Accepting[q-1], for every state q
}

// Regular posts that the automaton accepts xs. It is domain consistent: the
// automaton is unrolled over the domains (Pesant, CP 2004), reduced, and posted as clauses.
func Regular(e *core.Engine, xs []core.IntVar, a Automaton) {
	if a.Start == 0 || len(xs) == 0 && !a.Accepting[a.Start-1] {
		e.AddClause()
		return
	}
	layers, states := make([]diagram.Layer, len(xs)), []int64{a.Start}
	for i, x := range xs {
		layers[i], states = a.unroll(e, x, states, i == len(xs)-1)
	}
	diagram.Post(e, xs, layers)
}

// unroll returns the moves that x allows from some states, and the states that they reach.
func (a Automaton) unroll(e *core.Engine, x core.IntVar, states []int64, last bool) (layer diagram.Layer, reached []int64) {
	nodes := map[int64]int32{}
	for from, state := range states {
		for s, next := range a.Next[int(state-1)*len(a.Symbols):][:len(a.Symbols)] {
			if next == 0 || last && !a.Accepting[next-1] || !e.Has(x, a.Symbols[s]) {
				continue
			}
			to, known := nodes[next]
			if !known {
				to = int32(len(reached))
				nodes[next], reached = to, append(reached, next)
			}
			layer = append(layer, diagram.Arc{From: int32(from), To: to, Value: a.Symbols[s]})
		}
	}
	return layer, reached
}
