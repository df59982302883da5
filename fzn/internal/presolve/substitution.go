package presolve

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// substitute writes the equation that defines a variable into the sums that use it, the
// objective's among them, and sets the definition aside. It does so only where the model gets no
// longer: a variable that stands for a long sum in several places also keeps nogoods short.
func (p *presolver) substitute() {
	uses, read := p.Uses(), p.readVariables()
	for i, c := range p.Needed() {
		v := c.Defines
		if v == normal.NoVar || read[v] || p.IsBool(v) || !c.Enforced() || !c.IsEquation() || !p.Total(c, v) {
			continue
		}
		users := uses.Of(v)
		suitable := len(users) > 1 && (c.Arity() == 2 || len(users)-1 <= mostSubstitution)
		for _, j := range users {
			user := &p.Constraints[j]
			suitable = suitable && (j == i || user.Kind.IsSum() && p.canSubstitute(c, user, v))
		}
		for _, j := range users {
			if user := &p.Constraints[j]; suitable && j != i && p.spend(user.Arity()+c.Arity()) {
				p.sum = p.sum[:0]
				p.sum.AddTerms(1, p.Terms(user))
				p.addWithout(c, v, p.Coef(user, v))
				p.SetSum(user, user.Kind, p.sum, user.Range)
				p.did("definitions substituted")
			}
		}
	}
	p.setAsideUnread()
}

// canSubstitute keeps a comparison of one variable, which is just a literal, from growing, and any sum from overflowing.
func (p *presolver) canSubstitute(definition, user *normal.Constraint, v normal.Var) bool {
	if !p.Fits(user) || user.Arity() == 1 && definition.Arity() > 2 {
		return false
	}
	largest := math.Abs(float64(definition.Range.Lo))
	for _, t := range p.Terms(definition) {
		largest += math.Abs(float64(t.Coef)) * float64(max(1, -p.Range(t.Var).Lo, p.Range(t.Var).Hi))
	}
	return largest*math.Abs(float64(p.Coef(user, v))) < 1<<50
}

// addWithout adds to the scratch sum a multiple of an equation, which is zero: the one that cancels coef * v.
func (p *presolver) addWithout(equation *normal.Constraint, v normal.Var, coef int64) {
	factor := -coef * p.Coef(equation, v)
	p.sum.AddTerms(factor, p.Terms(equation))
	p.sum.Add(-factor, normal.Constant(equation.Range.Lo))
}
