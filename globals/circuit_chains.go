package globals

import "github.com/leapfrog-solver/leapfrog/core"

// tourChains follows the fixed arcs. A chain of them may not close while a
// mandatory node is outside it (prevent), and one that has closed leaves all
// other nodes out (check).
//
// Only the ends of a chain know of each other, so an arc joins two chains in
// constant time. Every node of a chain is mandatory, so counting tells whether
// another is outside it, and only an explanation has to find that one.
type tourChains struct {
	*tour
	links   []chainLink // by node
	started core.Cell
	lonely  core.Cell // the start of the chain that has every mandatory node, or noNode

	prevented []chainEnds // payloads index it
	count     core.Cell   // how many of them this branch made
	inChain   []bool      // scratch, by node
	premises  []core.Atom
}

type chainLink struct {
	first  core.Cell // at the end of a chain: its start
	last   core.Cell // at the start of a chain: its end
	length core.Cell // at the start of a chain: its nodes; zero once an arc enters
}

type chainEnds struct{ start, end int32 }

// postTourChains tags a fixed successor with its node, and a visit with that plus the number of nodes.
func postTourChains(e *core.Engine, t *tour) {
	n := len(t.successors)
	p := &tourChains{tour: t, started: e.NewCell(0), lonely: e.NewCell(noNode), count: e.NewCell(0), inChain: make([]bool, n)}
	id := e.Add(p, core.Linear)
	for i, x := range t.successors {
		p.links = append(p.links, chainLink{first: e.NewCell(int64(i)), last: e.NewCell(int64(i)), length: e.NewCell(1)})
		e.WatchTagged(id, x, core.OnFix, i)
		e.WatchTagged(id, e.AsInt(t.visited[i]), core.OnMin, n+i)
	}
}

func (p *tourChains) Propagate(e *core.Engine) bool {
	n := int32(len(p.successors))
	if e.Load(p.started) == 0 {
		e.Store(p.started, 1)
		for node, x := range p.successors {
			if e.IsTrue(p.visited[node]) {
				p.addMandatory(e, int32(node))
			}
			if e.Fixed(x) && !p.join(e, int32(node)) {
				return false
			}
		}
	}
	for _, tag := range e.Changes() {
		if tag >= n {
			p.addMandatory(e, tag-n)
		} else if !p.join(e, tag) {
			return false
		}
	}
	lonely := int32(e.Load(p.lonely))
	return lonely == noNode || p.prevent(e, lonely)
}

func (p *tourChains) next(e *core.Engine, node int32) int32 {
	return int32(e.Min(p.successors[node]) - p.first)
}

func (p *tourChains) arc(from, to int32) core.Atom {
	return p.successors[from].Is(p.first + int64(to))
}

// join follows the fixed arc from a node.
func (p *tourChains) join(e *core.Engine, from int32) bool {
	e.Spend(4)
	to := p.next(e, from)
	start, added := int32(e.Load(p.links[from].first)), e.Load(p.links[to].length)
	if to == from || added == 0 {
		return true // no arc, one already followed, or AllDifferent is about to fail
	}
	e.Store(p.links[to].length, 0)
	if !e.IsTrue(p.visited[to]) && !e.SetTrue(p.visited[to], e.Because(p.arc(from, to))) {
		return false
	}
	p.addMandatory(e, from)
	p.addMandatory(e, to)
	if to == start {
		return p.check(e, start)
	}
	end := e.Load(p.links[to].last)
	e.Store(p.links[start].last, end)
	e.Store(p.links[end].first, int64(start))
	e.Store(p.links[start].length, e.Load(p.links[start].length)+added)
	return p.prevent(e, start)
}

func (p *tourChains) prevent(e *core.Engine, start int32) bool {
	length, end := e.Load(p.links[start].length), int32(e.Load(p.links[start].last))
	if length == e.Load(p.known) {
		e.Store(p.lonely, int64(start))
		return true
	}
	open := p.arc(end, start).Not()
	if length == 0 || e.Holds(open) {
		return true
	}
	count := e.Load(p.count)
	p.prevented = append(p.prevented[:count], chainEnds{start, end})
	e.Store(p.count, count+1)
	return e.Set(open, e.Lazy(uint32(count)))
}

// Explain names the arcs of a chain, and the earliest mandatory node outside it.
func (p *tourChains) Explain(why *core.Explanation, payload uint32) {
	chain := p.prevented[payload]
	next := func(node int32) int32 { return int32(why.Min(p.successors[node]) - p.first) }
	for node := chain.start; node != chain.end; node = next(node) {
		p.inChain[node] = true
	}
	for _, witness := range p.nodes {
		if !p.inChain[witness] && witness != chain.end {
			why.Add(p.visited[witness].Atom())
			break
		}
	}
	for node := chain.start; node != chain.end; node = next(node) {
		p.inChain[node] = false
		why.Add(p.arc(node, next(node)))
	}
}

func (p *tourChains) check(e *core.Engine, start int32) bool {
	e.Spend(len(p.nodes))
	defer clear(p.inChain)
	p.premises = p.premises[:0]
	for node := start; !p.inChain[node]; node = p.next(e, node) {
		p.inChain[node], p.premises = true, append(p.premises, p.arc(node, p.next(e, node)))
	}
	why := e.Because(p.premises...)
	for _, node := range p.nodes {
		if !p.inChain[node] && !e.SetTrue(p.visited[node].Not(), why) {
			return false
		}
	}
	return true
}
