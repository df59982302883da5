//go:build unix

package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A solver is a running fzn-leapfrog that lists endless solutions, each larger than a pipe holds.
type solver struct {
	*exec.Cmd
	stdout io.ReadCloser
	stderr *bufio.Reader
}

// startSolver returns once the solver is in the middle of printing its first solution.
func startSolver(t *testing.T) solver {
	t.Helper()
	const width = 50_000
	model := fmt.Sprintf(`var 0..1000000000: x :: output_var;
		array [1..%d] of var int: wide :: output_array([1..%[1]d]) = [%sx];
		solve satisfy;`, width, strings.Repeat("x,", width-1))
	path := writeFile(t, "wide.fzn", model)

	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // a hang fails the test
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, program, "-a", path)
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	stderr, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	_, err = stdout.Read(make([]byte, 1))
	must(t, err)
	return solver{cmd, stdout, bufio.NewReader(stderr)}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// Like MiniZinc, this escalates from SIGINT to SIGTERM and blocks on stderr after each.
func TestSignalsLeaveTheSolutionWhole(t *testing.T) {
	s := startSolver(t)
	for _, sig := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		must(t, s.Process.Signal(sig))
		_, err := s.stderr.ReadString('\n')
		must(t, err)
	}
	out, err := io.ReadAll(s.stdout)
	must(t, err)
	must(t, s.Wait())
	if !strings.HasSuffix(string(out), ";\n----------\n") {
		t.Errorf("the output ends in %q, want a whole solution and no status", out[max(0, len(out)-40):])
	}
}

func TestClosedOutputEndsTheRunQuietly(t *testing.T) {
	s := startSolver(t)
	must(t, s.stdout.Close())
	complaint, err := io.ReadAll(s.stderr)
	must(t, err)
	if err := s.Wait(); err != nil || len(complaint) > 0 {
		t.Errorf("exit: %v, stderr: %q; want success and silence", err, complaint)
	}
}
