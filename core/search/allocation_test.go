//go:build !checked

package search

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// Once its stacks and pools have grown, the conflict loop allocates nothing,
// through propagation, explanation, learning, restarts and clause deletion.
func TestConflictsAllocateNothing(t *testing.T) {
	// A Golomb ruler with 13 marks cannot be shorter than 106, which takes long to prove.
	e := core.New()
	var marks, distances []core.IntVar
	var neighbours []core.Term
	for range 13 {
		mark := e.NewInt(0, 100)
		for i, earlier := range marks {
			d := e.NewInt(1, 100)
			globals.LinearEqual(e, core.True, []core.Term{{Coef: 1, Var: mark}, {Coef: -1, Var: earlier}, {Coef: -1, Var: d}}, 0)
			if distances = append(distances, d); i == len(marks)-1 {
				neighbours = append(neighbours, core.Term{Coef: 1, Var: d})
			}
		}
		marks = append(marks, mark)
	}
	globals.AllDifferent(e, distances)
	globals.LinearAtMost(e, core.True, neighbours, 100)
	e.TrackActivity(true)
	members := []Member{{Problem: Problem{Engine: e, Phases: []Phase{{Vars: marks}}}}}
	s := newSearcher(newTeam(members, Options{}), 0, members[0])
	ep := episode{brancher: &activityBrancher{searcher: s}, conflicts: 100}
	restart := func() {
		if end := s.explore(&ep); end != spent {
			t.Fatalf("the search ended: %d", end)
		}
	}
	for range 150 {
		restart()
	}
	if allocations := testing.AllocsPerRun(60, restart); allocations > 0 {
		t.Errorf("%v allocations for each 100 conflicts", allocations)
	}
}
