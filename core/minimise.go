package core

import "github.com/leapfrog-solver/leapfrog/core/internal/raw"

// maxMinimiseDepth bounds the recursion, which rarely pays far down.
const maxMinimiseDepth = 32

// keptBound is a bound that is sure to stay in the nogood.
type keptBound struct {
	bound int64
	stamp uint64 // current if equal to analysis.stamp
}

// minimise drops the events of the nogood that follow from the others
// (Sörensson and Biere, SAT 2009), and leaves one bound for each variable.
//
// It goes from the latest event to the earliest. An event may be justified by
// earlier ones, whatever becomes of them, or by a later, stronger bound that has
// already been kept. Neither can form a cycle.
func (e *Engine) minimise() {
	a := &e.analysis
	a.stamp++
	for _, at := range a.nogood {
		e.firstOfLevel(at)
	}
	kept := a.nogood[:0]
	for i, at := range a.nogood {
		c, ev := cause{a.need[at], at}, &e.trail[at]
		alone := (i == 0 || e.trail[a.nogood[i-1]].level != ev.level) &&
			(i+1 == len(a.nogood) || e.trail[a.nogood[i+1]].level != ev.level)
		if i > 0 && (e.followsFromKept(c, ev) || !alone && e.reasonFollows(c, ev, 0)) {
			continue
		}
		kept = append(kept, at)
		if ev.flags&isBound != 0 {
			a.kept[ev.subject] = keptBound{c.need, a.stamp}
		}
	}
	a.nogood = kept
}

func (e *Engine) keptAtLeast(x IntVar, v int64) bool {
	k := raw.At(e.analysis.kept, x)
	return k.stamp == e.analysis.stamp && k.bound >= v
}

// followsFromKept reports whether a bound that stays in the nogood implies c.
func (e *Engine) followsFromKept(c cause, ev *event) bool {
	if ev.flags&isBound != 0 {
		return e.keptAtLeast(IntVar(ev.subject), c.need)
	}
	b := Bool(ev.subject)
	if !b.negated() || *raw.At(e.boolFlags, b.index())&meansEqual == 0 {
		return false
	}
	l := raw.At(e.literals, b.index())
	return e.keptAtLeast(l.owner, l.value+1) || e.keptAtLeast(l.owner.Neg(), 1-l.value)
}

// follows reports whether the nogood implies c.
func (e *Engine) follows(c cause, depth int) bool {
	a := &e.analysis
	ev := raw.At(e.trail, c.event)
	if (ev.mark == inNogood || ev.mark == redundant) && (ev.flags&isBound == 0 || *raw.At(a.need, c.event) >= c.need) {
		return true
	}
	if e.followsFromKept(c, ev) {
		return true
	}
	if ev.mark != unmarked || depth > maxMinimiseDepth || *raw.At(a.levelStamps, ev.level) != a.stamp {
		return false
	}
	follows := e.reasonFollows(c, ev, depth)
	ev.mark, a.need[c.event] = essential, c.need
	if follows {
		ev.mark = redundant
	}
	a.marked = append(a.marked, c.event)
	return follows
}

// reasonFollows reports whether the nogood implies every cause of c.
func (e *Engine) reasonFollows(c cause, ev *event, depth int) bool {
	e.stats.Ticks += 2
	switch ev.why.source {
	case byDecision:
		return false
	case byClause: // apart, to stop reading a long clause at the first failure
		for _, b := range e.clauses.literals(clauseRef(ev.why.data))[1:] {
			if c := e.literalCause(b.Not()); c.event >= e.floorEnd && !e.follows(c, depth+1) {
				return false
			}
		}
		return true
	}
	a := &e.analysis
	start := len(a.causes)
	a.causes = e.appendReason(a.causes, c)
	follows := true
	for i, end := start, len(a.causes); i < end && follows; i++ {
		follows = e.follows(a.causes[i], depth+1)
	}
	a.causes = a.causes[:start]
	return follows
}
