// Package run solves a FlatZinc file from start to finish, and prints what MiniZinc expects.
package run

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/unbounded"
	"github.com/leapfrog-solver/leapfrog/fzn/load"
	"github.com/leapfrog-solver/leapfrog/fzn/output"
)

// Options are the solver's flags.
type Options struct {
	AllSolutions bool // of a satisfaction problem; otherwise like Intermediate
	Intermediate bool // print each better solution as it is found
	MaxSolutions int  // stop after so many; zero sets no limit
	FreeSearch   bool
	Statistics   bool
	Verbose      bool
	Verify       bool // check each solution against the model before it counts
	Threads      int  // zero means one
	Seed         uint64
	Dominance    dominance.Mode
	NoDetection  bool      // use only the dominances that the model declares
	Start        time.Time // from when statistics count; zero means now
}

// Solve reads the FlatZinc file at path and solves it. When ctx ends, it prints
// the best solution so far and returns nil.
func Solve(ctx context.Context, path string, options Options, stdout, stderr io.Writer) error {
	if options.Start.IsZero() {
		options.Start = time.Now()
	}
	r := &runner{options: options, out: output.NewWriter(stdout), stderr: stderr}
	err := r.prepare(ctx, path)
	switch {
	case err == nil:
		return r.solve(ctx)
	case ctx.Err() != nil && errors.Is(err, ctx.Err()):
		return r.out.Status(output.Unknown)
	default:
		return err
	}
}

// runner is the state of one Solve.
type runner struct {
	options  Options
	out      *output.Writer
	stderr   io.Writer
	model    *fzn.Model
	team     []*load.Instance // one for each thread
	instance *load.Instance   // the first
	loaded   time.Time
	ranges   ranges

	best, candidate []int64 // by fzn.VarID
	solutions       int
	unprinted       bool // best is held back until the end
	err             error
}

func parseFile(ctx context.Context, path string) (*fzn.Model, error) {
	file, err := os.Open(path)
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) {
		return nil, fmt.Errorf("%s: %w", path, pathError.Err)
	}
	defer file.Close() //nolint:errcheck // it was only read
	return fzn.Parse(ctx, path, file)
}

func (r *runner) prepare(ctx context.Context, path string) (err error) {
	if r.model, err = parseFile(ctx, path); err != nil {
		return err
	}
	if err := r.analyseRanges(ctx); err != nil {
		return err
	}
	if err := r.loadTeam(ctx, r.loadOptions(r.ranges.region)); err != nil {
		return err
	}
	for _, warning := range r.instance.Warnings {
		r.warnf("%s", warning)
	}
	r.logDetected()
	r.loaded = time.Now()
	return nil
}

func (r *runner) loadOptions(region *unbounded.Region) load.Options {
	return load.Options{Dominance: r.options.Dominance, Detect: !r.options.NoDetection, Enumerate: r.limit() != 1, Region: region}
}

func (r *runner) warnf(format string, args ...any) {
	_, _ = fmt.Fprintf(r.stderr, "Warning: "+format+"\n", args...)
}

func (r *runner) optimising() bool { return r.model.Solve.Goal != fzn.Satisfy }

// limit returns the number of solutions to stop at, or zero.
func (r *runner) limit() int {
	if r.options.MaxSolutions == 0 && !r.options.AllSolutions && !r.optimising() {
		return 1
	}
	return r.options.MaxSolutions
}

func (r *runner) solve(ctx context.Context) error {
	r.best, r.candidate = make([]int64, r.model.NumVars()), make([]int64, r.model.NumVars())
	result := r.searchRanges(ctx)
	if r.unprinted {
		r.err = errors.Join(r.err, r.out.Solution(r.model, r.best))
	}
	if r.err != nil {
		return r.err
	}
	if status, known := r.status(result); known {
		if err := r.out.Status(status); err != nil {
			return err
		}
	}
	if r.options.Statistics {
		return r.out.Statistics(r.statistics(result)...)
	}
	return nil
}

func (r *runner) takeSolution(in *load.Instance) bool {
	if r.ranges.analysis != nil && !r.admits(in) {
		return r.err == nil && !r.ranges.endless
	}
	if !r.options.Verify {
		in.Outputs(r.candidate)
	} else if r.err = in.Verify(r.candidate); r.err != nil {
		return false
	}
	r.best, r.candidate = r.candidate, r.best
	r.solutions++
	r.unprinted = r.optimising() && !r.options.Intermediate && !r.options.AllSolutions && r.options.MaxSolutions == 0
	if !r.unprinted {
		r.err = r.out.Solution(r.model, r.best)
	}
	return r.err == nil && r.solutions != r.limit()
}

func (r *runner) status(result search.Result) (output.Status, bool) {
	switch {
	case r.ranges.endless:
		return output.Unbounded, true
	case result.Complete && r.solutions == 0:
		return output.Unsatisfiable, true
	case result.Complete:
		return output.Complete, true
	default:
		return output.Unknown, r.solutions == 0
	}
}
