package presolve

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// simplifySum applies the first rule that suits a sum that fits. Each keeps the very points
// that satisfy it, so each holds under an enforcer too (Achterberg, Bixby, Gu, Rothberg and Weninger, 2020).
func (p *presolver) simplifySum(c *normal.Constraint) {
	activity, r := p.Activity(p.Terms(c)), c.Range
	switch inside, outside := r.Lo <= activity.Lo && activity.Hi <= r.Hi, activity.Hi < r.Lo || r.Hi < activity.Lo; {
	case inside || outside:
		p.settle(c, inside != (c.Kind == normal.NotEqual), settled)
	case p.divide(c):
	case c.Arity() == 1:
		p.simplifyUnary(c)
	case p.mergePair(c):
	case r.Lo == r.Hi:
	case r.Lo == normal.NoBound:
		p.simplifyInequality(c, activity)
	case r.Lo <= activity.Lo:
		c.Range.Lo = normal.NoBound
		p.did(restated)
	case activity.Hi <= r.Hi:
		p.flip(c)
		c.Range = normal.AtMost(-r.Lo)
		p.did(restated)
	}
}

func floorDiv(a, positive int64) int64 {
	if a%positive < 0 {
		return a/positive - 1
	}
	return a / positive
}

// divide divides by the common factor of the coefficients, and reports whether there was one.
func (p *presolver) divide(c *normal.Constraint) bool {
	var factor int64
	terms := p.Terms(c)
	for _, t := range terms {
		for n := max(t.Coef, -t.Coef); n != 0; {
			factor, n = n, factor%n
		}
		if factor == 1 {
			return false
		}
	}
	for i := range terms {
		terms[i].Coef /= factor
	}
	if c.Range.Hi = floorDiv(c.Range.Hi, factor); c.Range.Lo != normal.NoBound {
		c.Range.Lo = -floorDiv(-c.Range.Lo, factor)
	}
	if p.did("sums divided by a common factor"); c.Range.Lo > c.Range.Hi {
		p.settle(c, c.Kind == normal.NotEqual, settled)
	}
	return true
}

// simplifyUnary takes ±x in a range.
func (p *presolver) simplifyUnary(c *normal.Constraint) {
	t, set := p.Terms(c)[0], fzn.Set{c.Range}
	x := t.Var.Ref()
	if t.Coef < 0 {
		x = x.Neg()
	}
	switch {
	case c.Range.Lo == c.Range.Hi && !p.Has(x, c.Range.Lo):
		p.settle(c, c.Kind == normal.NotEqual, settled)
	case c.Enforced() || p.IsBool(t.Var):
		if c.Kind == normal.NotEqual {
			set = normal.Complement(set)
		}
		p.SetMember(c, x, set)
		p.simplifyMember(c)
	}
}

// simplifyInequality takes a sum with an upper bound that its activity may or may not pass.
func (p *presolver) simplifyInequality(c *normal.Constraint, activity fzn.Range) {
	terms, excess := p.Terms(c), activity.Hi-c.Range.Hi
	if p.tightenCoefficients(c, excess) {
		return
	}
	// A Boolean whose coefficient is the excess satisfies the sum by leaving its worse value.
	saves := func(t normal.Term) bool { return p.IsBool(t.Var) && max(t.Coef, -t.Coef) == excess }
	all := func(test func(normal.Term) bool) bool {
		return !slices.ContainsFunc(terms, func(t normal.Term) bool { return !test(t) })
	}
	switch {
	case all(saves):
		p.setLiterals(c, normal.Clause, true)
	case c.Enforced() && c.Range.Hi == activity.Lo+1 && all(func(t normal.Term) bool { return p.IsBool(t.Var) && max(t.Coef, -t.Coef) == 1 }):
		p.setLiterals(c, normal.AtMostOne, false)
	case c.Enforced() && !all(func(t normal.Term) bool { return p.IsBool(t.Var) }):
		if at := slices.IndexFunc(terms, saves); at >= 0 {
			p.enforceBy(c, terms[at])
		}
	}
}

// tightenCoefficients cuts each coefficient down to the excess of the greatest activity over the bound.
// One step away from its worse end satisfies the sum either way.
func (p *presolver) tightenCoefficients(c *normal.Constraint, excess int64) (changed bool) {
	terms := p.Terms(c)
	for i, t := range terms {
		if max(t.Coef, -t.Coef) <= excess {
			continue
		}
		coef, worse := excess, p.Range(t.Var).Hi
		if t.Coef < 0 {
			coef, worse = -excess, p.Range(t.Var).Lo
		}
		terms[i].Coef, c.Range.Hi, changed = coef, c.Range.Hi-(t.Coef-coef)*worse, true
		p.did("tightened coefficients")
	}
	return changed
}

// setLiterals restates a sum of Booleans on the literals that lower it, or else on those that raise it.
func (p *presolver) setLiterals(c *normal.Constraint, kind normal.Kind, lowering bool) {
	p.lits = p.lits[:0]
	for _, t := range p.Terms(c) {
		p.lits = append(p.lits, literalIf(t.Var, (t.Coef < 0) == lowering))
	}
	if !c.Reified && !c.Enforced() {
		p.lits, c.Enforcer = append(p.lits, c.Enforcer.Not()), normal.True
	}
	p.SetLits(c, kind, p.lits)
	p.did(restated)
}

// enforceBy turns a big-M row into the rest of it, enforced by the worse value of its switch.
func (p *presolver) enforceBy(c *normal.Constraint, bigM normal.Term) {
	p.sum = p.sum[:0]
	p.sum.AddTerms(1, p.Terms(c))
	p.sum.Add(-bigM.Coef, bigM.Var.Ref())
	p.SetSum(c, normal.Linear, p.sum, normal.AtMost(c.Range.Hi-max(bigM.Coef, 0)))
	c.Enforcer = literalIf(bigM.Var, bigM.Coef > 0)
	p.did("big-M rows made conditional")
}
