package globals

import "github.com/leapfrog-solver/leapfrog/core"

// taskOrder enforces many constraints guard -> from + length <= to, on bounds.
// They are a quadratic number over few variables, so one loop over the arcs of
// a changed variable is much cheaper than waking a propagator for each.
type taskOrder struct {
	arcs    []taskArc
	watched [][]int32 // by tag: the arcs that a lower bound is part of
	started bool
	cycles  cycleSearch
}

type taskArc struct {
	guard            core.Bool
	from, length, to core.IntVar
}

// A payload is the index of an arc times arcInferences, plus one of these.
const (
	arcRefuted uint32 = iota
	arcPushesTo
	arcPullsFrom
	arcLimitsLength
	arcInferences
)

// taskArcOf returns the unguarded arc for "a ends before b starts".
func taskArcOf(a, b Task) taskArc { return taskArc{from: a.Start, length: a.Duration, to: b.Start} }

func (a taskArc) certain(e *core.Engine) bool { return e.Max(a.from)+e.Max(a.length) <= e.Min(a.to) }

func (a taskArc) possible(e *core.Engine) bool { return e.Min(a.from)+e.Min(a.length) <= e.Max(a.to) }

// add makes guard imply the arc.
func (p *taskOrder) add(e *core.Engine, guard core.Bool, a taskArc) {
	if a.from == a.to { // bounds would creep
		e.AddClause(guard.Not(), e.BoolOf(a.length.AtMost(0)))
		return
	}
	a.guard = guard
	p.arcs = append(p.arcs, a)
}

// choice returns a new Boolean that implies the arc, or False if nothing can.
func (p *taskOrder) choice(e *core.Engine, a taskArc) core.Bool {
	if !a.possible(e) {
		return core.False
	}
	guard := e.NewBool()
	p.add(e, guard, a)
	return guard
}

// choices returns the Booleans for "a is before b" and "b is before a".
func (p *taskOrder) choices(e *core.Engine, a, b Task) (before, after core.Bool) {
	before, after = p.choice(e, taskArcOf(a, b)), p.choice(e, taskArcOf(b, a))
	if e.Min(a.Duration)+e.Min(b.Duration) > 0 {
		e.AddClause(before.Not(), after.Not())
	}
	return before, after
}

// post starts to enforce the arcs that were added.
func (p *taskOrder) post(e *core.Engine) {
	if len(p.arcs) == 0 {
		return
	}
	id := e.Add(p, core.Instant)
	tags := map[core.IntVar]int{}
	for i, a := range p.arcs {
		e.WatchTagged(id, e.AsInt(a.guard), core.OnMin, i)
		for _, x := range [...]core.IntVar{a.from, a.length, a.to.Neg()} {
			if e.Fixed(x) {
				continue
			}
			tag, known := tags[x]
			if !known {
				tag = len(p.watched)
				tags[x], p.watched = tag, append(p.watched, nil)
				e.WatchTagged(id, x, core.OnMin, len(p.arcs)+tag)
			}
			p.watched[tag] = append(p.watched[tag], int32(i))
		}
	}
	p.cycles.prepare(e, p.arcs, tags)
}

func (p *taskOrder) Satisfied(a core.Assignment) bool {
	for _, arc := range p.arcs {
		if a.IsTrue(arc.guard) && a.Value(arc.from)+a.Value(arc.length) > a.Value(arc.to) {
			return false
		}
	}
	return true
}

func (p *taskOrder) Propagate(e *core.Engine) bool {
	if !p.started {
		p.started = true
		for i := range p.arcs {
			if !p.enforce(e, int32(i)) {
				return false
			}
		}
	}
	for _, tag := range e.Changes() {
		if int(tag) < len(p.arcs) {
			if !p.refuseCycle(e, tag) || !p.enforce(e, tag) {
				return false
			}
		} else if !p.enforceAll(e, p.watched[int(tag)-len(p.arcs)]) {
			return false
		}
	}
	return true
}

func (p *taskOrder) enforceAll(e *core.Engine, indices []int32) bool {
	e.Spend(len(indices) / 2)
	for _, i := range indices {
		a := &p.arcs[i]
		if !e.IsFalse(a.guard) && (e.IsTrue(a.guard) || !a.possible(e)) && !p.enforce(e, i) {
			return false
		}
	}
	return true
}

func (p *taskOrder) enforce(e *core.Engine, i int32) bool {
	a, payload := &p.arcs[i], uint32(i)*arcInferences
	from, length, to := e.Min(a.from), e.Min(a.length), e.Max(a.to)
	if from+length > to {
		return e.SetTrue(a.guard.Not(), e.Lazy(payload+arcRefuted))
	}
	return !e.IsTrue(a.guard) ||
		e.SetMin(a.to, from+length, e.Lazy(payload+arcPushesTo)) &&
			e.SetMax(a.from, to-length, e.Lazy(payload+arcPullsFrom)) &&
			e.SetMax(a.length, to-from, e.Lazy(payload+arcLimitsLength))
}

func (p *taskOrder) Explain(why *core.Explanation, payload uint32) {
	a := p.arcs[payload/arcInferences]
	length := why.Min(a.length)
	switch payload % arcInferences {
	case arcPushesTo:
		why.Add(a.from.AtLeast(why.Needed(a.to) - length))
	case arcPullsFrom:
		why.Add(a.to.AtMost(length - why.Needed(a.from.Neg())))
	case arcLimitsLength:
		from := why.Min(a.from)
		why.Add(a.guard.Atom())
		why.Add(a.from.AtLeast(from))
		why.Add(a.to.AtMost(from - why.Needed(a.length.Neg())))
		return
	default:
		// Any time from the latest "to" until the earliest end parts the two.
		time := why.RootMin(a.from) + length - 1
		if time < why.Max(a.to) {
			time = min(why.Min(a.from)+length-1, why.RootMax(a.to))
		}
		why.Add(a.from.AtLeast(time + 1 - length))
		why.Add(a.length.AtLeast(length))
		why.Add(a.to.AtMost(time))
		return
	}
	why.Add(a.guard.Atom())
	why.Add(a.length.AtLeast(length))
}
