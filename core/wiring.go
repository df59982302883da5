package core

import (
	"github.com/leapfrog-solver/leapfrog/core/internal/lists"
	"github.com/leapfrog-solver/leapfrog/core/internal/raw"
)

// Change is a set of ways in which a domain narrows.
type Change uint8

// The changes that a propagator can watch.
const (
	OnMin    Change = 1 << iota // the lower bound rises
	OnMax                       // the upper bound falls
	OnFix                       // one value is left
	OnDomain                    // any value goes
	OnBounds = OnMin | OnMax
)

// subscription wakes a propagator, unless its guard is false.
type subscription struct {
	propagator PropagatorID
	guard      Bool
	tag        int32 // for Changes; untagged if negative
}

const untagged = -1

// wiring says whom each change wakes.
type wiring struct {
	// Four lists for each variable, side by side: OnMin, OnMax, OnFix, OnDomain.
	lists lists.Pool[subscription]
	// tags[p] holds the tags delivered to propagator p since its last run.
	tags [][]int32
}

const (
	listsPerVar = 4
	fixList     = 2
	domainList  = 3
)

// Watch wakes p on the given changes of x.
func (e *Engine) Watch(p PropagatorID, x IntVar, on Change) {
	e.subscribe(x, on, subscription{p, True, untagged})
}

// WatchUnless is Watch for a propagator that has nothing to do while guard is false.
func (e *Engine) WatchUnless(p PropagatorID, x IntVar, on Change, guard Bool) {
	e.subscribe(x, on, subscription{p, guard, untagged})
}

// WatchTagged is Watch, and also adds tag, which is not negative, to p's Changes.
func (e *Engine) WatchTagged(p PropagatorID, x IntVar, on Change, tag int) {
	for len(e.wiring.tags) <= int(p) {
		e.wiring.tags = append(e.wiring.tags, nil)
	}
	e.propagators[p].tagged = true
	e.subscribe(x, on, subscription{p, True, int32(tag)})
}

// WatchBool wakes p when b becomes true.
func (e *Engine) WatchBool(p PropagatorID, b Bool) {
	if e.truth[b] == unknown {
		e.watches.Push(int(b), watch{blocker: False, clause: wakeRef(p)})
	}
}

// Changes returns the tags of the changes that the running propagator has not
// seen, perhaps with repeats. Changes from before WatchTagged are not among
// them, so the first run must look at everything. Changes undone are dropped.
func (e *Engine) Changes() []int32 {
	if int(e.running) >= len(e.wiring.tags) {
		return nil
	}
	return e.wiring.tags[e.running]
}

// Degree returns the number of subscriptions and clauses that x is part of,
// counting a clause only while it watches a literal of x.
func (e *Engine) Degree(x IntVar) int {
	var degree uint32
	if first := int(x.index()) * listsPerVar; first < len(e.wiring.lists.Heads) {
		for _, h := range e.wiring.lists.Heads[first : first+listsPerVar] {
			degree += h.Len
		}
	}
	if heads := e.tallies.addends.Heads; int(x) < len(heads) {
		degree += heads[x].Len + heads[x.Neg()].Len
	}
	count := func(b Bool) {
		if b != True {
			degree += e.watches.Heads[b].Len + e.watches.Heads[b.Not()].Len
		}
	}
	count(e.sides[x].mirror)
	for _, r := range e.ladders[x.index()].rungs {
		count(r.atLeast)
		count(r.equal)
	}
	return int(degree)
}

func (e *Engine) subscribe(x IntVar, on Change, s subscription) {
	if e.Fixed(x) {
		return
	}
	if x.negated() {
		on = on&^OnBounds | on&OnMin<<1 | on&OnMax>>1
	}
	if e.observer.Observation != Eager {
		addSubscription(&e.observer.subscriptions, x, on, s)
	}
	addSubscription(&e.wiring.lists, x, e.observedChange(on, s), s)
}

func addSubscription(to *lists.Pool[subscription], x IntVar, on Change, s subscription) {
	first := int(x.index()) * listsPerVar
	to.Extend(first + listsPerVar - len(to.Heads))
	for list := range listsPerVar {
		if on&(1<<list) != 0 {
			to.Push(first+list, s)
		}
	}
}

// wakeChanged tells tallies and propagators of the changes since it last ran.
// Changes are batched, so a bound that moved five times wakes its watchers once.
func (e *Engine) wakeChanged() {
	for _, x := range e.changed {
		flags := raw.At(e.intFlags, x.index())
		change := *flags
		*flags &^= anyChange
		if int(x) < len(e.tallies.addends.Heads) {
			if change&minChanged != 0 && raw.At(e.tallies.addends.Heads, x).Len > 0 {
				e.updateTallies(x)
			}
			if change&maxChanged != 0 && raw.At(e.tallies.addends.Heads, x.Neg()).Len > 0 {
				e.updateTallies(x.Neg())
			}
		}
		first := int(x.index()) * listsPerVar
		if first >= len(e.wiring.lists.Heads) {
			continue
		}
		heads := (*[listsPerVar]lists.Head)(e.wiring.lists.Heads[first:])
		if change&minChanged != 0 && heads[0].Len > 0 {
			e.wake(heads[0])
		}
		if change&maxChanged != 0 && heads[1].Len > 0 {
			e.wake(heads[1])
		}
		if heads[fixList].Len > 0 && e.Fixed(x) {
			e.wake(heads[fixList])
		}
		if heads[domainList].Len > 0 {
			e.wake(heads[domainList])
		}
	}
	e.changed = e.changed[:0]
}

func (e *Engine) wake(h lists.Head) {
	e.stats.Ticks += int64(h.Len)
	for _, s := range e.wiring.lists.Items[h.Start : h.Start+h.Len] {
		if e.IsFalse(s.guard) {
			continue
		}
		if s.tag != untagged {
			e.wiring.tags[s.propagator] = append(e.wiring.tags[s.propagator], s.tag)
		}
		e.schedule(s.propagator)
	}
}

func (w *wiring) clearTags(p PropagatorID) {
	if int(p) < len(w.tags) && len(w.tags[p]) > 0 {
		w.tags[p] = w.tags[p][:0]
	}
}
