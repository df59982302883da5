package run_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/randmodel"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// optionSets lists the ways in which every random model is solved. The tests
// add Verify, Statistics, a seed and each dominance mode.
func optionSets() []run.Options {
	return []run.Options{
		{AllSolutions: true},
		{AllSolutions: true, FreeSearch: true},
		{},
		{FreeSearch: true},
		{AllSolutions: true, Threads: 3},
		{FreeSearch: true, Threads: 2},
		{AllSolutions: true, Relaxation: run.RelaxationOn},
		{FreeSearch: true, Relaxation: run.RelaxationOn},
		{AllSolutions: true, NoPresolve: true},
		{FreeSearch: true, NoPresolve: true},
	}
}

// seeds returns the range of seeds to try: from 0 up to quick, unless
// LEAPFROG_SEEDS gives another as FIRST..LAST.
func seeds(t *testing.T, quick uint64) (first, last uint64) {
	asked := os.Getenv("LEAPFROG_SEEDS")
	if asked == "" {
		return 0, quick - 1
	}
	if _, err := fmt.Sscanf(asked, "%d..%d", &first, &last); err != nil || last < first {
		t.Fatalf("LEAPFROG_SEEDS is %q, want FIRST..LAST", asked)
	}
	return first, last
}

// hardEvery spaces out the hard models. It is prime, so that they meet every predicate.
const hardEvery = 17

func TestRandomModelsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	var models, unsatisfiable, hard int
	s := newSolver(t)
	for seed, last := seeds(t, randmodel.Covering); seed <= last; seed++ {
		c := randmodel.Generate(seed, randmodel.Options{Hard: seed%hardEvery == 0})
		models++
		if len(c.Solutions) == 0 {
			unsatisfiable++
		}
		if s.solveEveryWay(c, seed, dominance.Auto)["failures"] >= 200 {
			hard++
		}
	}
	t.Logf("%d models: %d unsatisfiable, %d with 200 conflicts or more, %d refused", models, unsatisfiable, hard, s.refused)
	if models >= randmodel.Covering && (unsatisfiable < models/200 || unsatisfiable > models/3 || hard < models/100 || s.refused > models/25) {
		t.Error("the models are too one-sided to test much")
	}
}

func TestDominanceModesAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	var models, switched int
	jumped := map[dominance.Mode]int{}
	s := newSolver(t)
	for seed, last := seeds(t, 80); seed <= last; seed++ {
		c := randmodel.Generate(seed, randmodel.Options{Dominance: true, Hard: seed%hardEvery == 0})
		models++
		for _, mode := range dominance.Modes() {
			peaks := s.solveEveryWay(c, seed, mode)
			jumped[mode] += int(min(1, peaks["dominanceJumps"]))
			switched += int(min(1, peaks["dominanceSwitches"]))
		}
	}
	t.Logf("%d models, %d runs refused; models with jumps, by mode: %v", models, s.refused, jumped)
	if core.Checked && switched < models/8 { // the release build's spells outlast these models
		t.Errorf("auto switched in only %d models", switched)
	}
	if jumped[dominance.Off]+jumped[dominance.Break] > 0 || models >= 80 && min(jumped[dominance.Jump], jumped[dominance.Auto]) < models/4 {
		t.Error("want jumps in a quarter of the models under jump and auto, and none otherwise")
	}
}

func TestNonsenseMovesChangeNoAnswer(t *testing.T) {
	t.Parallel()
	var models int
	jumped, tried := map[dominance.Mode]int{}, map[dominance.Mode]int{}
	s := newSolver(t)
	for seed, last := seeds(t, 400); seed <= last; seed++ {
		c := randmodel.Generate(seed, randmodel.Options{Tries: true, Dominance: seed%2 == 0})
		objectives := map[int64]bool{}
		for _, solution := range c.Solutions {
			objectives[solution.Objective] = true
		}
		if len(objectives) < 3 && seed%hardEvery > 0 { // few of those with little to improve
			continue
		}
		models++
		for _, mode := range dominance.Modes() {
			peaks := s.solveEveryWay(c, seed, mode)
			tried[mode] += int(min(1, peaks["dominanceTrials"]))
			jumped[mode] += int(min(1, peaks["dominanceTrialJumps"]))
		}
	}
	t.Logf("%d models; by mode, with trials: %v, with jumps: %v", models, tried, jumped)
	if tried[dominance.Off]+tried[dominance.Break] > 0 || models >= 50 && min(jumped[dominance.Jump], jumped[dominance.Auto]) < models/20 {
		t.Error("want jumps in a twentieth of the models under jump and auto, and no trials otherwise")
	}
}

// A solver runs cases through one file.
type solver struct {
	t               *testing.T
	path            string
	refused, failed int
}

func newSolver(t *testing.T) *solver {
	return &solver{t: t, path: filepath.Join(t.TempDir(), "random.fzn")}
}

// solveEveryWay holds a case to its answer under each option set, and returns the peak of each statistic.
func (s *solver) solveEveryWay(c randmodel.Case, seed uint64, mode dominance.Mode) map[string]int64 {
	if err := os.WriteFile(s.path, []byte(c.FlatZinc), 0o644); err != nil {
		s.t.Fatal(err)
	}
	peaks := map[string]int64{}
	for _, options := range optionSets() {
		options.Verify, options.Statistics, options.Seed, options.Dominance = true, true, seed, mode
		got, err := s.solve(options)
		if err != nil && strings.Contains(err.Error(), "cannot be reified") { // a stated limit: a power that may overflow or divide by zero
			s.refused++
			break
		}
		if err == nil {
			err = judge(c, options, got)
		}
		if err != nil {
			s.t.Errorf("seed %d, %+v: %v\n%s", seed, options, err, c.FlatZinc)
			if s.failed++; s.failed == 5 {
				s.t.FailNow()
			}
			break
		}
		for name, value := range got.statistics {
			peaks[name] = max(peaks[name], value)
		}
	}
	return peaks
}

// temporaries matches the one warning that a nonsense move may deserve.
var temporaries = regexp.MustCompile(`Warning: .* the target is a temporary, .*\n`)

func (s *solver) solve(options run.Options) (got transcript, err error) {
	defer func() { // so that the failure names its seed and shows its model
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	ctx, cancel := context.WithTimeout(s.t.Context(), 30*time.Second) // a hang fails the test
	defer cancel()
	var stdout, stderr strings.Builder
	if err = run.Solve(ctx, s.path, options, &stdout, &stderr); err == nil && temporaries.ReplaceAllString(stderr.String(), "") != "" {
		err = fmt.Errorf("stderr has %q", &stderr)
	}
	return readTranscript(stdout.String()), err
}
