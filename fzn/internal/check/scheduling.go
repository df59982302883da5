package check

import (
	"fmt"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

func addScheduling(t table) {
	// The optional form of each constraint on tasks ends with their presences.
	onTasks := func(name string, ps params, holds func(call, []span) bool) {
		t.relation("fzn_"+name, ps, func(a call) bool {
			return holds(a, a.spans(0, 1))
		}).wellFormed = arraysAreParallel
		t.relation("leapfrog_"+name+"_opt", append(slices.Clip(ps), varBools), func(a call) bool {
			tasks := a.spans(0, 1)
			for i := range tasks {
				tasks[i].absent = a.array(len(ps)).at(i) == 0
			}
			return holds(a, tasks)
		}).wellFormed = arraysAreParallel
	}
	onTasks("cumulative", params{varInts, varInts, varInts, varInt}, func(a call, tasks []span) bool {
		return withinCapacity(tasks, a.array(2).ints(), a.int(3))
	})
	for suffix, strict := range map[string]bool{"": false, "_strict": true} {
		onTasks("disjunctive"+suffix, params{varInts, varInts}, func(_ call, tasks []span) bool {
			return !slices.ContainsFunc(tasks, span.negative) && pairwiseApart(strict, tasks)
		})
	}
	for suffix, strict := range map[string]bool{"": true, "_nonstrict": false} {
		t.relation("fzn_diffn"+suffix, params{varInts, varInts, varInts, varInts}, func(a call) bool {
			return pairwiseApart(strict, a.spans(0, 2), a.spans(1, 3))
		}).wellFormed = arraysAreParallel
	}
}

// arraysAreParallel asks that all the arrays of a call be as long as its first argument.
func arraysAreParallel(a call) error {
	for i, arg := range a.args {
		if arg.Kind() == fzn.KindArray && a.array(i).len() != a.array(0).len() {
			return fmt.Errorf("argument %d has %d elements, but argument 1 has %d", i+1, a.array(i).len(), a.array(0).len())
		}
	}
	return nil
}

// A span is a task, or a rectangle along one axis.
type span struct {
	start, length int64
	absent        bool
}

func (a call) spans(starts, lengths int) []span {
	spans := make([]span, a.array(starts).len())
	for i := range spans {
		spans[i] = span{start: a.array(starts).at(i), length: a.array(lengths).at(i)}
	}
	return spans
}

func (s span) negative() bool { return s.length < 0 }

func (s span) endsBy(time int64) bool {
	if end, ok := add(s.start, s.length); ok {
		return end <= time
	}
	return s.negative()
}

// withinCapacity looks at each start, for the load rises nowhere else.
func withinCapacity(tasks []span, demands []int64, capacity int64) bool {
	for i, starter := range tasks {
		if starter.negative() || demands[i] < 0 {
			return false
		}
		var excess sum
		excess.add(-1, capacity)
		for j, task := range tasks {
			if !task.absent && task.start <= starter.start && !task.endsBy(starter.start) {
				excess.add(1, demands[j])
			}
		}
		if excess.sign() > 0 {
			return false
		}
	}
	return true
}

// pairwiseApart reports whether every two objects are apart along some axis.
func pairwiseApart(strict bool, axes ...[]span) bool {
	clears := func(s, t span) bool { return s.absent || !strict && s.length == 0 || s.endsBy(t.start) }
	for i := range axes[0] {
		for j := range i {
			if !slices.ContainsFunc(axes, func(axis []span) bool { return clears(axis[i], axis[j]) || clears(axis[j], axis[i]) }) {
				return false
			}
		}
	}
	return true
}
