// Package search drives a core.Engine to its solutions: branching, restarts,
// branch and bound, and enumeration.
package search

import "github.com/leapfrog-solver/leapfrog/core"

// Goal is what a search is after.
type Goal uint8

// The goals.
const (
	Satisfy Goal = iota
	Minimise
	Maximise
)

// Problem is a posted model, with what its author says about searching it.
type Problem struct {
	Engine    *core.Engine
	Goal      Goal
	Objective core.IntVar // unless the goal is Satisfy

	// Sum, if it has terms, is one that the objective cannot be better than.
	// Free search looks for sets of terms that cannot all be at their best.
	Sum Sum
	// Decisions are the variables that all others follow from, as far as known.
	// Free search improves a solution by keeping some of them as they are.
	Decisions []core.IntVar

	// Phases are followed in order; then any variable left is fixed. With none
	// that branches, the search is free.
	Phases   []Phase
	Restarts Restarts
	// Strides lets search put a demand on the objective before the phases, as
	// free search does, for an objective so wide that they might crawl over it.
	Strides bool
	// StridesIfCrawling lets it do so once they have been seen to crawl.
	StridesIfCrawling bool
	// Revisit lets search, between stretches of the phases, keep part of the best
	// solution and search the rest. Restarts, if given, overrule it.
	Revisit bool
	// Widen lets an optimisation go on as free search once the phases have had a
	// short, fixed number of ticks. Restarts, if given, overrule it.
	Widen bool
	// Relax, if it has variables, is a neighbourhood to improve solutions in.
	Relax Relaxation
	// Distinct are the variables in which the solutions of Satisfy must differ.
	Distinct []core.IntVar
	// Guide, if not nil, may take over at any node.
	Guide Guide
	// Pruner, if not nil, is told which kind of tactic has the turn.
	Pruner Pruner
	// Tactics join those of free search.
	Tactics []Claim
	// OnRestart, if not nil, makes the search the model's own meta-heuristic.
	OnRestart *OnRestart
}

// Sum is a constant plus some terms.
type Sum struct {
	Terms    []core.Term
	Constant int64
}

// Relaxation asks for large neighbourhood search: after a restart, each of
// Vars keeps its value in the best solution with a chance of KeepPercent.
type Relaxation struct {
	Vars        []core.IntVar
	KeepPercent int
}

// Guide is how search knows dominance.
type Guide interface {
	// Steer is called at each fixpoint. It reports whether it moved the engine,
	// by deciding or by backtracking; if not, the search strategy goes on.
	Steer() bool
	// Failed is called at each conflict.
	Failed()
	// Improved is called at each better solution.
	Improved()
	// Leave is called next, and at the solutions that it leads to. It reports
	// whether it jumped towards one that is no worse. So that ties can lead on,
	// search demands better solutions only once such a chain has ended.
	Leave() bool
}

// Listener is a Guide that wants to know of the solutions of other members too.
type Listener interface {
	// Hear is called with a better solution that another member has found.
	Hear(best *core.Snapshot)
}

// A Pruner rules out solutions that a proof can do without. That would hinder the tactics
// which improve a solution, as their way to a good one leads through such solutions. So it stands aside for them.
type Pruner interface {
	// Yield stands aside, or comes back. It is called at a fixpoint at the floor, and
	// again at the next for as long as it reports that it has moved the engine.
	Yield(aside bool) bool
	// Committed reports whether it is too soon after the last change to pay for another.
	Committed() bool
}

// Options say how to search.
type Options struct {
	// Free lets the solver choose its own decisions; the phases become advice.
	Free bool
	Seed uint64
	// OnSolution is called while the engine's variables are fixed to a new or
	// better solution. The search goes on for as long as it returns true. It may
	// be nil. For SolveTogether, see Member.
	OnSolution func() bool
	// OnProgress, if not nil, is called after each solution, and now and then between them.
	OnProgress func(Progress)
}

// Progress is the state of a search under way.
type Progress struct {
	Result
	Conflicts int64
	// Finder names the tactic that has just found a solution; empty if none has.
	Finder string
	// Worker is the index of the problem whose goroutine is making the call.
	Worker int
}

// Result is how a search ended.
type Result struct {
	// Complete means that no solution, or no better one, is left.
	Complete bool
	// Declared means that it is so by the model's word, OnRestart.Complete, and not by proof.
	Declared  bool
	Solutions int64
	Restarts  int64
	// Objective is the value of the best solution, if there is one, and Bound a
	// value that no solution passes.
	Objective, Bound int64
}
