package globals

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
)

// compulsoryPart is what a task uses wherever it starts: height, from its latest
// start to its earliest end. It is the zero value if there is nothing.
type compulsoryPart struct{ from, to, height int64 }

// profileStep is a height that lasts until the time of the next step.
type profileStep struct{ time, height int64 }

// resourceProfile is the sum of the compulsory parts. It has a step wherever one
// begins or ends, so the same tasks make up the whole length of a step.
type resourceProfile struct {
	parts        []compulsoryPart // by task
	listed       []bool           // by task: it is in rises and falls
	rises, falls []indexed
	steps        []profileStep // from before all tasks; the last only marks the end of time
	peak         int           // the highest step
	outdated     bool          // parts have changed since steps were built
}

func newResourceProfile(tasks int) resourceProfile {
	return resourceProfile{parts: make([]compulsoryPart, tasks), listed: make([]bool, tasks), outdated: true}
}

func (p *resourceProfile) setPart(task int32, part compulsoryPart) {
	p.parts[task], p.outdated = part, true
	if part.height > 0 && !p.listed[task] {
		p.listed[task] = true
		p.rises, p.falls = append(p.rises, indexed{index: task}), append(p.falls, indexed{index: task})
	}
}

// sortEvents brings rises and falls up to date, starting from their last order.
func (p *resourceProfile) sortEvents() {
	rises, falls := p.rises[:0], p.falls[:0]
	for i, rise := range p.rises {
		if part := &p.parts[rise.index]; part.height > 0 {
			rises = append(rises, indexed{part.from, rise.index})
		} else {
			p.listed[rise.index] = false
		}
		if task := p.falls[i].index; p.parts[task].height > 0 {
			falls = append(falls, indexed{p.parts[task].to, task})
		}
	}
	resort(rises)
	resort(falls)
	p.rises, p.falls = rises, falls
}

// build makes the steps. It stops at a peak above limit, so that sums stay in range.
func (p *resourceProfile) build(limit int64) {
	p.sortEvents()
	rises, falls := p.rises, p.falls
	p.steps = append(p.steps[:0], profileStep{time: -core.MaxValue - 1})
	var height int64
	p.peak = 0
	for len(falls) > 0 {
		time := falls[0].value
		if len(rises) > 0 {
			time = min(time, rises[0].value)
		}
		for ; len(falls) > 0 && falls[0].value == time; falls = falls[1:] {
			height -= p.parts[falls[0].index].height
		}
		for ; len(rises) > 0 && rises[0].value == time && height <= core.MaxValue; rises = rises[1:] {
			height += p.parts[rises[0].index].height
		}
		if height > p.steps[p.peak].height {
			p.peak = len(p.steps)
		}
		p.steps = append(p.steps, profileStep{time, height})
		if height > limit {
			p.steps = append(p.steps, profileStep{time: falls[0].value})
			return
		}
	}
	p.steps = append(p.steps, profileStep{time: math.MaxInt64})
	p.outdated = false
}

// stepAt returns the index of the step that holds a time.
func (p *resourceProfile) stepAt(time int64) int {
	lo, hi := 0, len(p.steps)-1
	for hi-lo > 1 {
		if mid := int(uint(lo+hi) / 2); p.steps[mid].time <= time {
			lo = mid
		} else {
			hi = mid
		}
	}
	return lo
}

// others returns the height of a step without the part of one task.
func (p *resourceProfile) others(step int, task int32) int64 {
	s, own := p.steps[step], &p.parts[task]
	if own.from <= s.time && s.time < own.to {
		return s.height - own.height
	}
	return s.height
}
