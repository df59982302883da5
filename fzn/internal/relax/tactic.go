package relax

// The tactic. Each turn takes one step: a slice of the root's solve, a round of cuts, a heuristic, or a stretch of branch and bound.

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

type tactic struct {
	brancher
	turn       *search.Turn
	tree       tree
	heuristics heuristics
	rounder    rounder
}

func newTactic(r *Relaxation) tactic {
	return tactic{brancher: brancher{Relaxation: r}, heuristics: newHeuristics()}
}

// Ready implements search.Tactic.
func (t *tactic) Ready(turn *search.Turn) bool {
	if !t.budget.hasTurns {
		worker, _ := turn.Worker()
		t.budget.hasTurns, t.budget.role = true, role(worker%int(roles))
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

// explore runs an episode in which choose picks among the fractional columns. Before that, first may give a decision.
func (t *tactic) explore(ep search.Episode, choose func([]candidate) core.Atom, first func() (core.Atom, bool)) search.Outcome {
	t.rounder.active, t.answered = false, false
	ep.Unguided = t.optimising()
	ep.Next = func() (core.Atom, bool) {
		if t.rounder.active {
			if a, found := t.round(); t.rounder.active {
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
			if a, found := first(); found || t.rounder.active {
				return a, found
			}
		}
		return t.decide(choose)
	}
	outcome := t.turn.Explore(ep)
	t.requested = false
	return outcome
}

func (t *tactic) decide(choose func([]candidate) core.Atom) (core.Atom, bool) {
	if !t.solved {
		return core.Atom{}, false
	}
	defer t.charge()
	if candidates := t.findCandidates(); len(candidates) > 0 {
		a := choose(candidates)
		return a, t.isOpen(a)
	}
	t.startRounding(false)
	return t.round()
}

func (t *tactic) isOpen(a core.Atom) bool { return !t.e.Holds(a) && !t.e.Holds(a.Not()) }
