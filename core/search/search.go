package search

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Solve searches until it is complete, OnSolution returns false or ctx ends.
// It uses up the engine. The same problem and seed always give the same search.
func Solve(ctx context.Context, p Problem, options Options) Result {
	return SolveTogether(ctx, []Member{{p, options.OnSolution}}, options)
}

// searcher is the state of one engine's search.
type searcher struct {
	Problem
	team       *team
	worker     int
	onSolution func() bool
	random     *rand.Rand
	strategy   *strategy
	cost       core.IntVar // the objective, as a variable to minimise

	best       core.Snapshot
	bestCost   int64
	improvedAt int64 // the conflicts when a better solution was last required
	solved     bool  // best holds a solution
	free       bool  // it no longer follows the phases
	improving  bool  // the pruner stands aside
	chainEnd   int64 // while the guide leads from solution to solution: the conflict at which to give up
	ties       int   // the solutions in a row that were no better
	deadline   int64 // the tick at which the phases give way to free search
	blocker    blocker
	detour     detour
	assumed    core.Cell // how many of the episode's assumptions are dealt with
	mailbox    mailbox
}

func newSearcher(t *team, worker int, m Member) *searcher {
	e := m.Engine
	e.Seal()
	s := &searcher{
		Problem: m.Problem, team: t, worker: worker, onSolution: m.OnSolution,
		random: rand.New(rand.NewPCG(t.options.Seed, uint64(worker))), cost: m.cost(), assumed: e.NewCell(0),
		deadline: math.MaxInt64,
	}
	s.strategy = newStrategy(e, m.Phases, s.random)
	return s
}

func (p *Problem) cost() core.IntVar {
	if p.Goal == Maximise {
		return p.Objective.Neg()
	}
	return p.Objective
}

func (s *searcher) run() ending {
	if s.OnRestart != nil {
		return s.followOnRestart()
	}
	if !s.team.options.Free && s.worker == 0 && s.strategy.branches() {
		if end := s.obey(); end.final() {
			return end
		}
	}
	s.deadline, s.free = math.MaxInt64, true
	return s.alternate(s.freeTactics())
}

// obey searches as the model asks, to the end or until it is time to widen.
func (s *searcher) obey() ending {
	if s.Goal == Satisfy || s.Restarts.Kind != RestartNone {
		return s.followPhases()
	}
	switch {
	case s.Widen && s.Revisit:
		s.deadline = s.Engine.Ticks() + revisitingTicks
	case s.Widen:
		s.deadline = s.Engine.Ticks() + obedientTicks
	}
	if s.Revisit {
		return s.alternate(s.withGuests(s.revisitingTactics()...))
	}
	return s.followPhases()
}

func (s *searcher) overdue() bool { return s.Engine.Ticks() >= s.deadline }

// ending is why an episode ended.
type ending uint8

const (
	spent     ending = iota // its budget
	improved                // it found a better solution
	refuted                 // its assumptions cannot all hold
	exhausted               // the whole search is complete
	stopped                 // from outside
)

func (end ending) final() bool { return end >= exhausted }

// brancher returns the next decision; false if it has none.
type brancher interface {
	next() (core.Atom, bool)
}

// episode is a stretch of search from the floor.
type episode struct {
	name      string // for Progress.Finder
	brancher  brancher
	conflicts int64
	// assumptions are decided before anything else. The first strict of them
	// refute the episode if they turn out false; the others are then passed over.
	assumptions []core.Atom
	strict      int
	// unguided keeps the guide out, so that the first decisions are sure to be the assumptions.
	unguided bool
	enough   func() bool // see Episode.Enough
	// detours lets a brancher that keeps no activity get help with a crawl.
	detours bool

	violated int // set by explore: the first assumption seen false, or -1
}

// explore runs an episode. If it is refuted, the engine is left where the violated assumption is false.
func (s *searcher) explore(ep *episode) ending {
	e := s.Engine
	e.Backtrack(e.Floor())
	e.Store(s.assumed, 0)
	ep.violated = -1
	start, guided := e.Conflicts(), s.Guide != nil && !ep.unguided
	for {
		if end := s.propagate(); end != spent {
			return end
		}
		if s.checkIn() {
			continue
		}
		if ep.detours && s.chainEnd == 0 && s.takeDetour() {
			continue
		}
		if guided && s.Guide.Steer() {
			continue
		}
		if s.chainEnd > 0 && e.Conflicts() >= s.chainEnd {
			return s.demandBetter()
		}
		// A dive that has met no conflict may run past the deadline: it is the quickest way to a solution.
		if met := e.Conflicts() - start; s.chainEnd == 0 && (met >= ep.conflicts || met > 0 && s.overdue()) {
			s.team.restarts.Add(1)
			return spent
		}
		if s.chainEnd == 0 && ep.enough != nil && ep.enough() {
			return spent
		}
		decision, open := core.Atom{}, false
		if s.chainEnd == 0 {
			if decision, open = s.nextAssumption(ep); !open && 0 <= ep.violated && ep.violated < ep.strict {
				if _, unfixed := e.Unfixed(); unfixed || !guided { // else the guide has led to a solution
					return refuted
				}
			}
		}
		if !open {
			if decision, open = ep.brancher.next(); open && decision == core.True.Atom() {
				continue // see Episode.Next
			}
		}
		if !open {
			decision, open = e.Unfixed()
		}
		if open {
			if end := s.decide(decision); end != spent {
				return end
			}
		} else if end := s.accept(ep.name, guided); end != spent {
			return end
		}
	}
}

// decide announces a decision and makes it, unless what propagators had put off settles it.
func (s *searcher) decide(decision core.Atom) ending {
	e := s.Engine
	if e.Announce(decision) {
		conflicts := e.Conflicts()
		if end := s.propagate(); end != spent || e.Conflicts() != conflicts || !isOpen(e, decision) || e.Withdraw(decision) {
			return end
		}
	}
	e.Decide(decision)
	return spent
}

// propagate learns from conflicts until there is a fixpoint, and then returns spent.
func (s *searcher) propagate() ending {
	for {
		switch s.Engine.Propagate() {
		case core.Fixpoint:
			return spent
		case core.Interrupted:
			return stopped
		}
		if s.Guide != nil {
			s.Guide.Failed()
		}
		if !s.Engine.Learn() {
			return exhausted
		}
	}
}

// settle returns to a fixpoint at the floor.
func (s *searcher) settle() ending {
	s.Engine.Backtrack(s.Engine.Floor())
	return s.propagate()
}

func (s *searcher) nextAssumption(ep *episode) (core.Atom, bool) {
	e := s.Engine
	i := int(e.Load(s.assumed))
	if i >= len(ep.assumptions) {
		return core.Atom{}, false
	}
	for ; i < len(ep.assumptions); i++ {
		a := ep.assumptions[i]
		if e.Holds(a) {
			continue
		}
		if !e.Holds(a.Not()) {
			e.Store(s.assumed, int64(i))
			return a, true
		}
		if ep.violated < 0 || i < ep.violated {
			ep.violated = i
		}
		if i < ep.strict {
			break
		}
	}
	e.Store(s.assumed, int64(i))
	return core.Atom{}, false
}

// accept reports the solution that the engine holds, and rules it out. It
// returns spent if the episode can simply go on.
func (s *searcher) accept(finder string, guided bool) ending {
	e := s.Engine
	s.strategy.dropHints()
	if s.Goal == Satisfy {
		if !s.team.report(s, finder) {
			return stopped
		}
		s.blocker.forbidSolution(e, s.Distinct)
		return spent
	}
	better := !s.solved || e.Min(s.cost) < s.bestCost
	if better || e.Min(s.cost) == s.bestCost {
		s.best.Take(e)
		s.bestCost, s.solved = e.Min(s.cost), true
	}
	if s.chainEnd > 0 {
		finder = "jump"
	}
	if better && !s.team.report(s, finder) {
		return stopped
	}
	if better && s.Guide != nil {
		s.Guide.Improved()
	}
	if s.ties++; better {
		s.ties = 0
	}
	if guided && (!s.Widen || s.ties < mostTies) && s.Guide.Leave() {
		s.chainEnd = e.Conflicts() + chainConflicts
		return spent
	}
	return s.demandBetter()
}

func (s *searcher) demandBetter() ending {
	s.chainEnd, s.improvedAt = 0, s.Engine.Conflicts()
	s.Engine.Backtrack(s.Engine.Floor())
	s.Engine.Require(s.cost.AtMost(s.bestCost - 1))
	return improved
}
