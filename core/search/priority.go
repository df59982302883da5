package search

import (
	"math/rand/v2"

	"github.com/leapfrog-solver/leapfrog/core"
)

// A priority search (Feydy, Goldwaser, Schutt, Stuckey and Young, ModRef 2017) selects among whole searches.
// Each has a delegate variable, which is ranked as in any other phase, fixed or not. The search that is
// selected then runs until its own variables are fixed: so all about one task is decided together.

// priority is the state of such a phase.
type priority struct {
	searches []*strategy
	// The search under way holds above the level at which it was selected. Back at that level, the ranks count again.
	selected, level core.Cell
}

func newPriority(e *core.Engine, searches [][]Phase, random *rand.Rand) priority {
	p := priority{selected: e.NewCell(-1), level: e.NewCell(0)}
	for _, phases := range searches {
		p.searches = append(p.searches, newStrategy(e, phases, random))
	}
	return p
}

// finished reports whether the variables of a strategy are all fixed.
func (s *strategy) finished() bool {
	for i := int(s.engine.Load(s.current)); i < len(s.phases); i++ {
		if l := &s.phases[i]; l.skipFinished() < len(l.Vars) {
			return false
		}
	}
	return true
}

// selectSearch returns the search to go on with. The one at first is the first that is not finished.
func (l *labelling) selectSearch(first int) *strategy {
	e, p := l.engine, &l.priority
	if i := e.Load(p.selected); i >= 0 && int64(e.Level()) > e.Load(p.level) && !p.searches[i].finished() {
		return p.searches[i]
	}
	best := first
	if l.Select == Impact {
		l.impacts.observe(e, l.Vars)
	}
	if l.Select != InputOrder {
		bestRank := l.rank(first)
		for i := first + 1; i < len(l.Vars); i++ {
			if r := l.rank(i); r.before(bestRank) && !p.searches[i].finished() {
				best, bestRank = i, r
			}
		}
		e.Spend(len(l.Vars) - first)
	}
	l.impacts.last = best
	e.Store(p.selected, int64(best))
	e.Store(p.level, int64(e.Level()))
	return p.searches[best]
}
