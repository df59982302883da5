package presolve

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// mergeDuplicates finds constraints that say the same of the same operands, by
// hashing. Of two functions the results are equal (a common subexpression), and of two reified
// relations the enforcers. Enforced sums of the same terms become one.
//
// The compiler has done this once, but before variables were merged and fixed.
func (p *presolver) mergeDuplicates() {
	firsts := make(map[uint64]int32, len(p.Constraints)/2)
	for i, c := range p.Needed() {
		if p.Infeasible {
			return
		}
		if p.update(c); !p.comparable(c) {
			continue
		}
		key := p.hash(c)
		j, found := firsts[key]
		if first := &p.Constraints[j]; found && first.Kind != normal.Removed {
			if p.update(first); p.comparable(first) && p.mergeDuplicate(first, c) {
				continue
			}
		}
		firsts[key] = i
	}
}

// comparable leaves out the comparisons of one variable, which the engine turns into literals, and the globals.
func (p *presolver) comparable(c *normal.Constraint) bool {
	return c.Kind == normal.Linear && c.Arity() > 1 && p.Fits(c) || c.Kind == normal.Clause || c.Kind.IsFunction() && c.Enforced()
}

// hash is the same for a sum and its negation.
func (p *presolver) hash(c *normal.Constraint) uint64 {
	h := uint64(c.Kind)
	mix := func(n int64) {
		h = (h ^ uint64(n)) * 0x9e3779b97f4a7c15
		h ^= h >> 29
	}
	switch c.Kind {
	case normal.Linear:
		for _, t := range p.Terms(c) {
			mix(int64(t.Var))
			mix(t.Coef * sign(p.Terms(c)[0].Coef))
		}
		if !c.Enforced() { // where a bound divides the values
			mix(c.Range.Hi*sign(p.Terms(c)[0].Coef) + int64(btoi(c.Range.Lo == normal.NoBound && p.Terms(c)[0].Coef > 0)))
			mix(int64(btoi(c.IsEquation())))
		}
	case normal.Clause:
		for _, l := range p.Lits(c) {
			mix(int64(l))
		}
	default:
		for _, x := range p.Args(c)[1:] {
			mix(int64(x.Var()))
			mix(x.Apply(1))
		}
		if ints := p.Ints(c); len(ints) > 0 {
			mix(ints[0] + ints[len(ints)/2]*31 + ints[len(ints)-1]*961)
		}
	}
	return h
}

func sign(n int64) int64 { return n>>63 | 1 }

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}

// mergeDuplicate reports whether it has removed c for the sake of first.
func (p *presolver) mergeDuplicate(first, c *normal.Constraint) bool {
	switch {
	case first.Kind != c.Kind:
		return false
	case c.Kind == normal.Linear:
		return p.mergeSums(first, c)
	case c.Kind == normal.Clause:
		return slices.Equal(p.Lits(first), p.Lits(c)) && p.mergeRelations(first, c, first.Enforcer)
	}
	a, b := p.Args(first), p.Args(c)
	if !slices.Equal(a[1:], b[1:]) || c.Kind == normal.Element && !sameTable(p.Lookup(first), p.Lookup(c)) || !p.equate(a[0], b[0]) {
		return false
	}
	p.remove(c, "common subexpressions")
	return true
}

func sameTable(a, b normal.Lookup) bool {
	return a.Columns == b.Columns && len(a.Values) == len(b.Values) &&
		(len(a.Values) == 0 || &a.Values[0] == &b.Values[0] || slices.Equal(a.Values, b.Values))
}

// mergeRelations takes a c whose relation holds if a literal does and, where first is reified, only then.
func (p *presolver) mergeRelations(first, c *normal.Constraint, holds normal.Lit) bool {
	switch {
	case holds == normal.True:
		p.settle(c, true, "duplicate constraints")
	case first.Reified && c.Reified:
		p.remove(c, "common subexpressions")
		p.equate(holds.Ref(), c.Enforcer.Ref())
	case holds == c.Enforcer && !c.Reified:
		p.remove(c, "duplicate constraints")
	default:
		return false
	}
	return true
}

func (p *presolver) mergeSums(first, c *normal.Constraint) bool {
	a, b := p.Terms(first), p.Terms(c)
	factor := sign(a[0].Coef) * sign(b[0].Coef)
	if !slices.EqualFunc(a, b, func(t, u normal.Term) bool { return t.Var == u.Var && t.Coef == factor*u.Coef }) {
		return false
	}
	r := c.Range // as a range of the first's terms
	if factor < 0 {
		r = fzn.Range{Lo: -r.Hi, Hi: -max(r.Lo, normal.NoBound+1)}
	}
	switch both := (fzn.Range{Lo: max(r.Lo, first.Range.Lo), Hi: min(r.Hi, first.Range.Hi)}); {
	case r == first.Range:
		return p.mergeRelations(first, c, first.Enforcer)
	case first.Reified && first.Range.Lo == normal.NoBound && factor < 0 && c.Range == normal.AtMost(-first.Range.Hi-1):
		return p.mergeRelations(first, c, first.Enforcer.Not())
	case !first.Enforced() || !c.Enforced():
		return false
	case both.Lo > both.Hi:
		p.Infeasible = true
	default:
		first.Range, first.Consistency = both, max(first.Consistency, c.Consistency)
	}
	p.remove(c, "subsumed constraints")
	return true
}
