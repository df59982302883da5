package moves

import (
	"math"
	"slices"
)

// A profile is the load of a resource over time, as steps in order. The first is from the beginning of time, and the last has no load.
type profile struct {
	steps []loadStep
	work  int64
}

type loadStep struct{ from, load int64 }

func (p *profile) reset() { p.steps = append(p.steps[:0], loadStep{from: math.MinInt64}) }

// at returns the step that a time falls in. It looks from the end, near which a serial schedule puts most tasks.
func (p *profile) at(time int64) int {
	i := len(p.steps) - 1
	for p.steps[i].from > time {
		i--
	}
	p.work += stepWork * int64(len(p.steps)-i)
	return i
}

// fit returns the first time, from start on, after which the load is at most some value, 0 or more, for a duration.
func (p *profile) fit(start, duration, most int64) int64 {
	first := p.at(start)
	i := first
	for ; i < len(p.steps) && p.steps[i].from < start+duration; i++ {
		if p.steps[i].load > most {
			start = p.steps[i+1].from
		}
	}
	p.work += stepWork * int64(i-first)
	return start
}

// add raises the load from one time up to a later one.
func (p *profile) add(from, to, demand int64) {
	first := p.split(p.at(from), from)
	last := first
	for last+1 < len(p.steps) && p.steps[last+1].from <= to {
		last++
	}
	for i := range p.split(last, to) - first {
		p.steps[first+i].load += demand
	}
	p.work += claimWork
}

// split returns the step that begins at a time within step i, and makes it if need be.
func (p *profile) split(i int, time int64) int {
	if p.steps[i].from == time {
		return i
	}
	p.steps = slices.Insert(p.steps, i+1, loadStep{time, p.steps[i].load})
	return i + 1
}
