package evaluate

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/presolve"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/randmodel"
)

// network returns that of a model, or nil if it has none.
func network(t *testing.T, source *fzn.Model, options presolve.Options) *Network {
	t.Helper()
	m, err := normal.Read(context.Background(), source)
	if err != nil {
		t.Fatal(err)
	}
	for v := range normal.Var(m.NumVars()) {
		if !normal.Holdable(m.Range(v)) {
			return nil
		}
	}
	if _, err = presolve.Run(context.Background(), m, options); err != nil {
		t.Fatal(err)
	}
	if m.Infeasible {
		return nil
	}
	return New(m)
}

func randomValue(m *normal.Model, v normal.Var, random *rand.Rand) int64 {
	run := m.Domain(v)[random.IntN(len(m.Domain(v)))]
	return run.Lo + random.Int64N(run.Hi-run.Lo+1)
}

// agrees compares a state with the check of the source, which cannot see a wrong decision that is not of the source.
func agrees(s *State) (solution, ok bool) {
	solution = s.Model.Verify(slices.Clone(s.Values())) == nil
	unseen := slices.ContainsFunc(s.Order.Decisions, func(v normal.Var) bool { return s.Model.Origin(v) == fzn.NoVar })
	return solution, solution == (s.Broken() == 0) || solution && unseen
}

// wander makes random moves that favour solutions, and holds each against the check and against a fresh load.
func wander(t *testing.T, n *Network, moves int, random *rand.Rand) (solutions int) {
	t.Helper()
	s, fresh, decisions := n.NewState(), n.NewState(), n.Order.Decisions
	values := make([]int64, n.Model.NumVars())
	for _, v := range decisions {
		values[v] = randomValue(n.Model, v, random)
	}
	if !s.Load(values) || len(decisions) == 0 {
		return 0
	}
	for range moves {
		before, penalty := slices.Clone(s.cells), s.Penalty()
		for range 1 + random.IntN(3) {
			v := decisions[random.IntN(len(decisions))]
			if s.Broken() > 0 {
				if blamed := s.Blame(random); blamed != normal.NoVar && random.IntN(2) == 0 {
					v = blamed
				}
			}
			s.Set(v, randomValue(n.Model, v, random))
		}
		settled := s.Propagate()
		if solution, ok := agrees(s); settled && !ok {
			t.Fatalf("%d nodes are broken at %v, but the check says %v", s.Broken(), s.Values(), n.Model.Verify(slices.Clone(s.Values())))
		} else if settled && solution {
			solutions++
		}
		if added := s.AddedPenalty(); !settled || added > 0 && random.IntN(4) > 0 {
			if s.Undo(); !slices.Equal(before, s.cells) || s.Penalty() != penalty {
				t.Fatal("a move was not undone")
			}
		} else if s.Commit(); math.Abs(s.Penalty()-penalty-added) > 1e-9*(penalty+s.Penalty()) {
			t.Fatalf("the penalty went from %v to %v, by %v", penalty, s.Penalty(), added)
		}
		if len(n.Order.Carriers) == 0 && fresh.Load(s.Values()) && (!slices.Equal(s.cells, fresh.cells) || !slices.Equal(s.violations, fresh.violations)) {
			t.Fatalf("moves led to %v and %v, but a load to %v and %v", s.cells, s.violations, fresh.cells, fresh.violations)
		}
	}
	return solutions
}

func TestRandomMovesAgreeWithTheCheck(t *testing.T) {
	var kinds [normal.Kinds]int
	solutions := 0
	for seed := range uint64(2 * randmodel.Covering) {
		c := randmodel.Generate(seed, randmodel.Options{})
		n := network(t, c.Model, presolve.Options{Off: seed < randmodel.Covering})
		if n == nil {
			continue
		}
		for _, c := range n.Model.Needed() {
			kinds[c.Kind]++
		}
		if !t.Run("", func(t *testing.T) { solutions += wander(t, n, 150, rand.New(rand.NewPCG(seed, 1))) }) {
			t.Fatalf("seed %d:\n%s", seed, c.FlatZinc)
		}
	}
	for kind := normal.Linear; kind < normal.Kinds; kind++ {
		if kinds[kind] == 0 && kind != normal.AtMostOne { // which only presolve makes
			t.Errorf("no model has a constraint of kind %d", kind)
		}
	}
	if solutions < 1000 {
		t.Errorf("the moves met only %d solutions", solutions)
	}
}

// leastCost tries all values of the decisions, unless they are too many.
func leastCost(s *State) (least int64, solvable, tried bool) {
	m, size := s.Model, 1.0
	for _, v := range s.Order.Decisions {
		size *= float64(normal.Count(m.Domain(v)))
	}
	if size > 20000 {
		return 0, false, false
	}
	values := make([]int64, m.NumVars())
	var try func(rest []normal.Var)
	try = func(rest []normal.Var) {
		if len(rest) == 0 {
			if s.Load(values) && s.Broken() == 0 && (!solvable || s.Cost() < least) {
				least, solvable = s.Cost(), true
			}
			return
		}
		for _, run := range m.Domain(rest[0]) {
			for values[rest[0]] = run.Lo; values[rest[0]] <= run.Hi; values[rest[0]]++ {
				try(rest[1:])
			}
		}
	}
	try(s.Order.Decisions)
	return least, solvable, true
}

func TestSomeDecisionsLeadToTheOptimum(t *testing.T) {
	forms := map[normal.Form]int{}
	for seed := range uint64(2 * randmodel.Covering) {
		c := randmodel.Generate(seed, randmodel.Options{})
		n := network(t, c.Model, presolve.Options{Off: seed%2 == 0})
		if n == nil || len(n.Order.Carriers) > 0 {
			continue
		}
		got, solvable, tried := leastCost(n.NewState())
		if !tried {
			continue
		}
		for _, step := range n.Order.Steps {
			forms[step.Form]++
		}
		want := int64(math.MaxInt64)
		for _, s := range c.Solutions {
			if c.Model.Solve.Goal == fzn.Maximize {
				s.Objective = -s.Objective
			}
			want = min(want, s.Objective)
		}
		if solvable != (len(c.Solutions) > 0) || solvable && got != want {
			t.Fatalf("seed %d: solvable is %t at the cost %d, want %d solutions and %d, by %+v in\n%s", seed, solvable, got, len(c.Solutions), want, n.Order, c.FlatZinc)
		}
	}
	if min(forms[normal.Solved], forms[normal.Least], forms[normal.Greatest]) < 10 {
		t.Errorf("too few steps of some form: %v", forms)
	}
}
