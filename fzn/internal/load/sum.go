package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/globals"
)

func (in *Instance) implySum(c *normal.Constraint, guard core.Bool, negated bool) {
	e, m, r := in.Engine, in.Model, c.Range
	negated = negated != (c.Kind == normal.NotEqual)
	twoSided := r.Lo != normal.NoBound && r.Lo != r.Hi
	switch terms := m.Terms(c); {
	case len(terms) > 2 || twoSided || !m.Fits(c):
	case len(terms) < 2:
		e.AddClause(guard.Not(), negateIf(in.sumLiteral(c), negated))
		return
	case m.IsBool(terms[0].Var) && m.IsBool(terms[1].Var):
		in.implyBooleanPair(terms[0], terms[1], guard, func(sum int64) bool { return contains(r, sum) == negated })
		return
	}
	terms := in.terms[:0]
	for _, t := range m.Terms(c) {
		terms = append(terms, core.Term{Coef: t.Coef, Var: in.Int(t.Var)})
	}
	switch in.terms = terms; {
	case r.Lo == r.Hi && negated:
		globals.LinearNotEqual(e, guard, terms, r.Lo)
	case r.Lo == r.Hi:
		globals.LinearEqual(e, guard, terms, r.Lo)
		if c.Consistency == fzn.ConsistencyDomain && guard == core.True {
			globals.LinearEqualValues(e, terms, r.Lo)
		}
	case negated:
		globals.LinearAbove(e, guard, terms, r.Hi)
	default:
		if globals.LinearAtMost(e, guard, terms, r.Hi); twoSided {
			globals.LinearAbove(e, guard, terms, r.Lo-1)
		}
	}
}

func contains(r fzn.Range, value int64) bool { return r.Lo <= value && value <= r.Hi }

// sumLiteral returns the literal that says that a sum of at most one term, which
// fits, is in its range. That is a point, or has no lower bound.
func (in *Instance) sumLiteral(c *normal.Constraint) core.Bool {
	r := c.Range
	if c.Arity() == 0 {
		return constantBool(contains(r, 0))
	}
	t := in.Model.Terms(c)[0]
	if in.Model.IsBool(t.Var) {
		if whenFalse := contains(r, 0); whenFalse != contains(r, t.Coef) {
			return negateIf(in.Bool(t.Var.Lit()), whenFalse)
		}
		return constantBool(contains(r, 0))
	}
	x := in.Int(t.Var)
	if t.Coef < 0 {
		t.Coef, x = -t.Coef, x.Neg()
	}
	quotient, exact := r.Hi/t.Coef, r.Hi%t.Coef == 0
	switch {
	case r.Lo == r.Hi && exact:
		return in.Engine.BoolOf(x.Is(quotient))
	case r.Lo == r.Hi:
		return core.False
	case !exact && r.Hi < 0:
		quotient--
	}
	return in.Engine.BoolOf(x.AtMost(quotient))
}

// implyBooleanPair forbids, with the shortest clauses, the values of two terms whose sum is wrong.
func (in *Instance) implyBooleanPair(p, q normal.Term, guard core.Bool, wrong func(sum int64) bool) {
	broken := func(i, j int64) bool { return wrong(i*p.Coef + j*q.Coef) }
	for i := range int64(2) {
		for j := range int64(2) {
			notP, notQ := negateIf(in.Bool(p.Var.Lit()), i == 1), negateIf(in.Bool(q.Var.Lit()), j == 1)
			switch {
			case !broken(i, j):
			case broken(i, 1-j) || broken(1-i, j):
				if broken(i, 1-j) && j == 0 {
					in.Engine.AddClause(guard.Not(), notP)
				}
				if broken(1-i, j) && i == 0 {
					in.Engine.AddClause(guard.Not(), notQ)
				}
			default:
				in.Engine.AddClause(guard.Not(), notP, notQ)
			}
		}
	}
}
