package globals

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// ConstantElement posts result = values[index-first], as clauses. It is domain
// consistent, except that the bounds of a wide result jump over the values
// that the array lacks, which are not removed one by one.
func ConstantElement(e *core.Engine, index core.IntVar, first int64, values []int64, result core.IntVar) {
	if !confineIndex(e, index, first, len(values)) {
		return
	}
	lo, hi := e.Min(index), e.Max(index)
	values = values[lo-first : hi-first+1]
	s := newSelector(e, index, lo, len(values))
	var positions []int
	for i, pick := range s.picks {
		if !e.Has(result, values[i]) {
			e.AddClause(pick.Not())
		} else if !e.IsFalse(pick) {
			positions = append(positions, i)
		}
	}
	if len(positions) == 0 {
		e.AddClause()
		return
	}
	slices.SortStableFunc(positions, func(i, j int) int { return cmp.Compare(values[i], values[j]) })
	taken := make([]int64, len(positions))
	for k, i := range positions {
		taken[k] = values[i]
	}
	requireAmong(e, result, slices.Compact(taken))
	var supports []core.Bool
	for k, i := range positions {
		equal := e.BoolOf(result.Is(values[i]))
		e.AddClause(s.picks[i].Not(), equal)
		supports = append(supports, s.picks[i])
		if k+1 == len(positions) || values[positions[k+1]] != values[i] {
			e.AddClause(append(supports, equal.Not())...)
			supports = supports[:0]
		}
	}
}

// requireAmong confines x to some increasing values, at least one, and gives
// each its literal.
func requireAmong(e *core.Engine, x core.IntVar, values []int64) {
	if !requireWithin(e, x, values[0], values[len(values)-1]) {
		return
	}
	if x.Neg() < x { // literals are cheapest to make in the variable's own increasing order
		mirrored := make([]int64, len(values))
		for i, v := range values {
			mirrored[len(values)-1-i] = -v
		}
		x, values = x.Neg(), mirrored
	}
	small := e.Size(x) <= int64(max(mostListedValues, 2*len(values)))
	for i, v := range values[:len(values)-1] {
		e.BoolOf(x.Is(v))
		if next := values[i+1]; v < e.Max(x) && e.Next(x, v) < next {
			excludeGap(e, core.True, x, core.Range{Min: v + 1, Max: next - 1}, small)
		}
	}
}
