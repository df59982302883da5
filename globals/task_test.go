package globals_test

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

// taskShape is a way to draw tasks and their demands.
type taskShape struct {
	name  string
	tasks int
	draw  func(in *harness.Inputs, offset int64) (task globals.Task, demand core.IntVar)
}

func taskShapes() []taskShape {
	constant := func(in *harness.Inputs, lo, hi int64) core.IntVar { return in.Engine.Constant(in.Int(lo, hi)) }
	window := func(in *harness.Inputs, offset, last int64) core.IntVar {
		from := offset + in.Int(0, last)
		return in.In(from, from+1, from+in.Int(2, 3), from+in.Int(3, 8))
	}
	const top = core.MaxValue
	return []taskShape{
		{"rigid", 5, func(in *harness.Inputs, offset int64) (globals.Task, core.IntVar) {
			return globals.Task{Start: window(in, offset, 6), Duration: constant(in, 1, 4)}, constant(in, 1, 3)
		}},
		{"crowded", 5, func(in *harness.Inputs, offset int64) (globals.Task, core.IntVar) {
			duration := in.Int(1, 2)
			start := in.In(offset, offset+1, offset+4-duration)
			return globals.Task{Start: start, Duration: in.Engine.Constant(duration)}, constant(in, 1, 3)
		}},
		{"optional", 4, func(in *harness.Inputs, offset int64) (globals.Task, core.IntVar) {
			start := in.In(offset+in.Int(0, 2), offset+in.Int(2, 6))
			return globals.Task{Start: start, Duration: constant(in, 0, 4), Present: in.Bool()}, constant(in, 0, 3)
		}},
		{"elastic", 3, func(in *harness.Inputs, offset int64) (globals.Task, core.IntVar) {
			return globals.Task{Start: in.In(offset, offset+in.Int(1, 4)), Duration: in.In(in.Int(0, 2), 3)}, in.In(in.Int(0, 3), 2)
		}},
		{"variable", 2, func(in *harness.Inputs, _ int64) (globals.Task, core.IntVar) {
			return globals.Task{Start: in.Var(0, 1), Duration: in.Size(2), Present: in.Bool()}, in.Size(2)
		}},
		{"extreme", 3, func(in *harness.Inputs, _ int64) (globals.Task, core.IntVar) {
			start := in.In(-top, in.Int(-1, 1), top-in.Int(0, 1))
			return globals.Task{Start: start, Duration: in.In(in.Int(0, 2), top)}, in.In(in.Int(0, 2), top)
		}},
	}
}

func (s taskShape) drawAll(in *harness.Inputs) (tasks []globals.Task, demands []core.IntVar) {
	offset := in.Offset()
	for range in.Length(s.tasks) {
		task, demand := s.draw(in, offset)
		tasks, demands = append(tasks, task), append(demands, demand)
	}
	return tasks, demands
}

func endsBefore(a core.Assignment, start, duration, next core.IntVar) bool {
	return a.Value(start)+a.Value(duration) <= a.Value(next)
}

func rigidTask(e *core.Engine, earliest, latest, duration int64) globals.Task {
	return globals.Task{Start: e.NewInt(earliest, latest), Duration: e.Constant(duration)}
}

// expectScheduled propagates, and checks that the atoms follow and that no stronger bound does.
func expectScheduled(t *testing.T, e *core.Engine, atoms ...core.Atom) {
	t.Helper()
	if e.Propagate() != core.Fixpoint {
		t.Fatal("propagation failed")
	}
	for _, a := range atoms {
		if !e.Holds(a) {
			t.Errorf("%v was not inferred", a)
		}
		if a.Relation() == core.AtLeast && e.Min(a.Var()) > a.Value() {
			t.Errorf("more than %v was inferred", a)
		}
	}
}
