package globals

import (
	"github.com/leapfrog-solver/leapfrog/core"
)

// takenValues is distinctValues for variables too many and too wide to have a
// literal for each value. A taken value is recorded once, not as a hole in every
// other domain, and two variables that take the same one fail. The rest only
// saves conflicts:
//
//   - A bound that lands on a taken value jumps to the next free one, in one inference.
//   - While the allowance lasts, a taken value is swept from the domains where it
//     is a bound or has a literal anyway.
//   - A variable that is about to be decided catches up with what it has missed.
type takenValues struct {
	distinct
	started   core.Cell
	allowance allowance

	stack  []int64   // the taken values, oldest first; past height, those of an undone branch
	height core.Cell // how many this branch took
	swept  core.Cell // how many of them were swept
	owners map[int64]int32
	taken  [2]valueSet // the values, and their negations
}

// A payload is an index of xs times takenRules, plus one of these.
const (
	takenRaisesMin uint32 = iota
	takenLowersMax
	takenByOwner
	takenRules
)

func postTakenValues(e *core.Engine, d distinct, a allowance) {
	id := e.Add(&takenValues{
		distinct: d, started: e.NewCell(0), allowance: a,
		height: e.NewCell(0), swept: e.NewCell(0), owners: map[int64]int32{}, taken: [2]valueSet{{}, {}},
	}, core.Instant)
	watchBoundsAndDecisions(e, id, d.xs)
}

// watchBoundsAndDecisions tags a change of xs[i] with i, and a decision on it with len(xs) + i.
func watchBoundsAndDecisions(e *core.Engine, p core.PropagatorID, xs []core.IntVar) {
	always := e.NewCell(1)
	for i, x := range xs {
		e.WatchTagged(p, x, core.OnBounds, i)
		e.WatchDecisions(p, x, len(xs)+i, always)
	}
}

func (p *takenValues) Propagate(e *core.Engine) bool {
	height := e.Load(p.height)
	for _, v := range p.stack[height:] {
		delete(p.owners, v)
		p.flip(v)
	}
	p.stack = p.stack[:height]
	if e.Load(p.started) == 0 {
		e.Store(p.started, 1)
		for i, x := range p.xs {
			if e.Fixed(x) && !p.take(e, i) {
				return false
			}
		}
	}
	for _, tag := range e.Changes() {
		if i := int(tag) % len(p.xs); !p.update(e, i) || int(tag) != i && !p.vetDecision(e, i) {
			return false
		}
	}
	for k := e.Load(p.swept); k < int64(len(p.stack)) && p.allowance.affords(e, len(p.xs)/4); k++ {
		e.Store(p.swept, k+1)
		if !p.sweep(e, p.stack[k]) {
			return false
		}
	}
	return true
}

func (p *takenValues) flip(v int64) {
	p.taken[0].flip(v)
	p.taken[1].flip(-v)
}

// update moves the bounds of xs[i] off taken values, or records its value.
func (p *takenValues) update(e *core.Engine, i int) bool {
	for side := range uint32(2) {
		x := negatedIf(p.xs[i], side)
		if e.Fixed(x) {
			return p.take(e, i)
		}
		if !e.SetMin(x, p.taken[side].firstOutside(e, x, e.Min(x)), e.Lazy(uint32(i)*takenRules+side)) {
			return false
		}
	}
	return true
}

func (p *takenValues) take(e *core.Engine, i int) bool {
	v := e.Min(p.xs[i])
	if owner, taken := p.owners[v]; taken {
		return int(owner) == i || p.remove(e, p.xs[i], v)
	}
	if !p.exempts(v) {
		p.owners[v], p.stack = int32(i), append(p.stack, v)
		p.flip(v)
		e.Store(p.height, int64(len(p.stack)))
	}
	return true
}

func (p *takenValues) remove(e *core.Engine, x core.IntVar, v int64) bool {
	return e.Remove(x, v, e.Lazy(uint32(p.owners[v])*takenRules+takenByOwner))
}

func (p *takenValues) sweep(e *core.Engine, v int64) bool {
	e.Spend(len(p.xs) / 2)
	for i, x := range p.xs {
		switch lo, hi := e.Min(x), e.Max(x); {
		case v < lo || hi < v || lo == hi:
		case v == lo || v == hi:
			p.allowance.charge(e, inferenceCost)
			if !p.update(e, i) {
				return false
			}
		case e.HasValueLiteral(x, v) && !p.remove(e, x, v):
			return false
		}
	}
	return true
}

// vetDecision refuses a taken value that xs[i] is about to be given, and with
// it the taken ones on either side, which search would be apt to try next.
func (p *takenValues) vetDecision(e *core.Engine, i int) bool {
	x := p.xs[i]
	v, is := e.AnnouncedValue(x)
	if _, taken := p.owners[v]; !is || !taken || e.Fixed(x) || !e.Has(x, v) {
		return true
	}
	below, above := -p.taken[1].firstOutside(e, x.Neg(), -v), p.taken[0].firstOutside(e, x, v)
	// Literals are cheapest to make in the variable's own increasing order.
	rising, sign := x, int64(1)
	if x.Neg() < x {
		rising, sign, below, above = x.Neg(), -1, -above, -below
	}
	for w := e.Next(rising, below); w < above; w = e.Next(rising, w) {
		if !p.remove(e, x, sign*w) {
			return false
		}
	}
	return true
}

func (p *takenValues) Explain(why *core.Explanation, payload uint32) {
	x, rule := p.xs[payload/takenRules], payload%takenRules
	if rule == takenByOwner {
		why.Add(x.Is(why.Min(x)))
		return
	}
	explainJump(why, x, rule, func(v int64) core.Atom { return p.xs[p.owners[v]].Is(v) })
}

// explainJump explains a lower bound of x, or on side 1 an upper one, by the bound
// before it and the values passed. against gives what rules out one that x still had.
func explainJump(why *core.Explanation, x core.IntVar, side uint32, against func(v int64) core.Atom) {
	x, sign := negatedIf(x, side), 1-2*int64(side)
	v, last := why.Min(x), min(why.Needed(x)-1, why.Max(x))
	why.Add(x.AtLeast(v))
	for ; v <= last; v = why.NextDeclared(x, v) {
		if why.Has(x, v) {
			why.Add(against(sign * v))
		} else {
			why.Add(x.IsNot(v))
		}
		if v == last {
			break
		}
	}
}
