package globals

import "github.com/leapfrog-solver/leapfrog/core"

// switched is z = x if on, and z = 0 if not: a product with a 0/1 factor.
type switched struct {
	on   core.Bool
	x, z core.IntVar
}

// The rules of switched. The lowest bit of a payload says that x and z are negated.
const (
	switchedRaisesProduct uint32 = iota << 1
	switchedRaisesFactor
	switchedTurnsOff
)

func postSwitched(e *core.Engine, on core.Bool, x, z core.IntVar) {
	if !requireWithin(e, z, min(0, e.Min(x)), max(0, e.Max(x))) {
		return
	}
	e.AddClause(on, e.BoolOf(z.AtMost(0)))
	e.AddClause(on, e.BoolOf(z.AtLeast(0)))
	if isZeroOne(e, x) {
		factor, product := e.BoolOf(x.Is(1)), e.BoolOf(z.Is(1))
		e.AddClause(product.Not(), factor)
		e.AddClause(on.Not(), factor.Not(), product)
		return
	}
	id := e.Add(&switched{on, x, z}, core.Instant)
	e.WatchBool(id, on)
	e.WatchUnless(id, x, core.OnBounds, on)
	e.WatchUnless(id, z, core.OnBounds, on)
}

func (p *switched) Satisfied(a core.Assignment) bool {
	if a.IsTrue(p.on) {
		return a.Value(p.z) == a.Value(p.x)
	}
	return a.Value(p.z) == 0
}

func (p *switched) Propagate(e *core.Engine) bool {
	return e.IsFalse(p.on) || p.raise(e, p.x, p.z, 0) && p.raise(e, p.x.Neg(), p.z.Neg(), 1)
}

func (p *switched) raise(e *core.Engine, x, z core.IntVar, side uint32) bool {
	switch {
	case e.IsTrue(p.on):
		return e.SetMin(z, e.Min(x), e.Lazy(switchedRaisesProduct|side)) &&
			e.SetMin(x, e.Min(z), e.Lazy(switchedRaisesFactor|side))
	case e.Min(x) > e.Max(z):
		return e.SetTrue(p.on.Not(), e.Lazy(switchedTurnsOff|side))
	default:
		return e.SetMin(z, min(0, e.Min(x)), e.Lazy(switchedRaisesProduct|side))
	}
}

func (p *switched) Explain(why *core.Explanation, payload uint32) {
	x, z := negatedIf(p.x, payload), negatedIf(p.z, payload)
	switch payload &^ 1 {
	case switchedRaisesProduct:
		need := why.Needed(z)
		why.Add(x.AtLeast(need))
		if need > 0 {
			why.Add(p.on.Atom())
		}
	case switchedRaisesFactor:
		need := why.Needed(x)
		why.Add(z.AtLeast(need))
		if need <= 0 {
			why.Add(p.on.Atom())
		}
	default:
		explainBelow(why, z, x)
	}
}
