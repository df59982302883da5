package globals_test

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestDisjunctive(t *testing.T) {
	for _, shape := range taskShapes() {
		t.Run(shape.name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				tasks, _ := shape.drawAll(in)
				post, strict := globals.Disjunctive, in.Int(0, 1) == 1
				if strict {
					post = globals.DisjunctiveStrict
				}
				post(in.Engine, tasks)
				return func(a core.Assignment) bool {
					counts := func(t globals.Task) bool { return a.IsTrue(t.Present) && (strict || a.Value(t.Duration) > 0) }
					for i, p := range tasks {
						for _, q := range tasks[:i] {
							if counts(p) && counts(q) && !endsBefore(a, p.Start, p.Duration, q.Start) && !endsBefore(a, q.Start, q.Duration, p.Start) {
								return false
							}
						}
					}
					return true
				}
			})
		})
	}
}

func TestDisjunctiveFindsOverload(t *testing.T) {
	e := core.New()
	globals.Disjunctive(e, []globals.Task{rigidTask(e, 0, 5, 3), rigidTask(e, 0, 5, 3), rigidTask(e, 0, 5, 3)})
	if e.Propagate() != core.Conflict {
		t.Error("nine units of work fit in eight")
	}
}

func TestDisjunctiveFindsEdges(t *testing.T) {
	e := core.New()
	last, first, absent := rigidTask(e, 20, 50, 3), rigidTask(e, 0, 25, 3), rigidTask(e, 20, 25, 3)
	absent.Present = e.NewBool()
	globals.Disjunctive(e, []globals.Task{rigidTask(e, 20, 25, 3), rigidTask(e, 20, 25, 3), last, first, absent})
	expectScheduled(t, e, last.Start.AtLeast(26), first.Start.AtMost(19), absent.Present.Not().Atom())
}

func TestDisjunctiveDetectsPrecedences(t *testing.T) {
	e := core.New()
	last := rigidTask(e, 14, 30, 5)
	globals.Disjunctive(e, []globals.Task{rigidTask(e, 0, 14, 11), rigidTask(e, 1, 17, 10), last})
	expectScheduled(t, e, last.Start.AtLeast(21))
}

func TestDisjunctiveWithoutPairs(t *testing.T) {
	const count = 250
	e := core.New()
	tasks := []globals.Task{rigidTask(e, 0, 1, 5), rigidTask(e, 2, 5*count, 0)}
	for range count {
		tasks = append(tasks, rigidTask(e, 0, 5*count, 2))
	}
	globals.DisjunctiveStrict(e, tasks)
	expectScheduled(t, e, tasks[1].Start.AtLeast(5), tasks[2].Start.AtLeast(5))
	if booleans := e.Statistics().BoolVars; booleans > 2*count {
		t.Errorf("%d tasks took %d Booleans", count, booleans)
	}
}
