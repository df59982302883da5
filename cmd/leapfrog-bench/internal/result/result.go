// Package result holds the raw outcome of a benchmark, as it is saved and loaded.
package result

import (
	"fmt"
	"time"
)

// Millis is a time in milliseconds, from the start of the solver's process.
type Millis int64

// Duration converts to the standard type.
func (m Millis) Duration() time.Duration { return time.Duration(m) * time.Millisecond }

// Seconds converts to seconds.
func (m Millis) Seconds() float64 { return float64(m) / 1000 }

// A Goal is what the solve item asks for.
type Goal string

// The goals, spelled as in the kind column of a suite.
const (
	Satisfy  Goal = "sat"
	Minimize Goal = "min"
	Maximize Goal = "max"
)

// Better reports whether objective a is strictly better than b.
func (g Goal) Better(a, b int64) bool {
	return g == Minimize && a < b || g == Maximize && a > b
}

// A Status is how a run ended.
type Status string

// The statuses.
const (
	Solved        Status = "solved" // an optimum with its proof, or a solution where any will do
	Unsatisfiable Status = "unsatisfiable"
	Unfinished    Status = "unfinished"
	Failed        Status = "error"
)

// A Solution is an improvement, and when it came. Without an objective the value is 0.
type Solution struct {
	Time      Millis `json:"ms"`
	Objective int64  `json:"objective"`
}

// A Run is one contestant's go at one instance.
type Run struct {
	Status     Status            `json:"status"`
	Time       Millis            `json:"ms"` // when it finished or stopped
	Solutions  []Solution        `json:"solutions,omitempty"`
	PeakKiB    int64             `json:"peakKiB,omitempty"` // 0 where the system does not tell
	Statistics map[string]string `json:"statistics,omitempty"`
	Error      string            `json:"error,omitempty"`
}

// Failure is the run that ended in err.
func Failure(err error) Run { return Run{Status: Failed, Error: err.Error()} }

// Finished reports whether the run answered the instance completely.
func (r Run) Finished() bool { return r.Status == Solved || r.Status == Unsatisfiable }

// Best returns the last solution, if there is one.
func (r Run) Best() (Solution, bool) {
	if len(r.Solutions) == 0 {
		return Solution{}, false
	}
	return r.Solutions[len(r.Solutions)-1], true
}

// Answer says in a word or two what the run found.
func (r Run) Answer(goal Goal) string {
	best, found := r.Best()
	switch {
	case r.Status == Failed || r.Status == Unsatisfiable:
		return string(r.Status)
	case !found:
		return "no solution"
	case goal == Satisfy:
		return "satisfied"
	case r.Status == Solved:
		return fmt.Sprintf("%d, proved", best.Objective)
	}
	return fmt.Sprint(best.Objective)
}

// Leapfrog's dominance modes, which also name the contestants that run them.
const (
	Off   = "off"
	Break = "break"
	Jump  = "jump"
	Auto  = "auto"
)

// The contestants that show what declarations are worth. They are chosen as modes are.
const (
	Control    = "control"    // free search without dominance
	Undeclared = "undeclared" // auto, on the model with its declarations deleted
)

// A Contestant is a solver with its flags.
type Contestant struct {
	Name    string `json:"name"`
	Rival   string `json:"rival,omitempty"` // the other solver of which this is one setting
	Version string `json:"version"`
}

// An Instance is a model with its data, and the runs on it by contestant name.
type Instance struct {
	Name    string         `json:"name"`
	Group   string         `json:"group"`             // the instances that are averaged together
	Problem string         `json:"problem,omitempty"` // the example that it was generated for
	Goal    Goal           `json:"goal"`
	Known   Known          `json:"known,omitzero"`
	Runs    map[string]Run `json:"runs"`
}
