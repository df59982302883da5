package globals

import "github.com/leapfrog-solver/leapfrog/core"

// treeWeight bounds the weight of a tree by dual ascent, and leaves out the nodes
// and edges that it would cost too much to get to. The prices of a run make a valid inequality,
//
//	weight >= sum(raised[v] * chosen[v]) + sum((weight[k] - charged[k]) * chosen[k]),
//
// which explains as any sum does. So an edge that was left out is blamed only if
// it was charged more than it weighs, and by more than the slack.
type treeWeight struct {
	ascent
	weight    core.IntVar
	counts    []core.IntVar // by edge: Chosen as an integer, which knows what holds at the root
	allowance allowance

	// What this branch's inferences rest on. Runs keep their prices end to end in history.
	inferences                 []weightInference
	history                    []int64
	inferenceCount, historyEnd core.Cell
	terms                      []weightTerm
}

// A weightInference is that a node or an edge is left out, because it would add
// extra to the bound. With neither it is the bound itself.
type weightInference struct {
	run        int64 // where its prices start in history
	node, edge int32
	extra      int64
}

// A weightTerm is a premise, and how much the bound would fall without it.
type weightTerm struct {
	premise core.Bool
	worth   int64
}

// mostTreeWeight leaves room to add a few sums of all the weights.
const mostTreeWeight = 1 << 60

func postTreeWeight(e *core.Engine, n *network, weight core.IntVar) {
	p := &treeWeight{
		ascent:         ascent{network: n, leader: make([]int32, len(n.Nodes)), search: newShortestFirst(len(n.Nodes))},
		weight:         weight,
		allowance:      newAllowance(e, len(n.Edges)),
		inferenceCount: e.NewCell(0),
		historyEnd:     e.NewCell(0),
	}
	var total int64
	sum := []core.Term{{Coef: -1, Var: weight}}
	for _, edge := range n.Edges {
		total = min(total+min(edge.Weight, mostTreeWeight), mostTreeWeight)
		p.counts = append(p.counts, e.AsInt(edge.Chosen))
		sum = append(sum, core.Term{Coef: edge.Weight, Var: e.AsInt(edge.Chosen)})
	}
	if LinearAtMost(e, core.True, sum, 0); total <= e.Min(weight) || total == mostTreeWeight {
		return
	}
	id := e.Add(p, core.Expensive)
	e.Watch(id, weight, core.OnMax)
	for _, chosen := range n.Nodes {
		e.WatchBool(id, chosen)
	}
	for _, count := range p.counts {
		e.Watch(id, count, core.OnBounds)
	}
}

func (p *treeWeight) runLength() int64 { return int64(2*len(p.Edges) + 2*len(p.Nodes)) }

func (p *treeWeight) pricesAt(run int64) prices {
	all, arcs, nodes := p.history[run:run+p.runLength()], 2*len(p.Edges), len(p.Nodes)
	return prices{charged: all[:arcs], raised: all[arcs : arcs+nodes], distance: all[arcs+nodes:]}
}

func (p *treeWeight) Propagate(e *core.Engine) bool {
	if !p.allowance.remains(e) || !p.findRoot(e) {
		return true
	}
	var chosen, open int64
	for _, edge := range p.Edges {
		if e.IsTrue(edge.Chosen) {
			chosen += edge.Weight
		} else if !e.IsFalse(edge.Chosen) {
			open += edge.Weight
		}
	}
	if chosen+open <= e.Min(p.weight) || open == 0 {
		return true
	}
	run := e.Load(p.historyEnd)
	for int64(len(p.history)) < run+p.runLength() {
		p.history = append(p.history, 0)
	}
	p.prices = p.pricesAt(run)
	raised, work := p.ascend(e)
	e.Spend(p.size() + work)
	p.allowance.charge(e, p.size()+work)
	bound := chosen + raised
	if bound > e.Min(p.weight) && !e.SetMin(p.weight, bound, p.reason(e, weightInference{run, noNode, noEdge, 0})) {
		return false
	}
	return chosen+open <= e.Max(p.weight) || p.prune(e, run, e.Max(p.weight)-bound+1)
}

// prune leaves out what would add tooMuch to the bound.
func (p *treeWeight) prune(e *core.Engine, run, tooMuch int64) bool {
	e.Spend(p.size())
	p.measure(e, tooMuch)
	for node, chosen := range p.Nodes {
		if p.distance[node] == tooMuch && !e.IsFalse(chosen) && !e.SetTrue(chosen.Not(), p.reason(e, weightInference{run, int32(node), noEdge, tooMuch})) {
			return false
		}
	}
	for k, edge := range p.Edges {
		if e.IsTrue(edge.Chosen) || e.IsFalse(edge.Chosen) || e.IsFalse(p.Nodes[edge.From]) || e.IsFalse(p.Nodes[edge.To]) {
			continue
		}
		extra := p.distance[edge.From] + edge.Weight - p.charged[2*k]
		if !p.directed {
			extra = min(extra, p.distance[edge.To]+edge.Weight-p.charged[2*k+1])
		}
		if extra >= tooMuch && !e.SetTrue(edge.Chosen.Not(), p.reason(e, weightInference{run, noNode, int32(k), extra})) {
			return false
		}
	}
	return true
}

// reason keeps an inference, and the prices of its run, for Explain.
func (p *treeWeight) reason(e *core.Engine, inference weightInference) core.Reason {
	p.inferences = append(p.inferences[:e.Load(p.inferenceCount)], inference)
	e.Store(p.inferenceCount, int64(len(p.inferences)))
	e.Store(p.historyEnd, inference.run+p.runLength())
	return e.Lazy(uint32(len(p.inferences) - 1))
}

func (p *treeWeight) Explain(why *core.Explanation, payload uint32) {
	inference := p.inferences[payload]
	prices, bound := p.pricesAt(inference.run), inference.extra
	why.Add(p.Nodes[p.rootNode].Atom())
	for node, price := range prices.raised {
		if price > 0 {
			why.Add(p.Nodes[node].Atom())
			bound += price
		}
	}
	bound += p.listTerms(why, inference, prices)
	isBound := inference.node == noNode && inference.edge == noEdge
	needed := why.Max(p.weight) + 1
	if isBound {
		needed = why.Needed(p.weight)
	}
	for _, term := range p.terms {
		if bound-term.worth >= needed {
			bound -= term.worth
		} else {
			why.Add(term.premise.Atom())
		}
	}
	if !isBound {
		why.Add(p.weight.AtMost(bound - 1))
	}
}

// listTerms sets terms to the edges that the bound rests on, and returns what the chosen ones add to it.
// The path to what is left out climbs from distance 0 to there, so each arc is also charged its climb.
func (p *treeWeight) listTerms(why *core.Explanation, inference weightInference, prices prices) (total int64) {
	var summit int64
	if inference.node != noNode {
		summit = prices.distance[inference.node]
	} else if inference.edge != noEdge {
		edge := p.Edges[inference.edge]
		if summit = prices.distance[edge.From]; !p.directed {
			summit = max(summit, prices.distance[edge.To])
		}
	}
	p.terms = p.terms[:0]
	for k, edge := range p.Edges {
		climb := min(prices.distance[edge.To], summit) - min(prices.distance[edge.From], summit)
		charged := prices.charged[2*k] + max(climb, 0)
		if !p.directed {
			charged = max(charged, prices.charged[2*k+1]+max(-climb, 0))
		}
		switch reduced := edge.Weight - charged; {
		case int32(k) == inference.edge:
		case reduced < 0 && why.RootMax(p.counts[k]) == 1:
			p.terms = append(p.terms, weightTerm{edge.Chosen.Not(), -reduced})
		case reduced > 0 && why.IsTrue(edge.Chosen):
			if total += reduced; why.RootMin(p.counts[k]) == 0 {
				p.terms = append(p.terms, weightTerm{edge.Chosen, reduced})
			}
		}
	}
	return total
}

func (p *treeWeight) Satisfied(a core.Assignment) bool {
	var total int64
	for _, edge := range p.Edges {
		if a.IsTrue(edge.Chosen) {
			total += edge.Weight
		}
	}
	return total <= a.Value(p.weight) && p.spans(a)
}
