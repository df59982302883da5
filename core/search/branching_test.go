package search

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
)

func set(e *core.Engine, values ...int64) core.IntVar {
	var domain []core.Range
	for _, v := range values {
		domain = append(domain, core.Range{Min: v, Max: v})
	}
	return e.NewIntIn(domain)
}

func firstDecision(e *core.Engine, phase Phase, seed uint64) core.Atom {
	a, _ := newStrategy(e, []Phase{phase}, rand.New(rand.NewPCG(seed, 0))).next()
	return a
}

func TestSelections(t *testing.T) {
	for selection, want := range map[Selection]int{
		InputOrder: 1, FirstFail: 2, AntiFirstFail: 3, Smallest: 4, Largest: 5, MaxRegret: 6,
		Occurrence: 8, MostConstrained: 7, DomWDeg: 8, Impact: 1,
	} {
		e := core.New()
		xs := []core.IntVar{
			set(e, -50), set(e, 1, 2, 3), set(e, 2, 3), e.NewInt(1, 9), set(e, -4, -3, 0),
			set(e, 1, 2, 99), set(e, 1, 20, 21), set(e, 3, 4), set(e, 1, 2, 3),
		}
		for _, i := range []int{7, 8, 8, 8, 8} {
			globals.LinearAtMost(e, core.True, []core.Term{{Coef: 1, Var: xs[i]}, {Coef: 1, Var: e.NewInt(0, 1000)}}, 900)
		}
		if got := firstDecision(e, Phase{Vars: xs, Select: selection}, 0).Var(); got != xs[want] {
			t.Errorf("selection %d picks variable %d, want %d", selection, slices.Index(xs, got), want)
		}
	}
}

func TestChoices(t *testing.T) {
	e := core.New()
	x := set(e, -7, -6, -4, 3, 9)
	equalities := []core.Atom{x.Is(-7), x.Is(-6), x.Is(-4), x.Is(3), x.Is(9)}
	for choice, want := range map[Choice][]core.Atom{
		InMin: {x.Is(-7)}, InMax: {x.Is(9)}, InMiddle: {x.Is(3)}, InMedian: {x.Is(-4)}, InRandom: equalities,
		InSplit: {x.AtMost(1)}, InReverseSplit: {x.AtLeast(2)}, InSplitRandom: {x.AtMost(1), x.AtLeast(2)},
		InInterval: {x.AtMost(-6)}, OutMin: {x.IsNot(-7)}, OutMax: {x.IsNot(9)}, OutMedian: {x.IsNot(-4)},
		OutRandom: {x.IsNot(-7), x.IsNot(-6), x.IsNot(-4), x.IsNot(3), x.IsNot(9)},
	} {
		seen := map[core.Atom]bool{}
		for seed := range uint64(60) {
			seen[firstDecision(e, Phase{Vars: []core.IntVar{x}, Choose: choice}, seed)] = true
		}
		if len(seen) != len(want) || slices.ContainsFunc(want, func(a core.Atom) bool { return !seen[a] }) {
			t.Errorf("choice %d decides %v, want %v", choice, seen, want)
		}
	}
}

func TestRestartSequences(t *testing.T) {
	for restarts, want := range map[Restarts][]int64{
		{RestartConstant, 5, 0}:     {5, 5, 5},
		{RestartConstant, -1, 0}:    {1, 1},
		{RestartLinear, 5, 0}:       {5, 10, 15},
		{RestartGeometric, 8, 1.5}:  {8, 12, 18, 27},
		{RestartGeometric, 1, 1e99}: {1, unlimited + 1},
		{RestartLuby, 2, 0}:         {2, 2, 4, 2, 2, 4, 8, 2},
	} {
		for i, limit := range want {
			if got := restarts.limit(int64(i + 1)); got != limit {
				t.Errorf("%+v: run %d gets %d conflicts, want %d", restarts, i+1, got, limit)
			}
		}
	}
}
