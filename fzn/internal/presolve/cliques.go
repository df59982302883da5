package presolve

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// findCliques replaces the clauses that say, pair by pair, that at most one of some
// literals holds. Each clique grows greedily from a clause that none has covered yet.
func (p *presolver) findCliques() {
	g := p.implications()
	rivals := make([]int32, g.literals()) // by literal: how many of the clique exclude it
	var clique []normal.Lit
	join := func(l normal.Lit) {
		for _, a := range g.from(l) {
			if rivals[a.to.Not()] == int32(len(clique)) {
				rivals[a.to.Not()]++
			}
		}
		clique = append(clique, l)
		p.spend(2 * len(g.from(l)))
	}
	for first := range g.literals() {
		arcs := g.from(first)
		for i := 0; i <= len(arcs)-leastClique+1 && p.work > 0; i++ {
			if p.Constraints[arcs[i].clause].Kind == normal.Removed {
				continue
			}
			clique = clique[:0]
			join(first)
			for _, a := range arcs[i:] {
				if l := a.to.Not(); rivals[l] == int32(len(clique)) {
					join(l)
				}
			}
			if len(clique) >= leastClique {
				p.addClique(g, clique)
			}
			for _, a := range arcs {
				rivals[a.to.Not()] = 0
			}
		}
	}
}

// addClique posts a clique, unless earlier ones have most of its pairs already.
func (p *presolver) addClique(g implications, clique []normal.Lit) {
	slices.Sort(clique)
	var covered []int32
	for _, l := range clique {
		for _, a := range g.from(l) {
			if _, inside := slices.BinarySearch(clique, a.to.Not()); inside && l < a.to.Not() && p.Constraints[a.clause].Kind != normal.Removed {
				covered = append(covered, a.clause)
			}
		}
		p.spend(len(g.from(l)))
	}
	if n := len(clique); 4*len(covered) <= n*(n-1) {
		return
	}
	for _, i := range covered {
		p.remove(&p.Constraints[i], "clauses gathered into cliques")
	}
	p.SetLits(p.Add(normal.AtMostOne, p.Constraints[covered[0]].Source), normal.AtMostOne, clique)
}
