package search

import (
	"context"
	"math/rand/v2"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Solve searches until it is complete, OnSolution returns false or ctx ends.
// It uses up the engine.
func Solve(ctx context.Context, p Problem, options Options) Result {
	e := p.Engine
	if ctx.Err() != nil {
		e.Interrupt()
	}
	defer context.AfterFunc(ctx, e.Interrupt)()
	s := newSearcher(p, options)
	var end ending
	if options.Free || !s.strategy.branches() {
		end = s.searchFreely()
	} else {
		end = s.followPhases()
	}
	return s.result(end)
}

// searcher is the state of one search.
type searcher struct {
	Problem
	options  Options
	random   *rand.Rand
	strategy *strategy
	cost     core.IntVar // the objective, as a variable to minimise

	best      core.Snapshot
	solutions int64
	restarts  int64
	bound     int64 // no solution costs less
	blocker   blocker
}

func newSearcher(p Problem, options Options) *searcher {
	s := &searcher{Problem: p, options: options, random: rand.New(rand.NewPCG(options.Seed, 0)), cost: p.Objective}
	if p.Goal == Maximise {
		s.cost = p.Objective.Neg()
	}
	s.bound = p.Engine.Min(s.cost)
	s.strategy = newStrategy(p.Engine, p.Phases, s.random)
	return s
}

// ending is why an episode ended.
type ending uint8

const (
	spent     ending = iota // its budget
	improved                // it found a better solution
	exhausted               // the whole search is complete
	stopped                 // from outside
)

func (end ending) final() bool { return end >= exhausted }

// brancher returns the next decision; false if it has none.
type brancher interface {
	next() (core.Atom, bool)
}

// explore is one episode: it searches from the floor for up to a number of conflicts.
func (s *searcher) explore(b brancher, conflicts int64) ending {
	e := s.Engine
	e.Backtrack(e.Floor())
	limit := e.Conflicts() + conflicts
	for {
		switch e.Propagate() {
		case core.Interrupted:
			return stopped
		case core.Conflict:
			if s.Guide != nil {
				s.Guide.Failed()
			}
			if !e.Learn() {
				return exhausted
			}
			continue
		}
		if e.Level() == e.Floor() {
			s.bound = max(s.bound, e.Min(s.cost))
		}
		if s.Guide != nil && s.Guide.Steer() {
			continue
		}
		if e.Conflicts() >= limit {
			s.restarts++
			return spent
		}
		decision, open := b.next()
		if !open {
			decision, open = e.Unfixed()
		}
		if open {
			e.Decide(decision)
		} else if end := s.accept(); end != spent {
			return end
		}
	}
}

// accept reports the solution that the engine holds, and rules it out. It
// returns spent if the episode can simply go on.
func (s *searcher) accept() ending {
	e := s.Engine
	s.solutions++
	s.strategy.dropHints()
	if s.Goal != Satisfy {
		s.best.Take(e)
	}
	goOn := s.options.OnSolution == nil || s.options.OnSolution()
	switch {
	case !goOn:
		return stopped
	case s.Goal == Satisfy:
		s.blocker.forbidSolution(e, s.Distinct)
		return spent
	}
	if s.Guide != nil {
		s.Guide.Improved()
	}
	e.Backtrack(e.Floor())
	e.Require(s.cost.AtMost(s.best.Value(s.cost) - 1))
	return improved
}

// followPhases obeys the model's strategy and restarts.
func (s *searcher) followPhases() ending {
	var b brancher = s.strategy
	relaxed := &relaxed{searcher: s}
	for run := int64(1); ; {
		if len(s.Relax.Vars) > 0 && s.solutions > 0 && s.Goal != Satisfy && s.Restarts.Kind != RestartNone {
			relaxed.redraw()
			b = relaxed
		}
		switch end := s.explore(b, s.Restarts.limit(run)); {
		case end.final():
			return end
		case end == spent:
			run++
		}
	}
}

// relaxed keeps a random part of the best solution, then follows the phases.
type relaxed struct {
	*searcher
	kept []core.Atom
}

func (r *relaxed) redraw() {
	r.kept = r.kept[:0]
	for _, x := range r.Relax.Vars {
		if r.random.IntN(100) < r.Relax.KeepPercent {
			r.kept = append(r.kept, x.Is(r.best.Value(x)))
		}
	}
}

func (r *relaxed) next() (core.Atom, bool) {
	for _, a := range r.kept {
		if isOpen(r.Engine, a) {
			return a, true
		}
	}
	return r.strategy.next()
}

func (s *searcher) result(end ending) Result {
	r := Result{Complete: end == exhausted, Solutions: s.solutions, Restarts: s.restarts, Bound: s.bound}
	if s.Goal != Satisfy && s.solutions > 0 {
		r.Objective = s.best.Value(s.cost)
		if r.Bound = min(r.Bound, r.Objective); r.Complete {
			r.Bound = r.Objective
		}
	}
	if s.Goal == Maximise {
		r.Objective, r.Bound = -r.Objective, -r.Bound
	}
	return r
}
