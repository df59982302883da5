package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// grace leaves most of the 200 ms that MiniZinc allows after a signal for printing and exiting.
const grace = 50 * time.Millisecond

// solve runs the solver until it finishes, the time limit passes or a signal comes.
func solve(path string, req request) error {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	stopOnSignals(stop)
	if req.timeLimit != 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, req.Start.Add(req.timeLimit))
		defer cancel()
	}

	if path == "-" {
		path, req.Input = "<stdin>", os.Stdin
	}
	req.Grace = grace
	if req.MemoryLimit > 0 {
		debug.SetMemoryLimit(req.MemoryLimit / 10 * 9) // so that garbage is collected before it counts
	} else {
		preferHugePages()
	}

	signal.Ignore(syscall.SIGPIPE) // so that a write to a closed pipe fails, and does not kill us
	task := run.Solve
	if req.checkDominance {
		task = run.CheckDominance
	}
	err := task(ctx, path, req.Options, os.Stdout, os.Stderr)
	if readerHasGone(err) {
		return nil
	}
	return err
}

// stopOnSignals calls stop at SIGINT or SIGTERM. It listens until the process ends, because MiniZinc
// follows one signal with another, which must not cut short the solution being printed.
func stopOnSignals(stop func()) {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		for received := range signals {
			// After each signal that it forwards, MiniZinc blocks on a read of our stderr. Were
			// that silent, a solution larger than the stdout pipe would deadlock us both.
			fmt.Fprintf(os.Stderr, "%s: %v, stopping\n", program, received)
			stop()
		}
	}()
}

// readerHasGone reports whether err comes from writing to a pipe that nobody reads.
func readerHasGone(err error) bool {
	if runtime.GOOS == "windows" {
		const errorBrokenPipe, errorNoData = syscall.Errno(109), syscall.Errno(232)
		return errors.Is(err, errorBrokenPipe) || errors.Is(err, errorNoData)
	}
	return errors.Is(err, syscall.EPIPE)
}
