package mznlib_test

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/leapfrog-solver/leapfrog/fzn/run"
	"github.com/leapfrog-solver/leapfrog/mznlib"
)

const speedLimit = 4 * time.Second

// BenchmarkOverrides solves each model of testdata/speed with the library, and
// again without the override that it is named after, which brings in the standard
// decomposition. A run that the limit stops reports 0 as finished.
func BenchmarkOverrides(b *testing.B) {
	models, _ := filepath.Glob("testdata/speed/*.mzn")
	for _, model := range models {
		for _, variant := range []string{"native", "decomposed"} {
			override := filepath.Base(model)
			b.Run(strings.TrimSuffix(override, ".mzn")+"/"+variant, func(b *testing.B) {
				dir := b.TempDir()
				configuration, flatZinc := filepath.Join(dir, "solver.msc"), filepath.Join(dir, "model.fzn")
				err := errors.Join(os.CopyFS(filepath.Join(dir, "library"), mznlib.Files()), os.WriteFile(configuration, []byte(solverConfiguration), 0o644))
				if variant == "decomposed" {
					// Its variants, such as fzn_regular_set, may build on it.
					family, _ := filepath.Glob(filepath.Join(dir, "library", strings.TrimSuffix(override, ".mzn")+"*"))
					for _, file := range append(family, graphOverrides(dir, model)...) {
						err = errors.Join(err, os.RemoveAll(file))
					}
				}
				compiler := exec.Command("minizinc", "--solver", configuration, "-c", "--no-output-ozn", "--fzn", flatZinc, filepath.Join("..", model))
				compiler.Dir = "testdata" // away from the library's own files
				out, compiled := compiler.CombinedOutput()
				if err := errors.Join(err, compiled); err != nil {
					b.Fatalf("%v\n%s", err, out)
				}
				for b.Loop() {
					solveWithinLimit(b, flatZinc)
				}
			})
		}
	}
}

// graphOverrides returns all of them for a model of a graph, as their decompositions call each other.
func graphOverrides(dir, model string) (files []string) {
	mentions := func(path, text string) bool {
		content, _ := os.ReadFile(path)
		return strings.Contains(string(content), text)
	}
	if !mentions(model, "shared/grid.mzn") {
		return nil
	}
	overrides, _ := filepath.Glob(filepath.Join(dir, "library", "fzn_*"))
	return slices.DeleteFunc(overrides, func(path string) bool { return !mentions(path, "leapfrog_graphs.mzn") })
}

func solveWithinLimit(b *testing.B, flatZinc string) {
	ctx, cancel := context.WithTimeout(b.Context(), speedLimit)
	defer cancel()
	var out strings.Builder
	if err := run.Solve(ctx, flatZinc, run.Options{NoDetection: true}, &out, &out); err != nil {
		b.Fatal(err)
	}
	finished := 1.0
	if ctx.Err() != nil {
		finished = 0
	}
	b.ReportMetric(finished, "finished")
}
