package run_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// flatten compiles a model for Leapfrog, and returns the path of the FlatZinc.
func flatten(t *testing.T, files ...string) string {
	t.Helper()
	if _, err := exec.LookPath("minizinc"); err != nil && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	path := filepath.Join(t.TempDir(), "model.fzn")
	args := append([]string{"--solver", "../../solver.msc", "-c", "-O-", "--fzn", path}, files...)
	if out, err := exec.Command("minizinc", args...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return path
}

func checkDominance(t *testing.T, path string, limit time.Duration) (string, error) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	var stdout, stderr strings.Builder
	err := run.CheckDominance(ctx, path, run.Options{NoDetection: true}, &stdout, &stderr)
	for line := range strings.Lines(stdout.String()) {
		if !strings.HasPrefix(line, "% ") {
			t.Errorf("MiniZinc would read %q as data", line)
		}
	}
	return stdout.String(), err
}

// Each model in testdata/dominance_check lists as "%| TEXT" what its check prints, with … for any text.
// Those named wrong_* must be refuted.
func TestDominanceCheckMessages(t *testing.T) {
	models, _ := filepath.Glob("testdata/dominance_check/*.mzn")
	if len(models) == 0 {
		t.Fatal("no models")
	}
	for _, model := range models {
		name := filepath.Base(model)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got, err := checkDominance(t, flatten(t, model), time.Minute)
			if wrong := strings.HasPrefix(name, "wrong_"); wrong != (err != nil) || wrong && !strings.Contains(got, err.Error()) {
				t.Errorf("the error is %v, after\n%s", err, got)
			}
			text, err := os.ReadFile(model)
			wanted := regexp.MustCompile(`(?m)^%\| (.*?)\r?$`).FindAllSubmatch(text, -1)
			if err != nil || len(wanted) == 0 {
				t.Fatal("the model expects nothing:", err)
			}
			for _, want := range wanted {
				pattern := strings.ReplaceAll(regexp.QuoteMeta(string(want[1])), "…", ".*")
				if !regexp.MustCompile(pattern).MatchString(got) {
					t.Errorf("%q is missing from\n%s", want[1], got)
				}
			}
		})
	}
}

func TestDominanceCheckAcceptsTheExamples(t *testing.T) {
	const examples = "../../share/examples"
	for _, c := range []struct {
		model, data string
		exhaustive  bool
	}{
		{"knapsack/model.mzn", "knapsack/knapsack-20.dzn", false},
		{"nurse/model.mzn", "nurse/nurse-4-4.dzn", false},
		{"pcboard/model.mzn", "pcboard/pcboard-3-3.dzn", true},
		{"photo/model.mzn", "photo/example2.dzn", true},
		{"rcpsp/model.mzn", "rcpsp/rcpsp-8.dzn", false},
		{"steelmill/model.mzn", "steelmill/steelmill-7.dzn", false},
		{"talent/model.mzn", "talent/talent-8.dzn", false},
		{"tutorial/declared.mzn", "tutorial/small.dzn", true},
	} {
		t.Run(c.model, func(t *testing.T) {
			t.Parallel()
			path := flatten(t, filepath.Join(examples, c.model), filepath.Join(examples, c.data))
			limit, enough := 300*time.Millisecond, regexp.MustCompile(`exhaustive: |stopped after \d+ solutions? and \d{3,} moves`)
			if c.exhaustive {
				limit, enough = time.Minute, regexp.MustCompile("exhaustive: ")
			}
			for ; limit <= time.Minute; limit *= 2 { // a slow machine gets longer
				got, err := checkDominance(t, path, limit)
				if err != nil {
					t.Fatalf("refuted:\n%s", got)
				}
				if enough.MatchString(got) {
					return
				}
			}
			t.Error("the check got nowhere")
		})
	}
}

func TestDominanceCheckStoppedAtOnce(t *testing.T) {
	path := flatten(t, "../../share/examples/tutorial/wrong.mzn", "../../share/examples/tutorial/small.dzn")
	if got, err := checkDominance(t, path, -1); err != nil || !strings.Contains(got, "nothing was tried") {
		t.Errorf("got %v after\n%s", err, got)
	}
	if got, err := checkDominance(t, path, time.Minute); err == nil {
		t.Errorf("given time, the tutorial's wrong model is accepted:\n%s", got)
	}
}

func TestDominanceCheckSaysThatItExaminedOnlyDetectedDeclarations(t *testing.T) {
	path := flatten(t, "../../share/examples/tutorial/plain.mzn", "../../share/examples/tutorial/small.dzn")
	var got strings.Builder
	err := run.CheckDominance(t.Context(), path, run.Options{}, &got, &got)
	const want = "% Dominance check: the model has no dominated_if to check; the detected declarations are valid for this data.\n"
	if err != nil || !strings.HasPrefix(got.String(), want) || strings.Contains(got.String(), "Not examined") {
		t.Errorf("got %v after\n%s", err, &got)
	}
}
