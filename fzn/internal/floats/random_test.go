package floats_test

import (
	"flag"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

var models = flag.Uint64("models", 300, "how many random mixed models to solve")

// An outcome is what a run printed.
type outcome struct {
	stdout, stderr string
	err            error
}

func solve(t *testing.T, text string, options run.Options) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	options.Input, options.Verify, options.Statistics = strings.NewReader(text), true, true
	err := run.Solve(t.Context(), "m.fzn", options, &stdout, &stderr)
	return outcome{stdout.String(), stderr.String(), err}
}

func (o outcome) statistic(name string) float64 {
	match := regexp.MustCompile("mzn-stat: " + name + "=(.*)").FindStringSubmatch(o.stdout)
	if match == nil {
		return math.NaN()
	}
	value, _ := strconv.ParseFloat(match[1], 64)
	return value
}

func (o outcome) status() string {
	return regexp.MustCompile("(?m)^=====.*").FindString(o.stdout)
}

const complete, unsatisfiable, unbounded = "==========", "=====UNSATISFIABLE=====", "=====UNBOUNDED====="

func TestRandomModelsAgreeWithEnumeration(t *testing.T) {
	kinds := map[string]int{}
	for seed := range *models {
		m := newMixedModel(seed)
		solutions, best := m.answer()
		options := run.Options{AllSolutions: true, NoPresolve: seed%5 == 0, Threads: 1 + int(seed%7/6), Seed: seed}
		got := solve(t, m.text, options)
		kind, agrees := "unsatisfiable", got.status() == unsatisfiable
		switch {
		case solutions == 0:
		case m.sense == 0:
			kind, agrees = "enumerated", got.status() == complete && got.statistic("solutions") == float64(solutions)
		case best == nil:
			kind, agrees = "unbounded", got.status() == unbounded
		default:
			want, _ := best.Float64()
			tolerance := run.DefaultGap
			if regexp.MustCompile("_lt|_ne|_reif").MatchString(m.constraints.String()) {
				tolerance = 1e-3 // what the margin of a strict inequality can come to
			}
			kind, agrees = "optimal", got.status() == complete && math.Abs(got.statistic("objective")-want) <= tolerance*max(1, math.Abs(want))
		}
		if m.irrational && strings.Contains(got.stderr, "cannot tell whether the search is complete") {
			kind, agrees = "withheld", got.status() == "" || got.status() == "=====UNKNOWN====="
		}
		if kinds[kind]++; got.err != nil || !agrees {
			t.Fatalf("seed %d: want %s, with %d solutions and the objective %v, of\n%s\ngot %+v", seed, kind, solutions, best, m.text, got)
		}
	}
	if t.Log(kinds); len(kinds) < 4 || 10*kinds["withheld"] > int(*models) {
		t.Error("some kind of answer never came up, or too many were withheld")
	}
}
