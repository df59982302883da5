package minizinc

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// Solve runs the solver on the FlatZinc and notes when each solution arrives. If ctx ends first, the
// run means nothing.
//
// The solver is started the way that the driver would start it, but directly. Given FlatZinc, the driver
// parses, checks and rewrites it first, which can take more time and memory than solving does.
func (s *Solver) Solve(ctx context.Context, f *FlatZinc, flags []string, limit result.Millis) result.Run {
	ctx, cancel := context.WithTimeout(ctx, limit.Duration()+grace)
	defer cancel()
	args := slices.Concat(flags, s.standardFlags(f.Goal, limit), []string{f.path})
	cmd := command(ctx, s.executable, args...)
	if !s.Standalone() {
		cmd = s.driverCommand(ctx, append([]string{"--solver", s.selector}, args...)...)
	}

	start := time.Now()
	clock := func() result.Millis { return result.Millis(time.Since(start).Round(time.Millisecond).Milliseconds()) }
	stdout := newTranscript(f, limit, clock)
	var stderr tail
	cmd.Stdout, cmd.Stderr = stdout, &stderr
	err := cmd.Run()
	if ctx.Err() != nil && cmd.Process != nil {
		killGroup(cmd)
		err = nil // it was stopped, so its exit code tells nothing
	}
	run, unreadable := stdout.end()
	if err == nil {
		err = unreadable
	}
	if err != nil {
		if message := oneLine(string(stderr.text)); message != "" {
			err = fmt.Errorf("%w: %s", err, message)
		}
		return result.Failure(err)
	}
	if cmd.ProcessState != nil {
		run.PeakKiB = peakKiB(cmd.ProcessState)
	}
	return run
}

// standardFlags asks for intermediate solutions, statistics and the limit, as far as the solver offers.
func (s *Solver) standardFlags(goal result.Goal, limit result.Millis) []string {
	var flags []string
	switch {
	case goal == result.Satisfy:
	case s.Supports("-i"):
		flags = append(flags, "-i")
	case s.Supports("-a"):
		flags = append(flags, "-a")
	}
	if s.Supports("-s") {
		flags = append(flags, "-s")
	}
	if s.Supports("-t") || !s.Standalone() {
		flags = append(flags, "-t", strconv.FormatInt(int64(limit), 10))
	}
	return flags
}
