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

type announcements struct {
	listeners lists.Pool[listener] // by IntVar.index
	latest    Atom
}

// WatchDecisions wakes p, with a tag for its Changes, when a decision on x is
// announced while the cell is not zero. No search is bound to announce anything.
func (e *Engine) WatchDecisions(p PropagatorID, x IntVar, tag int, while Cell) {
	e.WatchTagged(p, x, 0, tag)
	l := &e.announcements.listeners
	l.Extend(int(x.index()) + 1 - len(l.Heads))
	l.Push(int(x.index()), listener{p, int32(tag), while})
}

// Announce tells propagators, at a fixpoint, that a is about to be decided. If
// it returns true, one has woken: Propagate, and see whether a is still open.
func (e *Engine) Announce(a Atom) (woken bool) {
	l := &e.announcements.listeners
	if len(l.Heads) == 0 {
		return false
	}
	if a = e.Meaning(a); a.relation == Boolean || int(a.Var().index()) >= len(l.Heads) {
		return false
	}
	e.announcements.latest = a
	for _, s := range l.List(int(a.Var().index())) {
		if e.Load(s.while) != 0 && (e.observer.Observation == Eager || !e.queue.waiters[s.propagator].auxiliary) {
			e.wiring.tags[s.propagator] = append(e.wiring.tags[s.propagator], s.tag)
			e.schedule(s.propagator)
			woken = true
		}
	}
	return woken
}

// Announced returns the decision that WatchDecisions has woken a propagator for.
func (e *Engine) Announced() Atom { return e.announcements.latest }
