package globals

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// NValue posts that xs take exactly n distinct values. n is a sum of Booleans,
// one for each value or, where there are too many values, for each variable.
// Two propagators add bounds that the sum cannot see.
func NValue(e *core.Engine, n core.IntVar, xs []core.IntVar) {
	xs = slices.Compact(slices.Sorted(slices.Values(xs)))
	e.Require(n.AtLeast(int64(min(len(xs), 1))))
	e.Require(n.AtMost(int64(len(xs))))
	mostValues := int64(max(1<<10, 4*len(xs)))
	var counted []core.Bool
	if slices.ContainsFunc(xs, func(x core.IntVar) bool { return e.Size(x) > mostValues }) {
		counted = firstOccurrences(e, xs)
	} else {
		counted = postValueCover(e, n, xs)
	}
	terms := make([]core.Term, len(counted))
	for i, b := range counted {
		terms[i] = core.Term{Coef: 1, Var: e.AsInt(b)}
	}
	postTotal(e, core.True, terms, n)

	id := e.Add(&fewRepeats{n: n, xs: xs, allowance: newAllowance(e, len(xs))}, core.Quadratic)
	e.Watch(id, n, core.OnMin)
	for _, x := range xs {
		e.Watch(id, x, core.OnFix)
	}
}

// firstOccurrences returns, for each of xs, whether it differs from all before it.
func firstOccurrences(e *core.Engine, xs []core.IntVar) []core.Bool {
	firsts := make([]core.Bool, len(xs))
	for i, x := range xs {
		repeats := make([]core.Bool, i)
		for j := range repeats {
			repeats[j] = sameValue(e, x, xs[j])
		}
		firsts[i] = eitherOf(e, repeats...).Not()
	}
	return firsts
}

// eitherOf returns a Boolean that is true exactly when one of the given ones is.
func eitherOf(e *core.Engine, bs ...core.Bool) core.Bool {
	open := slices.DeleteFunc(slices.Clone(bs), e.IsFalse)
	switch {
	case slices.ContainsFunc(open, e.IsTrue):
		return core.True
	case len(open) == 0:
		return core.False
	case len(open) == 1:
		return open[0]
	}
	either := e.NewBool()
	for _, b := range open {
		e.AddClause(b.Not(), either)
	}
	e.AddClause(append(open, either.Not())...)
	return either
}

// fewRepeats is "xs take at least n values": each fixed variable that repeats
// a value takes one off their number, and when none can be spared the others
// must avoid the values taken.
type fewRepeats struct {
	n         core.IntVar
	xs        []core.IntVar
	allowance allowance

	fixed  []takenValue
	reason []core.Atom
}

type takenValue struct {
	value int64
	by    core.IntVar
}

func (p *fewRepeats) Satisfied(a core.Assignment) bool {
	values := map[int64]bool{}
	for _, x := range p.xs {
		values[a.Value(x)] = true
	}
	return int64(len(values)) >= a.Value(p.n)
}

func (p *fewRepeats) Propagate(e *core.Engine) bool {
	if !p.allowance.affords(e, len(p.xs)) {
		return true
	}
	p.fixed = p.fixed[:0]
	for _, x := range p.xs {
		if e.Fixed(x) {
			p.fixed = append(p.fixed, takenValue{e.Min(x), x})
		}
	}
	e.Spend(len(p.xs) / 2)
	if open := len(p.xs) - len(p.fixed); int64(open) >= e.Max(p.n) {
		return true
	}
	slices.SortFunc(p.fixed, func(a, b takenValue) int { return cmp.Compare(a.value, b.value) })
	most := int64(len(p.xs))
	p.reason = p.reason[:0]
	for i := 1; i < len(p.fixed); i++ {
		if t, before := p.fixed[i], p.fixed[i-1]; t.value == before.value {
			most--
			p.reason = append(p.reason, t.by.Is(t.value), before.by.Is(t.value))
		}
	}
	if most < e.Max(p.n) && !e.SetMax(p.n, most, e.Because(p.reason...)) {
		return false
	}
	return most > e.Min(p.n) || p.forbidRepeats(e, most)
}

func (p *fewRepeats) forbidRepeats(e *core.Engine, most int64) bool {
	p.reason = append(p.reason, p.n.AtLeast(most), core.True.Atom())
	for _, t := range p.fixed {
		p.reason[len(p.reason)-1] = t.by.Is(t.value)
		var why core.Reason
		explained := false
		for _, x := range p.xs {
			if e.Fixed(x) || !e.Has(x, t.value) {
				continue
			}
			if !explained {
				why, explained = e.Because(p.reason...), true
			}
			if !e.Remove(x, t.value, why) {
				return false
			}
		}
	}
	e.Spend(len(p.fixed) * len(p.xs) / 2)
	p.allowance.charge(e, len(p.fixed)*len(p.xs)/4)
	return true
}
