package presolve

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// dropSubsumedClauses removes each clause that has all the literals of another. It
// looks for those among the clauses of that other's rarest variable (Eén and Biere, SAT 2005).
func (p *presolver) dropSubsumedClauses() {
	uses, reserve := p.Uses(), p.work/2
	isPlain := func(c *normal.Constraint) bool { return c.Kind == normal.Clause && c.Enforced() && c.Arity() > 0 }
	for i, short := range p.Needed() {
		if !isPlain(short) {
			continue
		}
		rarest := slices.MinFunc(p.Lits(short), func(k, l normal.Lit) int { return len(uses.Of(max(0, k.Var()))) - len(uses.Of(max(0, l.Var()))) })
		if rarest.Var() == normal.NoVar {
			continue
		}
		for _, j := range uses.Of(rarest.Var()) {
			long := &p.Constraints[j]
			if !p.spend(1) || p.work < reserve {
				return
			}
			if j == i || !isPlain(long) || long.Arity() <= short.Arity() {
				continue
			}
			if p.work -= long.Arity(); !slices.ContainsFunc(p.Lits(short), func(l normal.Lit) bool { return !slices.Contains(p.Lits(long), l) }) {
				p.remove(long, "subsumed constraints")
			}
		}
	}
}
