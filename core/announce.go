package core

import "github.com/leapfrog-solver/leapfrog/core/internal/lists"

// A constraint over n variables can narrow all of them at each of n decisions,
// and the trail then grows as n². Yet a descent only looks at the variable that
// it is about to decide. So search announces its decisions, and a propagator may
// put off an inference until it hears of one that the inference bears on.

// listener is a subscription to announcements.
type listener struct {
	propagator PropagatorID
	tag        int32
	while      Cell
}

// shift says that a positive variable equals to + offset.
type shift struct {
	offset int64
	to     IntVar
	by     PropagatorID
}

// mostShifts is how far an announcement travels: from x + 1 to x, and on to x + 2.
const mostShifts = 2

type announcements struct {
	listeners lists.Pool[listener] // by IntVar.index
	shifts    lists.Pool[shift]    // by IntVar.index
	heard     []Atom               // the latest decision, in terms of each variable that woke a listener
}

// WatchDecisions wakes p, with a tag for its Changes, when a decision on x is
// announced while the cell is not zero. No search is bound to announce anything.
func (e *Engine) WatchDecisions(p PropagatorID, x IntVar, tag int, while Cell) {
	e.WatchTagged(p, x, 0, tag)
	l := &e.announcements.listeners
	l.Extend(int(x.index()) + 1 - len(l.Heads))
	l.Push(int(x.index()), listener{p, int32(tag), while})
}

// ShareDecisions notes that p keeps the bounds of x those of y + offset, so that a
// decision on one is announced for the other too.
func (e *Engine) ShareDecisions(p PropagatorID, x, y IntVar, offset int64) {
	note := func(x, y IntVar, offset int64) {
		if x.negated() {
			y, offset = y.Neg(), -offset
		}
		l := &e.announcements.shifts
		l.Extend(int(x.index()) + 1 - len(l.Heads))
		l.Push(int(x.index()), shift{offset, y, p})
	}
	note(x, y, offset)
	note(y, x, -offset)
}

// Announce tells propagators, at a fixpoint, that a is about to be decided. If
// it returns true, one has woken: Propagate, and if a is still open, call Withdraw.
func (e *Engine) Announce(a Atom) (woken bool) {
	n := &e.announcements
	if len(n.listeners.Heads) == 0 {
		return false
	}
	n.heard = n.heard[:0]
	if a = e.Meaning(a); a.relation != Boolean {
		e.spread(a, a.Var(), mostShifts)
	}
	return len(n.heard) > 0
}

// spread wakes the listeners of an atom's variable, and of its shifts other than the one that it came from.
func (e *Engine) spread(a Atom, from IntVar, hops int) {
	n, x := &e.announcements, a.Var()
	if int(x.index()) < len(n.listeners.Heads) {
		for _, s := range n.listeners.List(int(x.index())) {
			if e.Load(s.while) != 0 && (e.observer.Observation == Eager || !e.queue.waiters[s.propagator].auxiliary) {
				e.wiring.tags[s.propagator] = append(e.wiring.tags[s.propagator], s.tag)
				e.schedule(s.propagator)
				n.heard = append(n.heard, a)
			}
		}
	}
	for _, s := range n.shiftsOf(x, hops) {
		if s.to.index() != from.index() {
			e.spread(s.translate(a), x, hops-1)
		}
	}
}

func (n *announcements) shiftsOf(x IntVar, hops int) []shift {
	if hops == 0 || int(x.index()) >= len(n.shifts.Heads) {
		return nil
	}
	return n.shifts.List(int(x.index()))
}

// translate restates an atom on the shifted variable, or on its negation, in terms of s.to.
func (s shift) translate(a Atom) Atom {
	if a.Var().negated() {
		return Atom{a.value + s.offset, int32(s.to.Neg()), a.relation}
	}
	return Atom{a.value - s.offset, int32(s.to), a.relation}
}

// Withdraw makes the open decision x = v false if a variable at an offset from x
// has lost the matching value, and reports whether it did. Call it at a fixpoint.
func (e *Engine) Withdraw(a Atom) bool {
	a = e.Meaning(a)
	return a.relation == Equal && e.withdraw(a, a.Var(), mostShifts)
}

func (e *Engine) withdraw(a Atom, from IntVar, hops int) bool {
	for _, s := range e.announcements.shiftsOf(a.Var(), hops) {
		image := s.translate(a)
		if s.to.index() != from.index() && !e.Fixed(a.Var()) && (e.Holds(image.Not()) || e.withdraw(image, a.Var(), hops-1)) {
			e.running = s.by
			return e.Set(a.Not(), e.Because(image.Not()))
		}
	}
	return false
}

// AnnouncedValue returns v if WatchDecisions has woken a propagator for the decision x = v.
func (e *Engine) AnnouncedValue(x IntVar) (v int64, found bool) {
	for _, a := range e.announcements.heard {
		if a.relation == Equal && a.Var().index() == x.index() {
			if a.Var() != x {
				return -a.value, true
			}
			return a.value, true
		}
	}
	return 0, false
}
