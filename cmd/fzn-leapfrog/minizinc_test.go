package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// An execution is what a finished command left behind.
type execution struct {
	code           int
	stdout, stderr string
}

func runCommand(t *testing.T, name string, args ...string) execution {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // a hang fails the test
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &stdout, &stderr, time.Second
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return execution{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// leapfrogFlags returns the flags that make minizinc use this binary, verifying, and the checkout's library.
func leapfrogFlags(t *testing.T) []string {
	t.Helper()
	if _, err := exec.LookPath("minizinc"); err != nil && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	executable, notFound := exec.LookPath(program)
	library, noLibrary := filepath.Abs("../../mznlib")
	text, err := configuration(executable, library)
	// Under another id, lest an installed Leapfrog stand in.
	text = []byte(strings.Replace(string(text), `"id": "`, `"id": "test.`, 1))
	path := filepath.Join(t.TempDir(), "solver.msc")
	if err := errors.Join(notFound, noLibrary, err, os.WriteFile(path, text, 0o644)); err != nil {
		t.Fatal(err)
	}
	return []string{"--solver", path, "--verify"}
}

// solutions returns the text of each solution, in the order printed.
func (e execution) solutions() []string {
	parts := strings.Split(e.stdout, "----------\n")
	return parts[:len(parts)-1]
}

// outcome sums up a run that was asked for all solutions and, if it optimises, for the objective.
func (e execution) outcome() string {
	objectives := regexp.MustCompile(`(?m)^(?:_objective = |%%%mzn-stat: objective=)(-?\d+)`).FindAllStringSubmatch(e.stdout, -1)
	switch count := len(e.solutions()); {
	case e.code != 0:
		return "error"
	case strings.Contains(e.stdout, "=====UNSATISFIABLE=====\n") && count == 0:
		return "unsat"
	case !strings.Contains(e.stdout, "----------\n==========\n"):
		return "an unfinished search"
	case len(objectives) > 0:
		return "objective=" + objectives[len(objectives)-1][1]
	default:
		return fmt.Sprint("solutions=", count)
	}
}
