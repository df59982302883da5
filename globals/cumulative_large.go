package globals

import "github.com/leapfrog-solver/leapfrog/core"

// Each task that is placed can push all the others, so one descent can fill the
// trail with n² bounds. Once its allowance is spent, a timetable falls behind. It
// still keeps the profile under the capacity, which is all that soundness needs,
// but moves only a task that is about to be decided: all the way, in one inference.

// watchLarge tags a change of task i with i, and a decision on its start with that plus the number of tasks.
func (p *timetable) watchLarge(e *core.Engine, id core.PropagatorID) {
	e.Watch(id, p.capacity, core.OnMax)
	for i, u := range p.users {
		e.WatchTagged(id, u.Start, core.OnBounds, i)
		for _, x := range [...]core.IntVar{u.Duration, u.demand, e.AsInt(u.Present)} {
			e.WatchTagged(id, x, core.OnMin, i)
		}
		e.WatchDecisions(id, u.Start, len(p.users)+i, p.behind)
	}
}

// fallBehind notes that some tasks were not filtered, and that seen is of this very run.
func (p *timetable) fallBehind(e *core.Engine) {
	p.lapses++
	p.lapsed = true
	e.Store(p.behind, p.lapses)
}

// propagateBehind is Propagate without an allowance.
func (p *timetable) propagateBehind(e *core.Engine) bool {
	n := int32(len(p.users))
	if !p.lapsed || e.Load(p.behind) != p.lapses { // seen is of another branch
		e.Spend(len(p.order))
		p.refresh(e, p.order)
	}
	for _, tag := range e.Changes() {
		p.refresh(e, []int32{tag % n})
	}
	p.fallBehind(e)
	p.seenCapacity = e.Max(p.capacity)
	if !p.boundCapacity(e) {
		return false
	}
	for _, tag := range e.Changes() {
		if tag >= n && !p.leap(e, tag-n) {
			return false
		}
	}
	return true
}

// leap is filterStart with one inference for each bound.
func (p *timetable) leap(e *core.Engine, i int32) bool {
	b := &p.seen[i]
	if !b.present || b.duration == 0 || b.demand == 0 || b.earliest == b.latest {
		return true
	}
	start, steps, room := p.users[i].Start, p.profile.steps, p.seenCapacity-b.demand
	blocks := func(k int) bool { return steps[k].height > room && p.profile.others(k, i) > room }
	earliest, latest := b.earliest, b.latest
	first, last := p.profile.stepAt(earliest), p.profile.stepAt(latest+b.duration-1)
	up, down := first, last
	for ; earliest <= b.latest && steps[up].time < earliest+b.duration; up++ {
		if blocks(up) {
			earliest = min(steps[up+1].time, b.latest+1)
		}
	}
	if earliest > e.Min(start) && !e.SetMin(start, earliest, p.because(e, leapsForward, i, first)) {
		return false
	}
	for ; latest >= earliest && steps[down+1].time > latest; down-- {
		if blocks(down) {
			latest = steps[down].time - b.duration
		}
	}
	e.Spend((up - first + last - down) / 4)
	return latest >= e.Max(start) || e.SetMax(start, latest, p.because(e, leapsBack, i, last))
}

// explainLeap names every compulsory part that the task passed. That is coarse,
// but a search that needs many explanations soon has the allowance for finer ones.
func (p *timetable) explainLeap(why *core.Explanation, inference timetableInference) {
	u := &p.users[inference.task]
	duration := why.Min(u.Duration)
	var from, to int64 // the times that the starts ruled out would occupy
	if inference.rule == leapsForward {
		from, to = why.Min(u.Start), why.Needed(u.Start)-1+duration
		why.Add(u.Start.AtLeast(from))
	} else {
		from, to = 1-why.Needed(u.Start.Neg()), why.Max(u.Start)+duration
		why.Add(u.Start.AtMost(to - duration))
	}
	why.Add(p.capacity.AtMost(why.Max(p.capacity)))
	for i := range p.users {
		other := &p.users[i]
		length := why.Min(other.Duration)
		begin, end := max(why.Max(other.Start), from), min(why.Min(other.Start)+length, to)
		if other != u {
			if begin >= end || !why.IsTrue(other.Present) {
				continue
			}
			why.Add(other.Start.AtMost(begin))
			why.Add(other.Start.AtLeast(end - length))
		}
		why.Add(other.Duration.AtLeast(length))
		why.Add(other.demand.AtLeast(why.Min(other.demand)))
		why.Add(other.Present.Atom())
	}
}
