package normal

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// Total reports whether c gives v a value of its domain whatever values its other
// variables take, so that c rules out nothing else. c mentions v once, and Evaluate can work it out.
func (m *Model) Total(c *Constraint, v Var) bool {
	switch {
	case c.Kind.IsSum() && !m.Fits(c):
		return false
	case c.Reified:
		return c.Enforcer.Var() == v && !c.Kind.IsFunction()
	case !c.Enforced():
		return false
	case c.IsEquation():
		coef := m.Coef(c, v)
		if coef != 1 && coef != -1 {
			return false
		}
		all, own := m.Activity(m.Terms(c)), m.Activity([]Term{{coef, v}})
		ends := [2]int64{coef * (c.Range.Lo - (all.Lo - own.Lo)), coef * (c.Range.Lo - (all.Hi - own.Hi))}
		return Covers(m.Domain(v), fzn.Range{Lo: min(ends[0], ends[1]), Hi: max(ends[0], ends[1])})
	case c.Kind.IsFunction():
		return m.Args(c)[0].Var() == v && m.totalFunction(c)
	}
	return false
}

func (m *Model) totalFunction(c *Constraint) bool {
	args := m.Args(c)
	for _, r := range m.Restrictions(c) {
		if slices.ContainsFunc(m.Values(args[r.Arg]), func(values fzn.Range) bool { return !Covers(r.Allowed, values) }) {
			return false
		}
	}
	allowed := func(values fzn.Range) bool { return m.CanTake(args[0], values) }
	if c.Kind == Element { // whose result often has holes
		return m.eachCell(c, m.Bounds, allowed)
	}
	image, ok := m.Image(c, m.Bounds)
	return ok && allowed(image)
}

// Evaluate sets the variable of a definition that is Total, from the values of its others.
func (m *Model) Evaluate(d Definition, values []int64) {
	switch c := &m.Constraints[d.Constraint]; {
	case c.Reified:
		if values[d.Var] = 0; m.relationHolds(c, values) != c.Enforcer.Negated() {
			values[d.Var] = 1
		}
	case c.Kind == Linear:
		values[d.Var] = 0
		values[d.Var] = m.Coef(c, d.Var) * (c.Range.Lo - m.sumValue(c, values))
	default:
		result, _ := m.Compute(c, values)
		values[d.Var] = m.Args(c)[0].Unapply(result)
	}
}

func (m *Model) sumValue(c *Constraint, values []int64) (total int64) {
	for _, t := range m.Terms(c) {
		total += t.Coef * values[t.Var]
	}
	return total
}

// relationHolds evaluates what a relation that can be reified says, apart from its enforcer.
func (m *Model) relationHolds(c *Constraint, values []int64) bool {
	switch c.Kind {
	case Linear:
		total := m.sumValue(c, values)
		return c.Range.Lo <= total && total <= c.Range.Hi
	case Member:
		return m.Set(c).Contains(m.Args(c)[0].Value(values))
	}
	count := 0
	for _, l := range m.Lits(c) {
		if l.Holds(values) {
			count++
		}
	}
	return count%2 == 1 || c.Kind == Clause && count > 0
}

// Verify takes an assignment of the Needed variables, indexed by Var, and fills
// in the rest. It then checks it against the source, and so checks presolve too.
func (m *Model) Verify(values []int64) error {
	for _, d := range m.Unread {
		m.Evaluate(d, values)
	}
	for v := range m.vars {
		if x := &m.vars[v]; x.role == Merged {
			values[v] = x.alias.Value(values)
		}
	}
	return m.checker.Check(values[:m.Source.NumVars()])
}
