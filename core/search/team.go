package search

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Member is one of the copies of a problem that SolveTogether searches.
type Member struct {
	Problem
	// OnSolution takes the place of Options.OnSolution. Members call theirs one at a time.
	OnSolution func() bool
}

// SolveTogether searches some copies of a problem, whose engines are twins (see
// core.Engine.Seal), each on its own goroutine and in its own way. They share
// solutions, bounds and short nogoods, and the first to finish ends the search.
// Only the first obeys the phases. A satisfaction problem gets one solution at
// most, unless there is one member.
func SolveTogether(ctx context.Context, members []Member, options Options) Result {
	if members[0].OnRestart != nil {
		members = members[:1]
	}
	interrupt := func() {
		for _, m := range members {
			m.Engine.Interrupt()
		}
	}
	if ctx.Err() != nil {
		interrupt()
	}
	defer context.AfterFunc(ctx, interrupt)()

	t := newTeam(members, options)
	work := func(i int) {
		defer interrupt()
		defer t.catchFault()
		s := newSearcher(t, i, members[i])
		s.openMailbox()
		if s.run() == exhausted {
			t.complete.Store(true)
		}
	}
	var workers sync.WaitGroup
	for i := 1; i < len(members); i++ {
		workers.Go(func() { work(i) })
	}
	work(0)
	workers.Wait()
	if t.fault != nil {
		panic(t.fault)
	}
	return t.result()
}

// team is what the searchers of one problem share.
type team struct {
	options Options
	goal    Goal
	size    int

	bestCost atomic.Int64
	bound    atomic.Int64 // no solution that is still wanted costs less
	restarts atomic.Int64
	complete atomic.Bool
	declared atomic.Bool // see Result.Declared

	mutex     sync.Mutex // guards what follows, and the callbacks
	best      core.Snapshot
	solutions int64
	closed    bool    // no more solutions are wanted
	conflicts []int64 // by worker
	exchange  exchange
	fault     *Fault
}

func newTeam(members []Member, options Options) *team {
	first := members[0]
	t := &team{options: options, goal: first.Goal, size: len(members), conflicts: make([]int64, len(members)), exchange: make(exchange, len(members))}
	t.bestCost.Store(math.MaxInt64)
	t.bound.Store(first.Engine.Min(first.cost()))
	return t
}

// report offers the solution that s holds, and returns whether to go on.
func (t *team) report(s *searcher, finder string) bool {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.closed || t.goal != Satisfy && s.bestCost >= t.bestCost.Load() {
		return !t.closed
	}
	t.solutions++
	if t.goal != Satisfy {
		t.bestCost.Store(s.bestCost)
		if t.size > 1 {
			t.best.Adopt(s.Engine, &s.best)
		}
	}
	t.closed = s.onSolution != nil && !s.onSolution() || t.goal == Satisfy && t.size > 1
	t.showProgress(s, finder)
	return !t.closed
}

// showProgress is called with the mutex held.
func (t *team) showProgress(s *searcher, finder string) {
	if t.options.OnProgress == nil {
		return
	}
	t.conflicts[s.worker] = s.Engine.Conflicts()
	p := Progress{Result: t.result(), Finder: finder, Worker: s.worker}
	for _, conflicts := range t.conflicts {
		p.Conflicts += conflicts
	}
	t.options.OnProgress(p)
}

func (t *team) raiseBound(to int64) {
	for bound := t.bound.Load(); bound < to && !t.bound.CompareAndSwap(bound, to); {
		bound = t.bound.Load()
	}
}

func (t *team) result() Result {
	// Once closed, a searcher may have ruled out a solution that was never reported.
	r := Result{Complete: t.complete.Load() && !t.closed, Solutions: t.solutions, Restarts: t.restarts.Load(), Bound: t.bound.Load()}
	r.Declared = r.Complete && t.declared.Load()
	if t.goal != Satisfy && t.solutions > 0 {
		r.Objective = t.bestCost.Load()
		if r.Bound = min(r.Bound, r.Objective); r.Complete {
			r.Bound = r.Objective
		}
	}
	if t.goal == Maximise {
		r.Objective, r.Bound = -r.Objective, -r.Bound
	}
	return r
}
