package globals

import "github.com/leapfrog-solver/leapfrog/core"

// timetableInference records that a step of the profile, from first to last,
// both included, led to a conclusion about a task or the capacity.
type timetableInference struct {
	first, last int64
	task        int32
	rule        timetableRule
}

type timetableRule uint8

const (
	raisesCapacity timetableRule = iota
	raisesStart
	lowersStart
	lowersDuration
	lowersDemand
	rulesAbsent
	leapsForward
	leapsBack
)

// noUser is the task of an inference about the capacity.
const noUser = -1

// coveringUser is a task that is sure to run at the times being explained.
type coveringUser struct {
	*resourceUser
	duration, height int64
}

func (p *timetable) because(e *core.Engine, rule timetableRule, task int32, step int) core.Reason {
	at, steps := e.Load(p.inferred), p.profile.steps
	p.inferences = append(p.inferences[:at], timetableInference{steps[step].time, steps[step+1].time - 1, task, rule})
	if e.Level() > 0 { // nothing at the root is explained later
		e.Store(p.inferred, at+1)
	}
	return e.Lazy(uint32(at))
}

// Explain supposes the opposite of the conclusion, and shows that the task would
// then run at a time when others leave it no room.
func (p *timetable) Explain(why *core.Explanation, payload uint32) {
	inference := p.inferences[payload]
	if inference.rule == raisesCapacity {
		time := midTime(inference.first, inference.last)
		p.explainHeight(why, time, time, noUser, why.Needed(p.capacity))
		return
	}
	if inference.rule >= leapsForward {
		p.explainLeap(why, inference)
		return
	}
	u := &p.users[inference.task]
	b := userBounds{earliest: why.Min(u.Start), latest: why.Max(u.Start), duration: why.Min(u.Duration), demand: why.Min(u.demand)}
	switch inference.rule {
	case raisesStart:
		b.latest = why.Needed(u.Start) - 1
	case lowersStart:
		b.earliest = 1 - why.Needed(u.Start.Neg())
	case lowersDuration:
		b.duration = 1 - why.Needed(u.Duration.Neg())
	case lowersDemand:
		b.demand = 1 - why.Needed(u.demand.Neg())
	}
	first, last := inference.meeting(b)
	capacity := why.Max(p.capacity)
	excess := p.explainHeight(why, first, last, inference.task, capacity+1-b.demand)
	why.Add(p.capacity.AtMost(capacity + min(excess, core.MaxValue)))

	anywhere := b.demand > capacity
	if inference.rule != lowersStart && !anywhere {
		why.Add(u.Start.AtLeast(first + 1 - b.duration))
	}
	if inference.rule != raisesStart && !anywhere {
		why.Add(u.Start.AtMost(last))
	}
	if inference.rule != lowersDuration {
		why.Add(u.Duration.AtLeast(b.duration))
	}
	if inference.rule != lowersDemand {
		why.Add(u.demand.AtLeast(b.demand))
	}
	if inference.rule != rulesAbsent {
		why.Add(u.Present.Atom())
	}
}

// meeting returns the fewest times of the step that a task within b cannot all
// avoid. Of single times it takes the one that asks least of the task's start.
func (inference timetableInference) meeting(b userBounds) (first, last int64) {
	first, last = min(b.earliest+b.duration-1, inference.last), max(b.latest, inference.first)
	switch {
	case first <= last:
		return first, last
	case inference.rule == raisesStart:
		return last, last
	case inference.rule == lowersStart, inference.rule == lowersDuration:
		return first, first
	}
	time := midTime(last, first)
	return time, time
}

// midTime returns the time halfway from first to last, whose distance may pass 63 bits.
func midTime(first, last int64) int64 { return first + int64(uint64(last-first)/2) }

// explainHeight adds a minimal set of tasks, other than except, that run from
// first to last and demand at least height. It returns by how much they pass it.
func (p *timetable) explainHeight(why *core.Explanation, first, last int64, except int32, height int64) (excess int64) {
	cover := p.cover[:0]
	excess = -height
	for i := 0; excess < 0; i++ {
		u := &p.users[i]
		if why.Max(u.Start) > first || int32(i) == except {
			continue
		}
		duration := why.Min(u.Duration)
		if why.Min(u.Start)+duration > last && why.IsTrue(u.Present) {
			demand := why.Min(u.demand)
			cover = append(cover, coveringUser{u, duration, demand})
			excess += demand
		}
	}
	for _, c := range cover {
		if c.height <= excess {
			excess -= c.height
			continue
		}
		why.Add(c.Start.AtMost(first))
		why.Add(c.Start.AtLeast(last + 1 - c.duration))
		why.Add(c.Duration.AtLeast(c.duration))
		why.Add(c.demand.AtLeast(c.height))
		why.Add(c.Present.Atom())
	}
	p.cover = cover
	return excess
}
