package core

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/internal/raw"
)

// mark is the state of a trail event during analysis.
type mark uint8

const (
	unmarked  mark = iota
	inNogood       // with analysis.need of its bound
	redundant      // follows from the nogood, up to analysis.need
	essential      // not known to follow from the nogood
)

// analysis is the scratch space of conflict analysis, kept to avoid allocation.
type analysis struct {
	need   []int64 // by trail event, for marked bounds
	marked []int32 // the events to unmark
	causes []cause // a stack of reasons being examined
	nogood []int32 // events that cannot hold together, latest first
	clause []Bool  // its negation

	levelStamps []uint64 // by level: equal to stamp if the level was seen
	stamp       uint64
	kept        []keptBound // by IntVar
}

// analyse resolves the causes of a conflict back to the first unique
// implication point: one event of the conflict's level and some earlier ones
// that cannot hold together. It works on trail events, not literals, so a bound
// is explained once, for the most that is needed of it, and no literal is made
// for the steps between. It leaves the events marked, in analysis.nogood.
func (e *Engine) analyse(causes []cause) {
	a := &e.analysis
	latest := int32(0)
	for _, c := range causes {
		latest = max(latest, c.event)
	}
	// A conflict may be found late, above the level that caused it.
	levelStart := e.levels[e.trail[latest].level-1].trail
	a.nogood = append(a.nogood[:0], 0)
	open := 0
	for at := latest; ; at-- {
		for _, c := range causes {
			if e.markCause(c) {
				if c.event >= levelStart {
					open++
				} else {
					a.nogood = append(a.nogood, c.event)
				}
			}
		}
		for raw.At(e.trail, at).mark == unmarked {
			at--
		}
		if open--; open == 0 {
			a.nogood[0] = at
			break
		}
		ev, c := raw.At(e.trail, at), cause{a.need[at], at}
		ev.mark = unmarked
		e.bump(c)
		causes = e.appendReason(causes[:0], c)
		if ev.why.source == byClause {
			e.reviewClause(clauseRef(ev.why.data), causes)
		}
		e.stats.Ticks += int64(len(causes)) + 1
	}
	a.causes = causes[:0]
	slices.Sort(a.nogood)
	slices.Reverse(a.nogood)
	for _, at := range a.nogood {
		e.bump(cause{a.need[at], at})
	}
}

// markCause adds c to the nogood and reports whether its event is new there.
func (e *Engine) markCause(c cause) bool {
	ev, need := raw.At(e.trail, c.event), raw.At(e.analysis.need, c.event)
	if ev.mark != unmarked {
		*need = max(*need, c.need)
		return false
	}
	ev.mark, *need = inNogood, c.need
	e.analysis.marked = append(e.analysis.marked, c.event)
	return true
}

// conflictCauses prepares the scratch space and returns the events behind some true atoms.
func (e *Engine) conflictCauses(atoms []Atom) []cause {
	a := &e.analysis
	a.need = slices.Grow(a.need[:0], len(e.trail))[:len(e.trail)]
	for len(a.levelStamps) <= len(e.levels) {
		a.levelStamps = append(a.levelStamps, 0)
	}
	for len(a.kept) < len(e.min) {
		a.kept = append(a.kept, keptBound{})
	}
	return e.appendAtomCauses(a.causes[:0], atoms)
}

func (e *Engine) unmarkAll() {
	for _, at := range e.analysis.marked {
		raw.At(e.trail, at).mark = unmarked
	}
	e.analysis.marked = e.analysis.marked[:0]
}

// expand replaces each cause that through accepts by its own causes, again and
// again, stopping at decisions. The result has no event twice.
func (e *Engine) expand(causes []cause, through func(*Engine, *event) bool) []cause {
	a := &e.analysis
	passes := func(at int32) bool { return e.trail[at].why.source != byDecision && through(e, &e.trail[at]) }
	for len(causes) > 0 {
		c := causes[len(causes)-1]
		causes = causes[:len(causes)-1]
		ev := &e.trail[c.event]
		covered := ev.mark != unmarked && (ev.flags&isBound == 0 || a.need[c.event] >= c.need)
		e.markCause(c)
		if !covered && passes(c.event) {
			causes = e.appendReason(causes, c)
		}
	}
	for _, at := range a.marked {
		if !passes(at) {
			causes = append(causes, cause{a.need[at], at})
		}
	}
	e.stats.Ticks += int64(len(a.marked))
	e.unmarkAll()
	return causes
}

func (e *Engine) isAuxiliary(ev *event) bool {
	if ev.flags&isBound != 0 {
		return e.intFlags[IntVar(ev.subject).index()]&auxiliaryInt != 0
	}
	return e.isAuxiliaryBool(Bool(ev.subject))
}

// firstOfLevel reports whether the event's level is new since the stamp changed.
func (e *Engine) firstOfLevel(at int32) bool {
	stamp := raw.At(e.analysis.levelStamps, raw.At(e.trail, at).level)
	first := *stamp != e.analysis.stamp
	*stamp = e.analysis.stamp
	return first
}
