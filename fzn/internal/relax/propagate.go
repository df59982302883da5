package relax

// The propagator. The engine polls it at each fixpoint. It runs when the tactic has asked for
// a solution or, in a search that gives the tactic no turns, when it has ticks in hand.

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// node is what the relaxation knows of the engine's present node.
type node struct {
	requested bool // by the tactic
	answered  bool // the request has been dealt with, and no decision made since
	outdated  bool // the bounds have moved since the last solve, in a way that matters
	solved    bool // x is optimal
	paused    bool // the last solve ran out of ticks
	value     float64
	stamp     stamp
	solves    int
	keptFixed int // columns that the last copy could not drop
}

// A stamp tells one node from the next.
type stamp struct {
	decisions, conflicts int64
	level                int
}

func stampOf(e *core.Engine) stamp { return stamp{e.Statistics().Decisions, e.Conflicts(), e.Level()} }

// request has the next propagation solve the relaxation.
func (r *Relaxation) request() { r.requested, r.answered, r.solves = true, false, 0 }

// Due implements core.Poller.
func (r *Relaxation) Due(e *core.Engine) bool {
	if !r.budget.started {
		r.budget.start(e, r.costVar)
	}
	if !r.requested && !r.inBackground() {
		return false
	}
	defer r.spendSince(e.Ticks())
	if r.programme == nil && !r.build() {
		return false
	}
	if now := stampOf(e); now != r.stamp {
		r.outdated = r.outdated || now.level < r.stamp.level
		r.stamp, r.solves = now, 0
	}
	r.readBounds()
	if !r.requested && !r.outdated && r.solved && e.Level() == e.Floor() && r.cutRound() {
		r.solves = 0
	}
	r.charge()
	if r.outdated && r.solves < mostSolves {
		return true
	}
	r.requested, r.answered = false, r.requested
	return false
}

func (r *Relaxation) inBackground() bool {
	return r.plan.mode == On || !r.budget.hasTurns && r.e.Ticks() > quietTicks && r.affordable()
}

// spendSince counts against the budget what ran outside a turn of the tactic.
func (r *Relaxation) spendSince(ticks int64) {
	if !r.budget.inTurn {
		r.budget.spend(r.e.Ticks() - ticks)
	}
}

// readBounds passes the engine's bounds on. A solution that they leave standing is still optimal, unless some have widened.
func (r *Relaxation) readBounds() {
	cost := int(r.cost())
	r.read(r.e, func(j int, oldLo, oldHi int64) {
		lo, hi := r.now.Lo[j], r.now.Hi[j]
		if j == cost {
			r.outdated = r.outdated || hi != oldHi
			return
		}
		r.setBounds(j, lo, hi)
		if lo < oldLo || hi > oldHi || int32(j) != r.ownCost && (r.x[j] < float64(lo)-integrality || r.x[j] > float64(hi)+integrality) {
			r.outdated = true
		}
	})
	r.work += 4 * int64(cost)
}

// cutoff returns the value of the simplex's objective past which the node has no solution that is wanted.
func (r *Relaxation) cutoff() float64 {
	if r.objective == nil {
		return math.Inf(1)
	}
	const margin, relativeMargin = 0.01, 1e-11
	limit := float64(r.now.Hi[r.cost()]) + float64(r.objective.Hi)
	return limit + margin + relativeMargin*math.Abs(limit)
}

// Propagate implements core.Propagator.
func (r *Relaxation) Propagate(e *core.Engine) bool {
	defer r.spendSince(e.Ticks())
	defer r.charge()
	r.solves++
	status := r.solve()
	r.solved, r.paused, r.outdated = status == simplex.Optimal, status == simplex.Limited, status != simplex.Optimal
	if !r.solved {
		r.solves = mostSolves
	}
	r.tactic.observe()
	consistent := r.certify(status)
	if r.budget.solves++; !consistent {
		r.stats.Conflicts++
		r.outdated, r.solved = true, false
	}
	return consistent
}

// solve solves the programme with every row of the pool that it needs, as far as a slice of ticks allows.
func (r *Relaxation) solve() simplex.Status {
	lp, cutoff := r.lp, r.cutoff()
	lp.SetCutoff(cutoff)
	if r.solved {
		r.retire(lp, slackAge)
	}
	deadline := lp.Stats().Ticks + sliceTicks
	for rounds := 0; ; {
		status := lp.Solve(simplex.Limits{Ticks: max(1, deadline-lp.Stats().Ticks)})
		if r.value = math.Inf(1); status != simplex.Infeasible {
			r.value = lp.Objective()
		}
		if status != simplex.Optimal {
			return status
		}
		if r.value > cutoff {
			return simplex.CutOff
		}
		r.readSolution()
		if r.enterViolated(lp, r.x) {
			continue
		}
		if rounds++; rounds > nodeRounds || !r.cutSubtours() {
			r.age(lp)
			return status
		}
	}
}

func (r *Relaxation) readSolution() {
	for j := range r.x {
		value := r.lp.Value(j)
		if lo := float64(r.now.Lo[j]); !(value >= lo) {
			value = lo
		} else if hi := float64(r.now.Hi[j]); value > hi {
			value = hi
		}
		r.x[j] = value
	}
	r.work += 2 * int64(len(r.x))
}

// certify tells the engine what the simplex's multipliers prove, and returns false on a conflict.
func (r *Relaxation) certify(status simplex.Status) bool {
	var work int
	var ok bool
	switch {
	case status == simplex.Infeasible:
		work, ok = r.inequality.combine(r.in, r.lp.FarkasRay(), nil)
	case status != simplex.Interrupted && r.objective != nil:
		work, ok = r.inequality.combine(r.in, r.lp.Duals(), r.objective)
	}
	r.work += int64(work + 5*len(r.x))
	// Fixing would change the order of an annotation that looks at the sizes of domains.
	return !ok || r.apply(r.e, &r.inequality, r.requested || r.plan.mode == On)
}
