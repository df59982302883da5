package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// mostScannedOperands is the longest maximum that is cheaper to scan than to track.
const mostScannedOperands = 6

// Maximum posts maximum = max(xs), which no empty array satisfies. It is bounds consistent.
func Maximum(e *core.Engine, maximum core.IntVar, xs []core.IntVar) {
	lo, hi := int64(-pastMaxValue), int64(-pastMaxValue)
	for _, x := range xs {
		lo, hi = max(lo, e.Min(x)), max(hi, e.Max(x))
	}
	if !requireWithin(e, maximum, lo, hi) {
		return
	}
	xs = slices.Compact(slices.Sorted(slices.Values(xs)))
	xs = slices.DeleteFunc(xs, func(x core.IntVar) bool { return e.Max(x) < e.Min(maximum) })
	switch {
	case len(xs) == 0:
		e.AddClause()
	case len(xs) == 1:
		requireSame(e, maximum, xs[0])
	case hi-lo == 1:
		postTwoValuedMaximum(e, maximum, xs, hi)
	case len(xs) <= mostScannedOperands:
		id := e.Add(&greatest{maximum, xs}, core.Instant)
		e.Watch(id, maximum, core.OnBounds)
		for _, x := range xs {
			e.Watch(id, x, core.OnBounds)
		}
	default:
		id := e.Add(&trackedGreatest{greatest: greatest{maximum, xs}, ceiling: e.NewCell(hi), runnerUp: 1}, core.Linear)
		e.Watch(id, maximum, core.OnBounds)
		for i, x := range xs {
			e.WatchTagged(id, x, core.OnMin, i)
			e.Watch(id, x, core.OnMax)
			e.Require(maximum.AtLeast(e.Min(x))) // it may have risen with the maximum's bounds
		}
	}
}

// Minimum posts minimum = min(xs), which no empty array satisfies. It is bounds consistent.
func Minimum(e *core.Engine, minimum core.IntVar, xs []core.IntVar) {
	Maximum(e, minimum.Neg(), negatedVars(xs))
}

// Abs posts magnitude = |x|. It is bounds consistent.
func Abs(e *core.Engine, x, magnitude core.IntVar) {
	e.Require(magnitude.AtLeast(0))
	switch {
	case e.Min(x) >= 0:
		requireSame(e, x, magnitude)
	case e.Max(x) <= 0:
		requireSame(e, x.Neg(), magnitude)
	default:
		Maximum(e, magnitude, []core.IntVar{x, x.Neg()})
	}
}

// magnitudeOf returns |x|, which is a new variable only if the sign of x is open.
func magnitudeOf(e *core.Engine, x core.IntVar) core.IntVar {
	switch {
	case e.Min(x) >= 0:
		return x
	case e.Max(x) <= 0:
		return x.Neg()
	}
	magnitude := e.NewInt(0, max(e.Max(x), -e.Min(x)))
	if !e.Has(x, 0) {
		e.Require(magnitude.AtLeast(1))
	}
	Abs(e, x, magnitude)
	return magnitude
}

func negatedVars(xs []core.IntVar) []core.IntVar {
	negated := make([]core.IntVar, len(xs))
	for i, x := range xs {
		negated[i] = x.Neg()
	}
	return negated
}

// postTwoValuedMaximum handles a maximum that the operands confine to top-1..top: a disjunction.
func postTwoValuedMaximum(e *core.Engine, maximum core.IntVar, xs []core.IntVar, top int64) {
	reached := e.BoolOf(maximum.AtLeast(top))
	clause := []core.Bool{reached.Not()}
	for _, x := range xs {
		reaches := e.BoolOf(x.AtLeast(top))
		e.AddClause(reaches.Not(), reached)
		clause = append(clause, reaches)
	}
	e.AddClause(clause...)
}

// greatest is result = max(xs), for two operands or more.
type greatest struct {
	result core.IntVar
	xs     []core.IntVar
}

// The rules of greatest. A payload is a rule plus greatestRules times an operand's index.
const (
	greatestRaisesResult uint32 = iota
	greatestCapsResult
	greatestCapsOperand
	greatestRaisesOperand // the only one that can reach the result
	greatestRules
)

func greatestReason(e *core.Engine, rule uint32, operand int) core.Reason {
	return e.Lazy(rule + greatestRules*uint32(operand))
}

func (p *greatest) Satisfied(a core.Assignment) bool {
	most := a.Value(p.xs[0])
	for _, x := range p.xs {
		most = max(most, a.Value(x))
	}
	return most == a.Value(p.result)
}

func (p *greatest) Propagate(e *core.Engine) bool {
	for i, x := range p.xs {
		if !e.SetMin(p.result, e.Min(x), greatestReason(e, greatestRaisesResult, i)) ||
			!e.SetMax(x, e.Max(p.result), greatestReason(e, greatestCapsOperand, i)) {
			return false
		}
	}
	leader, runnerUp := p.leaders(e)
	return p.support(e, leader, runnerUp)
}

// leaders returns the operands with the two greatest upper bounds.
func (p *greatest) leaders(e *core.Engine) (leader, runnerUp int) {
	first, second := int64(-pastMaxValue), int64(-pastMaxValue)
	for i, x := range p.xs {
		if top := e.Max(x); top > first {
			leader, runnerUp, first, second = i, leader, top, first
		} else if top > second {
			runnerUp, second = i, top
		}
	}
	return leader, runnerUp
}

// support makes sure that some operand can reach the result.
func (p *greatest) support(e *core.Engine, leader, runnerUp int) bool {
	return e.SetMax(p.result, e.Max(p.xs[leader]), greatestReason(e, greatestCapsResult, 0)) &&
		(e.Max(p.xs[runnerUp]) >= e.Min(p.result) || p.raiseSoleSupport(e, leader))
}

func (p *greatest) raiseSoleSupport(e *core.Engine, leader int) bool {
	if e.Min(p.xs[leader]) >= e.Min(p.result) {
		return true
	}
	// If capping the result lowered the runner-up too, a third operand may be ahead of it.
	for i, x := range p.xs {
		if i != leader && e.Max(x) >= e.Min(p.result) {
			return true
		}
	}
	return e.SetMin(p.xs[leader], e.Min(p.result), greatestReason(e, greatestRaisesOperand, leader))
}

func (p *greatest) Explain(why *core.Explanation, payload uint32) {
	operand := p.xs[payload/greatestRules]
	switch payload % greatestRules {
	case greatestRaisesResult:
		why.Add(operand.AtLeast(why.Needed(p.result)))
	case greatestCapsOperand:
		why.Add(p.result.AtMost(-why.Needed(operand.Neg())))
	case greatestCapsResult:
		limit := -why.Needed(p.result.Neg())
		for _, x := range p.xs {
			why.Add(x.AtMost(limit))
		}
	default:
		threshold := max(why.Needed(operand), why.RootMin(p.result))
		for _, x := range p.xs {
			if x != operand {
				threshold = max(threshold, why.Max(x)+1)
			}
		}
		why.Add(p.result.AtLeast(threshold))
		for _, x := range p.xs {
			if x != operand {
				why.Add(x.AtMost(threshold - 1))
			}
		}
	}
}

// trackedGreatest is greatest for many operands. It scans them only when the
// result's upper bound falls or one of two remembered supports gives way.
type trackedGreatest struct {
	greatest
	ceiling          core.Cell // no operand is above it
	leader, runnerUp int
}

func (p *trackedGreatest) Propagate(e *core.Engine) bool {
	for _, i := range e.Changes() {
		if !e.SetMin(p.result, e.Min(p.xs[i]), greatestReason(e, greatestRaisesResult, int(i))) {
			return false
		}
	}
	if top := e.Max(p.result); top < e.Load(p.ceiling) {
		e.Store(p.ceiling, top)
		e.Spend(len(p.xs) / 2)
		for i, x := range p.xs {
			if !e.SetMax(x, top, greatestReason(e, greatestCapsOperand, i)) {
				return false
			}
		}
	}
	leader, least := p.xs[p.leader], e.Min(p.result)
	if e.Max(leader) >= e.Max(p.result) && (e.Max(p.xs[p.runnerUp]) >= least || e.Min(leader) >= least) {
		return true
	}
	e.Spend(len(p.xs) / 2)
	p.leader, p.runnerUp = p.leaders(e)
	return p.support(e, p.leader, p.runnerUp)
}
