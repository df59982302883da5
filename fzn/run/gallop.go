package run

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

// A gallop keeps a model's own strategy from crawling over a wide objective. While
// solutions come easily, it opens each descent by asking for a gain that doubles.
type gallop struct {
	engine *core.Engine
	cost   core.IntVar  // the objective, as a variable to minimise
	inner  search.Guide // or nil

	streak    int // solutions in a row that came easily
	conflicts int // since the last solution
	stride    int64
}

const (
	easyConflicts = 64 // a solution within so many conflicts came easily
	easyStreak    = 8  // so many easy solutions start the gallop
)

// addGallop leaves alone a problem without a strategy: free search does not crawl.
func addGallop(p *search.Problem) {
	if p.Goal == search.Satisfy || !slices.ContainsFunc(p.Phases, func(phase search.Phase) bool { return len(phase.Vars) > 0 }) {
		return
	}
	g := &gallop{engine: p.Engine, cost: p.Objective, inner: p.Guide}
	if p.Goal == search.Maximise {
		g.cost = g.cost.Neg()
	}
	p.Guide = g
}

func (g *gallop) Steer() bool {
	if g.inner != nil && g.inner.Steer() {
		return true
	}
	e := g.engine
	if e.Level() != e.Floor() {
		return false
	}
	// Never more than half of what is left, so that the end is a bisection.
	if g.stride = min(g.stride, (e.Max(g.cost)-e.Min(g.cost)+1)/2); g.stride == 0 {
		return false
	}
	e.Decide(g.cost.AtMost(e.Max(g.cost) - g.stride))
	return true
}

func (g *gallop) Failed() {
	if g.conflicts++; g.conflicts > easyConflicts {
		g.streak, g.stride = 0, 0
	}
	if g.inner != nil {
		g.inner.Failed()
	}
}

func (g *gallop) Improved() {
	if g.streak, g.conflicts = g.streak+1, 0; g.streak >= easyStreak {
		g.stride = min(2*g.stride+1, core.MaxValue)
	}
	if g.inner != nil {
		g.inner.Improved()
	}
}
