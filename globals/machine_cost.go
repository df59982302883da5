package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals/internal/diagram"
)

// pathCost keeps the cost of the path through a diagram at most total. The cheapest
// path that is left bounds total, and an edge goes if the cheapest path through it
// costs too much (Gange, Stuckey and Van Hentenryck, CP 2013). With the costs and
// total negated it is the other half of an equation.
//
// An explanation sweeps forwards and lets each missing edge back in, unless a path
// through it would then be too cheap. Only those that stay out are blamed.
type pathCost struct {
	edges  []diagram.Edge // layer by layer, with nodes numbered throughout
	starts []int32        // where each layer starts in edges, and where the last ends
	total  core.IntVar
	// live lists the edges of each layer, at the same places. Those from its end on are missing.
	live []int32
	ends []core.Cell
	// By node: the least cost from the first node, and to the last.
	up, down []int64
	// The same for explanations, which can be asked for during a run.
	pastUp, pastDown []int64
}

const (
	mostPathCost = 1 << 59
	noPath       = 1 << 61 // adding the costs of a path leaves it above noPath/2
	totalPayload = 1<<32 - 1
)

// postPathCost posts that the edges taken, of which each layer has one, cost total.
func postPathCost(e *core.Engine, layers [][]diagram.Edge, total core.IntVar) {
	var reach int64
	for _, layer := range layers {
		var dearest int64
		for _, edge := range layer {
			cost := min(max(edge.Cost, -mostPathCost), mostPathCost)
			dearest = max(dearest, cost, -cost)
		}
		reach = min(reach+dearest, mostPathCost)
	}
	if reach > 0 && reach < mostPathCost {
		postPathCostAtMost(e, layers, 1, total)
		postPathCostAtMost(e, layers, -1, total.Neg())
		return
	}
	sum := []core.Term{{Coef: -1, Var: total}}
	for _, edge := range slices.Concat(layers...) {
		if edge.Cost != 0 {
			sum = append(sum, core.Term{Coef: edge.Cost, Var: e.AsInt(edge.Taken)})
		}
	}
	LinearEqual(e, core.True, sum, 0)
}

func postPathCostAtMost(e *core.Engine, layers [][]diagram.Edge, sign int64, total core.IntVar) {
	p := &pathCost{total: total, starts: []int32{0}}
	first, nodes := int32(0), int32(1) // the first node of a level, and that of the next
	for _, layer := range layers {
		next := nodes
		for _, edge := range layer {
			edge.From, edge.To, edge.Cost = first+edge.From, next+edge.To, sign*edge.Cost
			nodes = max(nodes, edge.To+1)
			p.live, p.edges = append(p.live, int32(len(p.edges))), append(p.edges, edge)
		}
		first = next
		p.starts, p.ends = append(p.starts, int32(len(p.edges))), append(p.ends, e.NewCell(int64(len(p.edges))))
	}
	p.up, p.down, p.pastUp, p.pastDown = make([]int64, nodes), make([]int64, nodes), make([]int64, nodes), make([]int64, nodes)
	id := e.Add(p, core.Quadratic)
	e.Watch(id, total, core.OnMax)
	for _, edge := range p.edges {
		e.WatchBool(id, edge.Taken.Not())
	}
}

// startAt leaves only one node with a path.
func startAt(costs []int64, node int) {
	for i := range costs {
		costs[i] = noPath
	}
	costs[node] = 0
}

func (p *pathCost) Propagate(e *core.Engine) bool {
	last := len(p.up) - 1
	dearest := p.sweepUp(e)
	if p.up[last] > noPath/2 { // the clauses will fail
		return true
	}
	if !e.SetMin(p.total, p.up[last], e.Lazy(totalPayload)) {
		return false
	}
	most := e.Max(p.total)
	if dearest <= most {
		return true
	}
	startAt(p.down, last)
	for layer, end := range slices.Backward(p.ends) {
		live := p.live[p.starts[layer]:e.Load(end)]
		e.Spend(len(live))
		for _, k := range live {
			edge := &p.edges[k]
			rest := edge.Cost + p.down[edge.To]
			p.down[edge.From] = min(p.down[edge.From], rest)
			if through := p.up[edge.From] + rest; through > most && through < noPath/2 && !e.SetTrue(edge.Taken.Not(), e.Lazy(uint32(k))) {
				return false
			}
		}
	}
	return true
}

// sweepUp drops the missing edges from live, and sets up. No path that is left costs more than it returns.
func (p *pathCost) sweepUp(e *core.Engine) (dearest int64) {
	startAt(p.up, 0)
	for layer, cell := range p.ends {
		start, end, most := int64(p.starts[layer]), e.Load(cell), int64(-mostPathCost)
		e.Spend(int(end - start))
		for i := end - 1; i >= start; i-- {
			if edge := &p.edges[p.live[i]]; e.IsFalse(edge.Taken) {
				end--
				p.live[i], p.live[end] = p.live[end], p.live[i]
			} else {
				p.up[edge.To], most = min(p.up[edge.To], p.up[edge.From]+edge.Cost), max(most, edge.Cost)
			}
		}
		if end < e.Load(cell) {
			e.Store(cell, end)
		}
		dearest = max(dearest+most, -mostPathCost)
	}
	return dearest
}

func (p *pathCost) Explain(why *core.Explanation, payload uint32) {
	// Paths through an edge take no other of its layer.
	var rivals, rivalsEnd uint32
	if payload != totalPayload {
		layer, _ := slices.BinarySearch(p.starts, int32(payload)+1)
		rivals, rivalsEnd = uint32(p.starts[layer-1]), uint32(p.starts[layer])
	}
	isRival := func(k int) bool { return rivals <= uint32(k) && uint32(k) < rivalsEnd && uint32(k) != payload }
	up, down, last := p.pastUp, p.pastDown, len(p.up)-1
	startAt(down, last)
	for k := len(p.edges) - 1; k >= 0; k-- {
		if edge := &p.edges[k]; !isRival(k) && !why.IsTrue(edge.Taken.Not()) {
			down[edge.From] = min(down[edge.From], edge.Cost+down[edge.To])
		}
	}
	needed := why.Max(p.total) + 1
	if payload == totalPayload {
		needed = why.Needed(p.total)
	}
	startAt(up, 0)
	for k := range p.edges {
		edge := &p.edges[k]
		if up[edge.From] == noPath || isRival(k) {
			continue
		}
		switch cost := up[edge.From] + edge.Cost; {
		case cost+down[edge.To] >= needed:
			up[edge.To] = min(up[edge.To], cost)
		case why.IsTrue(edge.Value.Not()): // which other edges share
			why.Add(edge.Value.Not().Atom())
		default:
			why.Add(edge.Taken.Not().Atom())
		}
	}
	if payload != totalPayload {
		why.Add(p.total.AtMost(up[last] - 1))
	}
}

func (p *pathCost) Satisfied(a core.Assignment) bool {
	var node int32
	var cost int64
	for layer := range p.ends {
		taken := slices.DeleteFunc(slices.Clone(p.edges[p.starts[layer]:p.starts[layer+1]]), func(edge diagram.Edge) bool { return !a.IsTrue(edge.Taken) })
		if len(taken) != 1 || taken[0].From != node || !a.IsTrue(taken[0].Value) {
			return false
		}
		node, cost = taken[0].To, cost+taken[0].Cost
	}
	return cost <= a.Value(p.total)
}
