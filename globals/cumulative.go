package globals

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Cumulative posts that, at every time, the demands of the tasks that run then
// add up to at most capacity. Task i has demands[i]. No duration or demand is
// negative, nor is the capacity unless there are no tasks.
//
// It propagates by time-tabling, explained as in Schutt, Feydy, Stuckey and
// Wallace, "Explaining the cumulative propagator" (2011). Windows of time are
// checked for overload while that pays, and tasks that are too large to overlap
// also get disjunctive reasoning.
func Cumulative(e *core.Engine, tasks []Task, demands []core.IntVar, capacity core.IntVar) {
	requireSizes(e, tasks, demands, capacity)
	r := newResource(e, tasks, demands, capacity)
	if !r.contended(e) {
		return
	}
	postEnergyCheck(e, postTimetable(e, r))
	clashing, optional := r.clashing(e), 0
	for _, t := range clashing {
		if !e.IsTrue(t.Present) {
			optional++
		}
	}
	if len(clashing) <= mostOrderedClashes && optional <= mostOptionalClashes {
		Disjunctive(e, clashing)
	} else {
		postEdgeFinder(e, clashing)
	}
}

func requireSizes(e *core.Engine, tasks []Task, demands []core.IntVar, capacity core.IntVar) {
	for i, t := range tasks {
		e.Require(t.Duration.AtLeast(0))
		e.Require(demands[i].AtLeast(0))
		e.Require(capacity.AtLeast(0))
	}
}

// mostOrderedClashes is the most tasks of a cumulative constraint that get redundant order Booleans.
// Fewer of them may be optional: such tasks tend to be on many resources, which would each order them anew.
const mostOrderedClashes, mostOptionalClashes = 64, 12

// resource is a cumulative constraint, without the tasks that cannot use any of it.
type resource struct {
	users    []resourceUser // by falling demand, so that explanations name few
	capacity core.IntVar
}

type resourceUser struct {
	Task
	demand core.IntVar
}

func newResource(e *core.Engine, tasks []Task, demands []core.IntVar, capacity core.IntVar) resource {
	r := resource{capacity: capacity}
	for i, t := range tasks {
		if !e.IsFalse(t.Present) && e.Max(t.Duration) > 0 && e.Max(demands[i]) > 0 {
			r.users = append(r.users, resourceUser{t, demands[i]})
		}
	}
	slices.SortStableFunc(r.users, func(a, b resourceUser) int { return cmp.Compare(e.Max(b.demand), e.Max(a.demand)) })
	return r
}

// contended reports whether all the tasks at once could be too much.
func (r resource) contended(e *core.Engine) bool {
	room := e.Min(r.capacity)
	for _, u := range r.users {
		if room -= e.Max(u.demand); room < 0 {
			return true
		}
	}
	return false
}

// clashing returns the largest tasks, no two of which fit side by side. One whose
// demand can be zero is present only while it is not.
func (r resource) clashing(e *core.Engine) []Task {
	users := slices.Clone(r.users)
	least := func(u resourceUser) int64 { return max(1, e.Min(u.demand)) }
	slices.SortStableFunc(users, func(a, b resourceUser) int { return cmp.Compare(least(b), least(a)) })
	var clashing []Task
	for i, u := range users {
		if i > 0 && least(u)+least(users[i-1]) <= e.Max(r.capacity) {
			break
		}
		switch {
		case e.Min(u.demand) > 0:
			clashing = append(clashing, u.Task)
		case e.IsTrue(u.Present):
			clashing = append(clashing, Task{u.Start, u.Duration, e.BoolOf(u.demand.AtLeast(1))})
		}
	}
	return clashing
}

func (r resource) watch(e *core.Engine, p core.PropagatorID) {
	e.Watch(p, r.capacity, core.OnMax)
	for _, u := range r.users {
		u.watch(e, p)
		e.WatchUnless(p, u.demand, core.OnMin, u.Present)
	}
}

func (r resource) Satisfied(a core.Assignment) bool {
	for _, starter := range r.users {
		room, time := a.Value(r.capacity), a.Value(starter.Start)
		for _, u := range r.users {
			if u.runsAt(a, time) {
				room -= a.Value(u.demand)
			}
			if room < 0 {
				return false
			}
		}
	}
	return true
}
