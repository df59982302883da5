package core

import (
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/internal/lists"
)

// Observation is how closely the auxiliary part of a model follows the rest.
// The less it does, the less it infers and costs; it never infers anything wrong.
type Observation uint8

// The degrees of observation.
const (
	// Eager treats it like any other constraint.
	Eager Observation = iota
	// Deferred runs its propagators last, and only when a variable becomes fixed.
	Deferred
	// Detached takes it out of propagation, and solutions leave its variables open.
	Detached
)

// observer keeps what a lesser observation has set aside.
type observer struct {
	Observation
	// Unless Eager: the complete lists, of which those in use are a selection.
	subscriptions lists.Pool[subscription]
	addends       lists.Pool[addend]
	parked        []Bool // when Detached: for each clause its info, size and literals
}

// SetAuxiliary says whether the variables and propagators made from now on
// only serve to observe the model. They must not constrain it. Search does not
// branch on them, and Observe can make them cheap. It returns the former setting.
func (e *Engine) SetAuxiliary(on bool) (was bool) {
	e.Seal()
	was, e.auxiliary = e.auxiliary, on
	return was
}

// Observe sets the degree of observation, at the root. It takes time linear in the model.
func (e *Engine) Observe(degree Observation) {
	o := &e.observer
	if degree == o.Observation {
		return
	}
	e.wakeChanged()
	if o.Observation != Eager {
		e.wiring.lists, e.tallies.addends = o.subscriptions, o.addends
	}
	if o.Observation == Detached {
		e.recountAuxiliaryTallies()
		e.unparkClauses()
	}
	*o = observer{Observation: degree, parked: o.parked[:0]}
	if degree != Eager {
		e.selectWatchers()
	}
	if degree == Detached {
		e.parkClauses()
	}
	for p := range e.queue.waiters {
		if w := &e.queue.waiters[p]; w.auxiliary && degree != Detached {
			if w.priority = w.declared; degree == Deferred {
				w.priority = observing
			}
			e.schedule(PropagatorID(p))
		}
	}
	e.Store(e.unfixed.ints, 0)
	e.Store(e.unfixed.bools, 0)
}

// observedChange returns the changes that wake a subscription now. One with a
// tag keeps them all, as its propagator may be counting on every one.
func (e *Engine) observedChange(on Change, s subscription) Change {
	switch {
	case e.observer.Observation == Eager || s.tag != untagged || !e.queue.waiters[s.propagator].auxiliary:
		return on
	case e.observer.Observation == Deferred:
		return OnFix
	default:
		return 0
	}
}

func (e *Engine) observedTally(t Tally) bool {
	return e.observer.Observation != Detached || !e.queue.waiters[e.tallies.tallies[t].propagator].auxiliary
}

func (e *Engine) selectWatchers() {
	o := &e.observer
	o.subscriptions, e.wiring.lists = e.wiring.lists, lists.Pool[subscription]{}
	for i := range o.subscriptions.Heads {
		x, on := IntVar(i/listsPerVar*2), Change(1<<(i%listsPerVar))
		for _, s := range o.subscriptions.List(i) {
			addSubscription(&e.wiring.lists, x, e.observedChange(on, s), s)
		}
	}
	o.addends, e.tallies.addends = e.tallies.addends, lists.Pool[addend]{}
	for x := range o.addends.Heads {
		for _, a := range o.addends.List(x) {
			if e.observedTally(a.tally) {
				addAddend(&e.tallies.addends, IntVar(x), a)
			}
		}
	}
	e.Spend(len(o.subscriptions.Items) + len(o.addends.Items))
}

func (e *Engine) recountAuxiliaryTallies() {
	s := &e.tallies
	for t := range s.tallies {
		if !e.observedTally(Tally(t)) {
			s.tallies[t].tallyState = tallyState{alarm: math.MinInt64}
		}
	}
	for x := range s.addends.Heads {
		for _, a := range s.addends.List(x) {
			if !e.observedTally(a.tally) {
				s.tallies[a.tally].sum += a.coef * e.Min(IntVar(x))
			}
		}
	}
}

func (e *Engine) isAuxiliaryBool(b Bool) bool { return e.boolFlags[b.index()]&auxiliaryBool != 0 }

// parkClauses sets aside the clauses, learnt ones too, that have an auxiliary literal.
func (e *Engine) parkClauses() {
	s, o := &e.clauses, &e.observer
	for c := clauseRef(1); int(c) < len(s.arena); c = s.after(c) {
		if literals := s.literals(c); slices.ContainsFunc(literals, e.isAuxiliaryBool) {
			o.parked = append(append(o.parked, *s.info(c), Bool(len(literals))), literals...)
			*s.info(c) |= garbage
		}
	}
	for i := range e.watches.Heads {
		own := Bool(i).Not()
		kept := slices.DeleteFunc(e.watches.List(i), func(w watch) bool {
			park := w.clause == binaryRef && (e.isAuxiliaryBool(own) || e.isAuxiliaryBool(w.blocker))
			if park && own < w.blocker {
				o.parked = append(o.parked, 0, 2, own, w.blocker)
			}
			return park
		})
		e.watches.Truncate(i, len(kept))
	}
	e.collectGarbage()
}

func (e *Engine) unparkClauses() {
	given := e.stats.Clauses
	for rest := e.observer.parked; len(rest) > 0; {
		info, size := rest[0], rest[1]
		e.addClause(rest[2:2+size], info)
		rest = rest[2+size:]
	}
	e.stats.Clauses = given
	e.Spend(len(e.observer.parked))
}
