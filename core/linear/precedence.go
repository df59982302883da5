package linear

import "github.com/leapfrog-solver/leapfrog/core"

// precedence is guard -> x + y <= constant. With y a negated variable this is
// "one task ends before another starts", the commonest constraint there is.
type precedence struct {
	x, y     core.IntVar
	guard    core.Bool
	constant int64
}

const (
	boundsX uint32 = iota
	boundsY
)

func postPrecedence(e *core.Engine, guard core.Bool, x, y core.IntVar, constant int64) {
	id := e.Add(&precedence{x, y, guard, constant}, core.Instant)
	e.WatchUnless(id, x, core.OnMin, guard)
	e.WatchUnless(id, y, core.OnMin, guard)
	e.WatchBool(id, guard)
}

func (p *precedence) Satisfied(a core.Assignment) bool {
	return !a.IsTrue(p.guard) || a.Value(p.x)+a.Value(p.y) <= p.constant
}

func (p *precedence) Propagate(e *core.Engine) bool {
	x, y := e.Min(p.x), e.Min(p.y)
	if x+y > p.constant {
		return e.SetTrue(p.guard.Not(), e.Lazy(overshoot))
	}
	return !e.IsTrue(p.guard) ||
		e.SetMax(p.x, p.constant-y, e.Lazy(boundsX)) && e.SetMax(p.y, p.constant-x, e.Lazy(boundsY))
}

func (p *precedence) Explain(why *core.Explanation, payload uint32) {
	switch payload {
	case boundsX:
		why.Add(p.guard.Atom())
		why.Add(p.y.AtLeast(p.constant + why.Needed(p.x.Neg())))
	case boundsY:
		why.Add(p.guard.Atom())
		why.Add(p.x.AtLeast(p.constant + why.Needed(p.y.Neg())))
	default:
		x, y := why.Min(p.x), why.Min(p.y)
		excess := x + y - p.constant - 1
		if x-excess <= why.RootMin(p.x) {
			x, y = why.RootMin(p.x), p.constant+1-why.RootMin(p.x)
		} else {
			y = max(y-excess, why.RootMin(p.y))
			x = p.constant + 1 - y
		}
		why.Add(p.x.AtLeast(x))
		why.Add(p.y.AtLeast(y))
	}
}

func (p *precedence) Linearise(_ *core.Engine, rule *core.Rule, _ uint32) {
	rule.If(p.guard.Atom())
	rule.AtMost(p.constant, core.Term{Coef: 1, Var: p.x}, core.Term{Coef: 1, Var: p.y})
}
