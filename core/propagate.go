package core

import "github.com/leapfrog-solver/leapfrog/core/internal/raw"

// Outcome is how Propagate ended.
type Outcome uint8

// The outcomes of Propagate.
const (
	Fixpoint    Outcome = iota // nothing more follows
	Conflict                   // call Learn
	Interrupted                // see Interrupt
)

// ticksPerRun is the cost of queueing and calling a propagator.
const ticksPerRun = 3

// Propagate runs clauses and propagators, cheapest first, until none has more to infer.
func (e *Engine) Propagate() Outcome {
	if e.inconsistent {
		return Conflict
	}
	e.watchForCreep()
	outcome := e.propagate()
	for outcome == Fixpoint && e.poll() {
		outcome = e.propagate()
	}
	e.creep.tracing = false
	if len(e.levels) == e.floor {
		e.inconsistent = outcome == Conflict
		if e.floor == 0 {
			e.stored = e.stored[:0]
		} else {
			e.floorEnd = int32(len(e.trail))
		}
	}
	return outcome
}

func (e *Engine) propagate() Outcome {
	for {
		if e.interrupted.Load() {
			return Interrupted
		}
		if len(e.pending) > 0 && !e.propagateClauses() {
			return Conflict
		}
		if len(e.changed) > 0 {
			e.wakeChanged()
		}
		if e.queue.occupied == 0 {
			return Fixpoint
		}
		p := e.queue.pop()
		e.running = p
		e.stats.Propagations++
		e.stats.Ticks += ticksPerRun
		r := raw.At(e.propagators, p)
		consistent := r.propagator.Propagate(e)
		if r.tagged {
			e.wiring.clearTags(p)
		}
		if !consistent {
			return Conflict
		}
		if len(e.stored) > 0 && len(e.levels) == 0 {
			e.stored = e.stored[:0] // nothing at the root is ever explained
		}
		if e.stats.Propagations >= e.creep.nextLook && !e.lookForCreep() {
			return Conflict
		}
		if e.levelOverflows() {
			e.condenseLevel()
		}
	}
}

// dropPendingWork forgets changes that are about to be undone.
func (e *Engine) dropPendingWork() {
	e.pending = e.pending[:0]
	for _, x := range e.changed {
		e.intFlags[x.index()] &^= anyChange
	}
	e.changed = e.changed[:0]
	for e.queue.occupied != 0 {
		e.wiring.clearTags(e.queue.pop())
	}
}
