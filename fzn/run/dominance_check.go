package run

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/assemble"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/dominancecheck"
)

// CheckDominance reads the FlatZinc file at path and looks for a counter-example
// to its dominance declarations, until it has tried everything or ctx ends. It
// prints what it found, and returns an error if that is a counter-example.
// Of the options it reads only Input, Seed, NoDetection, NoPresolve, MemoryLimit and Grace.
func CheckDominance(ctx context.Context, path string, options Options, stdout, stderr io.Writer) error {
	s := newSupervisor(options, stderr)
	report := dominancecheck.Report{Summary: "stopped while reading the model, so nothing was tried"}
	err := s.supervise(ctx, func(ctx context.Context) error { return s.checkFile(ctx, path, options, &report) })
	if err != nil && !errors.Is(err, errStopped) {
		return err
	}
	// MiniZinc passes comments on whole, where it may cut stderr short.
	var text strings.Builder
	fmt.Fprintf(&text, "%% Dominance check: %s.\n", report.Summary)
	for _, line := range report.Details {
		fmt.Fprintf(&text, "%% %s\n", line)
	}
	_, err = io.WriteString(stdout, text.String())
	if report.Refuted {
		return errors.New(report.Summary) // outranks a failure to print
	}
	return err
}

// checkFile keeps in report what there would be to say if it were stopped.
func (s *supervisor) checkFile(ctx context.Context, path string, options Options, report *dominancecheck.Report) error {
	model, lowering, err := readFile(ctx, path, options)
	if err != nil {
		return err
	}
	if lowering != nil && lowering.System != nil {
		return model.Source.Errorf(model.Source.Solve.Pos, "cannot check dominance in a model with continuous variables")
	}
	check, err := dominancecheck.New(ctx, model, assemble.Options{Detect: !options.NoDetection, NoPresolve: options.NoPresolve})
	if err != nil {
		return err
	}
	for _, warning := range check.Warnings() {
		s.logf("Warning: %s", warning)
	}
	update := func(to dominancecheck.Report) error {
		return s.publish(func() error {
			*report = to
			return nil
		})
	}
	if err := update(dominancecheck.Report{Summary: "stopped in the middle of a trial, so nothing is known"}); err != nil {
		return err
	}
	return update(check.Run(options.Seed))
}
