package search

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// setPhase makes a set of each list of elements. Negative elements are decided already.
func setPhase(e *core.Engine, sets ...[]int64) (p Phase, member func(set int, element int64) core.IntVar) {
	p.Sets = sets
	for _, element := range slices.Concat(sets...) {
		if element < 0 {
			p.Vars = append(p.Vars, e.NewInt(1, 1))
		} else {
			p.Vars = append(p.Vars, e.NewInt(0, 1))
		}
	}
	return p, func(set int, element int64) core.IntVar {
		return p.Vars[len(slices.Concat(sets[:set]...))+slices.Index(sets[set], element)]
	}
}

func TestSetSelections(t *testing.T) {
	sets := [][]int64{{-1}, {}, {2, 3, 4}, {-3, -2, 5, 6}, {2, 3, 4, 5}, {1, 2, 3}, {2, 3, 99}, {2, 20, 21}, {3, 4}, {4, 5, 6}}
	for selection, want := range map[Selection]struct {
		set     int
		element int64
	}{
		InputOrder: {2, 2}, FirstFail: {3, 5}, AntiFirstFail: {4, 2}, Smallest: {5, 1}, Largest: {6, 2}, MaxRegret: {7, 2},
		MostConstrained: {8, 3}, Occurrence: {9, 4}, DomWDeg: {9, 4}, Impact: {2, 2},
	} {
		e := core.New()
		p, member := setPhase(e, sets...)
		for _, set := range []int{8, 9, 9, 9, 9} {
			globals.LinearAtMost(e, core.True, []core.Term{{Coef: 1, Var: member(set, 4)}, {Coef: 1, Var: e.NewInt(0, 1000)}}, 900)
		}
		p.Select = selection
		if got := firstDecision(e, p, 0); got != member(want.set, want.element).Is(1) {
			t.Errorf("selection %d decides on variable %d, want %+v", selection, slices.Index(p.Vars, got.Var()), want)
		}
	}
}

func TestSetChoices(t *testing.T) {
	open := []int64{1, 2, 4, 11, 17}
	for choice, want := range map[Choice][]int64{
		InMin: {1}, InMax: {17}, InMiddle: {11}, InMedian: {4}, InRandom: open,
		InSplit: {1}, InReverseSplit: {17}, InSplitRandom: {1, 17}, InInterval: {1},
		OutMin: {1}, OutMax: {17}, OutMedian: {4}, OutRandom: open,
	} {
		e := core.New()
		p, member := setPhase(e, append([]int64{-1}, open...))
		p.Choose = choice
		value := int64(1)
		if slices.Contains([]Choice{OutMin, OutMax, OutMedian, OutRandom}, choice) {
			value = 0
		}
		s, seen := newStrategy(e, []Phase{p}, rand.New(rand.NewPCG(0, 0))), map[core.Atom]bool{}
		for range 60 {
			a, _ := s.next()
			seen[a] = true
		}
		if len(seen) != len(want) || slices.ContainsFunc(want, func(v int64) bool { return !seen[member(0, v).Is(value)] }) {
			t.Errorf("choice %d decides %v, want the value %d for %v", choice, seen, value, want)
		}
	}
}
