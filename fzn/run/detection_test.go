package run_test

import (
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

func TestDetectionInCompiledModels(t *testing.T) {
	t.Parallel()
	const examples = "../../share/examples/detected/"
	for _, c := range []struct {
		model, data       string
		detected, optimum int64
		logged            string
	}{
		{examples + "items.mzn", examples + "items-20.dzn", 115, 109, "swap_vars(x[1], x[2])"},
		{examples + "conflicts.mzn", examples + "conflicts-20.dzn", 86, 521, "swap_vars(packed[1], packed[2])"},
		{examples + "maxcut.mzn", examples + "maxcut-16.dzn", 33, 153, "reassign([side[6]], [1])"},
		// A flip each way for each vertex, and but for the products an exchange of the sides.
		{"testdata/detection/cuts.mzn", "-Dway=Conditional", 9, 9, "swap_values([side[1], side[2], side[3], side[4]], 0, 1)"},
		{"testdata/detection/cuts.mzn", "-Dway=Distance", 9, 9, "swap_values([side[1], side[2], side[3], side[4]], 0, 1)"},
		{"testdata/detection/cuts.mzn", "-Dway=Product", 8, 9, "8 setting a variable"},
	} {
		path := flatten(t, c.model, c.data)
		for _, options := range []run.Options{{}, {NoDetection: true}, {Dominance: dominance.Off}} {
			detected := c.detected
			if options != (run.Options{}) {
				detected = 0
			}
			options.Statistics, options.Verbose, options.Verify = true, true, true
			var stdout, stderr strings.Builder
			if err := run.Solve(t.Context(), path, options, &stdout, &stderr); err != nil {
				t.Fatal(err)
			}
			got := readTranscript(stdout.String())
			if got.status != output.Complete || got.statistics["objective"] != c.optimum || got.statistics["dominanceDetected"] != detected ||
				strings.Contains(stderr.String(), c.logged) != (detected > 0) {
				t.Errorf("%s, %+v: want the optimum %d and %d declarations, got\n%s%s", c.data, options, c.optimum, detected, &stdout, &stderr)
			}
		}
	}
}
