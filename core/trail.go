package core

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core/internal/raw"
)

type eventFlags uint8

const (
	isBound      eventFlags = 1 << iota // the subject is an IntVar, else a Bool
	alsoOldBound                        // the reason only rules out the old bound
	isHole                              // it removed a value from between the bounds
)

// event is one step of the current branch: a Boolean made true, or a lower
// bound raised. The events of a bound form a chain back to event zero, which
// stands for the root:
//
//	sides[x].event -> {old: 5, previous} -> {old: 2, previous} -> root
type event struct {
	old      int64
	subject  int32
	previous int32
	why      Reason
	level    int32
	flags    eventFlags
	mark     mark // scratch for conflict analysis
}

func rootEvent() event { return event{old: math.MinInt64} }

// level remembers a decision and how tall each stack was before it.
type level struct {
	decision                      Atom
	trail, stored, cells, tallies int32
}

// eventOf returns the event that first made x >= v true. x is not a mirror.
func (e *Engine) eventOf(x IntVar, v int64) int32 {
	if at := raw.At(e.sides, x).event; raw.At(e.trail, at).old < v {
		return at
	}
	return e.earlierEventOf(x, v)
}

func (e *Engine) earlierEventOf(x IntVar, v int64) int32 {
	s := raw.At(e.sides, x)
	at := s.event
	if e.isEventOf(s.shortcut, x) && e.trail[s.shortcut].old >= v {
		at = s.shortcut // or analysis would take quadratic time over a long chain
	}
	for ; raw.At(e.trail, at).old >= v; at = raw.At(e.trail, at).previous {
		s.shortcut = at
	}
	return at
}

func (e *Engine) isEventOf(at int32, x IntVar) bool {
	return int(at) < len(e.trail) && e.trail[at].subject == int32(x) && e.trail[at].flags&isBound != 0
}

// Level returns the number of open decision levels.
func (e *Engine) Level() int { return len(e.levels) }

// Floor returns the level below which search does not go: 1 under Suppose, else 0.
func (e *Engine) Floor() int { return e.floor }

// Decision returns the decision that opened a level above the floor.
func (e *Engine) Decision(level int) Atom { return e.levels[level-1].decision }

// Decide opens a level and makes a hold in it. Propagation must be at its
// fixpoint, and a must be neither true nor false.
func (e *Engine) Decide(a Atom) {
	e.auditDecision(a)
	if e.tracer != nil {
		e.tracer.Deciding(a)
	}
	e.openLevel(a)
	e.stats.Decisions++
	e.stats.PeakDepth = max(e.stats.PeakDepth, len(e.levels)-e.floor)
	if x, v := a.Var(), a.value; a.relation == Equal && v != e.Min(x) && v != e.Max(x) {
		e.openEqualLiteral(x, v) // or the level would begin with two events
	}
	e.Set(a, Reason{source: byDecision})
}

func (e *Engine) openLevel(decision Atom) {
	e.levels = append(e.levels, level{
		decision, int32(len(e.trail)), int32(len(e.stored)), int32(len(e.cells.saved)), int32(len(e.tallies.saved)),
	})
	e.epoch++
}

// Suppose makes atoms hold until Release, as facts that nogoods need not
// mention. Nogoods outlive the supposition, so the caller must be entitled to
// the atoms at any time and merely choose when they prune. Call it at the root,
// after Propagate.
func (e *Engine) Suppose(atoms []Atom) {
	e.openLevel(True.Atom())
	e.floor, e.floorEnd = 1, math.MaxInt32
	for _, a := range atoms {
		e.inconsistent = e.inconsistent || !e.Set(a, Reason{source: byDecision})
	}
}

// Release ends Suppose and returns to the root, keeping what was proved meanwhile.
func (e *Engine) Release() {
	e.floor, e.floorEnd = 0, 1
	e.Backtrack(0)
	for _, fact := range e.facts {
		e.Require(fact)
	}
	e.facts = e.facts[:0]
}

// Backtrack undoes every level above the given one, but none below the floor.
func (e *Engine) Backtrack(to int) {
	if to = max(to, e.floor); to < len(e.levels) {
		if e.tracer != nil {
			e.tracer.Backtracking(to)
		}
		e.undo(to)
	}
}

func (e *Engine) undo(to int) {
	e.dropPendingWork()
	l := e.levels[to]
	for i := int32(len(e.trail)) - 1; i >= l.trail; i-- {
		ev := raw.At(e.trail, i)
		if ev.flags&isBound == 0 {
			if ev.flags&isHole != 0 {
				raw.At(e.ladders, e.literals[Bool(ev.subject).index()].owner.index()).holes--
			}
			e.unassign(Bool(ev.subject))
			continue
		}
		x := IntVar(ev.subject)
		if *raw.At(e.intFlags, x.index())&hasLadder != 0 {
			e.descend(x, ev.old)
		}
		*raw.At(e.min, x), raw.At(e.sides, x).event = ev.old, ev.previous
	}
	e.stats.Ticks += int64(len(e.trail)) - int64(l.trail)
	e.trail, e.stored, e.levels = e.trail[:l.trail], e.stored[:l.stored], e.levels[:to]
	e.cells.restore(l.cells)
	e.tallies.restore(l.tallies)
	e.epoch++
}

// unassign undoes the true b.
func (e *Engine) unassign(b Bool) {
	*raw.At(e.truth, b), *raw.At(e.truth, b^1) = unknown, unknown
	flags := raw.At(e.boolFlags, b.index())
	*flags = *flags&^lastFalse | lastFalse*boolFlags(b&1)
	if *flags&(mirrored|rejoinsHeap) != 0 {
		e.unassignObserved(b, flags)
	}
}

func (e *Engine) unassignObserved(b Bool, flags *boolFlags) {
	if *flags&rejoinsHeap != 0 {
		*flags &^= rejoinsHeap
		e.activity.heap.Push(b.index())
	}
	if *flags&mirrored != 0 {
		if x := e.mirrors[b]; x != 0 {
			e.min[x], e.sides[x].event = 0, 0
		}
		if x := e.mirrors[b.Not()]; x != 0 {
			e.min[x.Neg()], e.sides[x.Neg()].event = -1, 0
		}
	}
}
