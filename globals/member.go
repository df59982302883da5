package globals

import "github.com/leapfrog-solver/leapfrog/core"

// mostListedValues is the largest domain from which values are removed one by one.
const mostListedValues = 128

// Member posts guard -> x in set, for sorted and disjoint ranges, as clauses.
// It is domain consistent on a small domain, and bounds consistent on any.
func Member(e *core.Engine, guard core.Bool, x core.IntVar, set []core.Range) {
	NotMember(e, guard, x, outsideOf(e, x, set))
}

// NotMember posts guard -> x not in set. It is as strong as Member.
func NotMember(e *core.Engine, guard core.Bool, x core.IntVar, set []core.Range) {
	if e.IsFalse(guard) {
		return
	}
	lo, hi := e.Min(x), e.Max(x)
	small := e.Size(x) <= mostListedValues
	allowed := outsideOf(e, x, set)
	island := false // an allowed range that no bound can stand for
	for _, r := range allowed {
		island = island || lo < r.Min && r.Max < hi
	}
	for _, gap := range outsideOf(e, x, allowed) {
		excludeGap(e, guard, x, gap, small)
	}
	if small && island && !e.IsTrue(guard) {
		clause := []core.Bool{guard.Not()}
		for _, r := range allowed {
			clause = appendValueLiterals(e, clause, x, r)
		}
		e.AddClause(clause...)
	}
}

// outsideOf returns the ranges between the bounds of x that set leaves out.
func outsideOf(e *core.Engine, x core.IntVar, set []core.Range) []core.Range {
	var outside []core.Range
	next, last := e.Min(x), e.Max(x)
	for _, r := range set {
		if r.Min > r.Max || r.Max < next || r.Min > last {
			continue
		}
		if r.Min > next {
			outside = append(outside, core.Range{Min: next, Max: r.Min - 1})
		}
		next = min(r.Max, last) + 1
	}
	if next <= last {
		outside = append(outside, core.Range{Min: next, Max: last})
	}
	return outside
}

// excludeGap posts guard -> x not in gap: for the bounds of x, and if byValue
// for each of its values too.
func excludeGap(e *core.Engine, guard core.Bool, x core.IntVar, gap core.Range, byValue bool) {
	if inside := e.Min(x) < gap.Min && gap.Max < e.Max(x); inside && (byValue || gap.Min == gap.Max) {
		for _, equal := range appendValueLiterals(e, nil, x, gap) {
			e.AddClause(guard.Not(), equal.Not())
		}
		if e.IsTrue(guard) || gap.Min == gap.Max {
			return
		}
	}
	e.AddClause(guard.Not(), e.BoolOf(x.AtMost(gap.Min-1)), e.BoolOf(x.AtLeast(gap.Max+1)))
}

// appendValueLiterals appends [x = v] for each value of x in r.
func appendValueLiterals(e *core.Engine, literals []core.Bool, x core.IntVar, r core.Range) []core.Bool {
	for v := r.Min - 1; v < e.Max(x); {
		if v = e.Next(x, v); v > r.Max {
			break
		}
		literals = append(literals, e.BoolOf(x.Is(v)))
	}
	return literals
}
