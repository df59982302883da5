package globals

import "github.com/leapfrog-solver/leapfrog/core"

// cycles keeps the chosen edges free of cycles. A newly chosen edge joins the nodes
// that lead to its tail with those that its head leads to, so no other edge may
// lead back from these to those. The explanation is a shortest chosen path.
type cycles struct {
	*network
	started       core.Cell
	before, after *nodeSet

	path *nodeSet // the search of an explanation
	via  []int32  // by node: the arc by which that came to it
}

func postCycles(e *core.Engine, n *network) {
	nodes := len(n.Nodes)
	id := e.Add(&cycles{n, e.NewCell(0), newNodeSet(nodes), newNodeSet(nodes), newNodeSet(nodes), make([]int32, nodes)}, core.Linear)
	for k, edge := range n.Edges {
		e.WatchTagged(id, e.AsInt(edge.Chosen), core.OnMin, k)
	}
}

func (p *cycles) Propagate(e *core.Engine) bool {
	if e.Load(p.started) == 0 {
		e.Store(p.started, 1)
		for k, edge := range p.Edges {
			if e.IsTrue(edge.Chosen) && !p.join(e, int32(k)) {
				return false
			}
		}
		return true
	}
	for _, k := range e.Changes() {
		if !p.join(e, k) {
			return false
		}
	}
	return true
}

// join rules out the edges that would close a cycle through a chosen one.
func (p *cycles) join(e *core.Engine, edge int32) bool {
	tail, head := p.ends(2 * edge)
	follow(e, p.before, p.in, tail, edge)
	if p.before.has(head) {
		return e.SetTrue(p.Edges[edge].Chosen.Not(), e.Lazy(uint32(edge)))
	}
	follow(e, p.after, p.out, head, edge)
	from, arcs, to := p.after, p.out, p.before
	if len(to.members) < len(from.members) {
		from, arcs, to = p.before, p.in, p.after
	}
	for _, node := range from.members {
		for _, arc := range arcs[node] {
			if to.has(arc.far) && arc.edge() != edge && !e.SetTrue(arc.chosen.Not(), e.Lazy(uint32(arc.edge()))) {
				return false
			}
		}
	}
	return true
}

// follow finds the nodes that the chosen arcs, but for those of one edge, lead to from start.
func follow(e *core.Engine, found *nodeSet, arcs [][]graphArc, start, without int32) {
	found.restart(start)
	for i := 0; i < len(found.members); i++ {
		e.Spend(len(arcs[found.members[i]]))
		for _, arc := range arcs[found.members[i]] {
			if e.IsTrue(arc.chosen) && arc.edge() != without {
				found.add(arc.far)
			}
		}
	}
}

func (p *cycles) Explain(why *core.Explanation, edge uint32) {
	tail, head := p.ends(2 * int32(edge))
	found := p.path
	found.restart(head)
	for i := 0; !found.has(tail); i++ {
		for _, arc := range p.out[found.members[i]] {
			if arc.edge() != int32(edge) && why.IsTrue(arc.chosen) && found.add(arc.far) {
				p.via[arc.far] = arc.id
			}
		}
	}
	for node := tail; node != head; node, _ = p.ends(p.via[node]) {
		why.Add(p.Edges[p.via[node]>>1].Chosen.Atom())
	}
}

func (p *cycles) Satisfied(a core.Assignment) bool {
	for k, edge := range p.Edges {
		if a.IsTrue(edge.Chosen) && p.leadsTo(a, int32(edge.To), int32(k)).has(int32(edge.From)) {
			return false
		}
	}
	return true
}
