package presolve

import (
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// Variables that differ only by sign and offset become views of one of them.
// Booleans count as 0 and 1, so this absorbs x = y + 3, bool2int and bool_not alike.

// claim is how much a variable needs to be the one that stays. Sums can take any
// view; most other uses need an engine variable with the very values.
type claim uint8

const (
	anyView claim = iota
	byConstraint
	bySearch
	byLiterals // which cannot speak of a view
)

func (p *presolver) stakeClaims() {
	p.claims = make([]claim, p.NumVars())
	for _, c := range p.Needed() {
		if c.Kind.IsSum() || c.Kind.IsLogic() || c.Kind == normal.Member {
			continue
		}
		for i, x := range p.Args(c) {
			if isIndex := c.Kind == normal.Element && (i == 1 || i == 2); !x.IsConstant() && !isIndex {
				p.claims[x.Var()] = byConstraint
			}
		}
	}
	searched := append(p.Annotations.Searched(), []fzn.Expr{p.Source.Solve.Objective})
	p.eachVar(append(searched, p.Annotations.Decisions()...), func(v normal.Var) { p.claims[v] = bySearch })
}

func (p *presolver) claimOf(v normal.Var) claim {
	switch {
	case p.IsBool(v):
		return byLiterals
	case int(v) < len(p.claims):
		return p.claims[v]
	}
	return anyView
}

// mergeViews absorbs the equations that say so, and the values that declarations give.
func (p *presolver) mergeViews() {
	for _, c := range p.Needed() {
		if !c.Kind.IsSum() || !c.Enforced() || c.Arity() > 2 || c.Range.Lo != c.Range.Hi {
			continue
		}
		if p.update(c); c.Source == normal.NoSource && c.Arity() == 1 && p.Fits(c) {
			t := p.Terms(c)[0]
			p.Confine(t.Var.Ref(), normal.Exactly(t.Coef*c.Range.Lo))
			c.Kind = normal.Removed
		} else {
			p.mergePair(c)
		}
		if p.Infeasible {
			return
		}
	}
}

// mergePair absorbs ±x ± y = constant, or that two Booleans differ, and reports whether c was such.
func (p *presolver) mergePair(c *normal.Constraint) bool {
	if !c.Enforced() || c.Arity() != 2 || c.Range.Lo != c.Range.Hi {
		return false
	}
	x := p.Terms(c)[0].Var
	y, solved := p.SolveFor(c, x)
	if !solved || p.Fixed(x) || p.Fixed(y.Var()) {
		return false
	}
	if c.Kind == normal.NotEqual {
		if !p.IsBool(x) || p.Bounds(y) != p.Range(x) {
			return false
		}
		y = y.Neg().Plus(1)
	}
	c.Kind = normal.Removed
	p.merge(x.Ref(), y)
	return true
}

// merge records that two resolved operands, on different variables, are equal.
func (p *presolver) merge(x, y normal.Ref) {
	if a, b := p.claimOf(x.Var()), p.claimOf(y.Var()); a > b || a == b && x.Var() < y.Var() {
		x, y = y, x
	}
	p.Merge(x.Var(), x.Solve(y))
	p.did("merged variables")
}

// rebase makes each variable of two consecutive values a view of a Boolean.
func (p *presolver) rebase() {
	for v := range normal.Var(p.NumVars()) {
		if r := p.Range(v); p.Open(v) && r.Hi == r.Lo+1 && r.Lo != 0 {
			p.Merge(v, p.NewVar(fzn.Range{Lo: 0, Hi: 1}, p.Origin(v)).Ref().Plus(r.Lo))
		}
	}
}
