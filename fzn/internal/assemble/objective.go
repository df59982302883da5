package assemble

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// mostNesting is how many levels of sums within sums the objective is opened up to.
const mostNesting = 4

// objectiveSum is a sum that the objective cannot be better than. It has no terms if none is known.
type objectiveSum struct {
	terms    []normal.Term
	constant int64
}

// flattener writes the objective as a sum, replacing terms by the sums that define them.
type flattener struct {
	*normal.Model
	objectiveSum
	sign      int64                             // 1 to minimise, -1 to maximise
	definers  map[normal.Var]*normal.Constraint // until it has been used
	magnitude float64
}

func flattenObjective(m *normal.Model) objectiveSum {
	objective := m.Objective()
	if objective.IsConstant() {
		return objectiveSum{}
	}
	f := flattener{Model: m, sign: 1, definers: map[normal.Var]*normal.Constraint{}, magnitude: math.Abs(float64(objective.Offset))}
	if m.Goal == fzn.Maximize {
		f.sign = -1
	}
	top, longest := normal.Term{Coef: objective.Sign(), Var: objective.Var()}, 0
	for _, c := range m.Needed() {
		switch {
		case c.Kind != normal.Linear || !c.Enforced() || !m.Fits(c):
		case c.IsEquation() && c.Defines != normal.NoVar && c.Defines != top.Var:
			f.definers[c.Defines] = c
		case c.Arity() > longest && f.bounds(c, top):
			f.definers[top.Var], longest = c, c.Arity()
		}
	}
	f.constant = objective.Offset
	if f.add(top, 0); f.magnitude > 1<<60 {
		return objectiveSum{}
	}
	return f.objectiveSum
}

// bounds reports whether c, at the upper end of its range, says what a term cannot be better than.
func (f *flattener) bounds(c *normal.Constraint, t normal.Term) bool {
	own := f.Coef(c, t.Var)
	return (own == 1 || own == -1) && (c.IsEquation() || (own < 0) == (f.sign*t.Coef > 0))
}

func (f *flattener) add(t normal.Term, depth int) {
	r, coef := f.Range(t.Var), math.Abs(float64(t.Coef))
	f.magnitude += coef * float64(max(1, -r.Lo, r.Hi))
	c := f.definers[t.Var]
	delete(f.definers, t.Var)
	if c == nil || depth == mostNesting || !f.bounds(c, t) {
		f.terms = append(f.terms, t)
		return
	}
	factor := t.Coef * f.Coef(c, t.Var)
	f.magnitude += coef * math.Abs(float64(c.Range.Hi))
	f.constant += factor * c.Range.Hi
	for _, u := range f.Terms(c) {
		if u.Var != t.Var {
			f.magnitude += coef * math.Abs(float64(u.Coef))
			f.add(normal.Term{Coef: -factor * u.Coef, Var: u.Var}, depth+1)
		}
	}
}
