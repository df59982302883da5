package globals

import "github.com/leapfrog-solver/leapfrog/core"

// tourCuts searches the possible arcs depth first from a mandatory node, the
// root, and ranks nodes in the order of their visit. Each subtree is then a span
// of ranks, and no arc leads from it to a later rank. A tour must enter and
// leave every set that parts two mandatory nodes, so spans with few ways out
// decide arcs.
type tourCuts struct {
	*tour
	graph     valueGraph
	allowance allowance
	turn      int // the root changes from run to run, since each shows other cuts

	rank      []int32    // by node; the number of nodes if not reached
	tree      []tourNode // by rank
	witnesses []int32    // the mandatory nodes

	// What this branch's inferences rest on. Each run that makes one copies rank to rankings.
	cuts                 []tourCut
	rankings             []int32
	cutCount, rankingEnd core.Cell
	ranking              int32 // where this run's copy starts; negative if there is none yet
}

type tourNode struct {
	node int32
	end  int32 // the rank just past its subtree
	low  int32 // the least rank that its subtree has, or has an arc to
}

// tourSpan is the ranks from start up to, and not including, end.
type tourSpan struct{ start, end int32 }

func (s tourSpan) has(rank int32) bool { return s.start <= rank && rank < s.end }

// tourCut states that no arc leaves a span, with the exceptions below, and that
// its witnesses are visited. The zero value of each other field says nothing.
type tourCut struct {
	tourSpan
	gate      tourSpan  // arcs may lead here
	exit      core.Bool // this arc may leave
	split     int32     // no arc leads from the ranks below this to the rest of the span either
	witnesses [2]core.Bool
	ranking   int32
}

func postTourCuts(e *core.Engine, t *tour) {
	values := make([]int64, len(t.successors))
	for i := range values {
		values[i] = t.first + int64(i)
	}
	id := e.Add(&tourCuts{
		tour:       t,
		graph:      newValueGraph(e, t.successors, values),
		allowance:  newAllowance(e, len(values)),
		rank:       make([]int32, len(values)),
		cutCount:   e.NewCell(0),
		rankingEnd: e.NewCell(0),
	}, core.Expensive)
	for _, x := range t.successors {
		e.Watch(id, x, core.OnDomain)
	}
}

func (p *tourCuts) Propagate(e *core.Engine) bool {
	if !p.allowance.affords(e, len(p.rank)+p.graph.size/4) {
		return true
	}
	p.witnesses = p.mandatory(e)
	root := p.chooseRoot(e)
	if root == noNode {
		return true
	}
	for node := range p.rank {
		p.rank[node] = int32(len(p.rank))
	}
	p.tree, p.ranking = p.tree[:0], -1
	p.visit(e, root)
	return p.dropUnreached(e) && p.pruneSubtrees(e) && p.orderBranches(e)
}

// chooseRoot returns the next mandatory node whose successor is open, or noNode.
func (p *tourCuts) chooseRoot(e *core.Engine) int32 {
	for range p.witnesses {
		p.turn = (p.turn + 1) % len(p.witnesses)
		if node := p.witnesses[p.turn]; !e.Fixed(p.successors[node]) {
			return node
		}
	}
	return noNode
}

// visit ranks the subtree of node, and returns its low.
func (p *tourCuts) visit(e *core.Engine, node int32) int32 {
	rank := int32(len(p.tree))
	p.rank[node], p.tree = rank, append(p.tree, tourNode{})
	low := rank
	for _, arc := range p.graph.live(e, node) {
		reached := p.rank[arc.to]
		if int(reached) == len(p.rank) {
			reached = p.visit(e, arc.to)
		}
		low = min(low, reached)
	}
	p.tree[rank] = tourNode{node, int32(len(p.tree)), low}
	return low
}

// dropUnreached leaves out the nodes that the root does not lead to.
func (p *tourCuts) dropUnreached(e *core.Engine) bool {
	reached := tourSpan{0, int32(len(p.tree))}
	if len(p.tree) == len(p.rank) {
		return true
	}
	return p.drop(e, tourSpan{reached.end, int32(len(p.rank)) + 1}, reached, reached)
}

// drop leaves out the nodes of one span, because a closed span parts them from
// the mandatory nodes of another.
func (p *tourCuts) drop(e *core.Engine, dropped, closed, kept tourSpan) bool {
	witness, _ := p.witnessIn(kept)
	cut := tourCut{tourSpan: closed, witnesses: [2]core.Bool{witness}}
	for _, node := range p.nodes {
		if dropped.has(p.rank[node]) && !p.infer(e, p.visited[node].Not(), cut) {
			return false
		}
	}
	return true
}

// pruneSubtrees leaves out a subtree that has no way out, and keeps a node from
// entering a subtree whose only way out is back to that node.
func (p *tourCuts) pruneSubtrees(e *core.Engine) bool {
	for rank := int32(1); int(rank) < len(p.tree); rank++ {
		subtree, before := tourSpan{rank, p.tree[rank].end}, tourSpan{0, rank - 1}
		switch low := p.tree[rank].low; {
		case low == rank:
			if !p.drop(e, subtree, subtree, tourSpan{0, rank}) {
				return false
			}
		case low == rank-1 && low > 0:
			witness, _ := p.witnessIn(before)
			if !p.avoidDeadEnd(e, low, subtree, witness) {
				return false
			}
		}
	}
	return true
}

// avoidDeadEnd removes the arcs from gate into a span that leads nowhere but
// back to gate, since the witness is elsewhere.
func (p *tourCuts) avoidDeadEnd(e *core.Engine, gate int32, span tourSpan, witness core.Bool) bool {
	return p.removeArcs(e, gate, span, tourCut{tourSpan: span, gate: tourSpan{gate, gate + 1}, witnesses: [2]core.Bool{witness}})
}

// orderBranches works on the root's subtrees. Arcs between them lead only
// backwards, so a tour takes those with a mandatory node from last to first.
func (p *tourCuts) orderBranches(e *core.Engine) bool {
	reached, root := int32(len(p.tree)), tourSpan{0, 1}
	if reached == 1 || p.tree[1].end == reached {
		return true
	}
	var last tourCut // shows that the latest such branch cannot be skipped
	for start := int32(1); start < reached; start = p.tree[start].end {
		branch := tourSpan{start, p.tree[start].end}
		for rank := start; rank < branch.end && last.split > 0; rank++ {
			if !p.removeArcs(e, rank, tourSpan{0, last.split}, last) {
				return false
			}
		}
		if witness, found := p.witnessIn(branch); found {
			if !p.takeOnlyExit(e, branch, witness) {
				return false
			}
			last = tourCut{tourSpan: tourSpan{1, branch.end}, gate: root, split: start, witnesses: [2]core.Bool{witness}}
		}
	}
	return p.avoidDeadEnd(e, 0, tourSpan{1, last.split}, last.witnesses[0])
}

// takeOnlyExit takes the arc out of a branch that has a witness, if there is just one.
func (p *tourCuts) takeOnlyExit(e *core.Engine, branch tourSpan, witness core.Bool) bool {
	exit := core.False
	for _, from := range p.tree[branch.start:branch.end] {
		for _, arc := range p.graph.live(e, from.node) {
			if branch.has(p.rank[arc.to]) {
				continue
			}
			if exit != core.False {
				return true
			}
			exit = arc.taken
		}
	}
	outside, _ := p.witnessIn(tourSpan{0, branch.start})
	return p.infer(e, exit, tourCut{tourSpan: branch, exit: exit, witnesses: [2]core.Bool{witness, outside}})
}

func (p *tourCuts) removeArcs(e *core.Engine, from int32, into tourSpan, cut tourCut) bool {
	for _, arc := range p.graph.live(e, p.tree[from].node) {
		if into.has(p.rank[arc.to]) && !p.infer(e, arc.taken.Not(), cut) {
			return false
		}
	}
	return true
}

// witnessIn returns the literal that says that the span's earliest mandatory node is visited.
func (p *tourCuts) witnessIn(span tourSpan) (core.Bool, bool) {
	for _, node := range p.witnesses {
		if span.has(p.rank[node]) {
			return p.visited[node], true
		}
	}
	return core.False, false
}

// infer makes b true, and keeps the cut for Explain.
func (p *tourCuts) infer(e *core.Engine, b core.Bool, cut tourCut) bool {
	if e.IsTrue(b) {
		return true
	}
	if p.ranking < 0 {
		p.ranking = int32(e.Load(p.rankingEnd))
		p.rankings = append(p.rankings[:p.ranking], p.rank...)
		e.Store(p.rankingEnd, int64(len(p.rankings)))
	}
	cut.ranking = p.ranking
	p.cuts = append(p.cuts[:e.Load(p.cutCount)], cut)
	e.Store(p.cutCount, int64(len(p.cuts)))
	return e.SetTrue(b, e.Lazy(uint32(len(p.cuts)-1)))
}

func (p *tourCuts) Explain(why *core.Explanation, payload uint32) {
	cut := &p.cuts[payload]
	why.Add(cut.witnesses[0].Atom())
	why.Add(cut.witnesses[1].Atom())
	ranks := p.rankings[cut.ranking:][:len(p.rank)]
	for node, rank := range ranks {
		within := cut.tourSpan
		if !within.has(rank) {
			continue
		}
		if rank < cut.split {
			within.end = cut.split
		}
		for _, arc := range p.graph.arcs[node] {
			if to := ranks[arc.to]; !within.has(to) && !cut.gate.has(to) && arc.taken != cut.exit {
				why.Add(arc.taken.Not().Atom())
			}
		}
	}
}
