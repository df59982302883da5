// Package minizinc finds solvers and compiles models with the minizinc program, and times solvers on
// the FlatZinc that it writes.
package minizinc

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A Solver is an installed solver configuration.
type Solver struct {
	ID, Version string

	driver     string   // the minizinc program
	selector   string   // what follows its --solver
	executable string   // empty if only the driver knows how to start the solver
	stdFlags   []string // the standard flags that it declares
}

// Supports reports whether the solver declares a standard flag such as -f.
func (s *Solver) Supports(flag string) bool { return slices.Contains(s.stdFlags, flag) }

// Standalone reports whether the solver runs without the driver, so that time and memory are its alone.
func (s *Solver) Standalone() bool { return s.executable != "" }

// config is the part of a solver configuration that matters here.
type config struct {
	ID, Version, InputType                      string
	StdFlags, RequiredFlags                     []string
	SupportsMzn, NeedsStdlibDir, NeedsPathsFile bool
	NeedsMznExecutable                          bool
	ExtraInfo                                   struct{ Executable, ConfigFile string }
}

// Lookup asks the driver for a solver by its name, its id or the path of its .msc file.
func Lookup(ctx context.Context, driver, selector string) (*Solver, error) {
	s := &Solver{driver: driver, selector: selector}
	if _, err := os.Stat(selector); err != nil && s.isPath() {
		return nil, err
	}
	var stderr bytes.Buffer
	cmd := s.driverCommand(ctx, "--solver-json", selector)
	cmd.Stderr = &stderr
	text, err := cmd.Output()
	if _, ran := errors.AsType[*exec.ExitError](err); err != nil && !ran {
		return nil, fmt.Errorf("cannot run MiniZinc: %w", err)
	}
	var c config
	if err != nil || json.Unmarshal(text, &c) != nil {
		return nil, fmt.Errorf("MiniZinc cannot find the solver %q: %s", selector, lastLine(stderr.String()))
	}
	if s.isPath() && !sameFile(selector, c.ExtraInfo.ConfigFile) {
		return nil, fmt.Errorf("MiniZinc takes %s in place of %s: they share an id and a version", c.ExtraInfo.ConfigFile, selector)
	}
	s.ID, s.Version, s.stdFlags = c.ID, c.Version, c.StdFlags
	if c.ExtraInfo.Executable == "" && c.ExtraInfo.ConfigFile != "" {
		return nil, fmt.Errorf("the executable that %s names is missing", c.ExtraInfo.ConfigFile)
	}
	if c.takesPlainFlatZinc() {
		s.executable = c.ExtraInfo.Executable
	}
	return s, nil
}

// takesPlainFlatZinc reports whether standard flags and a .fzn file are all that the executable needs.
func (c *config) takesPlainFlatZinc() bool {
	if c.SupportsMzn || c.NeedsStdlibDir || c.NeedsPathsFile || c.NeedsMznExecutable ||
		len(c.RequiredFlags) > 0 || c.InputType != "" && c.InputType != "FZN" {
		return false
	}
	// The driver does not tell of arguments that the file gives along with the executable.
	text, err := os.ReadFile(c.ExtraInfo.ConfigFile)
	return err == nil && !regexp.MustCompile(`"executable"\s*:\s*\[`).Match(text)
}

func (s *Solver) isPath() bool { return strings.HasSuffix(s.selector, ".msc") }

func (s *Solver) driverCommand(ctx context.Context, args ...string) *exec.Cmd {
	cmd := command(ctx, s.driver, args...)
	if s.isPath() {
		// Before 2.8 the driver looks a .msc file up again by id, so its folder has to come first.
		folders := append([]string{filepath.Dir(s.selector)}, filepath.SplitList(os.Getenv("MZN_SOLVER_PATH"))...)
		cmd.Env = append(os.Environ(), "MZN_SOLVER_PATH="+strings.Join(folders, string(filepath.ListSeparator)))
	}
	return cmd
}

func sameFile(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(x, y)
}

// Is reports whether the two were selected in the same way.
func (s *Solver) Is(other *Solver) bool { return s.selector == other.selector }
