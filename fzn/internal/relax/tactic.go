package relax

// The tactic. Each turn takes one step: a slice of the root's solve, a round of cuts, a heuristic, or a stretch of branch and bound.

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

type tactic struct {
	brancher
	turn       *search.Turn
	tree       tree
	heuristics heuristics

	// An integral solution is decided on column by column, with no solve between.
	following bool
	followed  int   // how far, over two passes
	since     stamp // when it began
}

func newTactic(r *Relaxation) tactic {
	return tactic{brancher: brancher{Relaxation: r}, heuristics: newHeuristics()}
}

// Ready implements search.Tactic.
func (t *tactic) Ready(turn *search.Turn) bool {
	if !t.budget.hasTurns {
		t.budget.hasTurns, t.budget.role = true, roleOf(turn.Worker())
	}
	return t.affordable()
}

// Take implements search.Tactic.
func (t *tactic) Take(turn *search.Turn) (progress bool) {
	e := t.e
	if t.turn = turn; !turn.Settle() {
		return false
	}
	start, lower, upper := e.Ticks(), e.Min(t.costVar), e.Max(t.costVar)
	t.budget.inTurn = true
	if t.step(); turn.Settle() {
		t.budget.review(e, t.costVar, lower, upper)
	}
	t.budget.inTurn, t.requested = false, false
	t.budget.spend(e.Ticks() - start)
	return e.Min(t.costVar) > lower || e.Max(t.costVar) < upper
}

func (t *tactic) step() {
	if t.rootStands() {
		t.readBounds()
	} else if !t.solveRoot() {
		return
	}
	if t.e.Level() == 0 && t.shrink() {
		t.cutting.rounds, t.cutting.done, t.heuristics.recent = 0, false, nil
		return
	}
	switch h := &t.heuristics; {
	case h.runs == 0:
		t.improve() // a first solution may spare the cuts
	case t.solved && t.cutRound():
		t.rootX = nil
	case t.budget.role == improving || h.due(t.tree.ticks):
		t.improve()
	default:
		t.branchAndBound()
	}
	t.charge()
}

// returnToRoot gives the simplex the basis that the root last had.
func (t *tactic) returnToRoot() {
	if t.programme != nil && t.rootX != nil {
		t.lp.Restore(&t.rootBasis)
		t.outdated, t.solved = true, false
	}
}

// rootStands reports whether solving the root again would tell little.
func (t *tactic) rootStands() bool {
	return t.programme != nil && t.rootX != nil && t.cutting.done && t.rootLimit == t.e.Max(t.costVar)
}

// solveRoot reports whether the search goes on, and the root needs no further slice.
func (t *tactic) solveRoot() bool {
	t.returnToRoot()
	if t.request(); !t.turn.Settle() || t.programme == nil {
		return false
	}
	if t.paused {
		t.rootX = nil
		return false
	}
	if t.solved {
		t.lp.Save(&t.rootBasis)
		t.rootX, t.rootLimit = append(t.rootX[:0], t.x...), t.e.Max(t.costVar)
		t.budget.noteBound(t.bound())
	}
	return true
}

// explore runs an episode in which choose picks among the fractional columns. Where it is nil, search goes by activity.
func (t *tactic) explore(ep search.Episode, choose func([]candidate) core.Atom, first func() (core.Atom, bool)) search.Outcome {
	t.following, t.answered = false, false
	ep.Unguided = t.optimising()
	ep.Next = func() (core.Atom, bool) {
		if t.following {
			if a, found := t.follow(); t.following {
				return a, found
			}
		}
		if first != nil && t.e.Level() == t.e.Floor() { // whose inferences have been kept
			if a, found := first(); found {
				return a, true
			}
		}
		if !t.answered {
			t.request()
			return core.True.Atom(), true
		}
		t.answered = false
		if first != nil {
			if a, found := first(); found {
				return a, true
			}
		}
		return t.decide(choose)
	}
	outcome := t.turn.Explore(ep)
	t.requested = false
	return outcome
}

func (t *tactic) decide(choose func([]candidate) core.Atom) (core.Atom, bool) {
	if !t.solved || choose == nil {
		return core.Atom{}, false
	}
	defer t.charge()
	if candidates := t.findCandidates(); len(candidates) > 0 {
		a := choose(candidates)
		return a, t.isOpen(a)
	}
	t.following, t.followed, t.since = true, 0, stampOf(t.e)
	return t.follow()
}

func (t *tactic) isOpen(a core.Atom) bool { return !t.e.Holds(a) && !t.e.Holds(a.Not()) }

// follow returns the next decision towards the integral solution, the literals that it sets first. It stops following if the engine disagrees.
func (t *tactic) follow() (core.Atom, bool) {
	n := len(t.x)
	for t.following = t.e.Conflicts() == t.since.conflicts && t.e.Level() >= t.since.level; t.following && t.followed < 2*n; t.followed++ {
		j := t.followed % n
		c, value := &t.all[j], min(max(int64(math.Round(t.x[j])), t.root.Lo[j]), t.root.Hi[j])
		if c.kind == hidden || int32(j) == t.ownCost || t.followed < n && (c.kind != literal || value == 0) {
			continue
		}
		switch lo, hi := c.bounds(t.e, t.root.Lo[j], t.root.Hi[j]); {
		case value < lo || value > hi:
			t.following = false
		case value < hi:
			return c.atMost(value), true
		case value > lo:
			return c.atLeast(value), true
		}
	}
	return core.Atom{}, false
}
