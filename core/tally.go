package core

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core/internal/lists"
	"github.com/leapfrog-solver/leapfrog/core/internal/raw"
)

// Term is a variable times a coefficient.
type Term struct {
	Coef int64
	Var  IntVar
}

// Tally is a weighted sum of lower bounds that the engine keeps up to date.
// It wakes its propagator only when it passes an alarm, so a long sum with
// room to spare costs one addition for each change and no call.
type Tally int32

type tallyState struct{ sum, alarm int64 }

type tally struct {
	tallyState
	epoch      uint64 // when it was last saved
	propagator PropagatorID
}

type savedTally struct {
	tallyState
	tally Tally
}

type addend struct {
	coef  int64
	tally Tally
}

type tallyStore struct {
	tallies []tally
	saved   []savedTally
	addends lists.Pool[addend] // by IntVar
}

// NewTally returns the sum of Coef * Min(Var) over terms, with the alarm at
// its lowest. Coefficients are positive, and the caller vouches that the sum
// of their products with any values, or differences of values, fits in an int64.
func (e *Engine) NewTally(p PropagatorID, terms []Term) Tally {
	e.wakeChanged() // or earlier changes would be added twice
	s := &e.tallies
	t := Tally(len(s.tallies))
	s.tallies = append(s.tallies, tally{tallyState: tallyState{alarm: math.MinInt64}, propagator: p})
	for _, term := range terms {
		s.tallies[t].sum += term.Coef * e.Min(term.Var)
		if e.observer.Observation != Eager {
			addAddend(&e.observer.addends, term.Var, addend{term.Coef, t})
		}
		if e.observedTally(t) {
			addAddend(&s.addends, term.Var, addend{term.Coef, t})
		}
	}
	return t
}

func addAddend(to *lists.Pool[addend], x IntVar, a addend) {
	to.Extend(int(x|1) + 1 - len(to.Heads))
	to.Push(int(x), a)
}

// Sum returns the tally as it stood when the running propagator was called.
func (e *Engine) Sum(t Tally) int64 { return raw.At(e.tallies.tallies, t).sum }

// SetAlarm asks to be woken whenever the sum changes to more than alarm, until
// the current level is undone.
func (e *Engine) SetAlarm(t Tally, alarm int64) { e.savedTally(t).alarm = alarm }

func (e *Engine) savedTally(t Tally) *tally {
	p := raw.At(e.tallies.tallies, t)
	if p.epoch != e.epoch && len(e.levels) > 0 {
		p.epoch = e.epoch
		e.tallies.saved = append(e.tallies.saved, savedTally{p.tallyState, t})
	}
	return p
}

// updateTallies adds the rise of x's lower bound to every tally that has x.
func (e *Engine) updateTallies(x IntVar) {
	addends := e.tallies.addends.List(int(x))
	rise := e.Min(x) - raw.At(e.sides, x).woken
	e.stats.Ticks += int64(len(addends))
	for _, a := range addends {
		t := e.savedTally(a.tally)
		t.sum += a.coef * rise
		if t.sum > t.alarm {
			e.schedule(t.propagator)
		}
	}
}

func (s *tallyStore) restore(height int32) {
	for i := len(s.saved) - 1; i >= int(height); i-- {
		raw.At(s.tallies, s.saved[i].tally).tallyState = s.saved[i].tallyState
	}
	s.saved = s.saved[:height]
}
