package moves

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/evaluate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// costs is the objective as a sum of terms, grouped by the one or two decisions that they depend on.
type costs struct {
	*cones
	terms sumOfTerms
	// budget is the longest inequality. Where the objective is the prizes that a tour collects, it is the length.
	budget sumOfTerms
	work   int64
}

type sumOfTerms map[support][]costTerm

type costTerm struct {
	coef float64
	v    normal.Var
}

// A support is up to two decisions, in order, after any NoVar.
type support [2]normal.Var

func supportOf(v, w normal.Var) support { return support{min(v, w), max(v, w)} }

// with returns the support that has v too, if there is room.
func (s support) with(v normal.Var) (support, bool) {
	if v == normal.NoVar || v == s[0] || v == s[1] {
		return s, true
	}
	return supportOf(s[1], v), s[0] == normal.NoVar
}

func newCosts(n *evaluate.Network) *costs {
	m, steps := n.Model, n.Order.Steps
	c := &costs{cones: newCones(m)}
	supports, narrow := make([]support, m.NumVars()), make([]bool, m.NumVars())
	for _, v := range n.Order.Decisions {
		supports[v], narrow[v] = supportOf(v, normal.NoVar), true
	}
	for _, step := range steps {
		if step.Form != normal.Solved || !evaluable(&m.Constraints[step.Source]) {
			continue
		}
		s, fits := supportOf(normal.NoVar, normal.NoVar), true
		for u := range m.Vars(&m.Constraints[step.Source]) {
			for _, decision := range supports[u] {
				if u != step.Var && fits {
					s, fits = s.with(decision)
					fits = fits && narrow[u]
				}
			}
		}
		supports[step.Var], narrow[step.Var], c.definitions[step.Var] = s, fits, step.Source
	}
	group := func(sum []normal.Term) sumOfTerms {
		terms := sumOfTerms{}
		for v, coef := range openSums(n, sum) {
			if coef != 0 && narrow[v] {
				terms[supports[v]] = append(terms[supports[v]], costTerm{coef, normal.Var(v)})
			}
		}
		return terms
	}
	if cost := m.Cost(); !cost.IsConstant() {
		c.terms = group([]normal.Term{{Coef: cost.Sign(), Var: cost.Var()}})
	}
	c.budget = group(longestInequality(m))
	return c
}

// longestInequality returns terms that are bounded from above, by a constraint or by the domain of their total.
func longestInequality(m *normal.Model) (terms []normal.Term) {
	for _, c := range m.Needed() {
		if c.Kind != normal.Linear || !c.Enforced() || c.Arity() <= len(terms) || m.Coef(c, m.Objective().Var()) != 0 {
			continue
		}
		if terms = slices.Clone(m.Terms(c)); c.Defines != normal.NoVar && c.IsEquation() {
			own := m.Coef(c, c.Defines)
			terms = slices.DeleteFunc(terms, func(t normal.Term) bool { return t.Var == c.Defines })
			for i := range terms {
				terms[i].Coef *= -int64(cmp.Compare(own, 0))
			}
		}
	}
	return terms
}

// evaluable reports whether normal.Model.Evaluate can work out a definition.
func evaluable(c *normal.Constraint) bool {
	if c.Kind.IsFunction() {
		return c.Enforced()
	}
	return c.Reified || c.Enforced() && c.IsEquation()
}

// openSums returns the coefficient of each variable in a sum, with those that are sums replaced by their terms.
func openSums(n *evaluate.Network, sum []normal.Term) []float64 {
	m := n.Model
	coefs := make([]float64, m.NumVars())
	for _, t := range sum {
		coefs[t.Var] = float64(t.Coef)
	}
	for _, step := range slices.Backward(n.Order.Steps) {
		source := step.Source
		if len(step.Rules) == 1 {
			source = step.Rules[0].Constraint
		} else if step.Form != normal.Solved {
			continue
		}
		if c := &m.Constraints[source]; coefs[step.Var] != 0 && c.Kind == normal.Linear && c.Enforced() {
			factor := coefs[step.Var] / float64(m.Coef(c, step.Var))
			for _, t := range m.Terms(c) {
				coefs[t.Var] -= factor * float64(t.Coef)
			}
			coefs[step.Var] = 0
		}
	}
	return coefs
}

// probe returns a function that adds up the terms on just x and y, for values
// of those; nil if there are none, or if it would take too long to call so many times.
func (c *costs) probe(sum sumOfTerms, x, y normal.Ref, times int) func(a, b int64) float64 {
	terms := sum[supportOf(x.Var(), y.Var())]
	var results []normal.Var
	for _, t := range terms {
		results = append(results, t.v)
	}
	cone := c.cone(results)
	work := probeWork * int64(times) * int64(len(cone)+1)
	if len(terms) == 0 || c.work+work > mostProbeWork {
		return nil
	}
	c.work += work
	return func(a, b int64) (total float64) {
		for _, set := range [...]struct {
			normal.Ref
			value int64
		}{{x, a}, {y, b}} {
			if !set.IsConstant() {
				c.values[set.Var()] = set.Unapply(set.value)
			}
		}
		c.evaluate(cone)
		for _, t := range terms {
			total += t.coef * float64(c.values[t.v])
		}
		return total
	}
}
