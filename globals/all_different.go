package globals

import (
	"slices"
	"sort"

	"github.com/leapfrog-solver/leapfrog/core"
)

// AllDifferent posts that no two of xs are equal. It removes the value of a
// fixed variable from the others; and if there are just as many values as
// variables, it also sees that each value is taken.
func AllDifferent(e *core.Engine, xs []core.IntVar) {
	if len(xs) < 2 {
		return
	}
	if sorted := slices.Sorted(slices.Values(xs)); len(slices.Compact(sorted)) < len(xs) {
		e.AddClause()
		return
	}
	AllDifferentExcept(e, xs, nil)
	values, few := valuesOfAll(e, xs, len(xs))
	switch {
	case !few:
	case len(values) < len(xs):
		e.AddClause()
	default:
		takers := make([]core.Bool, len(xs))
		for _, v := range values {
			for i, x := range xs {
				takers[i] = e.BoolOf(x.Is(v))
			}
			e.AddClause(takers...)
		}
	}
}

// valuesOfAll returns the values that some of xs can take, in order, unless there are more than most.
func valuesOfAll(e *core.Engine, xs []core.IntVar, most int) ([]int64, bool) {
	var values []int64
	seen := map[int64]bool{}
	for _, x := range xs {
		for v := range e.Values(x) {
			if !seen[v] {
				seen[v], values = true, append(values, v)
			}
			if len(values) > most {
				return nil, false
			}
		}
	}
	slices.Sort(values)
	return values, true
}

// distinctValues is xs[i] != xs[j] or xs[i] in exempt, for all i < j, by value propagation.
type distinctValues struct {
	xs      []core.IntVar
	exempt  []core.Range
	started core.Cell
}

// AllDifferentExcept posts that no two of xs are equal, unless their value is
// in exempt, whose ranges are sorted and disjoint. It removes the value of a
// fixed variable from the others.
func AllDifferentExcept(e *core.Engine, xs []core.IntVar, exempt []core.Range) {
	id := e.Add(&distinctValues{slices.Clone(xs), slices.Clone(exempt), e.NewCell(0)}, core.Instant)
	for i, x := range xs {
		if e.Size(x) <= max(mostLinkedValues, 2*int64(len(xs))) {
			e.EncodeValues(x)
		}
		e.WatchTagged(id, x, core.OnFix, i)
	}
}

func (p *distinctValues) exempts(v int64) bool {
	i := sort.Search(len(p.exempt), func(i int) bool { return p.exempt[i].Max >= v })
	return i < len(p.exempt) && p.exempt[i].Min <= v
}

func (p *distinctValues) Satisfied(a core.Assignment) bool {
	return !repeatsValue(a, slices.DeleteFunc(slices.Clone(p.xs), func(x core.IntVar) bool { return p.exempts(a.Value(x)) }))
}

// repeatsValue reports whether two of xs are equal.
func repeatsValue(a core.Assignment, xs []core.IntVar) bool {
	for i, x := range xs {
		for _, y := range xs[:i] {
			if a.Value(x) == a.Value(y) {
				return true
			}
		}
	}
	return false
}

func (p *distinctValues) Propagate(e *core.Engine) bool {
	if e.Load(p.started) == 0 {
		e.Store(p.started, 1)
		for i, x := range p.xs {
			if e.Fixed(x) && !p.reserve(e, i) {
				return false
			}
		}
		return true
	}
	for _, i := range e.Changes() {
		if !p.reserve(e, int(i)) {
			return false
		}
	}
	return true
}

// reserve removes the value of the fixed xs[i] from the others.
func (p *distinctValues) reserve(e *core.Engine, i int) bool {
	v, why := e.Min(p.xs[i]), e.Lazy(uint32(i))
	if p.exempts(v) {
		return true
	}
	e.Spend(len(p.xs) / 2)
	for j, y := range p.xs {
		if e.Min(y) <= v && v <= e.Max(y) && j != i && !e.Remove(y, v, why) {
			return false
		}
	}
	return true
}

func (p *distinctValues) Explain(why *core.Explanation, i uint32) {
	why.Add(p.xs[i].Is(why.Min(p.xs[i])))
}

// mostLinkedValues is the largest domain whose single values are always worth literals.
const mostLinkedValues = 256
