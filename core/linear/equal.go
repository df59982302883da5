package linear

import "github.com/leapfrog-solver/leapfrog/core"

// mostLinkedValues is the largest domain whose single values are worth
// literals for the sake of an equality or disequality.
const mostLinkedValues = 256

// equal is guard -> x = y + offset. On small domains it is domain consistent
// once the guard holds, and refutes the guard when one side is fixed to a value
// that the other lacks. On large ones it leaves holes alone.
type equal struct {
	x, y   core.IntVar
	offset int64
	guard  core.Bool
	small  bool
}

// Same posts x = y for two different variables. Unlike Equal, it needs no wide arithmetic for any domains.
func Same(e *core.Engine, x, y core.IntVar) { postEqual(e, core.True, x, y, 0) }

func postEqual(e *core.Engine, guard core.Bool, x, y core.IntVar, offset int64) {
	p := &equal{x, y, offset, guard, max(e.Size(x), e.Size(y)) <= mostLinkedValues}
	if p.small && e.IsTrue(guard) {
		linkValues(e, x, y, offset)
		linkValues(e, y, x, -offset)
		if min(e.Size(x), e.Size(y)) <= 2 {
			return
		}
		p.small = false // the clauses see to the values
	}
	on := core.OnBounds
	if p.small {
		on = core.OnDomain
		e.EncodeValues(x)
		e.EncodeValues(y)
	}
	id := e.Add(p, core.Instant)
	if guard == core.True {
		e.ShareDecisions(id, x, y, offset)
	}
	e.WatchUnless(id, x, on, guard)
	e.WatchUnless(id, y, on, guard)
	e.WatchBool(id, guard)
}

// linkValues posts x = v -> y = v - offset for each value of x.
func linkValues(e *core.Engine, x, y core.IntVar, offset int64) {
	for v := range e.Values(x) {
		e.AddClause(e.BoolOf(x.IsNot(v)), e.BoolOf(y.Is(v-offset)))
	}
}

func (p *equal) Satisfied(a core.Assignment) bool {
	return !a.IsTrue(p.guard) || a.Value(p.x) == a.Value(p.y)+p.offset
}

// side returns the constraint as x = y + offset in one of its four guises:
// swapped or not, negated or not.
func (p *equal) side(i uint32) (x, y core.IntVar, offset int64) {
	x, y, offset = p.x, p.y, p.offset
	if i&1 != 0 {
		x, y, offset = y, x, -offset
	}
	if i&2 != 0 {
		x, y, offset = x.Neg(), y.Neg(), -offset
	}
	return x, y, offset
}

func (p *equal) Propagate(e *core.Engine) bool {
	if !e.IsTrue(p.guard) {
		return e.IsFalse(p.guard) || p.refuteGuard(e, p.x, p.y, p.offset) && p.refuteGuard(e, p.y, p.x, -p.offset)
	}
	for i := range uint32(4) {
		x, y, offset := p.side(i)
		if e.Fixed(y) && !e.Fixed(x) && p.small {
			v := e.Min(y)
			return e.Fix(x, v+offset, e.Because(p.guard.Atom(), y.Is(v)))
		}
		if !e.SetMin(x, e.Min(y)+offset, e.Lazy(i)) {
			return false
		}
	}
	return !p.small || p.removeUnmatched(e, p.x, p.y, p.offset) && p.removeUnmatched(e, p.y, p.x, -p.offset)
}

func (p *equal) refuteGuard(e *core.Engine, x, y core.IntVar, offset int64) bool {
	switch v := e.Min(x); {
	case e.IsFalse(p.guard):
	case p.small && e.Fixed(x) && !e.Has(y, v-offset):
		return e.SetTrue(p.guard.Not(), e.Because(x.Is(v), y.IsNot(v-offset)))
	case v > e.Max(y)+offset:
		return e.SetTrue(p.guard.Not(), e.Because(x.AtLeast(v), y.AtMost(v-offset-1)))
	}
	return true
}

func (p *equal) removeUnmatched(e *core.Engine, x, y core.IntVar, offset int64) bool {
	if !e.HasHoles(y) {
		return true
	}
	for v := range e.Values(x) {
		if !e.Has(y, v-offset) && !e.Remove(x, v, e.Because(p.guard.Atom(), y.IsNot(v-offset))) {
			return false
		}
	}
	return true
}

func (p *equal) Explain(why *core.Explanation, payload uint32) {
	x, y, offset := p.side(payload)
	why.Add(p.guard.Atom())
	why.Add(y.AtLeast(why.Needed(x) - offset))
}

func (p *equal) Linearise(_ *core.Engine, rule *core.Rule, payload uint32) {
	rule.If(p.guard.Atom())
	rule.Follows(p.side(payload))
}
