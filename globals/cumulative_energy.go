package globals

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
)

// energyCheck raises the capacity, or fails, where a window of time cannot hold
// the compulsory parts and the tasks that lie inside it. This is the check of
// time-table edge finding, in O(n²), after Schutt, Feydy and Stuckey, "Explaining
// time-table-edge-finding propagation for the cumulative resource constraint" (2013).
//
// It reads the bounds and the profile of a timetable. They are up to date, for
// the same changes wake both and the timetable goes first.
type energyCheck struct {
	resource
	timetable      *timetable
	throttle       energyThrottle
	byStart, byEnd []indexed
	loose          []looseWork // by earliest start
	energyTo       []int64     // by step: the area of the profile before it
	atoms          []core.Atom
}

// looseWork is the energy of a task outside its compulsory part.
type looseWork struct {
	from, to, energy int64
	profileBefore    int64 // the area of the profile before from
}

func postEnergyCheck(e *core.Engine, t *timetable) {
	const mostTasks = 500 // or even a rationed run takes too long
	if len(t.users) > mostTasks {
		return
	}
	p := &energyCheck{resource: t.resource, timetable: t, throttle: newEnergyThrottle()}
	tasks, height := make([]Task, len(t.users)), e.Max(t.capacity)
	for i, u := range t.users {
		tasks[i], height = u.Task, max(height, e.Max(u.demand))
		p.byStart, p.byEnd = append(p.byStart, indexed{index: int32(i)}), append(p.byEnd, indexed{index: int32(i)})
	}
	if energyFits(e, tasks, height) {
		p.watch(e, e.Add(p, core.Expensive))
	}
}

func (p *energyCheck) Propagate(e *core.Engine) bool {
	if e.Load(p.timetable.behind) != 0 || !p.throttle.admits(e) {
		return true
	}
	p.refresh()
	e.Spend(4*len(p.users) + len(p.loose)*len(p.loose)/4)
	needed := e.Min(p.capacity)
	var worstFrom, worstTo int64
	before := 0 // how many loose tasks can start before the window ends
	checked := int64(math.MinInt64)
	for _, end := range p.byEnd {
		if end.value == checked || p.timetable.seen[end.index].looseEnergy() == 0 {
			continue
		}
		checked = end.value
		for before < len(p.loose) && p.loose[before].from < end.value {
			before++
		}
		energy := p.profileBefore(end.value)
		for i := before - 1; i >= 0; i-- {
			w := &p.loose[i]
			if w.to > end.value {
				continue
			}
			energy += w.energy
			if inside, length := energy-w.profileBefore, end.value-w.from; inside > needed*length {
				needed, worstFrom, worstTo = (inside+length-1)/length, w.from, end.value
				if needed > e.Max(p.capacity) {
					return p.raiseCapacity(e, worstFrom, worstTo, e.Max(p.capacity)+1)
				}
			}
		}
	}
	return needed == e.Min(p.capacity) || p.raiseCapacity(e, worstFrom, worstTo, needed)
}

func (b *userBounds) looseEnergy() int64 {
	if !b.present {
		return 0
	}
	return b.demand * min(b.duration, b.latest-b.earliest)
}

func (p *energyCheck) refresh() {
	seen, steps := p.timetable.seen, p.timetable.profile.steps
	for k := range p.byStart {
		p.byStart[k].value = seen[p.byStart[k].index].earliest
		b := &seen[p.byEnd[k].index]
		p.byEnd[k].value = b.latest + b.duration
	}
	resort(p.byStart)
	resort(p.byEnd)
	p.energyTo = append(p.energyTo[:0], 0)
	for k, s := range steps[:len(steps)-2] {
		p.energyTo = append(p.energyTo, p.energyTo[k]+s.height*(steps[k+1].time-s.time))
	}
	p.loose = p.loose[:0]
	for _, start := range p.byStart {
		if b := &seen[start.index]; b.looseEnergy() > 0 {
			p.loose = append(p.loose, looseWork{b.earliest, b.latest + b.duration, b.looseEnergy(), p.profileBefore(b.earliest)})
		}
	}
}

func (p *energyCheck) profileBefore(time int64) int64 {
	k := p.timetable.profile.stepAt(time)
	step := p.timetable.profile.steps[k]
	return p.energyTo[k] + step.height*(time-step.time)
}

// overlap returns the least time that the task spends in a window.
func (b *userBounds) overlap(from, to int64) int64 {
	if !b.present {
		return 0
	}
	return max(0, min(b.duration, to-from, b.earliest+b.duration-from, to-b.latest))
}

// raiseCapacity explains by the time that each task must spend in the window.
// Energy to spare goes on leaving tasks out or asking less of them, the smallest first.
func (p *energyCheck) raiseCapacity(e *core.Engine, from, to, capacity int64) bool {
	p.throttle.reward()
	seen := p.timetable.seen
	spare := -(capacity-1)*(to-from) - 1
	for i := range seen {
		spare += seen[i].demand * seen[i].overlap(from, to)
	}
	p.atoms = p.atoms[:0]
	for i := len(seen) - 1; i >= 0; i-- {
		u, b := &p.users[i], &seen[i]
		overlap := b.overlap(from, to)
		if overlap == 0 || b.demand == 0 {
			continue
		}
		waived := min(overlap, spare/b.demand)
		spare -= waived * b.demand
		if overlap -= waived; overlap > 0 {
			p.atoms = append(p.atoms, u.Start.AtLeast(from+overlap-b.duration), u.Start.AtMost(to-overlap),
				u.Duration.AtLeast(b.duration), u.demand.AtLeast(b.demand), u.Present.Atom())
		}
	}
	return e.SetMin(p.capacity, capacity, e.Because(p.atoms...))
}
