package search

import (
	"math/rand/v2"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Phase is one step of a search strategy: try the hints, then fix the variables.
type Phase struct {
	// Hints are decided in order, as far as they can be, until there is a solution.
	Hints  []core.Atom
	Vars   []core.IntVar
	Select Selection
	Choose Choice
	// Sets, if not nil, makes this a search over sets. It lists the possible elements of each, in
	// increasing order, and Vars has a 0/1 variable for each of those elements in turn.
	Sets [][]int64
	// Searches, if not nil, makes this a priority search. It has a list of phases for each of Vars,
	// and Select picks among the lists by those variables, which are not themselves decided.
	Searches [][]Phase
}

// strategy follows a list of phases.
type strategy struct {
	engine  *core.Engine
	phases  []labelling
	current core.Cell // the phases before it are finished
}

// labelling is a phase with its state.
type labelling struct {
	Phase
	engine    *core.Engine
	random    *rand.Rand
	firstHint core.Cell
	firstOpen core.Cell // the variables before it are fixed
	degrees   []float64
	impacts   impacts
	open      [2]openSet // scratch
	priority  priority

	selected   core.IntVar // at first the constant zero
	selectedAt int64       // the decisions and conflicts until then
}

func newStrategy(e *core.Engine, phases []Phase, random *rand.Rand) *strategy {
	s := &strategy{engine: e, current: e.NewCell(0)}
	for _, phase := range phases {
		l := labelling{Phase: phase, engine: e, random: random, firstHint: e.NewCell(0), firstOpen: e.NewCell(0)}
		l.prepareSelection()
		if phase.Searches != nil {
			l.priority = newPriority(e, phase.Searches, random)
		} else if phase.Choose.triesValues() {
			for _, x := range phase.Vars {
				if e.Size(x) <= mostEncodedValues {
					e.EncodeValues(x)
				}
			}
		}
		s.phases = append(s.phases, l)
	}
	return s
}

func (s *strategy) branches() bool {
	for i := range s.phases {
		if len(s.phases[i].Vars) > 0 {
			return true
		}
	}
	return false
}

func (s *strategy) dropHints() {
	for i := range s.phases {
		s.phases[i].Hints = nil
		for _, inner := range s.phases[i].priority.searches {
			inner.dropHints()
		}
	}
}

// next returns the strategy's decision; false if its variables are all fixed.
func (s *strategy) next() (core.Atom, bool) {
	for i := int(s.engine.Load(s.current)); i < len(s.phases); i++ {
		if decision, found := s.phases[i].next(); found {
			s.engine.Store(s.current, int64(i))
			return decision, true
		}
	}
	s.engine.Store(s.current, int64(len(s.phases)))
	return core.Atom{}, false
}

func (l *labelling) next() (core.Atom, bool) {
	e := l.engine
	for i := int(e.Load(l.firstHint)); i < len(l.Hints); i++ {
		if isOpen(e, l.Hints[i]) {
			e.Store(l.firstHint, int64(i))
			return l.Hints[i], true
		}
	}
	first := l.skipFinished()
	if first == len(l.Vars) {
		return core.Atom{}, false
	}
	if l.Searches != nil {
		return l.selectSearch(first).next()
	}
	if l.Sets != nil {
		return l.decideSet(first), true
	}
	// If announcing the last decision settled it, only its value is chosen anew.
	// Selecting again could visit every variable whose narrowing was put off.
	if stats := e.Statistics(); l.selectedAt != stats.Decisions+stats.Conflicts || e.Fixed(l.selected) {
		l.selected, l.selectedAt = l.Vars[l.selectFrom(first)], stats.Decisions+stats.Conflicts
	}
	return l.choose(l.selected), true
}

// skipFinished returns the index of the first of Vars that leaves something to decide, or their number.
func (l *labelling) skipFinished() int {
	e := l.engine
	first := int(e.Load(l.firstOpen))
	if l.Searches == nil {
		for first < len(l.Vars) && e.Fixed(l.Vars[first]) {
			first++
		}
	} else {
		for first < len(l.Vars) && l.priority.searches[first].finished() {
			first++
		}
	}
	e.Store(l.firstOpen, int64(first))
	return first
}

func isOpen(e *core.Engine, a core.Atom) bool { return !e.Holds(a) && !e.Holds(a.Not()) }
