package relax_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/assemble"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/relax"
)

func team(t *testing.T, flatZinc string, options assemble.Options, size int) (solvers []*assemble.Solver) {
	t.Helper()
	source, err := fzn.Parse(t.Context(), "model.fzn", strings.NewReader(flatZinc))
	if err != nil {
		t.Fatal(err)
	}
	m, err := normal.Read(t.Context(), source)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := assemble.Prepare(t.Context(), m, options)
	if err != nil {
		t.Fatal(err)
	}
	for range size {
		s, err := plan.Build(t.Context(), options.Dominance, 0)
		if err != nil {
			t.Fatal(err)
		}
		solvers = append(solvers, s)
	}
	return solvers
}

// solve searches for at most about so many ticks.
func solve(t *testing.T, s *assemble.Solver, ticks int64) search.Result {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	return search.Solve(ctx, s.Problem, search.Options{OnProgress: func(search.Progress) {
		if s.Engine.Ticks() > ticks {
			cancel()
		}
	}})
}

// againstBruteForce solves random programmes in every dominance mode, and returns the relaxation's work on them all.
func againstBruteForce(t *testing.T, prepare func(seed uint64, r *relax.Relaxation)) (total relax.Statistics) {
	first, last := uint64(0), uint64(179)
	if asked := os.Getenv("LEAPFROG_SEEDS"); asked != "" {
		if _, err := fmt.Sscanf(asked, "%d..%d", &first, &last); err != nil {
			t.Fatalf("LEAPFROG_SEEDS is %q, want FIRST..LAST", asked)
		}
	}
	for seed := first; seed <= last; seed++ {
		p := randomProgramme(seed)
		for i, mode := range dominance.Modes() {
			options := assemble.Options{Relaxation: relax.On, Dominance: mode, Detect: true, NoPresolve: (seed+uint64(i))%2 == 0}
			s := team(t, p.flatZinc, options, 1)[0]
			if s.Relaxation != nil {
				if prepare(seed, s.Relaxation); i >= 2 {
					s.Relaxation.ForgoCuts()
				}
			}
			got := solve(t, s, 1e8)
			if !got.Complete || got.Solutions > 0 != p.solvable || p.solvable && got.Objective != p.optimum {
				t.Fatalf("seed %d, %+v: got %+v, want %d (solvable: %t)\n%s", seed, options, got, p.optimum, p.solvable, p.flatZinc)
			}
			work := s.Relaxation.Statistics()
			total.Cuts, total.Conflicts = total.Cuts+work.Cuts, total.Conflicts+work.Conflicts
		}
	}
	t.Logf("%+v", total)
	return total
}

func TestRandomProgrammesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	if total := againstBruteForce(t, func(uint64, *relax.Relaxation) {}); total.Cuts < 500 || total.Conflicts < 25 {
		t.Errorf("the relaxation did too little to be tested: %+v", total)
	}
}

func TestACorruptSimplexChangesNoAnswer(t *testing.T) {
	t.Parallel()
	lies := 0
	total := againstBruteForce(t, func(seed uint64, r *relax.Relaxation) {
		r.Corrupt(seed, [...]float64{0.01, 0.05, 0.2, 0.9}[seed%4], &lies)
	})
	if lies < 10000 || total.Cuts < 500 || total.Conflicts < 10 {
		t.Errorf("%d lies are too few, or drowned the relaxation: %+v", lies, total)
	}
}

func TestTheTreeSurvivesACorruptSimplex(t *testing.T) {
	t.Parallel()
	for _, model := range []string{tour(11), knapsacks(20, 3)} {
		want := solve(t, team(t, model, assemble.Options{Relaxation: relax.Off}, 1)[0], 1e9)
		for seed := range uint64(3) {
			s, lies := team(t, model, assemble.Options{}, 1)[0], 0
			s.Relaxation.Corrupt(seed, 0.01, &lies)
			if got := solve(t, s, 1e9); !got.Complete || got.Objective != want.Objective || lies == 0 {
				t.Errorf("seed %d, with %d lies: got %+v, want %+v", seed, lies, got, want)
			}
		}
	}
}

// Brute force is too slow for models that need a tree, so the engine without a relaxation stands in for it.
func TestEveryNodeMayBeBounded(t *testing.T) {
	t.Parallel()
	var conflicts int64
	for items := 14; items < 22; items++ {
		model := knapsacks(items, 2+items%4)
		want := solve(t, team(t, model, assemble.Options{Relaxation: relax.Off}, 1)[0], 1e9)
		for _, mode := range dominance.Modes() {
			s := team(t, model, assemble.Options{Relaxation: relax.On, Dominance: mode, Detect: true}, 1)[0]
			s.Relaxation.ForgoCuts()
			if got := solve(t, s, 1e9); !got.Complete || got.Objective != want.Objective {
				t.Errorf("%d items, %v: got %+v, want %+v", items, mode, got, want)
			}
			conflicts += s.Relaxation.Statistics().Conflicts
		}
	}
	if conflicts < 100 {
		t.Errorf("the relaxation refuted only %d nodes", conflicts)
	}
}

func TestLinearModelsAreProvedInFewTicks(t *testing.T) {
	t.Parallel()
	models := map[string]string{"tour": tour(25), "knapsacks": knapsacks(40, 3), "transport": shortOfSupply(6), "pigeons": crowded(14)}
	if !core.Checked { // which is slow on long explanations
		models["long tour"], models["large knapsack"] = tour(60), knapsacks(1000, 1)
	}
	for name, model := range models {
		const ticks = 3e7
		s := team(t, model, assemble.Options{}, 1)[0]
		if got := solve(t, s, ticks); !got.Complete || s.Engine.Ticks() > ticks || s.Relaxation.Statistics().Iterations == 0 {
			t.Errorf("%s: %+v after %d ticks, with %+v", name, got, s.Engine.Ticks(), s.Relaxation.Statistics())
		}
	}
}

func TestSchedulingPaysLittle(t *testing.T) {
	t.Parallel()
	s := team(t, jobShop(9), assemble.Options{}, 1)[0]
	solve(t, s, 1e7)
	if own, all := s.Relaxation.Statistics().Ticks, s.Engine.Ticks(); own == 0 || own > all/25+1e6 {
		t.Errorf("the relaxation took %d of %d ticks", own, all)
	}
}

func TestThreadsDifferInTheirUse(t *testing.T) {
	t.Parallel()
	model := knapsacks(30, 3)
	solvers := team(t, model, assemble.Options{}, 4)
	var members []search.Member
	for _, s := range solvers {
		members = append(members, search.Member{Problem: s.Problem})
	}
	got, want := search.SolveTogether(t.Context(), members, search.Options{}), solve(t, team(t, model, assemble.Options{}, 1)[0], 1e9)
	var iterations []int64
	for _, s := range solvers {
		iterations = append(iterations, s.Relaxation.Statistics().Iterations)
	}
	if !got.Complete || got.Objective != want.Objective || iterations[0]+iterations[1]+iterations[2] == 0 || iterations[3] > 0 {
		t.Errorf("got %+v with %v iterations, want %+v and none in the last thread", got, iterations, want)
	}
}

func TestAnInterruptEndsASolve(t *testing.T) {
	t.Parallel()
	s := team(t, knapsacks(300, 200), assemble.Options{Relaxation: relax.On, NoPresolve: true}, 1)[0]
	var at int64
	s.Relaxation.InterruptInSimplex(2e5, &at)
	if got := solve(t, s, 1e9); got.Complete || at == 0 || s.Engine.Ticks() > at+1e5 {
		t.Errorf("interrupted at tick %d, and got %+v at %d", at, got, s.Engine.Ticks())
	}
}
