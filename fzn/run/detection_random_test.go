package run_test

import (
	"os"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/randmodel"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

func TestDetectionAgreesWithBruteForce(t *testing.T) {
	t.Parallel()
	var models, detected, beside, jumped int
	s := newSolver(t)
	for seed, last := seeds(t, 300); seed <= last; seed++ {
		stats := s.solveAndCheck(randmodel.NearSymmetric(seed), seed)
		models++
		if stats["dominanceDetected"] > 0 {
			detected++
			beside += int(min(stats["dominanceDeclarations"], 1))
			jumped += int(min(stats["dominanceJumps"], 1))
		}
	}
	t.Logf("%d models: %d with detected declarations, %d of them beside declared ones, %d with jumps", models, detected, beside, jumped)
	if models >= 300 && (detected < models/2 || beside < models/50 || jumped < models/5) {
		t.Error("too few models have detected declarations to test much")
	}
}

// These models have fewer dominances, but call every predicate in every form.
func TestDetectionReadsEveryPredicate(t *testing.T) {
	t.Parallel()
	var models, detected int
	s := newSolver(t)
	for seed, last := seeds(t, randmodel.Covering); seed <= last; seed++ {
		if c := randmodel.Generate(seed, randmodel.Options{}); c.Model.Solve.Goal != fzn.Satisfy {
			models++
			detected += int(min(s.solveAndCheck(c, seed)["dominanceDetected"], 1))
		}
	}
	if t.Logf("%d models, %d with detected declarations", models, detected); detected < models/4 {
		t.Error("too few models have detected declarations to test much")
	}
}

// solveAndCheck holds a case to its answer in each mode that detects, and has
// the dominance check try every move from every solution. It returns the statistics of jumping.
func (s *solver) solveAndCheck(c randmodel.Case, seed uint64) map[string]int64 {
	if err := os.WriteFile(s.path, []byte(c.FlatZinc), 0o644); err != nil {
		s.t.Fatal(err)
	}
	var got transcript
	for _, options := range []run.Options{{Dominance: dominance.Break}, {FreeSearch: true}, {Threads: 2}, {Dominance: dominance.Jump}} {
		options.Verify, options.Statistics, options.Seed = true, true, seed
		var err error
		if got, err = s.solve(options); err == nil {
			err = judge(c, options, got)
		}
		if err != nil && strings.Contains(err.Error(), "cannot be reified") {
			return nil // a stated limit
		} else if err != nil {
			s.t.Fatalf("seed %d, %+v: %v\n%s", seed, options, err, c.FlatZinc)
		}
	}
	if got.statistics["dominanceDetected"] > 0 && len(c.Solutions) > 0 {
		var report strings.Builder
		err := run.CheckDominance(s.t.Context(), s.path, run.Options{Seed: seed}, &report, &report)
		if text := report.String(); err != nil || !strings.Contains(text, "exhaustive") || !strings.Contains(text, "Detected declarations exercised") {
			s.t.Fatalf("seed %d: %v\n%s\n%s", seed, err, text, c.FlatZinc)
		}
	}
	return got.statistics
}
