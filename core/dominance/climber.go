package dominance

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

// Neighbourhood is some moves that may or may not improve a solution, and the
// variables that they carry over.
type Neighbourhood struct {
	Decisions []core.IntVar
	Moves     []Move
}

// Climber tries moves on the best solution, and leads search to the better
// ones that it finds. It only ever decides and backtracks, so no move can cost
// search a solution. It implements search.Guide and search.Listener.
type Climber struct {
	engine *core.Engine
	cost   core.IntVar  // the objective, as a variable to minimise
	inner  search.Guide // or nil
	walker *walker
	budget budget

	best    int64         // the cost of search's best solution
	goal    core.Snapshot // a solution on its way from one engine to the other
	leading bool          // search is being led to goal
	// Search refuses a solution that a declaration has ruled out. It is offered
	// another as good after ever longer waits, so that it still runs to its end.
	retryAt, wait int64
	jumps         int64
}

// ClimbStatistics counts what a Climber did.
type ClimbStatistics struct {
	Trials int64 // moves tried
	Jumps  int64 // better solutions that they led search to
}

const firstWait = 1 << 14 // ticks

// Try makes p's search try moves on each new best solution. They are stated in
// the terms of twin, an engine with the same model (see core.Engine.Seal) that
// Try takes over. Unlike p's own, it never requires a better objective, so
// moves can cross a plateau there. Call Try after Apply. It does nothing to a
// satisfaction problem.
func Try(p *search.Problem, twin *core.Engine, seed uint64, neighbourhoods ...Neighbourhood) *Climber {
	c := &Climber{engine: p.Engine, cost: p.Objective, inner: p.Guide, best: math.MaxInt64, budget: budget{credit: grant}}
	if p.Goal == search.Maximise {
		c.cost = c.cost.Neg()
	}
	twin.Seal()
	c.walker = newWalker(twin, c.cost, seed, neighbourhoods)
	if p.Goal != search.Satisfy && len(c.walker.candidates) > 0 {
		p.Guide = c
	}
	return c
}

// Statistics returns the counts so far.
func (c *Climber) Statistics() ClimbStatistics {
	return ClimbStatistics{Trials: c.walker.trials, Jumps: c.jumps}
}

// Steer takes the next step to a better solution, or looks for one if the budget allows.
func (c *Climber) Steer() bool {
	e := c.engine
	if c.leading {
		a, open := toward(e, &c.goal)
		if !open {
			return false
		}
		if c.leading = !e.Holds(a.Not()); c.leading {
			e.Decide(a)
			return true
		}
	}
	if c.inner != nil && c.inner.Steer() {
		return true
	}
	if c.best == math.MaxInt64 || !c.budget.earn(e.Ticks()) {
		return false
	}
	if _, open := e.Unfixed(); !open || !c.climb() {
		return false // search is not to be taken from a solution of its own
	}
	c.goal.Adopt(e, &c.walker.record)
	c.leading, c.retryAt = true, e.Ticks()+c.wait
	if tracer := e.Tracer(); tracer != nil {
		tracer.Jumping("try_move")
	}
	e.Backtrack(e.Floor())
	return true
}

// climb walks until the credit is spent, and reports whether there is a solution to offer.
func (c *Climber) climb() bool {
	w := c.walker
	for c.budget.credit > 0 && !w.lost {
		start, record := w.twin.Ticks(), w.recordCost
		w.step()
		c.budget.spend(w.twin.Ticks() - start + 1)
		if w.recordCost < record && c.wanted() {
			c.wait = firstWait
			return true
		}
		if w.kicks > 0 {
			c.budget.credit = min(c.budget.credit, 0) // a grant is only for the way up
		}
	}
	if !c.wanted() || c.engine.Ticks() < c.retryAt {
		return false
	}
	c.wait = max(firstWait, 2*c.wait)
	return true
}

func (c *Climber) wanted() bool { return c.walker.recordCost < c.best }

// Failed gives up leading search.
func (c *Climber) Failed() {
	c.leading = false
	if c.inner != nil {
		c.inner.Failed()
	}
}

// Improved climbs on from a new best solution.
func (c *Climber) Improved() {
	if c.leading {
		c.jumps++
		c.budget.reward()
	}
	c.goal.Take(c.engine)
	c.Hear(&c.goal)
	if c.inner != nil {
		c.inner.Improved()
	}
}

// Leave lets the declarations with a condition jump from a solution.
func (c *Climber) Leave() bool { return c.inner != nil && c.inner.Leave() }

// Hear climbs on from a new best solution, unless the walk has one as good.
func (c *Climber) Hear(best *core.Snapshot) {
	c.best, c.leading = best.Value(c.cost), false
	if c.best < c.walker.recordCost {
		c.walker.restart(best)
	}
}

// budget shares out ticks between search and the trials.
type budget struct {
	credit float64 // the ticks that trials may spend now
	idle   float64 // those that they have spent since they last helped
	seen   int64   // search's ticks that have earned credit
}

const (
	// grant is the credit at the start and after a success: some milliseconds.
	grant = 1 << 20
	// Each tick of search earns mostShare after a success. That falls to a
	// half, a third and so on with each idlePatience spent in vain, down to leastShare.
	mostShare, leastShare = 2, 1.0 / 32
	idlePatience          = 1 << 22
)

// earn credits search's work up to the given tick, and reports whether trials may run.
func (b *budget) earn(now int64) bool {
	b.credit += float64(now-b.seen) * max(leastShare, mostShare/(1+b.idle/idlePatience))
	b.credit, b.seen = min(b.credit, grant), now
	return b.credit > 0
}

func (b *budget) spend(ticks int64) {
	b.credit -= float64(ticks)
	b.idle += float64(ticks)
}

func (b *budget) reward() { b.credit, b.idle = grant, 0 }
