package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Element posts result = cells[index-first]. It removes the positions whose cell
// cannot equal the result, by bounds or because one of the two is fixed, and
// bounds the result. Once the index is fixed, removed values carry over too.
func Element(e *core.Engine, index core.IntVar, first int64, cells []core.IntVar, result core.IntVar) {
	if !confineIndex(e, index, first, len(cells)) {
		return
	}
	first, cells = e.Min(index), cells[e.Min(index)-first:e.Max(index)-first+1]
	if values, constant := fixedValuesOf(e, cells); constant {
		ConstantElement(e, index, first, values, result)
		return
	}
	if len(cells) == 1 {
		requireSame(e, result, cells[0])
		return
	}
	p := &element{selector: newSelector(e, index, first, len(cells)), cells: slices.Clone(cells), result: result}
	lo, hi := int64(core.MaxValue), int64(-core.MaxValue)
	for i, cell := range cells {
		if !e.IsFalse(p.picks[i]) {
			lo, hi = min(lo, e.Min(cell)), max(hi, e.Max(cell))
		}
	}
	requireWithin(e, result, lo, hi)
	id := e.Add(p, core.Linear)
	e.Watch(id, index, core.OnDomain)
	e.Watch(id, result, core.OnDomain)
	for i, cell := range cells {
		e.WatchUnless(id, cell, core.OnDomain, p.picks[i])
	}
}

// BoolElement posts result = cells[index-first]. It is domain consistent.
func BoolElement(e *core.Engine, index core.IntVar, first int64, cells []core.Bool, result core.Bool) {
	numbers := make([]core.IntVar, len(cells))
	for i, cell := range cells {
		numbers[i] = e.AsInt(cell)
	}
	Element(e, index, first, numbers, e.AsInt(result))
}

// fixedValuesOf returns the values of xs, if all are fixed.
func fixedValuesOf(e *core.Engine, xs []core.IntVar) ([]int64, bool) {
	if slices.ContainsFunc(xs, func(x core.IntVar) bool { return !e.Fixed(x) }) {
		return nil, false
	}
	values := make([]int64, len(xs))
	for i, x := range xs {
		values[i] = e.Min(x)
	}
	return values, true
}

// element is result = cells[position picked].
type element struct {
	selector
	cells  []core.IntVar
	result core.IntVar

	holes  []int64 // scratch
	closed []int32 // scratch
}

// The rules of element. A payload is a rule, plus one if it worked on the
// negated variables, plus elementRules times a position.
const (
	elementRaisesResult uint32 = iota << 1
	elementRaisesCell
	elementCloses
	elementRules
)

func (p *element) Satisfied(a core.Assignment) bool {
	return a.Value(p.cells[p.position(a)]) == a.Value(p.result)
}

func (p *element) Propagate(e *core.Engine) bool {
	first, last := p.span(e)
	if first == last {
		return p.equate(e, first)
	}
	e.Spend((last - first) / 2)
	lo, hi := e.Min(p.result), e.Max(p.result)
	least, most := int64(pastMaxValue), int64(-pastMaxValue)
	for i := first; i <= last; i++ {
		if e.IsFalse(p.picks[i]) {
			continue
		}
		cell := p.cells[i]
		cellMin, cellMax := e.Min(cell), e.Max(cell)
		if cellMin > hi || cellMax < lo || cellMin == cellMax && !e.Has(p.result, cellMin) || lo == hi && !e.Has(cell, lo) {
			if !e.SetTrue(p.picks[i].Not(), e.Lazy(elementCloses+elementRules*uint32(i))) {
				return false
			}
			continue
		}
		least, most = min(least, cellMin), max(most, cellMax)
	}
	return e.SetMin(p.result, least, e.Lazy(elementRaisesResult)) && e.SetMax(p.result, most, e.Lazy(elementRaisesResult|1))
}

// equate propagates result = cells[i].
func (p *element) equate(e *core.Engine, i int) bool {
	for side := range uint32(2) {
		cell, result := negatedIf(p.cells[i], side), negatedIf(p.result, side)
		if !e.SetMin(result, e.Min(cell), e.Lazy(elementRaisesResult|side)) ||
			!e.SetMin(cell, e.Min(result), e.Lazy(elementRaisesCell|side+elementRules*uint32(i))) {
			return false
		}
	}
	return e.Fixed(p.result) || p.copyHoles(e, i, p.cells[i], p.result) && p.copyHoles(e, i, p.result, p.cells[i])
}

func (p *element) copyHoles(e *core.Engine, i int, from, to core.IntVar) bool {
	p.holes = e.AppendHoles(p.holes[:0], from)
	for _, v := range p.holes {
		if e.Has(to, v) && !e.Remove(to, v, e.Because(p.picks[i].Atom(), from.IsNot(v))) {
			return false
		}
	}
	return true
}

func (p *element) Explain(why *core.Explanation, payload uint32) {
	i := payload / elementRules
	cell, result := negatedIf(p.cells[i], payload), negatedIf(p.result, payload)
	switch payload % elementRules &^ 1 {
	case elementRaisesResult:
		p.explainResult(why, why.Needed(result), payload&1)
	case elementRaisesCell:
		why.Add(p.picks[i].Atom())
		why.Add(result.AtLeast(why.Needed(cell)))
	default:
		explainDifferent(why, cell, result)
	}
}

// explainResult explains that every cell is at least need, or not picked.
func (p *element) explainResult(why *core.Explanation, need int64, side uint32) {
	if first, last := p.pastSpan(why); first == last {
		why.Add(p.picks[first].Atom())
		why.Add(negatedIf(p.cells[first], side).AtLeast(need))
		return
	}
	p.closed = p.closed[:0]
	for i, cell := range p.cells {
		switch cell = negatedIf(cell, side); {
		case p.picks[i] == core.False || why.RootMin(cell) >= need:
		case p.wasOpen(why, i):
			why.Add(cell.AtLeast(need))
		default:
			p.closed = append(p.closed, int32(i))
		}
	}
	p.explainClosed(why, p.closed)
}

// explainDifferent explains x != y, for variables whose bounds do not overlap
// or of which one is fixed to a value that the other lacks.
func explainDifferent(why *core.Explanation, x, y core.IntVar) {
	switch {
	case why.Max(x) < why.Min(y):
		explainBelow(why, x, y)
	case why.Max(y) < why.Min(x):
		explainBelow(why, y, x)
	case why.Fixed(x):
		why.Add(x.Is(why.Min(x)))
		why.Add(y.IsNot(why.Min(x)))
	default:
		why.Add(y.Is(why.Min(y)))
		why.Add(x.IsNot(why.Min(y)))
	}
}
