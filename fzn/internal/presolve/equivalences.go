package presolve

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// mergeEquivalentLiterals merges the literals that imply each other: the strongly
// connected components of the implications, by Tarjan's method.
func (p *presolver) mergeEquivalentLiterals() {
	const finished = math.MaxInt32
	g := p.implications()
	if len(g.arcs) == 0 {
		return
	}
	var stack []normal.Lit
	lows := make([]int32, g.literals()) // by literal: the least height of the stack that it reaches; zero until visited
	var visit func(l normal.Lit)
	visit = func(l normal.Lit) {
		stack = append(stack, l)
		height := int32(len(stack))
		lows[l] = height
		for _, a := range g.from(l) {
			if lows[a.to] == 0 {
				visit(a.to)
			}
			lows[l] = min(lows[l], lows[a.to])
		}
		if lows[l] < height {
			return
		}
		for _, member := range stack[height-1:] {
			if lows[member] = finished; !p.Infeasible && p.ResolveLit(member) != p.ResolveLit(l) {
				p.equate(member.Ref(), l.Ref())
				p.did("equivalent literals")
			}
		}
		stack = stack[:height-1]
	}
	for l := range g.literals() {
		if lows[l] == 0 && len(g.from(l)) > 0 {
			visit(l)
		}
	}
}
