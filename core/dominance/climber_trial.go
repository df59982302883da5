package dominance

import "github.com/leapfrog-solver/leapfrog/core"

// evaluator finds out by propagation whether some values make a solution. It
// learns nothing, and each question reuses the levels that it shares with the last.
type evaluator struct {
	twin *core.Engine
	cost core.IntVar

	path   []core.Atom // the assumptions that hold
	levels []int       // by index of path: the level at which it does
	fuel   int         // the failures left to the completion under way
}

// completionFuel bounds the search for the variables that the decisions leave open.
const completionFuel = 8

// assume makes the atoms hold, and reports whether propagation allows it.
func (v *evaluator) assume(atoms []core.Atom) bool {
	shared, level := 0, 0
	for shared < min(len(atoms), len(v.path)) && atoms[shared] == v.path[shared] {
		shared, level = shared+1, v.levels[shared]
	}
	v.twin.Spend(len(atoms))
	v.twin.Backtrack(level)
	v.path, v.levels = v.path[:shared], v.levels[:shared]
	for _, a := range atoms[shared:] {
		if !v.decide(a) {
			return false
		}
		v.path, v.levels = append(v.path, a), append(v.levels, v.twin.Level())
	}
	return true
}

// decide makes a hold, or else leaves the twin as it was.
func (v *evaluator) decide(a core.Atom) bool {
	e := v.twin
	if holds := e.Holds(a); holds || e.Holds(a.Not()) {
		return holds
	}
	e.Decide(a)
	if e.Propagate() == core.Fixpoint {
		return true
	}
	e.Backtrack(e.Level() - 1)
	return false
}

// reach leads the twin from the root to a solution of another engine.
func (v *evaluator) reach(solution *core.Snapshot) bool {
	e := v.twin
	v.assume(nil)
	if e.Propagate() != core.Fixpoint {
		return false
	}
	e.Observe(core.Deferred) // images matter only once a trial has succeeded
	v.fuel = completionFuel
	return e.Propagate() == core.Fixpoint && v.descend(solution)
}

// complete fixes the variables that are still open, as in the hint where it
// can. It aims at the least cost, then at any below the greatest, then at any.
func (v *evaluator) complete(hint *core.Snapshot) bool {
	e := v.twin
	level, least, most := e.Level(), e.Min(v.cost), e.Max(v.cost)
	tried := least - 1
	for _, limit := range [...]int64{least, most - 1, most} {
		if limit <= tried {
			continue
		}
		tried, v.fuel = limit, completionFuel
		if v.decide(v.cost.AtMost(limit)) && v.descend(hint) {
			return true
		}
		e.Backtrack(level)
	}
	return false
}

// descend is depth-first search for as long as the fuel lasts.
func (v *evaluator) descend(hint *core.Snapshot) bool {
	e := v.twin
	a, open := toward(e, hint)
	if !open {
		return true
	}
	if e.Holds(a.Not()) {
		a, _ = e.Unfixed()
	}
	level := e.Level()
	for _, branch := range [...]core.Atom{a, a.Not()} {
		if v.decide(branch) && v.descend(hint) {
			return true
		}
		e.Backtrack(level)
		if v.fuel--; v.fuel < 0 {
			break
		}
	}
	return false
}

// toward returns the atom, perhaps false, that gives the first open variable
// of e its value in a solution; false if none is open.
func toward(e *core.Engine, solution *core.Snapshot) (core.Atom, bool) {
	a, open := e.Unfixed()
	switch {
	case !open || !solution.Knows(a) || solution.Holds(a):
		return a, open
	case a.Relation() == core.Boolean:
		return a.Not(), true
	default:
		return a.Var().Is(solution.Value(a.Var())), true
	}
}
