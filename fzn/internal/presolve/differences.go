package presolve

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// inlineDifferences replaces an all_different of differences, as on a Golomb ruler, by a
// disequality for each pair with the differences written out. Nogoods then speak of the
// marks alone. Where the values are few, the Hall intervals of the global are worth more, and it stays.
func (p *presolver) inlineDifferences() {
	definers := map[normal.Var]int32{}
	for i, c := range p.Needed() {
		if c.IsEquation() && c.Enforced() && c.Arity() == 3 && c.Defines != normal.NoVar && p.Fits(c) &&
			p.Coef(c, c.Defines) != 0 && !slices.ContainsFunc(p.Terms(c), func(t normal.Term) bool { return max(t.Coef, -t.Coef) != 1 }) {
			definers[c.Defines] = i
		}
	}
	for i, c := range p.Needed() {
		if c.Kind == normal.AllDifferent && len(p.Set(c)) == 0 && c.Consistency == 0 && p.worthInlining(p.Args(c), definers) {
			p.inline(i, definers)
		}
	}
}

// worthInlining asks for differences that far outnumber the variables that they are taken of.
func (p *presolver) worthInlining(args []normal.Ref, definers map[normal.Var]int32) bool {
	if len(args) > mostInlined || len(args) == 0 {
		return false
	}
	marks, hull := map[normal.Var]bool{}, p.Bounds(args[0])
	for _, x := range args {
		hull.Lo, hull.Hi = min(hull.Lo, p.Bounds(x).Lo), max(hull.Hi, p.Bounds(x).Hi)
		i, defined := definers[x.Var()]
		if !defined {
			marks[x.Var()] = true
			continue
		}
		for _, t := range p.Terms(&p.Constraints[i]) {
			if t.Var != x.Var() {
				marks[t.Var] = true
			}
		}
	}
	return len(args) >= 2*len(marks) && hull.Hi-hull.Lo >= int64(len(args))
}

func (p *presolver) inline(allDifferent int32, definers map[normal.Var]int32) {
	args, source := p.Args(&p.Constraints[allDifferent]), p.Constraints[allDifferent].Source
	p.remove(&p.Constraints[allDifferent], "all_different of differences inlined")
	add := func(coef int64, x normal.Ref) {
		p.sum.Add(coef, x)
		if i, defined := definers[x.Var()]; defined {
			p.addWithout(&p.Constraints[i], x.Var(), coef*x.Sign())
		}
	}
	for i, x := range args {
		for _, y := range args[:i] {
			p.sum = p.sum[:0]
			add(1, x)
			add(-1, y)
			p.SetSum(p.Add(normal.NotEqual, source), normal.NotEqual, p.sum, normal.Exactly(0))
		}
	}
}

// addWithout adds to the scratch sum a multiple of an equation, which is zero: the one that cancels coef * v.
func (p *presolver) addWithout(equation *normal.Constraint, v normal.Var, coef int64) {
	factor := -coef * p.Coef(equation, v)
	p.sum.AddTerms(factor, p.Terms(equation))
	p.sum.Add(-factor, normal.Constant(equation.Range.Lo))
}
