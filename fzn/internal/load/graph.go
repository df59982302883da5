package load

import (
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/globals"
)

func (in *Instance) postGraph(g normal.Graph) {
	e, graph := in.Engine, globals.Graph{Nodes: in.bools(g.Nodes)}
	for k, chosen := range in.bools(g.Edges) {
		graph.Edges = append(graph.Edges, globals.Edge{From: int(g.From[k]), To: int(g.To[k]), Chosen: chosen, Weight: g.Weights[k]})
	}
	switch root, first := in.shiftedVars([]normal.Ref{g.Root}); g.Shape {
	case normal.Connected:
		globals.Connected(e, graph)
	case normal.Tree:
		globals.Tree(e, graph, in.Var(g.Weight))
	case normal.Reachable:
		globals.Reachable(e, graph, root[0], first)
	case normal.Arborescence:
		globals.Arborescence(e, graph, root[0], first, in.Var(g.Weight))
	case normal.Acyclic:
		globals.Acyclic(e, graph)
	}
}

func (in *Instance) postMachine(m normal.Machine) {
	machine := globals.Machine{Start: m.Start, Accepting: m.Accepting}
	for k, from := range m.From {
		machine.Transitions = append(machine.Transitions, globals.Transition{From: from, Symbol: m.Symbols[k], To: m.To[k], Cost: m.Costs[k]})
	}
	if m.HasCosts {
		globals.AcceptsAtCost(in.Engine, in.Vars(m.Word), machine, in.Var(m.Total))
	} else {
		globals.Accepts(in.Engine, in.Vars(m.Word), machine)
	}
}
