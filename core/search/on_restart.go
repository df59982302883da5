package search

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// A model can carry its own meta-heuristic (Dekker, Garcia de la Banda, Schutt, Stuckey and Tack, CP 2018):
// some of its variables are given new values at each restart, and its constraints make a neighbourhood of
// those. Here the values are assumptions. A nogood that rests on one names it, and so holds at every restart.

// OnRestart lists the variables that search sets at each restart. A problem that has it is searched
// by one member, which restarts after each solution too, and uses no Guide, Pruner or Tactics.
type OnRestart struct {
	// Status become 1 at first, and then 2, 3 or 4: the last restart ran out of conflicts, was refuted, or found a solution.
	Status []core.IntVar
	// Solution copies from the last solution, and Last from when a variable was last fixed. Until then the copy is free.
	Solution, Last []Copy
	Uniform        []Draw
	// Complete ends the search, as complete, after a restart whose values imply one of them or whose solution needs one.
	Complete []core.Bool
	// Twin is an engine with the same model (see core.Engine.Seal), which search takes over. It learns nothing
	// and is never asked for a better objective, so it tells what a restart's values imply even if they are refuted.
	// It may be nil if Last and Complete are empty.
	Twin *core.Engine
}

// A Copy gives To a value that From had.
type Copy struct{ From, To core.IntVar }

// A Draw gives Var a random value from Min to Max, which must not be less.
type Draw struct {
	Var      core.IntVar
	Min, Max int64
}

const (
	statusStart int64 = iota + 1
	statusUnknown
	statusUnsat
	statusSat
)

// metaSearch is the state of such a search, and its brancher.
type metaSearch struct {
	*searcher
	*OnRestart
	solution, last []core.Atom // by Copy; True until there is a value
	run            int64
	found          bool // this restart has reached a solution
	complete       bool
	cycle          cycle
	prover         prover
}

func (s *searcher) followOnRestart() ending {
	o := s.OnRestart
	m := &metaSearch{
		searcher: s, OnRestart: o, solution: make([]core.Atom, len(o.Solution)), last: make([]core.Atom, len(o.Last)),
		run: 1, prover: prover{searcher: s},
	}
	s.Engine.TrackActivity(true)
	ep := episode{name: "on_restart", brancher: m, unguided: true, enough: func() bool { return m.found }}
	for status := statusStart; ; {
		ep.assumptions = m.appendValues(ep.assumptions[:0], status)
		ep.strict, ep.conflicts, m.found = len(ep.assumptions), s.Restarts.limit(m.run), false
		if m.foresee(ep.assumptions); s.solved {
			ep.assumptions = s.appendRelaxation(ep.assumptions)
		}
		end := s.explore(&ep)
		switch {
		case end.final():
			return end
		case m.complete:
			s.team.declared.Store(true)
			return exhausted
		case m.found:
			status, m.prover.hopeless = statusSat, false
		case end == refuted:
			status = statusUnsat
		default:
			status = statusUnknown
			m.run++
		}
		if status != statusUnknown { // explore counts those
			s.team.restarts.Add(1)
		}
		if m.cycle.closes(status == statusUnsat && len(o.Uniform) == 0, ep.assumptions[:ep.strict]) {
			return m.prover.finish()
		}
		if end = m.prover.takeTurn(); end.final() {
			return end
		}
	}
}

func (m *metaSearch) appendValues(values []core.Atom, status int64) []core.Atom {
	for _, x := range m.Status {
		values = append(values, x.Is(status))
	}
	values = append(append(values, m.last...), m.solution...)
	for _, d := range m.Uniform {
		values = append(values, d.Var.Is(d.Min+m.random.Int64N(d.Max-d.Min+1)))
	}
	m.Engine.Spend(1 + len(values))
	return values
}

// foresee propagates a restart's values on the twin. A counter, or the choice of a neighbourhood, thus
// moves on although the engine itself may know at once that there is no better solution that way.
func (m *metaSearch) foresee(values []core.Atom) {
	twin := m.Twin
	if len(m.Last)+len(m.Complete) == 0 || twin.Propagate() != core.Fixpoint {
		return
	}
	start := twin.Ticks()
	for _, a := range values {
		if !isOpen(twin, a) {
			continue
		}
		if twin.Decide(a); twin.Propagate() != core.Fixpoint {
			break
		}
	}
	remember(twin, m.Last, m.last)
	m.complete = slices.ContainsFunc(m.Complete, twin.IsTrue)
	twin.Backtrack(0)
	m.Engine.Spend(int(twin.Ticks() - start))
}

func remember(e *core.Engine, copies []Copy, values []core.Atom) {
	for i, c := range copies {
		if e.Fixed(c.From) {
			values[i] = c.To.Is(e.Min(c.From))
		}
	}
	e.Spend(len(copies))
}

// next follows the phases. It then tries each of Complete false, so that a solution has one true only if it must.
func (m *metaSearch) next() (core.Atom, bool) {
	e := m.Engine
	remember(e, m.Last, m.last)
	if !m.team.options.Free || m.run%2 == 1 {
		if a, open := m.strategy.next(); open {
			return a, true
		}
	}
	for _, b := range m.Complete {
		if isOpen(e, b.Atom()) {
			return b.Not().Atom(), true
		}
	}
	if a, open := (&activityBrancher{m.searcher}).next(); open {
		return a, true
	}
	a, open := e.Unfixed()
	if !open {
		remember(e, m.Solution, m.solution)
		m.found, m.complete = true, m.complete || slices.ContainsFunc(m.Complete, e.IsTrue)
	}
	return a, open
}

// cycle finds that restarts repeat themselves, by Brent's method.
type cycle struct {
	mark   []core.Atom
	length int // of the run of restarts that were in vain
}

// closes is told the values of each restart, and whether they were refuted with nothing left to chance.
func (c *cycle) closes(vain bool, values []core.Atom) bool {
	if !vain {
		c.length = 0
		return false
	}
	if c.length > 0 && slices.Equal(c.mark, values) {
		return true
	}
	if c.length++; c.length&(c.length-1) == 0 {
		c.mark = append(c.mark[:0], values...)
	}
	return false
}
