package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// mostCreep is how many times bounds may have to go round a cycle of precedences before it fails.
const mostCreep = 1 << 12

// cycleSearch finds cycles of true arcs, in domains too wide to wait for bounds to meet.
type cycleSearch struct {
	heads   []int32 // by arc: the tag of its "to"; nil if no arc is wide
	reached []bool  // by tag
	queue   []cycleStep
	atoms   []core.Atom
}

// cycleStep is the last arc of a path, and the place in the queue of the arc before.
type cycleStep struct{ arc, previous int32 }

// wide reports whether bounds could creep for long round a cycle through a.
func (a taskArc) wide(e *core.Engine) bool {
	room := min(e.Max(a.from)-e.Min(a.from), e.Max(a.to)-e.Min(a.to))
	return room/mostCreep > max(1, e.Min(a.length))
}

func (s *cycleSearch) prepare(e *core.Engine, arcs []taskArc, tags map[core.IntVar]int) {
	if !slices.ContainsFunc(arcs, func(a taskArc) bool { return a.wide(e) }) {
		return
	}
	s.reached = make([]bool, len(tags))
	for _, a := range arcs {
		tag, watched := tags[a.to]
		if !watched {
			tag = -1
		}
		s.heads = append(s.heads, int32(tag))
	}
}

// refuseCycle fails if an arc that has just become true closes a cycle of positive length.
func (p *taskOrder) refuseCycle(e *core.Engine, arc int32) bool {
	s := &p.cycles
	if s.heads == nil || !p.arcs[arc].wide(e) || e.Min(p.arcs[arc].length) < 0 {
		return true
	}
	clear(s.reached)
	s.queue = append(s.queue[:0], cycleStep{arc, -1})
	for k := int32(0); int(k) < len(s.queue); k++ {
		at, tag := p.arcs[s.queue[k].arc].to, s.heads[s.queue[k].arc]
		if at == p.arcs[arc].from && p.describePath(e, k) {
			return e.Fail(e.Because(s.atoms...))
		}
		if tag < 0 || s.reached[tag] {
			continue
		}
		s.reached[tag] = true
		e.Spend(len(p.watched[tag]) / 2)
		for _, i := range p.watched[tag] {
			if a := &p.arcs[i]; a.from == at && e.IsTrue(a.guard) && e.Min(a.length) >= 0 {
				s.queue = append(s.queue, cycleStep{i, k})
			}
		}
	}
	return true
}

// describePath collects the atoms behind the path to a step, and reports whether its length is positive.
func (p *taskOrder) describePath(e *core.Engine, step int32) (positive bool) {
	s := &p.cycles
	s.atoms = s.atoms[:0]
	for ; step >= 0; step = s.queue[step].previous {
		a, least := &p.arcs[s.queue[step].arc], int64(0)
		if !positive && e.Min(a.length) > 0 {
			positive, least = true, 1
		}
		s.atoms = append(s.atoms, a.guard.Atom(), a.length.AtLeast(least))
	}
	return positive
}
