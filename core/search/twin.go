package search

import "github.com/leapfrog-solver/leapfrog/core"

// ExploreTwin looks for a better solution on a twin of the engine (see core.Engine.Seal), in one
// descent that learns nothing. It is for a solution that the engine itself refuses, as dominated.
// The atoms are decided as an Episode's assumptions are. OnSolution is called while the twin, and not the engine, is fixed.
func (t *Turn) ExploreTwin(twin *core.Engine, name string, atoms []core.Atom, strict int) Outcome {
	s := t.s
	if t.end.final() {
		return Over
	}
	start := twin.Ticks()
	defer func() {
		twin.Backtrack(0)
		s.Engine.Spend(int(twin.Ticks() - start))
	}()
	if s.Goal == Satisfy || !descend(twin, atoms, strict) || s.solved && twin.Min(s.cost) >= s.bestCost {
		return Refuted
	}
	var found core.Snapshot
	found.Take(twin)
	s.best.Adopt(s.Engine, &found)
	s.bestCost, s.solved = twin.Min(s.cost), true
	s.strategy.dropHints()
	if !s.team.report(s, name) {
		t.end = stopped
		return Over
	}
	if listener, listens := s.Guide.(Listener); listens {
		listener.Hear(&s.best)
	}
	t.end = s.demandBetter()
	return Improved
}

// descend fixes all variables of e, and reports whether it met no conflict.
func descend(e *core.Engine, atoms []core.Atom, strict int) bool {
	decide := func(a core.Atom) bool {
		if e.Announce(a) && e.Propagate() != core.Fixpoint {
			return false
		}
		if isOpen(e, a) {
			e.Decide(a)
		}
		return e.Propagate() == core.Fixpoint
	}
	if e.Propagate() != core.Fixpoint {
		return false
	}
	for i, a := range atoms {
		if isOpen(e, a) && !decide(a) || i < strict && !e.Holds(a) {
			return false
		}
	}
	for a, open := e.Unfixed(); open; a, open = e.Unfixed() {
		if !decide(a) {
			return false
		}
	}
	return true
}
