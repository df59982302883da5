package presolve

import "github.com/leapfrog-solver/leapfrog/fzn/internal/normal"

// implications is the graph of the clauses of two literals: each says that the negation of either implies the other.
type implications struct {
	starts []int32 // by literal, and one more
	arcs   []arc
}

type arc struct {
	to     normal.Lit
	clause int32
}

func (p *presolver) implications() implications {
	g := implications{starts: make([]int32, normal.Var(p.NumVars()).Lit()+2)}
	eachArc := func(visit func(from normal.Lit, a arc)) {
		for i, c := range p.Needed() {
			if c.Kind == normal.Clause && c.Enforced() && c.Arity() == 2 {
				if k, l := p.Lits(c)[0], p.Lits(c)[1]; min(k, l) > normal.False && k.Var() != l.Var() {
					visit(k.Not(), arc{l, i})
					visit(l.Not(), arc{k, i})
				}
			}
		}
	}
	eachArc(func(from normal.Lit, _ arc) { g.starts[from+2]++ })
	for l := 2; l < len(g.starts); l++ {
		g.starts[l] += g.starts[l-1]
	}
	g.arcs = make([]arc, g.starts[len(g.starts)-1])
	eachArc(func(from normal.Lit, a arc) {
		g.arcs[g.starts[from+1]] = a
		g.starts[from+1]++
	})
	return g
}

func (g implications) literals() normal.Lit    { return normal.Lit(len(g.starts) - 2) }
func (g implications) from(l normal.Lit) []arc { return g.arcs[g.starts[l]:g.starts[l+1]] }
