package core

import "github.com/leapfrog-solver/leapfrog/core/internal/haste"

// Round a cycle such as a < b <= a, bounds creep: each lap moves them by one,
// so propagation takes time in proportion to the domains' width. The engine
// does not look for cycles until one propagation has run long. Then it notes
// which bounds keep moving, and asks the propagator that last moved each for
// the rule behind it. As in Bellman and Ford's algorithm, these latest causes
// form the cycle, and their rules show where it ends: see addUpCycle and
// shiftCycle. The looks come ever more rarely, and each is paid for out of the
// work since the last, so they cost a bounded share of any propagation.

const (
	firstWindow = max(4, 256/haste.Ticks) // propagator runs before the first window, and in it
	leastLaps   = 2                       // the raises in a window that make a bound a moving one
	suspectLaps = 3                       // and those that make it worth a look,
	suspectRoom = 2                       // if it could go on for so many windows more
	mostSuspect = 8                       // how many of the latest events are examined for one
	mostStarts  = 4                       // the places on a cycle to add up from, which rounding makes differ
	leastBudget = 256                     // ticks that any look may spend
)

// creep is the state of the watch for creeping, within one call of Propagate.
type creep struct {
	nextLook int64 // in propagator runs
	window   int64 // the runs between two looks; zero before the first
	opened   int64 // the ticks when the window opened,
	start    int32 // and the length of the trail
	tracing  bool  // raises go straight to moves, since the root has no trail
	deadline int64 // the ticks at which a look gives up

	moves  []move
	places []int32 // by IntVar: its index in moves, if that entry agrees
	clock  int64   // counts the raises noted

	rule     Rule
	premises []Atom
	cut      cut
	members  []IntVar
}

// move is what one lower bound did in the window.
type move struct {
	x      IntVar
	whys   [2]Reason // of the latest raise, and of the latest with another reason if there was one
	at     int64     // the time of the latest raise
	from   int64     // the bound when the window opened
	raises int64
	visits int // scratch for walks
}

func (e *Engine) watchForCreep() {
	c := &e.creep
	c.nextLook, c.window = e.stats.Propagations+firstWindow, 0
	if len(e.levels) == 0 {
		c.nextLook += 2 * int64(len(e.propagators)) // the first propagation runs them all
	}
}

// lookForCreep ends a window and opens the next. It returns false on a conflict.
func (e *Engine) lookForCreep() bool {
	c := &e.creep
	c.tracing = false
	verdict := undecided
	if c.window > 0 {
		verdict = e.examineWindow()
	}
	if c.window = max(firstWindow, 2*c.window); verdict == leapt {
		c.window = firstWindow
	}
	c.nextLook, c.opened, c.start = e.stats.Propagations+c.window, e.stats.Ticks, int32(len(e.trail))
	c.moves, c.tracing = c.moves[:0], len(e.levels) == 0
	return verdict != refuted
}

// verdict is what a look has come to.
type verdict uint8

const (
	undecided verdict = iota
	leapt             // some bound has moved further than in the whole window
	refuted           // Engine.conflict is set
)

func (e *Engine) examineWindow() verdict {
	c := &e.creep
	if len(e.levels) > 0 {
		if !e.trailRepeats() {
			return undecided
		}
		for _, ev := range e.trail[c.start:] {
			if ev.flags&isBound != 0 {
				e.noteRaise(IntVar(ev.subject), ev.old, ev.why)
			}
		}
	}
	suspect := e.latestSuspect()
	if suspect == nil {
		return undecided
	}
	budget := leastBudget + (e.stats.Ticks-c.opened)/2
	c.deadline = e.stats.Ticks + budget
	for m, starts := e.cycleBehind(suspect), 0; m != nil && starts < mostStarts; m, starts = e.mover(m), starts+1 {
		for turn := range m.whys {
			if v := e.addUpCycle(m, turn); v != undecided {
				return v
			}
		}
	}
	c.deadline = e.stats.Ticks + budget
	return e.shiftCycle(suspect)
}

// trailRepeats reports whether one of the latest events raised a bound that the window had raised often.
func (e *Engine) trailRepeats() bool {
	start := e.creep.start
	for last := int32(len(e.trail)) - 1; last >= start && int(last) >= len(e.trail)-mostSuspect; last-- {
		laps := 0
		for at := last; at >= start && e.trail[at].flags&isBound != 0; at = e.trail[at].previous {
			if laps++; laps == suspectLaps {
				return true
			}
		}
	}
	return false
}

func (e *Engine) noteRaise(x IntVar, old int64, why Reason) {
	c := &e.creep
	if len(c.places) < len(e.min) {
		c.places = append(c.places, make([]int32, len(e.min)-len(c.places))...)
	}
	m := c.moveOf(x)
	if m == nil {
		c.places[x], c.moves = int32(len(c.moves)), append(c.moves, move{x: x, whys: [2]Reason{why, why}, from: old})
		m = &c.moves[len(c.moves)-1]
	}
	if why != m.whys[0] {
		m.whys = [2]Reason{why, m.whys[0]}
	}
	c.clock++
	m.at = c.clock
	m.raises++
}

func (c *creep) moveOf(x IntVar) *move {
	if i := int(c.places[x]); i < len(c.moves) && c.moves[i].x == x {
		return &c.moves[i]
	}
	return nil
}

// moving returns the move of x, or nil if its lower bound is as good as still.
func (c *creep) moving(x IntVar) *move {
	if m := c.moveOf(x); m != nil && m.raises >= leastLaps {
		return m
	}
	return nil
}

func (e *Engine) distanceMoved(m *move) int64 { return e.Min(m.x) - m.from }

func (e *Engine) latestSuspect() (latest *move) {
	for i := range e.creep.moves {
		m := &e.creep.moves[i]
		if m.raises >= suspectLaps && (latest == nil || m.at > latest.at) &&
			(e.Max(m.x)-e.Min(m.x))/suspectRoom > e.distanceMoved(m) {
			latest = m
		}
	}
	return latest
}

func (e *Engine) forgetVisits() {
	for i := range e.creep.moves {
		e.creep.moves[i].visits = 0
	}
}

// cycleBehind follows the causes of a move until one comes up twice; nil if they end.
func (e *Engine) cycleBehind(m *move) *move {
	for e.forgetVisits(); m != nil && m.visits == 0; m = e.mover(m) {
		m.visits++
	}
	return m
}

// mover returns the bound that moved last among those in the inequality behind m, or nil.
func (e *Engine) mover(m *move) (latest *move) {
	if r := e.ruleOf(m, 0); r != nil {
		for _, t := range r.terms {
			if n := e.creep.moving(t.Var); n != nil && t.Var != m.x.Neg() && (latest == nil || n.at > latest.at) {
				latest = n
			}
		}
	}
	return latest
}

// refuteCycle records the conflict that the premises cannot hold together.
func (e *Engine) refuteCycle() verdict {
	e.auditDerivation(e.creep.premises, False.Atom())
	e.conflict = append(e.conflict[:0], e.creep.premises...)
	return refuted
}

// leap infers x >= v from the premises.
func (e *Engine) leap(x IntVar, v int64) verdict {
	c := &e.creep
	if v > e.Max(x) {
		c.premises = append(c.premises, x.AtMost(v-1))
		return e.refuteCycle()
	}
	e.auditDerivation(c.premises, x.AtLeast(v))
	e.raise(x, v, e.Because(c.premises...), 0)
	return leapt
}
