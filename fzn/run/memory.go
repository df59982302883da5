package run

import (
	"context"
	"errors"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"
	"time"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/assemble"
)

var errMemoryLimit = errors.New("memory limit reached")

const memoryInterval = 5 * time.Millisecond

// Percentages of the limit that the live heap is held against.
const (
	shedAbove  = 50 // early, as the clause store needs room for a copy of itself to grow or shrink
	shedGrowth = 5  // since the last shedding, lest a large model alone cost the search all it learns
	stopAbove  = 85 // beyond which the collector would run without a pause
)

// A memoryGuard keeps the process within a limit.
type memoryGuard struct {
	limit  int64
	shed   atomic.Pointer[func()] // nil between searches
	lowest int64                  // live heap since the last shedding
}

// guard makes the instances shed their clauses at need, until release is called.
func (g *memoryGuard) guard(instances ...*assemble.Solver) (release func()) {
	shed := func() {
		for _, in := range instances {
			in.Problem.Engine.Shed()
		}
	}
	g.shed.Store(&shed)
	return func() { g.shed.Store(nil) }
}

func (g *memoryGuard) watch(ctx context.Context, stop context.CancelCauseFunc) {
	ticker := time.NewTicker(memoryInterval)
	defer ticker.Stop()
	for {
		use := readMemoryUse()
		if shed := g.shed.Load(); shed != nil && g.dueToShed(use) {
			(*shed)()
		}
		if g.exceeded(use) {
			debug.FreeOSMemory() // it may only be garbage
			if g.exceeded(readMemoryUse()) {
				stop(errMemoryLimit)
			}
		}
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

func (g *memoryGuard) percent(n int64) int64 { return g.limit / 100 * n }

func (g *memoryGuard) dueToShed(use memoryUse) bool {
	g.lowest = min(g.lowest, use.live)
	if use.live <= max(g.percent(shedAbove), g.lowest+g.percent(shedGrowth)) {
		return false
	}
	g.lowest = use.live
	return true
}

func (g *memoryGuard) exceeded(use memoryUse) bool {
	return use.held > g.limit || use.live > g.percent(stopAbove)
}

// memoryUse is in bytes.
type memoryUse struct {
	held int64 // all that the runtime has from the system
	live int64 // the heap that the last collection found in use
}

func readMemoryUse() memoryUse {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/gc/heap/live:bytes"},
	}
	metrics.Read(samples)
	return memoryUse{held: int64(samples[0].Value.Uint64() - samples[1].Value.Uint64()), live: int64(samples[2].Value.Uint64())}
}
