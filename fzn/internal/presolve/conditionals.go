package presolve

import "github.com/leapfrog-solver/leapfrog/fzn/internal/normal"

// recogniseConditionals finds result = if condition then a else b, which MiniZinc compiles to
//
//	p <-> result = a    condition -> p
//	q <-> result = b    condition \/ q
//
// and restates the two clauses as a look-up. That bounds the result before the
// condition is known, and defines it. Nothing else reads p and q, as a rule.
func (p *presolver) recogniseConditionals() {
	type branch struct {
		result normal.Var
		guard  normal.Lit
	}
	type outcome struct {
		value  normal.Ref
		clause int32
	}
	g, outcomes := p.implications(), map[branch]outcome{}
	for _, c := range p.Needed() {
		if !c.Reified || !c.IsEquation() || c.Arity() > 2 {
			continue
		}
		for _, t := range p.Terms(c) {
			value, solved := p.SolveFor(c, t.Var)
			if !solved || p.IsBool(t.Var) || !normal.Holdable(p.Bounds(value)) {
				continue
			}
			for _, a := range g.from(c.Enforcer.Not()) {
				guard := a.to.Not()
				if !p.spend(1) || p.Constraints[a.clause].Kind != normal.Clause {
					continue
				}
				other, found := outcomes[branch{t.Var, guard.Not()}]
				if !found || p.Constraints[other.clause].Kind != normal.Clause || other.clause == a.clause {
					outcomes[branch{t.Var, guard}] = outcome{value, a.clause}
					continue
				}
				p.remove(&p.Constraints[other.clause], "conditionals recognised")
				p.SetChoice(&p.Constraints[a.clause], t.Var.Ref(), guard.Ref(), other.value, value)
			}
		}
	}
	p.setAsideUnread()
}

// enforceDirectly takes a Boolean that reifies a sum only so that one clause can say
// "condition -> Boolean". The condition can enforce the sum itself, at half the cost (half-reification).
func (p *presolver) enforceDirectly() {
	uses, read := p.Uses(), p.readVariables()
	for i, c := range p.Needed() {
		v := c.Enforcer.Var()
		if !c.Reified || c.Kind != normal.Linear || c.Arity() < 2 || v == normal.NoVar || read[v] || len(uses.Of(v)) != 2 || !p.Fits(c) || p.Coef(c, v) != 0 {
			continue
		}
		clause := &p.Constraints[uses.Of(v)[0]+uses.Of(v)[1]-i]
		if clause.Kind != normal.Clause || !clause.Enforced() || clause.Arity() != 2 {
			continue
		}
		own, other := p.Lits(clause)[0], p.Lits(clause)[1]
		if own.Var() != v {
			own, other = other, own
		}
		if other.Var() == v {
			continue
		}
		p.sum = p.sum[:0]
		p.sum.AddTerms(1, p.Terms(c))
		if p.SetSum(clause, normal.Linear, p.sum, c.Range); own != c.Enforcer {
			p.negate(clause)
		}
		clause.Enforcer = other.Not()
		p.did("sums enforced by their condition")
	}
	p.setAsideUnread()
}
