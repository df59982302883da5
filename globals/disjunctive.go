package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// mostOrderedTasks is the most tasks that get a Boolean for each pair.
const mostOrderedTasks = 128

// Disjunctive posts that no two tasks run at the same time. No duration is
// negative, and a task of zero duration may lie anywhere.
//
// Each pair has Booleans for its order, on which search can branch and nogoods
// can speak; with too many pairs, time-tabling stands in for
// them. Overload checking, edge finding and detectable precedences reason on sets of tasks.
func Disjunctive(e *core.Engine, tasks []Task) { postDisjunctive(e, tasks, false) }

// DisjunctiveStrict is Disjunctive, but a task of zero duration may not lie inside another.
func DisjunctiveStrict(e *core.Engine, tasks []Task) { postDisjunctive(e, tasks, true) }

func postDisjunctive(e *core.Engine, tasks []Task, strict bool) {
	for _, t := range tasks {
		e.Require(t.Duration.AtLeast(0))
	}
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(t Task) bool {
		return e.IsFalse(t.Present) || !strict && e.Max(t.Duration) == 0
	})
	ordered := len(tasks) <= mostOrderedTasks
	if !ordered {
		one := e.Constant(1)
		postTimetable(e, newResource(e, tasks, slices.Repeat([]core.IntVar{one}, len(tasks)), one))
	}
	order := &taskOrder{}
	var instants []Task // so far; time-tabling does not see a task of zero duration
	for i, a := range tasks {
		earlier := instants
		if instant := strict && e.Min(a.Duration) == 0; ordered || instant {
			earlier, instants = tasks[:i], append(instants, a)
		}
		for _, b := range earlier {
			separateTasks(e, order, b, a, strict)
		}
	}
	order.post(e)
	postEdgeFinder(e, tasks)
}

// separateTasks posts that one of two tasks ends before the other starts, unless either is exempt.
func separateTasks(e *core.Engine, order *taskOrder, a, b Task, strict bool) {
	if taskArcOf(a, b).certain(e) || taskArcOf(b, a).certain(e) {
		return
	}
	exemptions := []core.Bool{a.Present.Not(), b.Present.Not()}
	if !strict {
		exemptions = append(exemptions, e.BoolOf(a.Duration.AtMost(0)), e.BoolOf(b.Duration.AtMost(0)))
	}
	exemptions = slices.DeleteFunc(exemptions, e.IsFalse)
	if len(exemptions) == 0 {
		order.add(e, order.choice(e, taskArcOf(a, b)).Not(), taskArcOf(b, a))
		return
	}
	before, after := order.choices(e, a, b)
	for _, exempt := range exemptions { // leaves search no order to choose in vain
		e.AddClause(exempt.Not(), before.Not())
		e.AddClause(exempt.Not(), after.Not())
	}
	e.AddClause(append(exemptions, before, after)...)
}
