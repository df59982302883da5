package dominance

import "github.com/leapfrog-solver/leapfrog/core"

// switcher alternates jumping and breaking, for Auto. A spell of either ends
// when it has gone too long without a better solution.
type switcher struct {
	guide     *Guide
	negations []core.Atom
	breaking  bool
	settling  bool // back at the root, to switch at the next fixpoint
	patience  int64
	deadline  int64 // in ticks
}

const firstPatience = 1 << 22

func newSwitcher(g *Guide) *switcher {
	s := &switcher{guide: g, patience: firstPatience, deadline: firstPatience}
	for _, r := range g.rules {
		s.negations = append(s.negations, r.Condition.Not().Atom())
	}
	return s
}

func (s *switcher) improved() { s.deadline = s.guide.engine.Ticks() + s.patience }

// review is called at a fixpoint with no jump under way, and reports whether it moved the engine.
func (s *switcher) review() bool {
	e := s.guide.engine
	switch {
	case e.Ticks() < s.deadline:
		return false
	case s.breaking:
		s.breaking = false
		s.patience *= 2
		e.Release()
		e.DeferAuxiliary(true)
	case e.Level() > 0:
		e.Backtrack(0)
		return true
	case !s.settling:
		s.settling = true
		e.DeferAuxiliary(false)
		return true
	default:
		s.breaking, s.settling = true, false
		e.Suppose(s.negations)
	}
	s.guide.stats.Switches++
	s.improved()
	return true
}
