package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/experiment"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/plot"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/report"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// benchmark runs the contestants on the tasks, which may keep files in a temporary folder, and then
// saves and presents the results. All input is checked before the first run.
func benchmark(
	c *cli.Context,
	contestants func(*cli.Context) ([]experiment.Contestant, error),
	tasks func(folder string) ([]experiment.Task, error),
) (err error) {
	e := experiment.Experiment{Jobs: c.Int("jobs"), Progress: c.App.ErrWriter}
	if e.Limit, err = parseLimit(c.String("limit")); err != nil {
		return err
	}
	if e.Folder, err = os.MkdirTemp("", "leapfrog-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(e.Folder) //nolint:errcheck // a leftover temporary folder spoils no result
	if e.Tasks, err = tasks(e.Folder); err != nil {
		return err
	}
	if e.Contestants, err = contestants(c); err != nil {
		return err
	}
	for _, flag := range []string{"save", "svg"} {
		if err := checkWritable(c.String(flag)); err != nil {
			return fmt.Errorf("--%s: %w", flag, err)
		}
	}

	b := e.Run(c.Context)
	b.Command = c.Command.Name
	if path := c.String("save"); path != "" {
		err = b.Save(path)
	}
	if err = errors.Join(err, present(c, b)); err == nil && c.Err() != nil {
		return errors.New("interrupted")
	}
	return err
}

// checkWritable finds out now, and not after hours of runs, that an output file cannot be written.
func checkWritable(path string) error {
	if path == "" {
		return nil
	}
	_, missing := os.Lstat(path)
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	if err := file.Close(); err != nil || missing == nil {
		return err
	}
	return os.Remove(path)
}

// present prints the report and draws the plot. A fault in the results is an error.
func present(c *cli.Context, b *result.Benchmark) error {
	markdown, err := report.Markdown(b)
	if err != nil {
		return err
	}
	if _, err := io.WriteString(c.App.Writer, markdown); err != nil {
		return err
	}
	if path := c.String("svg"); path != "" {
		if err := os.WriteFile(path, []byte(plot.SVG(b)), 0o666); err != nil {
			return err
		}
	}
	if faults := b.Faults(); len(faults) > 0 {
		return fmt.Errorf("errors or contradictions in %d of the runs; the first: %s", len(faults), faults[0])
	}
	return nil
}
