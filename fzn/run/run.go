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
	"github.com/leapfrog-solver/leapfrog/fzn/internal/assemble"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/floats"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/profiler"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/relax"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/unbounded"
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
	NoDetection  bool // use only the dominances that the model declares
	NoPresolve   bool // leave the model as it was written, as far as can be
	Relaxation   Relaxation
	Gap          float64 // relative, within which a continuous objective is optimal; zero means DefaultGap
	Profiler     Profiler
	Start        time.Time // from when statistics count; zero means now
	Input        io.Reader // unless nil, is read in place of the file, whose path then only names it in messages

	// MemoryLimit is in bytes, for the whole process; zero sets none. Near it the search sheds learnt
	// clauses, and at it the run stops. Set debug.SetMemoryLimit a little lower, or garbage counts too.
	MemoryLimit int64
	// Grace is how long to wait, once told to stop, for a step that cannot be interrupted. After that
	// the run answers and returns, while the step goes on in silence. Zero waits for as long as it takes.
	Grace time.Duration
}

// Solve reads the FlatZinc file at path and solves it. When ctx ends, it prints
// the best solution so far and returns nil. After an internal fault it prints
// the best one that it has verified, and no status, and returns an error.
func Solve(ctx context.Context, path string, options Options, stdout, stderr io.Writer) error {
	if options.Start.IsZero() {
		options.Start = time.Now()
	}
	r := newRunner(options, stdout, stderr)
	return r.answer(r.supervise(ctx, func(ctx context.Context) error {
		if err := r.prepare(ctx, path); err != nil {
			return err
		}
		return r.solve(ctx)
	}))
}

// runner is the state of one Solve.
type runner struct {
	*supervisor
	options  Options
	out      *output.Writer
	model    *fzn.Model       // with any floats restated
	floats   *floats.Lowering // nil if there are none
	normal   *normal.Model
	plan     *assemble.Plan
	team     []*assemble.Solver // one for each thread
	instance *assemble.Solver   // the first
	ranges   ranges
	tree     *profiler.Tree // nil unless a viewer was reached

	detectionLogged bool

	published
	candidate  []int64 // by fzn.VarID
	spot       spotCheck
	passedOver error // why the last solution that rounding made up is none
	result     search.Result
	err        error
}

func newRunner(options Options, stdout, stderr io.Writer) *runner {
	return &runner{supervisor: newSupervisor(options, stderr), options: options, out: output.NewWriter(stdout)}
}

func readFile(ctx context.Context, path string, options Options) (*normal.Model, *floats.Lowering, error) {
	source, err := parseFile(ctx, path, options.Input)
	if err != nil {
		return nil, nil, err
	}
	lowering, err := floats.Lower(ctx, source, options.gap())
	if err != nil {
		return nil, nil, err
	}
	if lowering != nil {
		source = lowering.Integer
	}
	model, err := normal.Read(ctx, source)
	return model, lowering, err
}

func parseFile(ctx context.Context, path string, input io.Reader) (*fzn.Model, error) {
	if input != nil {
		return fzn.Parse(ctx, path, input)
	}
	file, err := os.Open(path)
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) {
		return nil, fmt.Errorf("%s: %w", path, pathError.Err)
	}
	defer file.Close() //nolint:errcheck // it was only read
	return fzn.Parse(ctx, path, file)
}

func (r *runner) prepare(ctx context.Context, path string) (err error) {
	if r.normal, r.floats, err = readFile(ctx, path, r.options); err != nil {
		return err
	}
	r.model = r.normal.Source
	if r.ranges.analysis = unbounded.Analyse(ctx, r.normal); r.ranges.analysis != nil {
		r.ranges.analysis.Partial = r.system() != nil
		r.ranges.region, r.ranges.values = r.ranges.analysis.Region(), make([]int64, r.normal.NumVars())
	}
	if err := r.loadTeam(ctx, r.planOptions(r.ranges.region)); err != nil {
		return err
	}
	for _, warning := range append(r.floats.Warnings(), r.plan.Warnings()...) {
		r.warnf("%s", warning)
	}
	r.logPlan()
	return r.publish(func() error {
		r.loaded = time.Now()
		return nil
	})
}

func (r *runner) planOptions(region *unbounded.Region) assemble.Options {
	return assemble.Options{
		Dominance: r.options.Dominance, Detect: !r.options.NoDetection, NoPresolve: r.options.NoPresolve,
		Enumerate: r.enumerating(), Region: region, Relaxation: relax.Mode(r.options.Relaxation), Continuous: r.system(),
	}
}

func (r *runner) warnf(format string, args ...any) {
	r.logf("Warning: "+format, args...)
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
	r.candidate = make([]int64, r.model.NumVars())
	defer r.startProfile()()
	r.result = r.searchRanges(ctx)
	r.withholdDoubtfulClaim()
	r.logDetected()
	return r.err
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
