package mznlib_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// checkSolving solves FlatZinc to the end, verifying each solution, and compares the outcome.
func checkSolving(t *testing.T, flatZinc, want string) {
	path := filepath.Join(t.TempDir(), "model.fzn")
	must(t, os.WriteFile(path, []byte(flatZinc), 0o644))
	modes := []dominance.Mode{dominance.Break}
	if uses(flatZinc, "leapfrog_dominance") {
		modes = append(modes, dominance.Jump)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // a hang fails the test
	defer cancel()
	for _, mode := range modes {
		var stdout, stderr strings.Builder
		options := run.Options{AllSolutions: true, Statistics: true, Verify: true, Dominance: mode, Start: time.Now()}
		must(t, run.Solve(ctx, path, options, &stdout, &stderr))
		if got := outcome(stdout.String()); got != want || stderr.Len() > 0 {
			t.Errorf("--dominance %v gives %s, want %q without warnings:\n%s", mode, got, want, &stderr)
		}
	}
}
