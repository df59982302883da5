package globals

import "github.com/leapfrog-solver/leapfrog/core"

// reach keeps every chosen node within reach of the root (de Uña, Gange, Schachte
// and Stuckey, 2016). A node out of reach is left out. A node or an edge that all
// paths to a chosen node go through is chosen. In an arborescence, an arc back to a
// dominator would close a cycle, and is left out.
//
// Each inference says that without some node or edge the root has no path to a
// target, so each is explained by a cut, which is found only when asked for.
type reach struct {
	*network
	dominators
	arborescence bool

	needs      []int32 // by node: the target for whose sake it was chosen
	near, away *nodeSet
}

// The low bits of a payload say what was inferred, and the rest about which node or arc.
const (
	outOfReach = iota
	cutNode
	bridge
	backArc
	reachInferences
)

func postReach(e *core.Engine, n *network, arborescence bool) {
	nodes := len(n.Nodes)
	id := e.Add(&reach{
		network:      n,
		dominators:   dominators{rank: make([]int32, nodes)},
		arborescence: arborescence,
		needs:        make([]int32, nodes),
		near:         newNodeSet(nodes),
		away:         newNodeSet(nodes),
	}, core.Quadratic)
	for _, chosen := range n.Nodes {
		e.WatchBool(id, chosen)
	}
	for _, edge := range n.Edges {
		if e.WatchBool(id, edge.Chosen.Not()); arborescence {
			e.WatchBool(id, edge.Chosen)
		}
	}
}

func (p *reach) Propagate(e *core.Engine) bool {
	if !p.findRoot(e) {
		return true
	}
	e.Spend(p.size())
	p.find(e, p.network)
	for node, rank := range p.rank {
		if rank == noNode && !p.infer(e, p.Nodes[node].Not(), outOfReach, int32(node)) {
			return false
		}
	}
	// A node comes before its dominators, so choices run up to the root in one pass.
	for w := len(p.tree) - 1; w > 0; w-- {
		t := &p.tree[w]
		if p.arborescence && !p.keepOneWayIn(e, t) || e.IsTrue(p.Nodes[t.node]) && !p.keepPathTo(e, t) {
			return false
		}
	}
	return true
}

func (p *reach) infer(e *core.Engine, b core.Bool, inference, subject int32) bool {
	return e.SetTrue(b, e.Lazy(uint32(subject*reachInferences+inference)))
}

// keepPathTo chooses the dominator of a chosen node, and the arc into it if only one can come first.
func (p *reach) keepPathTo(e *core.Engine, t *dominated) bool {
	if gate := p.tree[t.dominator].node; !e.IsTrue(p.Nodes[gate]) {
		if p.needs[gate] = t.node; !p.infer(e, p.Nodes[gate], cutNode, gate) {
			return false
		}
	}
	only := graphArc{id: noEdge}
	for _, arc := range p.in[t.node] {
		if e.IsFalse(arc.chosen) || !p.bypasses(t, arc.far) {
			continue
		}
		if only.id != noEdge {
			return true
		}
		only = arc
	}
	return only.id == noEdge || p.infer(e, only.chosen, bridge, only.id)
}

// keepOneWayIn rules out the arcs into a node that come from beyond it, or beside a chosen one.
func (p *reach) keepOneWayIn(e *core.Engine, t *dominated) bool {
	taken := graphArc{id: noEdge}
	for _, arc := range p.in[t.node] {
		switch {
		case e.IsFalse(arc.chosen):
		case !p.bypasses(t, arc.far):
			if !p.infer(e, arc.chosen.Not(), backArc, arc.id) {
				return false
			}
		case e.IsTrue(arc.chosen):
			taken = arc
		}
	}
	if taken.id == noEdge {
		return true
	}
	for _, arc := range p.in[t.node] {
		if arc.id != taken.id && !e.IsFalse(arc.chosen) && !e.SetTrue(arc.chosen.Not(), e.Because(taken.chosen.Atom())) {
			return false
		}
	}
	return true
}

func (p *reach) Explain(why *core.Explanation, payload uint32) {
	why.Add(p.Nodes[p.rootNode].Atom())
	switch subject := int32(payload / reachInferences); payload % reachInferences {
	case outOfReach:
		p.explainCut(why, subject, noNode, noEdge)
	case cutNode:
		why.Add(p.Nodes[p.needs[subject]].Atom())
		p.explainCut(why, p.needs[subject], subject, noEdge)
	case bridge:
		_, head := p.ends(subject)
		why.Add(p.Nodes[head].Atom())
		p.explainCut(why, head, noNode, subject>>1)
	case backArc:
		tail, head := p.ends(subject)
		p.explainCut(why, tail, head, noEdge)
	}
}

// explainCut explains that the root has no path to target without a node or an
// edge. Of the arcs into the nodes that could still lead to target, it takes those
// that the root would otherwise get to. A node left out stands for all its arcs.
func (p *reach) explainCut(why *core.Explanation, target, withoutNode, withoutEdge int32) {
	near, away := p.near, p.away
	near.restart(target)
	for i := 0; i < len(near.members); i++ {
		for _, arc := range p.in[near.members[i]] {
			if !near.has(arc.far) && arc.far != withoutNode && arc.edge() != withoutEdge && !why.IsTrue(arc.chosen.Not()) {
				near.add(arc.far)
			}
		}
	}
	away.restart(p.rootNode)
	for i := 0; i < len(away.members); i++ {
		node, named := away.members[i], false
		for _, arc := range p.out[node] {
			switch {
			case arc.far == withoutNode || arc.edge() == withoutEdge:
			case !near.has(arc.far):
				away.add(arc.far)
			case named:
			case why.IsTrue(p.Nodes[node].Not()):
				why.Add(p.Nodes[node].Not().Atom())
				named = true
			default:
				why.Add(arc.chosen.Not().Atom())
			}
		}
	}
}

func (p *reach) Satisfied(a core.Assignment) bool {
	for _, arcs := range p.in {
		ways := 0
		for _, arc := range arcs {
			if a.IsTrue(arc.chosen) {
				ways++
			}
		}
		if p.arborescence && ways > 1 {
			return false
		}
	}
	return p.spans(a)
}
