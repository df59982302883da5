package formulate

// Sums, clauses and membership. A relation under a literal holds by a big M: the
// row is loosened, when the literal is false, by just what the bounds could need.

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

func (b *builder) linear(c *normal.Constraint) {
	terms, guard, r := b.m.Terms(c), b.lit(c.Enforcer), c.Range
	if c.Enforced() {
		b.begin().terms(1, terms).within(r.Lo, r.Hi)
		return
	}
	if l, ok := b.comparison(c); ok {
		if b.implies(guard, l); c.Reified {
			b.implies(l, guard)
		}
		return
	}
	if b.begin().terms(1, terms).atMostIf(guard, r.Hi); r.Lo != normal.NoBound {
		b.begin().terms(-1, terms).atMostIf(guard, -r.Lo)
	}
	switch {
	case !c.Reified:
	case r.Lo == normal.NoBound:
		b.begin().terms(-1, terms).atMostIf(guard.Not(), -r.Hi-1)
	default:
		b.unequal(c, guard.Not())
	}
}

func (b *builder) implies(p, q exact.Lit) { b.begin().lit(1, p).lit(-1, q).atMost(0) }

// unequal relaxes guard -> sum != Range.Lo, which is linear if that is an end of the sum's range.
func (b *builder) unequal(c *normal.Constraint, guard exact.Lit) {
	if l, ok := b.comparison(c); ok {
		b.implies(guard, l.Not())
		return
	}
	if !b.m.Fits(c) {
		return
	}
	switch terms := b.m.Terms(c); c.Range.Lo {
	case b.m.Activity(terms).Lo:
		b.begin().terms(-1, terms).atMostIf(guard, -c.Range.Lo-1)
	case b.m.Activity(terms).Hi:
		b.begin().terms(1, terms).atMostIf(guard, c.Range.Lo-1)
	}
}

// compareValues states x = y and x != y value by value, where both have literals anyway.
func (b *builder) compareValues(c *normal.Constraint) bool {
	if !c.Kind.IsSum() || c.Arity() != 2 || c.Range.Lo != c.Range.Hi || !b.m.Fits(c) {
		return false
	}
	x := b.m.Terms(c)[0].Var
	y, solved := b.m.SolveFor(c, x)
	if !solved || !b.encoded(x) || !b.encoded(y.Var()) {
		return false
	}
	equal, unequal := b.lit(c.Enforcer), exact.Constant(false)
	switch {
	case c.Kind == normal.NotEqual:
		equal, unequal = unequal, equal
	case c.Reified:
		unequal = equal.Not()
	}
	for value := range b.values(x.Ref()) {
		p, q := b.is(x.Ref(), value), b.is(y, value)
		b.begin().lit(1, p).lit(1, q).atMostIf(unequal, 1)
		b.begin().lit(1, p).lit(-1, q).atMostIf(equal, 0)
		b.begin().lit(-1, p).lit(1, q).atMostIf(equal, 0)
	}
	return true
}

func (b *builder) logic(c *normal.Constraint) {
	lits, guard := b.lits[:0], b.lit(c.Enforcer)
	for _, l := range b.m.Lits(c) {
		lits = append(lits, b.lit(l))
	}
	if b.lits = lits; c.Kind == normal.AtMostOne {
		b.total(lits).atMost(1)
		return
	}
	if c.Kind == normal.Clause && c.Reified {
		for _, l := range lits {
			b.implies(l, guard)
		}
	}
	b.total(b.weakestThresholds(lits)).lit(-1, guard).atLeast(0) // which an odd number needs too
}

// weakestThresholds drops from a clause each threshold that implies another, as those of an if-then-else chain do.
func (b *builder) weakestThresholds(lits []exact.Lit) []exact.Lit {
	if len(lits) > mostMembers {
		return lits
	}
	implies := func(p, q exact.Lit) bool {
		if p.Col == exact.NoColumn || q.Col == exact.NoColumn || p.Negated != q.Negated {
			return false
		}
		x, y := b.Columns[p.Col], b.Columns[q.Col]
		return x.Meaning == AtLeast && y.Meaning == AtLeast && x.Var == y.Var && x.Value != y.Value && (x.Value < y.Value) == p.Negated
	}
	for i := len(lits) - 1; i >= 0; i-- {
		if slices.ContainsFunc(lits, func(q exact.Lit) bool { return implies(lits[i], q) }) {
			lits = slices.Delete(lits, i, i+1)
		}
	}
	return lits
}

func (b *builder) member(c *normal.Constraint) {
	x, guard := b.m.Args(c)[0], b.lit(c.Enforcer)
	set := b.m.Set(c).Intersect(b.m.Values(x))
	if b.inSet(x, set, guard); c.Reified {
		b.inSet(x, normal.Complement(set).Intersect(b.m.Values(x)), guard.Not())
	}
}

// inSet relaxes guard -> x is in a subset of its values.
func (b *builder) inSet(x normal.Ref, set fzn.Set, guard exact.Lit) {
	if normal.Count(set) > mostMembers {
		b.begin().ref(1, x).atMostIf(guard, set[len(set)-1].Hi)
		b.begin().ref(-1, x).atMostIf(guard, -set[0].Lo)
		return
	}
	s := b.begin().lit(-1, guard)
	for value := range members(set) {
		s.is(1, x, value)
	}
	s.atLeast(0)
}
