package dominance

import "github.com/leapfrog-solver/leapfrog/core"

// A change of regime rewires the engine at the root, in time linear in the model.
// So the switcher makes one only between long stretches of search.

// changeStep is what is left to do of a change of regime. Each step needs a fixpoint.
type changeStep uint8

const (
	settled changeStep = iota
	toObserve
	toSuppose
	toResume
)

// change sets out for the regime that is now in force.
func (s *switcher) change() {
	s.stopClock()
	s.step, s.changedAt = toObserve, s.guide.engine.Ticks()
	s.guide.engine.Release()
}

// changing takes the next step of a change of regime, if there is one.
func (s *switcher) changing() bool {
	e := s.guide.engine
	switch s.step {
	case settled:
		return false
	case toObserve:
		if s.inForce() != inspecting && !s.guide.postDefinitions() {
			s.records[jumping].barred, s.records[breaking].barred, s.regime = true, true, inspecting
		}
		e.Observe([...]core.Observation{inspecting: core.Detached, jumping: core.Deferred, breaking: core.Eager}[s.inForce()])
		s.step = toSuppose
	case toSuppose:
		if s.inForce() == breaking {
			for _, r := range s.guide.rules[len(s.negations):] {
				s.negations = append(s.negations, r.Condition.Not().Atom())
			}
			e.Suppose(s.negations)
		}
		s.step = toResume
	case toResume:
		if s.inForce() != inspecting {
			s.dearest = e.Ticks() - s.changedAt
		}
		s.step, s.changedAt = settled, e.Ticks()
		s.keepTime()
	}
	return true
}

// keepTime has the clock of the spell run, unless the guide stands aside.
func (s *switcher) keepTime() {
	if s.stopClock(); !s.guide.aside {
		s.spell.origin, s.spell.stopped = s.effort().minus(s.spell.used), false
	}
}

func (s *switcher) stopClock() {
	if !s.spell.stopped {
		s.spell.used, s.spell.stopped = s.effort().minus(s.spell.origin), true
	}
}

// pruner is a Guide as a search.Pruner. Only Auto stands aside.
type pruner struct{ *Guide }

func (p pruner) Yield(aside bool) bool {
	s, news := p.switcher, aside != p.aside
	p.aside = aside && p.optimising // inspecting lets dominated solutions through
	switch {
	case s == nil || !p.optimising:
		return false
	case news && s.regime == inspecting:
		s.keepTime()
	case news:
		p.replay = nil
		s.change()
		return true
	}
	return s.changing()
}

func (p pruner) Committed() bool {
	s := p.switcher
	return s != nil && s.regime != inspecting && p.engine.Ticks()-s.changedAt < stay*s.dearest
}
