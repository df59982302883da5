package moves

// The walk earns its time. Its runs grow by a constant factor, so the next success is to be expected within
// a few times the work that led to the last. Past that its share fades fast, as the best may well be optimal.

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core/search"
)

type pace struct {
	work, idle float64 // in all, and since the last success
	patience   float64 // the idle work that halves the share
	fewest     int     // broken nodes at the last success of a walk that seeks, or 0

	own, others rate
	tick, cost  int64 // at the last note
	solved      bool  // likewise
}

// A rate is how fast some part of search has lately improved the objective.
type rate struct{ gain, ticks float64 }

func (p *pace) spend(work int64) { p.work, p.idle = p.work+float64(work), p.idle+float64(work) }

// succeed is told the work of a thorough run, which the walk is then given the time to reach.
func (p *pace) succeed(thorough float64) {
	p.idle, p.patience = 0, patienceFactor*p.work+patienceShare*workPerTick*float64(p.tick)+thorough
}

func (p *pace) tie() { p.patience *= tiePatience }

// approach counts it as a small success that a walk without a solution has come much nearer to one.
func (p *pace) approach(broken int) {
	if p.fewest == 0 || float64(broken) <= seekProgress*float64(p.fewest) {
		p.fewest, p.idle, p.patience = broken, 0, seekPatience*p.work
	}
}

// note puts what has happened since the last note down to one of the rates.
func (p *pace) note(to *rate, tick int64, t *search.Turn) {
	if p.solved {
		ticks := float64(tick - p.tick)
		left := math.Exp(-ticks / (rateMemory * float64(tick+1)))
		for _, r := range [...]*rate{&p.own, &p.others} {
			r.gain, r.ticks = r.gain*left, r.ticks*left
		}
		to.gain, to.ticks = to.gain+float64(p.cost)-float64(t.BestCost()), to.ticks+ticks
	}
	p.tick, p.cost, p.solved = tick, t.BestCost(), t.Best() != nil
}

func (p *pace) share(most, least float64) float64 {
	if own, others := p.own.gain/(p.own.ticks+1), p.others.gain/(p.others.ticks+1); others > 0 {
		most *= max(leastRivalled, own/(own+rivalry*others))
	}
	idle := p.idle / (p.patience + 1)
	return max(least, most/(1+idle*idle*idle))
}
