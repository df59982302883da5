package globals

import "github.com/leapfrog-solver/leapfrog/core"

// mostCountCases is the largest domain of a counted value that gets a sum for each of its values.
const mostCountCases = 32

// Count posts that exactly n of xs equal value.
// It is a sum of literals, which for a fixed value is domain consistent on xs
// and bounds consistent on n.
func Count(e *core.Engine, xs []core.IntVar, value, n core.IntVar) {
	if !e.Fixed(value) {
		matches := make([]core.Term, len(xs))
		for i, x := range xs {
			matches[i] = core.Term{Coef: 1, Var: e.AsInt(sameValue(e, x, value))}
		}
		postTotal(e, core.True, matches, n)
	}
	// These sums also rule out a value that occurs too often or too seldom.
	if e.Size(value) <= mostCountCases {
		for v := range e.Values(value) {
			postTotal(e, e.BoolOf(value.Is(v)), occurrencesOf(e, xs, v), n)
		}
	}
}

// postTotal posts guard -> sum(terms) = total. It appends to terms.
func postTotal(e *core.Engine, guard core.Bool, terms []core.Term, total core.IntVar) {
	LinearEqual(e, guard, append(terms, core.Term{Coef: -1, Var: total}), 0)
}

// occurrencesOf returns, for each of xs, a term that is 1 if it equals v and else 0.
func occurrencesOf(e *core.Engine, xs []core.IntVar, v int64) []core.Term {
	terms := make([]core.Term, len(xs), len(xs)+1)
	for i, x := range xs {
		terms[i] = core.Term{Coef: 1, Var: e.AsInt(e.BoolOf(x.Is(v)))}
	}
	return terms
}

// occurrencesAt is occurrencesOf for some positions, which have the given weights, or else 1.
func occurrencesAt(e *core.Engine, xs []core.IntVar, v int64, positions []int32, weights []int64) []core.Term {
	terms := make([]core.Term, len(positions), len(positions)+1)
	for k, i := range positions {
		terms[k] = core.Term{Coef: 1, Var: e.AsInt(e.BoolOf(xs[i].Is(v)))}
		if weights != nil {
			terms[k].Coef = weights[i]
		}
	}
	return terms
}

// sameValue returns a Boolean that is true exactly when x = y.
func sameValue(e *core.Engine, x, y core.IntVar) core.Bool {
	switch {
	case e.Fixed(x):
		return e.BoolOf(y.Is(e.Min(x)))
	case e.Fixed(y):
		return e.BoolOf(x.Is(e.Min(y)))
	}
	same, difference := e.NewBool(), []core.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}
	LinearEqual(e, same, difference, 0)
	LinearNotEqual(e, same.Not(), difference, 0)
	return same
}
