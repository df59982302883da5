package evaluate

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// cumulative sweeps over the starts and ends of its tasks, and adds up the area above the capacity.
type cumulative struct {
	starts, durations, present, demands []operand
	capacity                            operand
}

type event struct{ time, demand int64 }

func (c *cumulative) update(s *State, _ []int32) (miss int64, _ bool) {
	cells, events := s.cells, s.events[:0]
	capacity := c.capacity.in(cells)
	for i := range c.starts {
		start, duration, demand := c.starts[i].in(cells), c.durations[i].in(cells), c.demands[i].in(cells)
		miss += one(duration < 0 || demand < 0 || capacity < 0)
		if duration > 0 && demand > 0 && c.present[i].in(cells) != 0 {
			events = append(events, event{start, demand}, event{start + duration, -demand})
		}
	}
	slices.SortFunc(events, func(a, b event) int { return cmp.Compare(a.time, b.time) })
	s.events = events
	s.Work += int64(4*len(c.starts) + 3*len(events)*bits.Len(uint(len(events))))
	var load int64
	for i, e := range events {
		if load += e.demand; load > capacity && i+1 < len(events) {
			miss += int64(min(float64(load-capacity)*float64(events[i+1].time-e.time), farthest))
		}
	}
	return miss, true
}

// apart is a Disjunctive or a Diffn. For each two objects it counts how far one must go to clear
// the other, along the axis where that is least. An object that changes is compared with all others.
type apart struct {
	fields [][]operand // presence, then a start and a length for each axis
	seen   cell        // by object and then by field: the values that it is counted with
	total  cell
	strict bool
	tasks  bool // no length may be negative
}

func (b *builder) newApart(c *normal.Constraint, fields ...[]normal.Ref) *apart {
	a := &apart{seen: b.newCells(len(fields)*len(fields[0]), 0), total: b.newCells(1, 0), strict: c.Strict, tasks: c.Kind == normal.Disjunctive}
	for _, refs := range fields {
		a.fields = append(a.fields, b.tapEach(refs))
	}
	return a
}

func (a *apart) slots() int { return len(a.fields[0]) }

func (a *apart) object(s *State, i int) []int64 {
	return s.cells[int(s.own)+int(a.seen)+i*len(a.fields):][:len(a.fields)]
}

func (a *apart) update(s *State, slots []int32) (int64, bool) {
	var more int64
	for _, slot := range slots {
		more -= a.overlaps(s, int(slot))
		for f, field := range a.fields {
			s.store(a.seen+cell(int(slot)*len(a.fields)+f), field[slot].in(s.cells))
		}
		more += a.overlaps(s, int(slot))
	}
	return s.add(a.total, more), true
}

func (a *apart) overlaps(s *State, i int) (sum int64) {
	own := a.object(s, i)
	if sum = one(a.tasks && own[2] < 0); own[0] == 0 {
		return sum
	}
	s.Work += int64(a.slots() * len(own))
	for j := range a.slots() {
		other, depth := a.object(s, j), int64(farthest)
		if j == i || other[0] == 0 {
			continue
		}
		for f := 1; f < len(own) && depth > 0; f += 2 {
			if depth = min(depth, reach(own[f], own[f+1], other[f]), reach(other[f], other[f+1], own[f])); !a.strict && (own[f+1] == 0 || other[f+1] == 0) {
				depth = 0
			}
		}
		sum += depth
	}
	return sum
}

// reach returns how far a span ends after a time, if it does.
func reach(start, length, time int64) int64 {
	if start+length <= time {
		return 0
	}
	return gap(start+length, time)
}
