package presolve

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// simplifyAll rewrites each constraint by itself, given the domains: it drops what
// must hold, moves what concerns one variable into that variable's domain, and
// gives the rest the plainest kind that says the same.
func (p *presolver) simplifyAll() {
	for _, c := range p.Needed() {
		for before := -1; before != p.changes && c.Kind != normal.Removed; {
			before = p.changes
			if p.update(c); p.Infeasible {
				return
			}
			p.simplify(c)
		}
	}
}

func (p *presolver) simplify(c *normal.Constraint) {
	switch {
	case c.Enforcer == normal.False && !c.Reified:
		p.remove(c, settled)
	case c.Kind.IsFunction():
		p.simplifyFunction(c)
	case c.Kind.IsSum() && !p.Fits(c):
	case c.Enforcer == normal.False:
		p.negate(c)
	case c.Kind.IsSum():
		p.simplifySum(c)
	case c.Kind == normal.Member:
		p.simplifyMember(c)
	case c.Kind == normal.Clause:
		p.simplifyClause(c)
	case c.Kind == normal.AtMostOne:
		p.simplifyAtMostOne(c)
	}
}

// The jobs that several rules do.
const (
	settled  = "constraints that the domains settle"
	restated = "constraints restated more simply"
)

func (p *presolver) remove(c *normal.Constraint, job string) {
	c.Kind = normal.Removed
	p.did(job)
}

func (p *presolver) require(l normal.Lit) { p.Confine(p.Resolve(l.Ref()), normal.Exactly(1)) }

// settle removes a constraint whose relation is known to hold, or not to.
func (p *presolver) settle(c *normal.Constraint, holds bool, job string) {
	switch {
	case !holds:
		p.require(c.Enforcer.Not())
	case c.Reified:
		p.require(c.Enforcer)
	}
	p.remove(c, job)
}

// reduceTo restates a constraint whose relation holds just when a literal does.
func (p *presolver) reduceTo(c *normal.Constraint, l normal.Lit) {
	if c.Reified {
		p.remove(c, restated)
		p.equate(c.Enforcer.Ref(), l.Ref())
		return
	}
	p.SetLits(c, normal.Clause, []normal.Lit{c.Enforcer.Not(), l})
	c.Enforcer = normal.True
	p.did(restated)
}

// equate makes two operands equal. It reports false, and does nothing, if that takes a constraint.
func (p *presolver) equate(x, y normal.Ref) bool {
	switch x, y = p.Resolve(x), p.Resolve(y); {
	case x.IsConstant():
		p.Confine(y, normal.Exactly(x.Offset))
	case y.IsConstant():
		p.Confine(x, normal.Exactly(y.Offset))
	case max(x.Offset, -x.Offset, y.Offset, -y.Offset) > normal.LargestOffset:
		return x == y
	case x.Var() != y.Var():
		p.merge(x, y)
	case x.Sign() == y.Sign():
		p.Infeasible = p.Infeasible || x != y
	case (x.Offset+y.Offset)%2 != 0:
		p.Infeasible = true
	default:
		p.Confine(x, normal.Exactly((x.Offset+y.Offset)/2))
	}
	return true
}

// negate enforces the opposite of a relation that is reified by False.
func (p *presolver) negate(c *normal.Constraint) {
	c.Enforcer, c.Reified = normal.True, false
	switch {
	case c.IsEquation():
		c.Kind = normal.NotEqual
	case c.Kind == normal.Linear:
		p.flip(c)
		c.Range = normal.AtMost(-c.Range.Hi - 1)
	case c.Kind == normal.Member:
		p.SetMember(c, p.Args(c)[0], normal.Complement(p.Set(c)))
	case c.Kind == normal.Parity && c.Arity() > 0:
		p.Lits(c)[0] = p.Lits(c)[0].Not()
	default:
		for _, l := range p.Lits(c) {
			p.require(l.Not())
		}
		c.Kind = normal.Removed
	}
	p.did(restated)
}

// flip negates the terms of a sum, and leaves its range to the caller.
func (p *presolver) flip(c *normal.Constraint) {
	for i := range p.Terms(c) {
		p.Terms(c)[i].Coef *= -1
	}
}

func (p *presolver) simplifyMember(c *normal.Constraint) {
	x := p.Args(c)[0]
	values := p.Values(x)
	switch inside := values.Intersect(p.Set(c)); {
	case len(inside) == 0 || normal.Count(inside) == normal.Count(values):
		p.settle(c, len(inside) > 0, settled)
	case c.Enforced():
		p.Narrow(x, inside)
		p.remove(c, settled)
	case p.IsBool(x.Var()):
		p.reduceTo(c, literalIf(x.Var(), x.Unapply(inside[0].Lo) == 1))
	}
}

// literalIf returns the literal that v is 1, or else that it is 0.
func literalIf(v normal.Var, one bool) normal.Lit {
	if one {
		return v.Lit()
	}
	return v.Lit().Not()
}

func (p *presolver) simplifyClause(c *normal.Constraint) {
	lits := p.Lits(c)
	slices.Sort(lits)
	lits = slices.Compact(lits)
	for i, l := range lits {
		if l == normal.True || i > 0 && l == lits[i-1].Not() {
			p.settle(c, true, settled)
			return
		}
	}
	if len(lits) > 0 && lits[0] == normal.False {
		lits = lits[1:]
	}
	switch p.SetLits(c, normal.Clause, lits); {
	case len(lits) == 0:
		p.settle(c, false, settled)
	case len(lits) > 1:
	case c.Enforced():
		p.require(p.Lits(c)[0])
		p.remove(c, settled)
	default:
		p.reduceTo(c, p.Lits(c)[0])
	}
}

func (p *presolver) simplifyAtMostOne(c *normal.Constraint) {
	lits := slices.DeleteFunc(p.Lits(c), func(l normal.Lit) bool { return l == normal.False })
	p.SetLits(c, normal.AtMostOne, lits)
	holding := slices.Index(lits, normal.True)
	for i, l := range lits {
		if holding >= 0 && i != holding {
			p.require(l.Not())
		}
	}
	if holding >= 0 || len(lits) < 2 {
		p.remove(c, settled)
	}
}
