// Package experiment chooses contestants and instances, and runs the ones on the others.
package experiment

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/minizinc"
	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// A Task is an instance that is still to be run.
type Task struct {
	result.Instance
	source minizinc.Source
}

// An Experiment runs every contestant on every task.
type Experiment struct {
	Contestants []Contestant
	Tasks       []Task
	Limit       result.Millis
	Jobs        int       // how many processes may run at once
	Folder      string    // for FlatZinc
	Progress    io.Writer // gets a line for each run
}

// Run returns the results. If ctx ends early, they hold the runs that were over by then.
func (e *Experiment) Run(ctx context.Context) *result.Benchmark {
	book := &logbook{progress: e.Progress, total: len(e.Tasks) * len(e.Contestants)}
	b := &result.Benchmark{Limit: e.Limit, Instances: make([]result.Instance, len(e.Tasks))}
	for _, c := range e.Contestants {
		b.Contestants = append(b.Contestants, c.Contestant)
		if !c.solver.Standalone() {
			book.printf("%s runs through the MiniZinc driver, whose time and memory count as its own\n", c.Name)
		}
	}
	for i, task := range e.Tasks {
		b.Instances[i] = task.Instance
		b.Instances[i].Runs = map[string]result.Run{}
	}

	slots := make(chan struct{}, e.Jobs)
	var all sync.WaitGroup
	for i := 0; i < len(e.Tasks) && ctx.Err() == nil; i++ {
		folder := filepath.Join(e.Folder, "flat-"+strconv.Itoa(i))
		var runs sync.WaitGroup
		for k, compiled := range e.compilations(ctx, e.Tasks[i], folder) {
			slots <- struct{}{}
			runs.Go(func() {
				defer func() { <-slots }()
				c := e.Contestants[k]
				if goal, run := e.attempt(ctx, c, compiled); ctx.Err() == nil {
					book.record(&b.Instances[i], c.Name, goal, run)
				}
			})
		}
		all.Go(func() {
			runs.Wait()
			_ = os.RemoveAll(folder) // only to save space early
		})
	}
	all.Wait()
	return b
}

// A compilation does its work when it is first called.
type compilation func() (*minizinc.FlatZinc, error)

// compilations returns one for each contestant, shared among those that can share it.
func (e *Experiment) compilations(ctx context.Context, task Task, parent string) []compilation {
	all := make([]compilation, len(e.Contestants))
	for k, c := range e.Contestants {
		if first := slices.IndexFunc(e.Contestants, c.sharesFlatZinc); first < k {
			all[k] = all[first]
			continue
		}
		all[k] = sync.OnceValues(func() (*minizinc.FlatZinc, error) {
			folder := filepath.Join(parent, strconv.Itoa(k))
			if err := os.MkdirAll(folder, 0o777); err != nil {
				return nil, err
			}
			source := minizinc.Source{Model: task.source.Model, Args: slices.Concat(task.source.Args, c.compileFlags)}
			f, err := c.solver.Compile(ctx, source, c.library, folder)
			// A model that the compiler proves unsatisfiable loses its objective.
			if err == nil && task.Goal != "" && f.Goal != task.Goal && f.Goal != result.Satisfy {
				return nil, fmt.Errorf("the list gives the kind %s, but the model's is %s", task.Goal, f.Goal)
			}
			return f, err
		})
	}
	return all
}

func (e *Experiment) attempt(ctx context.Context, c Contestant, compiled compilation) (result.Goal, result.Run) {
	f, err := compiled()
	if err != nil {
		return "", result.Failure(err)
	}
	return f.Goal, c.solver.Solve(ctx, f, c.flags, e.Limit)
}

// A logbook takes the runs from all jobs.
type logbook struct {
	mu          sync.Mutex
	progress    io.Writer
	done, total int
}

func (l *logbook) record(in *result.Instance, contestant string, goal result.Goal, run result.Run) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if goal != "" && (in.Goal == "" || in.Goal == result.Satisfy || len(run.Solutions) > 0) {
		in.Goal = goal
	}
	in.Runs[contestant] = run
	l.done++
	outcome := fmt.Sprintf("%s (%.3f s)", run.Answer(goal), run.Time.Seconds())
	if run.Status == result.Failed {
		outcome = "error: " + run.Error
	}
	l.printf("[%d/%d] %s, %s: %s\n", l.done, l.total, in.Name, contestant, outcome)
}

func (l *logbook) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(l.progress, format, args...) // progress that cannot be shown is no reason to stop
}
