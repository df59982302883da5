package dominance

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

// Guide applies declarations to one search. It implements search.Guide.
type Guide struct {
	engine     *core.Engine
	optimising bool
	rules      []rule
	watcher    watcher
	target     target
	replay     []core.Atom // what is left of the jump under way
	switcher   *switcher   // under Auto
	started    bool
	stats      Statistics
}

// rule is a declaration with the decisions of its group.
type rule struct {
	Declaration
	decisions []core.IntVar
}

// Statistics counts what a Guide did.
type Statistics struct {
	Declarations int
	Jumps        int64
	Switches     int64 // between jumping and breaking
}

// Apply makes p's search treat the declarations as the mode says. Call it at
// the root, once p has its engine and its goal.
func Apply(p *search.Problem, mode Mode, groups ...Group) *Guide {
	e := p.Engine
	g := &Guide{engine: e, optimising: p.Goal != search.Satisfy, target: target{engine: e}}
	for _, group := range groups {
		g.stats.Declarations += len(group.Declarations)
		for _, d := range group.Declarations {
			switch {
			case mode == Break:
				e.Require(d.Condition.Not().Atom())
			case mode != Off && !e.IsFalse(d.Condition):
				g.rules = append(g.rules, rule{d, group.Decisions})
			}
		}
	}
	if len(g.rules) > 0 {
		g.watcher.watch(e, g.rules)
		if mode == Auto {
			g.switcher = newSwitcher(g)
		}
		p.Guide = g
	}
	return g
}

// Statistics returns the counts so far.
func (g *Guide) Statistics() Statistics { return g.stats }

// Steer jumps if a condition holds, or takes the next step of the jump under way.
func (g *Guide) Steer() bool {
	e := g.engine
	if !g.started {
		g.started = true
		e.DeferAuxiliary(true)
		return true
	}
	if r := g.watcher.firing(e, g.rules); r != nil {
		if _, open := e.Unfixed(); g.optimising && !open {
			return false // dominated or not, it is the best so far: see Improved
		}
		g.jump(r)
		return true
	}
	for len(g.replay) > 0 {
		a := g.replay[0]
		g.replay = g.replay[1:]
		if e.Holds(a.Not()) {
			g.replay = nil // as good as a conflict
		} else if !e.Holds(a) {
			e.Decide(a)
			return true
		}
	}
	return g.switcher != nil && g.switcher.review()
}

// Failed ends the jump under way.
func (g *Guide) Failed() { g.replay = nil }

// Improved jumps from a new best solution, if it is dominated.
func (g *Guide) Improved() {
	g.replay = nil
	if g.switcher != nil {
		g.switcher.improved()
	}
	if r := g.watcher.firing(g.engine, g.rules); r != nil {
		g.jump(r)
	}
}

// jump learns why the condition of r holds, backtracks to where the current
// branch and the way to its image part, and sets out along the latter.
//
// The nogood is what makes the search complete: it keeps search from coming
// back, and stays for ever longer as the clause database grows.
func (g *Guide) jump(r *rule) {
	g.stats.Jumps++
	g.target.aim(r.decisions, r.Move)
	g.engine.Reject(r.Condition.Atom(), g.target.sharedLevel())
	g.replay = g.target.atoms
}
