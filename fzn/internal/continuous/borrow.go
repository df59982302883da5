package continuous

// The engine enforces the integer model's constraints. The linear ones are rows here too, as the relaxation is far tighter with them.

import (
	"math/big"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// borrowRows adds the sums and clauses of the integer model that are nearest to the columns, up to a budget.
func (p *Programme) borrowRows() {
	m, budget := p.model, borrowedTerms
	for _, r := range p.rows {
		budget += borrowedShare * len(r.terms)
	}
	uses := map[normal.Var][]int32{}
	for i, c := range m.Needed() {
		if c.Enforced() && (c.Kind == normal.Linear || c.Kind == normal.Clause || c.Kind == normal.AtMostOne) {
			for v := range m.Vars(c) {
				uses[v] = append(uses[v], i)
			}
		}
	}
	taken := map[int32]bool{}
	for j := p.continuous; j < len(p.columns); j++ {
		for _, i := range uses[p.columns[j].v] {
			if c := &m.Constraints[i]; !taken[i] && c.Arity() <= budget {
				taken[i], budget = true, budget-c.Arity()
				p.rows = append(p.rows, p.borrow(c))
			}
		}
	}
}

func (p *Programme) borrow(c *normal.Constraint) row {
	var d draft
	one := big.NewRat(1, 1)
	if c.Kind == normal.Linear {
		for _, t := range p.model.Terms(c) {
			p.add(&d, big.NewRat(t.Coef, 1), t.Var.Ref())
		}
		within := Interval{Hi: big.NewRat(c.Range.Hi, 1)}
		if c.Range.Lo != normal.NoBound {
			within.Lo = big.NewRat(c.Range.Lo, 1)
		}
		return p.finish(&d, within)
	}
	for _, l := range p.model.Lits(c) {
		p.add(&d, one, l.Ref())
	}
	if c.Kind == normal.Clause {
		return p.finish(&d, Interval{Lo: one})
	}
	return p.finish(&d, Interval{Hi: one})
}
