package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
)

func addScheduling(t table) {
	// The optional form of each constraint on tasks ends with their presences.
	onTasks := func(name string, arity int, post func(call, []globals.Task)) {
		t.global("fzn_"+name, arity, func(c call) { post(c, c.tasks()) })
		t.global("leapfrog_"+name+"_opt", arity+1, func(c call) {
			tasks := c.tasks()
			for i, present := range c.varBools(arity) {
				tasks[i].Present = present
			}
			post(c, tasks)
		})
	}
	onTasks("cumulative", 4, func(c call, tasks []globals.Task) {
		globals.Cumulative(c.engine, tasks, c.varInts(2), c.varInt(3))
	})
	onTasks("disjunctive", 2, func(c call, tasks []globals.Task) { globals.Disjunctive(c.engine, tasks) })
	onTasks("disjunctive_strict", 2, func(c call, tasks []globals.Task) { globals.DisjunctiveStrict(c.engine, tasks) })
	t.global("fzn_diffn", 4, func(c call) { globals.Diffn(c.engine, c.rectangles()) })
	t.global("fzn_diffn_nonstrict", 4, func(c call) { globals.DiffnNonstrict(c.engine, c.rectangles()) })
}

// tasks takes the first two arguments as starts and durations.
func (c call) tasks() []globals.Task {
	starts, durations := c.varInts(0), c.varInts(1)
	tasks := make([]globals.Task, len(starts))
	for i := range tasks {
		tasks[i] = globals.Task{Start: starts[i], Duration: durations[i], Present: core.True}
	}
	return tasks
}

func (c call) rectangles() []globals.Rectangle {
	xs, ys, widths, heights := c.varInts(0), c.varInts(1), c.varInts(2), c.varInts(3)
	rectangles := make([]globals.Rectangle, len(xs))
	for i := range rectangles {
		rectangles[i] = globals.Rectangle{X: xs[i], Y: ys[i], Width: widths[i], Height: heights[i]}
	}
	return rectangles
}
