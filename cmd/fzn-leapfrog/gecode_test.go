package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/cmd/fzn-leapfrog/internal/randmzn"
)

// Gecode takes the standard decompositions, so this checks mznlib's overrides as well as the solver.
// LEAPFROG_SEEDS=FIRST..LAST asks for other models than the few of a quick run.
func TestRandomModelsAgreeWithGecode(t *testing.T) {
	first, last := uint64(0), uint64(11)
	if asked := os.Getenv("LEAPFROG_SEEDS"); asked != "" {
		if _, err := fmt.Sscanf(asked, "%d..%d", &first, &last); err != nil {
			t.Fatalf("LEAPFROG_SEEDS is %q, want FIRST..LAST", asked)
		}
	}
	leapfrog, path := leapfrogFlags(t), filepath.Join(t.TempDir(), "random.mzn")
	outcomes := map[string]uint64{}
	for seed := first; seed <= last; seed++ {
		model := randmzn.Generate(seed)
		if err := os.WriteFile(path, []byte(model), 0o644); err != nil {
			t.Fatal(err)
		}
		common := []string{"-a", "--output-mode", "dzn", "--output-objective", path}
		want := runCommand(t, "minizinc", append([]string{"--solver", "org.gecode.gecode", "-G", "std"}, common...)...)
		kind, _, _ := strings.Cut(want.outcome(), "=")
		if outcomes[kind]++; kind == "error" { // the standard library lacks some reified forms
			t.Logf("seed %d has no reference: %s", seed, complaint(want))
			continue
		}
		flags := slices.Concat(leapfrog, common)
		if seed%2 == 1 {
			flags = append(flags, "-f")
		}
		got := runCommand(t, "minizinc", flags...)
		extra, missing := difference(got, want), difference(want, got)
		if got.outcome() != want.outcome() || kind == "solutions" && len(extra) > 0 {
			t.Errorf("seed %d: got %s, Gecode %s\nextra: %q\nmissing: %q\n%s\n%s",
				seed, got.outcome(), want.outcome(), extra, missing, complaint(got), model)
		}
	}
	t.Logf("Gecode's outcomes: %v", outcomes)
	if solved := outcomes["solutions"] + outcomes["objective"]; solved < (last-first+1)/2 {
		t.Errorf("only %d models have solutions to compare: is Gecode installed?", solved)
	}
}

// difference returns a solution that a has and b lacks, or "".
func difference(a, b execution) string {
	others := b.solutions()
	slices.Sort(others)
	for _, solution := range a.solutions() {
		if _, found := slices.BinarySearch(others, solution); !found {
			return solution
		}
	}
	return ""
}

// complaint returns the first line of the error that ended a run, without the compiler's warnings.
func complaint(e execution) string {
	return regexp.MustCompile(`(?m)^.*(?:Error|error|panic).*$`).FindString(e.stderr)
}
