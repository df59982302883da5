package globals

import (
	"slices"
	"sort"

	"github.com/leapfrog-solver/leapfrog/core"
)

// AllDifferent posts that no two of xs are equal. It removes the value of a
// fixed variable from the others; and if there are just as many values as
// variables, it also sees that each value is taken. With hundreds of variables
// of hundreds of values each, it only keeps bounds and decisions off taken values.
func AllDifferent(e *core.Engine, xs []core.IntVar) {
	if len(xs) < 2 {
		return
	}
	_, tooFew := valuesOfAll(e, xs, len(xs)-1)
	if sorted := slices.Sorted(slices.Values(xs)); tooFew || len(slices.Compact(sorted)) < len(xs) {
		e.AddClause()
		return
	}
	AllDifferentExcept(e, xs, nil)
	if !listable(e, xs) {
		return
	}
	values, _ := valuesOfAll(e, xs, len(xs))
	holders := holdersOf(e, xs, values)
	var takers []core.Bool
	for _, v := range values {
		takers = takers[:0]
		for _, i := range holders[v] {
			takers = append(takers, e.BoolOf(xs[i].Is(v)))
		}
		e.AddClause(takers...)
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

// distinct is xs[i] != xs[j] or xs[i] in exempt, for all i < j.
type distinct struct {
	xs     []core.IntVar
	exempt []core.Range
}

// distinctValues enforces distinct by value propagation.
type distinctValues struct {
	distinct
	started core.Cell
	// Of many variables, only those that can have a value are visited. Of few, holders is nil.
	holders  map[int64][]int32 // by value: the positions that have it, of those with literals
	unlisted []int32           // the other positions
}

// AllDifferentExcept posts that no two of xs are equal, unless their value is
// in exempt, whose ranges are sorted and disjoint. It removes the value of a
// fixed variable from the others, within the limits that AllDifferent has.
func AllDifferentExcept(e *core.Engine, xs []core.IntVar, exempt []core.Range) {
	d := distinct{slices.Clone(xs), slices.Clone(exempt)}
	if !listable(e, xs) {
		postTakenValues(e, d, newAllowance(e, len(xs)))
		return
	}
	p := &distinctValues{distinct: d, started: e.NewCell(0)}
	if len(xs) > mostOrdinaryVars {
		p.holders = map[int64][]int32{}
	}
	id := e.Add(p, core.Instant)
	for i, x := range xs {
		e.WatchTagged(id, x, core.OnFix, i)
		if e.Size(x) > max(mostLinkedValues, 2*int64(len(xs))) {
			p.unlisted = append(p.unlisted, int32(i))
			continue
		}
		e.EncodeValues(x)
		if p.holders != nil {
			for v := range e.Values(x) {
				p.holders[v] = append(p.holders[v], int32(i))
			}
		}
	}
}

func (p *distinct) exempts(v int64) bool {
	i := sort.Search(len(p.exempt), func(i int) bool { return p.exempt[i].Max >= v })
	return i < len(p.exempt) && p.exempt[i].Min <= v
}

func (p *distinct) Satisfied(a core.Assignment) bool {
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
	if p.holders != nil {
		for _, others := range [...][]int32{p.holders[v], p.unlisted} {
			e.Spend(1 + len(others)/2)
			for _, j := range others {
				if int(j) != i && !e.Remove(p.xs[j], v, why) {
					return false
				}
			}
		}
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
