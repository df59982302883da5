package moves

// This file makes the walk a tactic of search.

import (
	"math/rand/v2"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A Walker is one thread's walk. It implements search.Tactic and search.Pacer.
type Walker struct {
	plan *Plan
	in   *load.Instance
	walk *walk // nil until its first turn
	over bool  // there is nothing to walk on

	twin     func() *load.Instance
	onTwin   bool           // the engine has refused a solution, so the twin confirms from now on
	witness  *load.Instance // while it holds a solution that is being reported
	atoms    []core.Atom
	turnWork int64

	charged int64 // work
	pace    pace

	solutions, trialSolutions int64
}

// Statistics counts what a Walker did.
type Statistics struct {
	Families  int
	Moves     int64
	Solutions int64 // that search accepted
	// Trials are the moves that were a try_move, and TrialSolutions the solutions that one had a part in.
	Trials, TrialSolutions int64
}

// finder is the name of the tactic, in reports of progress.
const finder = "walk"

// Join adds a walk to the tactics of a problem that is posted on an instance. If dominance may
// rule out solutions there, twin returns a twin without it, the same each time, or nil if it cannot.
func (p *Plan) Join(problem *search.Problem, in *load.Instance, twin func() *load.Instance) *Walker {
	w := &Walker{plan: p, in: in, twin: twin, turnWork: turnWork}
	// To be Beside also wins ties, so the walk need not wait for a round of all other tactics.
	problem.Tactics = append(problem.Tactics, search.Claim{Tactic: w, Beside: p.declares || p.favoured})
	return w
}

// Witness returns the instance that holds the solution being reported, if that is not the walker's own.
func (w *Walker) Witness() *load.Instance { return w.witness }

// Statistics returns the counts so far.
func (w *Walker) Statistics() Statistics {
	if w.walk == nil {
		return Statistics{}
	}
	return Statistics{w.plan.families(), w.walk.moves, w.solutions, w.walk.trials, w.trialSolutions}
}

// Ready reports whether the model has asked for moves, or else search has run long enough to pay for deriving them.
func (w *Walker) Ready(t *search.Turn) bool {
	switch {
	case w.over:
		return false
	case w.plan.declares && t.Best() != nil:
		return t.Free() || slices.ContainsFunc(w.plan.catalogue().families, func(f *family) bool { return f.declared })
	}
	return t.Free() && w.in.Engine.Ticks() >= w.plan.dueAt
}

// Share returns the walk's claim on the ticks.
func (w *Walker) Share() float64 {
	switch {
	case w.walk == nil:
		return leastShare
	case !w.walk.seeking:
		return w.pace.share(mostShare, leastShare)
	case w.plan.model.Goal == fzn.Satisfy:
		return w.pace.share(mostSeekShare, leastShare)
	}
	return w.pace.share(mostSeekShare, unsolvedShare)
}

// Take walks for a few milliseconds, and then shows the engine the best that it has met, if that is new.
func (w *Walker) Take(t *search.Turn) (progress bool) {
	if !t.Settle() { // which hears of an interrupt
		return false
	}
	if w.walk == nil {
		c := w.plan.catalogue()
		if w.over = len(c.families) == 0; w.over {
			return false
		}
		w.walk = newWalk(c, rand.New(rand.NewPCG(t.Random().Uint64(), 0)))
	}
	k := w.walk
	k.derives = t.Free()
	w.pace.note(&w.pace.others, w.in.Engine.Ticks(), t)
	if best := t.Best(); best != nil && t.BestCost() < k.bestCost {
		w.adopt(best, t.BestCost())
	}
	ties := k.ties
	for limit := k.state.Work + w.turnWork; k.advance(limit); { // in a small model, one run is too short for a turn
		if k.fresh || k.state.Work-w.charged > shortestTurn {
			break
		}
	}
	w.in.Engine.Spend(int(k.state.Work/workPerTick - w.charged/workPerTick))
	w.pace.spend(k.state.Work - max(w.charged, k.work))
	w.charged = k.state.Work
	if progress = k.fresh && w.confirm(t); progress {
		if w.solutions++; k.tried {
			w.trialSolutions++
		}
		k.tried = false
		w.pace.succeed(k.thoroughWork())
	} else if k.seeking {
		w.pace.approach(k.fewest)
	} else if k.ties > ties && k.length > k.thoroughWork() { // a short run on a plateau ties for want of time
		w.pace.tie()
	}
	w.pace.note(&w.pace.own, w.in.Engine.Ticks(), t)
	return progress
}

// adopt makes a solution of search's the walk's best. A run that is out of favour gives way to a descent from there.
func (w *Walker) adopt(best *core.Snapshot, cost int64) {
	k, m := w.walk, w.plan.model
	for _, v := range k.Order.Decisions {
		if k.best[v] = 0; !m.IsBool(v) {
			k.best[v] = best.Value(w.in.Int(v))
		} else if best.IsTrue(w.in.Bool(v.Lit())) {
			k.best[v] = 1
		}
	}
	if k.seeking || !k.annealing || w.Share() < 1 {
		k.annealing, k.loaded = false, false
	}
	k.bestCost, k.fresh, k.seeking = cost, false, false
}

// confirm has search jump to the walk's best solution, and reports whether it did.
func (w *Walker) confirm(t *search.Turn) (accepted bool) {
	k, start := w.walk, w.in.Engine.Ticks()
	k.fresh = false
	defer func() {
		w.turnWork = min(max(turnWork, (w.in.Engine.Ticks()-start)*workPerTick*turnsPerConfirmation), longestTurn)
	}()
	if !w.onTwin {
		outcome := t.Explore(search.Episode{
			Name: finder, Conflicts: confirmConflicts, Assumptions: w.describe(w.in), Strict: len(k.Order.Decisions), Unguided: true,
		})
		if outcome == search.Improved || outcome == search.Over || w.twin == nil {
			return outcome == search.Improved || outcome == search.Over && w.plan.model.Goal == fzn.Satisfy && !w.in.Engine.Inconsistent()
		}
	}
	if w.witness = w.twin(); w.witness == nil {
		return false
	}
	defer func() { w.witness = nil }()
	w.onTwin = true
	return t.ExploreTwin(w.witness.Engine, finder, w.describe(w.witness), len(k.Order.Decisions)) == search.Improved
}

// describe returns the atoms that give the kept variables their best values. Both engines have those variables already.
func (w *Walker) describe(in *load.Instance) []core.Atom {
	w.atoms = w.atoms[:0]
	for _, v := range w.walk.kept {
		w.atoms = append(w.atoms, atom(in, v, w.walk.best[v]))
	}
	return w.atoms
}

func atom(in *load.Instance, v normal.Var, value int64) core.Atom {
	switch {
	case !in.Model.IsBool(v):
		return in.Int(v).Is(value)
	case value == 0:
		return in.Bool(v.Lit().Not()).Atom()
	}
	return in.Bool(v.Lit()).Atom()
}
