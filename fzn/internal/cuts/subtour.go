package cuts

// Subtours (Dantzig, Fulkerson and Johnson, 1954). A tour that visits a node inside a set and one outside
// must leave the set. As much enters a set as leaves it, so the worst sets are the minimum cuts of the
// undirected graph. Stoer and Wagner's algorithm meets one in each phase, and all that are violated are kept.

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
)

// Subtours looks for sets of nodes that the point does not leave.
func (s *Separator) Subtours(tour *exact.Tour) {
	var support []exact.Arc
	loops := slices.Repeat([]exact.Lit{exact.Constant(false)}, tour.Nodes)
	for _, a := range tour.Arcs {
		if a.From == a.To {
			loops[a.From] = a.Lit
		} else if a.At(s.x) > tolerance {
			support = append(support, a)
		}
	}
	s.Work += int64(len(tour.Arcs) + 20*tour.Nodes)
	before := len(s.found)
	if parts := s.joinedBy(tour.Nodes, support, 0); len(parts) > 1 {
		for _, nodes := range parts {
			s.offerSubtour(tour, loops, nodes)
		}
	}
	if groups := s.joinedBy(tour.Nodes, support, 1-tolerance); len(s.found) == before && len(groups) <= mostCutNodes {
		s.minimumCuts(groups, support, func(nodes []int32) { s.offerSubtour(tour, loops, nodes) })
	}
}

// joinedBy returns the components of the graph whose arcs have at least some value.
func (s *Separator) joinedBy(nodes int, arcs []exact.Arc, least float64) (groups [][]int32) {
	parent := make([]int32, nodes)
	for i := range parent {
		parent[i] = int32(i)
	}
	find := func(i int32) int32 {
		for parent[i] != i {
			parent[i], i = parent[parent[i]], parent[parent[i]]
		}
		return i
	}
	for _, a := range arcs {
		if a.At(s.x) >= least {
			from, to := find(a.From), find(a.To)
			parent[from] = to
		}
	}
	groups = make([][]int32, nodes)
	for i := range int32(nodes) {
		root := find(i)
		groups[root] = append(groups[root], i)
	}
	return slices.DeleteFunc(groups, func(g []int32) bool { return len(g) == 0 })
}

// minimumCuts visits each set of groups that a phase finds crossed by less than a tour crosses it.
func (s *Separator) minimumCuts(groups [][]int32, arcs []exact.Arc, visit func(nodes []int32)) {
	n, nodes := len(groups), 0
	for _, g := range groups {
		nodes += len(g)
	}
	groupOf, weight, alive := make([]int, nodes), make([]float64, n*n), make([]int, n)
	for g, members := range groups {
		alive[g] = g
		for _, i := range members {
			groupOf[i] = g
		}
	}
	for _, a := range arcs {
		p, q := groupOf[a.From], groupOf[a.To]
		weight[p*n+q] += a.At(s.x)
		weight[q*n+p] += a.At(s.x)
	}
	for pull := make([]float64, n); len(alive) > 1 && !s.tired(); alive = alive[:len(alive)-1] {
		clear(pull)
		for k := 1; k < len(alive); k++ { // order the groups, each the most tied to those before it
			best, latest := k, weight[alive[k-1]*n:]
			for i := k; i < len(alive); i++ {
				if pull[alive[i]] += latest[alive[i]]; pull[alive[i]] > pull[alive[best]] {
					best = i
				}
			}
			alive[k], alive[best] = alive[best], alive[k]
		}
		s.Work += int64(len(alive) * len(alive) / 2)
		last, into := alive[len(alive)-1], alive[len(alive)-2]
		if pull[last] < 2-100*leastEfficacy {
			visit(groups[last])
		}
		groups[into] = append(groups[into], groups[last]...)
		for _, g := range alive {
			weight[into*n+g] += weight[last*n+g]
			weight[g*n+into] = weight[into*n+g]
		}
	}
}

// offerSubtour states that a proper subset is left. Each node has one arc out, so that can be said of the
// arcs within the smaller side: with the loops of all but one node, they number fewer than its nodes,
// unless a node of the other side is skipped too.
func (s *Separator) offerSubtour(tour *exact.Tour, loops []exact.Lit, nodes []int32) {
	complement := 2*len(nodes) > tour.Nodes
	inside, size := slices.Repeat([]bool{complement}, tour.Nodes), 0
	for _, i := range nodes {
		inside[i] = !complement
	}
	in, out := -1, -1 // the nodes most surely visited
	for i, isIn := range inside {
		best := &out
		if isIn {
			best, size = &in, size+1
		}
		if *best < 0 || loops[i].At(s.x) < loops[*best].At(s.x) {
			*best = i
		}
	}
	if in < 0 || out < 0 || s.tired() {
		return
	}
	s.cut.Reset()
	for _, a := range tour.Arcs {
		if inside[a.From] && inside[a.To] {
			s.cut.AddLit(1, a.Lit)
		}
	}
	s.cut.AddLit(-1, loops[in])
	s.cut.AddLit(-1, loops[out])
	s.Work += int64(len(tour.Arcs) + tour.Nodes)
	s.offer(int64(size - 1))
}
