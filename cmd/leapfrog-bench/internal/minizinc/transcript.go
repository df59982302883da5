package minizinc

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// A transcript reads a solver's output as it is written. Solvers start their own clocks at different
// points, so what arrives after the limit by this clock does not count.
type transcript struct {
	flatZinc *FlatZinc
	limit    result.Millis
	clock    func() result.Millis

	partial   []byte // a line that has not ended yet
	objective string // as the solution in progress gives it
	run       result.Run
	err       error
}

func newTranscript(f *FlatZinc, limit result.Millis, clock func() result.Millis) *transcript {
	return &transcript{flatZinc: f, limit: limit, clock: clock,
		run: result.Run{Status: result.Unfinished, Statistics: map[string]string{}}}
}

func (t *transcript) Write(p []byte) (int, error) {
	now := t.clock()
	for piece := range bytes.Lines(p) {
		t.partial = append(t.partial, piece...)
		if piece[len(piece)-1] == '\n' {
			t.endLine(now)
		}
	}
	return len(p), nil
}

// end returns the run, once the solver has exited.
func (t *transcript) end() (result.Run, error) {
	now := t.clock()
	t.endLine(now)
	if !t.run.Finished() {
		t.run.Time = min(now, t.limit)
	}
	return t.run, t.err
}

func (t *transcript) endLine(now result.Millis) {
	if t.err == nil {
		t.err = t.read(strings.TrimSpace(string(t.partial)), now)
	}
	t.partial = t.partial[:0]
}

func (t *transcript) read(line string, now result.Millis) error {
	if statistic, ok := strings.CutPrefix(line, "%%%mzn-stat:"); ok {
		name, value, _ := strings.Cut(statistic, "=")
		t.run.Statistics[strings.TrimSpace(name)] = strings.Trim(value, ` "`)
		return nil
	}
	switch {
	case line == "=====ERROR=====" || line == "=====UNBOUNDED=====" || line == "=====UNSATorUNBOUNDED=====":
		return errors.New("the solver printed " + line)
	case now > t.limit:
	case line == "----------":
		return t.solution(now)
	case line == "==========" && len(t.run.Solutions) == 0:
		return errors.New("the solver claims a finished search without a solution")
	case line == "==========":
		t.finish(result.Solved, now)
	case line == "=====UNSATISFIABLE=====" && len(t.run.Solutions) > 0:
		return errors.New("the solver claims unsatisfiability after a solution")
	case line == "=====UNSATISFIABLE=====":
		t.finish(result.Unsatisfiable, now)
	default:
		if name, value, ok := strings.Cut(line, "="); ok && strings.TrimSpace(name) == t.flatZinc.objective {
			t.objective = strings.Trim(value, " ;")
		}
	}
	return nil
}

func (t *transcript) solution(now result.Millis) error {
	goal, objective := t.flatZinc.Goal, t.flatZinc.constant
	if t.flatZinc.objective != "" {
		var err error
		if objective, err = strconv.ParseInt(t.objective, 10, 64); err != nil {
			return fmt.Errorf("a solution gives the objective as %q, which is not an integer", t.objective)
		}
		t.objective = ""
	}
	if best, found := t.run.Best(); !found || goal.Better(objective, best.Objective) {
		t.run.Solutions = append(t.run.Solutions, result.Solution{Time: now, Objective: objective})
	}
	if goal == result.Satisfy {
		t.finish(result.Solved, now)
	}
	return nil
}

func (t *transcript) finish(status result.Status, now result.Millis) {
	if !t.run.Finished() {
		t.run.Status, t.run.Time = status, now
	}
}
