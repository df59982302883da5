package run_test

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/randmodel"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// A transcript is what a run printed.
type transcript struct {
	solutions  []string
	status     output.Status
	statistics map[string]int64 // the integers among them
}

func readTranscript(stdout string) transcript {
	t, solution := transcript{statistics: map[string]int64{}}, ""
	for line := range strings.Lines(stdout) {
		switch text := strings.TrimSpace(line); {
		case strings.HasPrefix(text, "%"):
			name, value, _ := strings.Cut(strings.TrimPrefix(text, "%%%mzn-stat: "), "=")
			if number, err := strconv.ParseInt(value, 10, 64); err == nil {
				t.statistics[name] = number
			}
		case strings.HasPrefix(text, "====="):
			t.status = output.Status(text)
		case text == "----------":
			t.solutions, solution = append(t.solutions, solution+line), ""
		default:
			solution += line
		}
	}
	return t
}

// judge returns how a run differs from the answer of brute force, or nil.
func judge(c randmodel.Case, options run.Options, got transcript) error {
	optimising := c.Model.Solve.Goal != fzn.Satisfy
	allowed := map[string]bool{}
	for _, s := range c.Solutions {
		// An optimisation may report a dominated solution on its way, unless it breaks them all.
		if !s.Dominated || options.Dominance == dominance.Off || optimising && options.Dominance != dominance.Break {
			allowed[s.Printed] = true
		}
	}
	distinct := map[string]bool{}
	for _, printed := range got.solutions {
		if !allowed[printed] || distinct[printed] && !optimising {
			return fmt.Errorf("wrong, dominated or repeated solution:\n%s", printed)
		}
		distinct[printed] = true
	}
	switch {
	case len(c.Solutions) == 0:
		return wantStatus(got, output.Unsatisfiable)
	case len(got.solutions) == 0:
		return fmt.Errorf("no solution and status %q, want %d", got.status, len(allowed))
	case optimising:
		return judgeOptimum(c, got)
	case !options.AllSolutions && len(got.solutions) == 1:
		return wantStatus(got, "")
	case !options.AllSolutions || len(got.solutions) != len(allowed):
		return fmt.Errorf("%d solutions were printed, of %d", len(got.solutions), len(allowed))
	default:
		return wantStatus(got, output.Complete)
	}
}

func judgeOptimum(c randmodel.Case, got transcript) error {
	optimum := c.Solutions[0].Objective
	for _, s := range c.Solutions {
		if s.Objective < optimum == (c.Model.Solve.Goal == fzn.Minimize) {
			optimum = s.Objective
		}
	}
	for _, name := range []string{"objective", "objectiveBound"} {
		if value, found := got.statistics[name]; !found || value != optimum {
			return fmt.Errorf("%s is %d (given: %t), want %d", name, value, found, optimum)
		}
	}
	last := got.solutions[len(got.solutions)-1]
	for _, s := range c.Solutions {
		if s.Objective == optimum && s.Printed == last {
			return wantStatus(got, output.Complete)
		}
	}
	return fmt.Errorf("the last solution is not optimal:\n%s", last)
}

func wantStatus(got transcript, want output.Status) error {
	if got.status != want {
		return fmt.Errorf("the status is %q, want %q", got.status, want)
	}
	return nil
}
