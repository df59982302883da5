package search

import "github.com/leapfrog-solver/leapfrog/core"

// activityBrancher decides on the atom most active in recent conflicts, as the
// best solution has it (Demirović, Chu and Stuckey, CP 2018) or as it last was.
type activityBrancher struct{ *searcher }

func (b *activityBrancher) next() (core.Atom, bool) {
	a, found := b.Engine.MostActive()
	if !found {
		return b.strategy.next()
	}
	if b.best.Knows(a) && !b.best.Holds(a) {
		a = a.Not()
	}
	return a, true
}

// rephasing is the activityBrancher while better solutions come. Without them it takes turns
// with the values that atoms last had, which keep search in the part that it is refuting.
type rephasing struct{ *searcher }

func (b rephasing) next() (core.Atom, bool) {
	if (b.Engine.Conflicts()-b.improvedAt)/rephaseConflicts%2 == 1 {
		if a, found := b.Engine.MostActive(); found {
			return a, true
		}
	}
	return (&activityBrancher{b.searcher}).next()
}
