package globals

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
)

// timetable keeps each task away from the steps of the profile that leave no
// room for it. It remembers the bounds that it last saw, on whatever branch, and
// looks again only at tasks that changed or under which the profile rose.
type timetable struct {
	resource
	profile      resourceProfile
	seen         []userBounds // by task
	settled      []bool       // by task: nothing follows from seen and the profile
	seenCapacity int64

	order []int32   // the tasks, those that can still change first
	open  core.Cell // how many can

	inferences []timetableInference // payloads index it
	inferred   core.Cell            // how many of them this branch made
	cover      []coveringUser       // scratch for explanations

	allowance allowance
	behind    core.Cell // zero if every task is filtered; else which lapse was this branch's last
	lapses    int64     // the runs that left tasks unfiltered
	lapsed    bool      // the last run was one
}

// userBounds is the least that a task takes, and where it can start.
type userBounds struct {
	earliest, latest int64
	duration, demand int64
	present          bool
}

func (b *userBounds) part() compulsoryPart {
	if end := b.earliest + b.duration; b.latest < end && b.present && b.demand > 0 {
		return compulsoryPart{b.latest, end, b.demand}
	}
	return compulsoryPart{}
}

func postTimetable(e *core.Engine, r resource) *timetable {
	return postTimetableWithin(e, r, newAllowance(e, len(r.users)))
}

func postTimetableWithin(e *core.Engine, r resource, a allowance) *timetable {
	n := len(r.users)
	p := &timetable{
		resource: r, profile: newResourceProfile(n),
		seen: make([]userBounds, n), settled: make([]bool, n), order: make([]int32, n),
		open: e.NewCell(int64(n)), inferred: e.NewCell(0), allowance: a, behind: e.NewCell(0),
	}
	for i := range p.order {
		p.order[i] = int32(i)
	}
	if id := e.Add(p, core.Quadratic); a.limited {
		p.watchLarge(e, id)
	} else {
		r.watch(e, id)
	}
	return p
}

func (p *timetable) Propagate(e *core.Engine) bool {
	capacity, open := e.Max(p.capacity), p.order[:e.Load(p.open)]
	if !p.allowance.affords(e, len(open)/4) {
		return p.propagateBehind(e)
	}
	if p.lapsed || e.Load(p.behind) != 0 {
		clear(p.settled)
		p.lapsed = false
		e.Store(p.behind, 0)
	}
	e.Spend(2 * len(open))
	from, to := p.refresh(e, open)
	if capacity < p.seenCapacity {
		from, to = math.MinInt64, math.MaxInt64
	}
	p.seenCapacity = capacity
	if !p.boundCapacity(e) || !p.filterAll(e, open, capacity-p.profile.steps[p.profile.peak].height, from, to) {
		clear(p.settled)
		return false
	}
	return true
}

// boundCapacity brings the profile up to date, and raises the capacity to its peak.
func (p *timetable) boundCapacity(e *core.Engine) bool {
	if p.profile.outdated {
		p.profile.build(p.seenCapacity)
		e.Spend(2 * len(p.profile.steps))
	}
	peak := p.profile.steps[p.profile.peak].height
	return peak <= e.Min(p.capacity) || e.SetMin(p.capacity, peak, p.because(e, raisesCapacity, noUser, p.profile.peak))
}

// refresh reads the bounds of tasks, and returns the times between which the profile may have risen.
func (p *timetable) refresh(e *core.Engine, tasks []int32) (from, to int64) {
	from, to = math.MaxInt64, math.MinInt64
	for _, i := range tasks {
		u, b := &p.users[i], &p.seen[i]
		earliest, latest := e.Min(u.Start), e.Max(u.Start)
		duration, demand, present := e.Min(u.Duration), e.Min(u.demand), e.IsTrue(u.Present)
		if earliest == b.earliest && latest == b.latest && duration == b.duration && demand == b.demand && present == b.present {
			continue
		}
		*b, p.settled[i] = userBounds{earliest, latest, duration, demand, present}, false
		if part := b.part(); part != p.profile.parts[i] {
			p.profile.setPart(i, part)
			if part.height > 0 {
				from, to = min(from, part.from), max(to, part.to)
			}
		}
	}
	return from, to
}

// filterAll filters the open tasks that need it, and closes those that are
// done. The profile has room for a demand of headroom everywhere.
func (p *timetable) filterAll(e *core.Engine, open []int32, headroom, from, to int64) bool {
	count := len(open)
	for k := count - 1; k >= 0; k-- {
		i := open[k]
		u, b := &p.users[i], &p.seen[i]
		rigid := b.present && b.duration == e.Max(u.Duration) && b.demand == e.Max(u.demand)
		switch {
		case rigid && b.earliest == b.latest,
			!b.present && e.IsFalse(u.Present),
			b.demand == 0 && e.Max(u.demand) == 0:
			count--
			open[k], open[count] = open[count], i
		case e.Max(u.demand) <= headroom:
			p.settled[i] = rigid
		case !rigid:
			p.settled[i] = false
			if !p.filterStart(e, i) || !p.filterSize(e, i) {
				return false
			}
		case !p.settled[i] ||
			from < b.earliest+b.duration && b.earliest < to ||
			from < b.latest+b.duration && b.latest < to:
			p.settled[i] = true // until it is moved
			if !p.filterStart(e, i) {
				return false
			}
		}
	}
	if count < len(open) {
		e.Store(p.open, int64(count))
	}
	return true
}

// filterStart moves both bounds of a start to where the task fits.
func (p *timetable) filterStart(e *core.Engine, i int32) bool {
	b := &p.seen[i]
	if !b.present || b.duration == 0 || b.demand == 0 || b.earliest == b.latest {
		return true
	}
	if !p.allowance.remains(e) {
		p.fallBehind(e)
		return true
	}
	start, steps, room := p.users[i].Start, p.profile.steps, p.seenCapacity-b.demand
	e.Spend(4)
	for k := p.profile.stepAt(e.Min(start)); steps[k].time < e.Min(start)+b.duration; k++ {
		if steps[k].height > room && p.profile.others(k, i) > room &&
			!p.push(e, start, steps[k+1].time, raisesStart, i, k) {
			return false
		}
	}
	for k := p.profile.stepAt(e.Max(start) + b.duration - 1); steps[k+1].time > e.Max(start); k-- {
		if steps[k].height > room && p.profile.others(k, i) > room &&
			!p.push(e, start.Neg(), b.duration-steps[k].time, lowersStart, i, k) {
			return false
		}
	}
	return true
}

// push takes a start, or its negation, to target, which is clear of a step.
// Strides of the task's duration each have a single time as their reason. A
// long way is gone in one, so that the horizon does not matter.
func (p *timetable) push(e *core.Engine, x core.IntVar, target int64, kind timetableRule, i int32, step int) bool {
	const mostStrides = 4
	if target <= e.Min(x) {
		return true
	}
	p.settled[i] = false
	p.allowance.charge(e, 2*inferenceCost)
	why, stride := p.because(e, kind, i, step), p.seen[i].duration
	target = min(target, e.Max(x)+1)
	if (target-e.Min(x))/mostStrides < stride {
		for e.Min(x)+stride < target {
			if !e.SetMin(x, e.Min(x)+stride, why) {
				return false
			}
		}
	}
	return e.SetMin(x, target, why)
}

// filterSize bounds the demand and the duration of a task, or rules it absent,
// by the steps that it cannot start after.
func (p *timetable) filterSize(e *core.Engine, i int32) bool {
	u, b, steps := &p.users[i], &p.seen[i], p.profile.steps
	reach := b.duration
	if b.present && b.demand > 0 {
		reach = e.Max(u.Duration)
	}
	if reach == 0 {
		return true
	}
	e.Spend(4)
	for k := p.profile.stepAt(b.latest); steps[k].time < b.earliest+reach; k++ {
		room := p.seenCapacity - p.profile.others(k, i)
		meets := b.duration > 0 && steps[k].time < b.earliest+b.duration
		switch {
		case room >= e.Max(u.demand):
		case !b.present:
			if room < b.demand {
				return e.SetTrue(u.Present.Not(), p.because(e, rulesAbsent, i, k))
			}
		case room < b.demand:
			return e.SetMax(u.Duration, max(steps[k].time, b.earliest)-b.earliest, p.because(e, lowersDuration, i, k))
		case meets:
			if !e.SetMax(u.demand, room, p.because(e, lowersDemand, i, k)) {
				return false
			}
		}
	}
	return true
}
