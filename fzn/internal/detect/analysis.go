package detect

import (
	"context"
	"iter"
	"math"
	"sync"
	"sync/atomic"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// An Analysis can take longer than the search that it is to help, so it goes only as far as it
// has been paid for. It is a coroutine, which pauses where it looks at the work it has done.
// The same model always gives the same result, however the work is divided. Threads may share one.
// The nil Analysis is complete, and has found nothing.
type Analysis struct {
	result atomic.Pointer[Result]

	mutex  sync.Mutex // guards the coroutine
	meter  meter
	resume func() (struct{}, bool)
}

// The price of analysis, in its own units of work. One takes about as long as two ticks of search.
const (
	freeWork     = 40_000 // two or three milliseconds, which is all that a small model needs
	ticksPerWork = 3      // leaves something over, to load what is found
)

// meter counts work, and pauses when it is more than has been paid for.
type meter struct {
	work, paid int
	pause      func(struct{}) bool
	cancelled  bool
}

// stopped waits until the work so far is paid for, and reports whether it never will be.
func (m *meter) stopped() bool {
	for m.work > m.paid && !m.cancelled {
		m.cancelled = !m.pause(struct{}{})
	}
	return m.cancelled
}

// Start begins to analyse a presolved model, and does the work that is free. It gives up when ctx ends.
func Start(ctx context.Context, m *normal.Model) *Analysis {
	if m.Goal == fzn.Satisfy || m.Infeasible {
		return nil
	}
	a := &Analysis{}
	resume, stop := iter.Pull(func(pause func(struct{}) bool) {
		a.meter.pause = pause
		if result := analyse(m, &a.meter); !a.meter.cancelled {
			a.result.Store(&result)
		}
	})
	if a.resume = resume; !a.Earn(0) {
		context.AfterFunc(ctx, func() {
			a.mutex.Lock()
			defer a.mutex.Unlock()
			stop()
		})
	}
	return a
}

// Earn goes on as far as a search of so many ticks has paid for, and reports whether the
// analysis is complete. It does not wait for another thread that is working on it.
func (a *Analysis) Earn(ticks int64) bool {
	if !a.Complete() && a.mutex.TryLock() {
		defer a.mutex.Unlock()
		a.meter.paid = int(min(freeWork+ticks/ticksPerWork, math.MaxInt32))
		a.resume()
	}
	return a.Complete()
}

// Finish does all the work that is left, and returns the result.
func (a *Analysis) Finish() Result {
	a.Earn(math.MaxInt64)
	return a.Result()
}

// Complete reports whether there is a result.
func (a *Analysis) Complete() bool { return a == nil || a.result.Load() != nil }

// Result returns what was found, which is nothing until the analysis is complete.
func (a *Analysis) Result() Result {
	if a == nil || !a.Complete() {
		return Result{}
	}
	return *a.result.Load()
}
