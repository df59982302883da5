package run

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn/load"
)

// CheckDominance reads the FlatZinc file at path and looks for a counter-example
// to its dominance declarations, until it has tried everything or ctx ends. It
// prints what it found, and returns an error if that is a counter-example.
// Of the options it reads only Seed and NoDetection.
func CheckDominance(ctx context.Context, path string, options Options, stdout, stderr io.Writer) error {
	report, err := checkFile(ctx, path, options, stderr)
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		report.Summary = "stopped while reading the model, so nothing was tried"
	} else if err != nil {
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

func checkFile(ctx context.Context, path string, options Options, stderr io.Writer) (load.DominanceReport, error) {
	model, err := parseFile(ctx, path)
	if err != nil {
		return load.DominanceReport{}, err
	}
	check, err := load.ForDominanceCheck(ctx, model, !options.NoDetection)
	if err != nil {
		return load.DominanceReport{}, err
	}
	for _, warning := range check.Warnings {
		_, _ = fmt.Fprintln(stderr, "Warning:", warning)
	}
	return check.Run(ctx, options.Seed), nil
}
