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
	fails int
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
	if kA > 0 && g.step() {
		return true
	}
	if r := g.watcher.firing(e, g.rules); r != nil {
		if _, open := e.Unfixed(); g.optimising && !open {
			return false // dominated or not, it is the best so far: see Leave
		}
		g.jump(r)
		return true
	}
	return g.step() || g.switcher != nil && g.switcher.review()
}

var kA, kB, kF, kD = core.Knob("A", 1), core.Knob("B", 1), core.Knob("F", 0), core.Knob("D", 0)

func (g *Guide) step() bool {
	e := g.engine
	for len(g.replay) > 0 {
		a := g.replay[0]
		g.replay = g.replay[1:]
		if e.Holds(a.Not()) {
			if kB == 0 {
				g.replay = nil
			}
		} else if !e.Holds(a) {
			e.Decide(a)
			return true
		}
	}
	return false
}

// Failed ends the jump under way.
func (g *Guide) Failed() {
	if g.fails++; g.fails > int(kF) {
		g.replay = nil
	} else if len(g.replay) > 0 {
		g.replay = g.target.atoms
	}
}

// Improved notes that the mode in force has paid.
func (g *Guide) Improved() {
	if g.switcher != nil {
		g.switcher.improved()
	}
}

// Leave jumps from a solution, if it is dominated.
func (g *Guide) Leave() bool {
	g.replay = nil
	r := g.watcher.firing(g.engine, g.rules)
	if r != nil {
		g.jump(r)
	} else if kS > 0 {
		g.target.aim(g.rules[0].decisions, Move{})
		g.replay = g.target.atoms
		g.fails = 1 << 30
	}
	return r != nil
}

var kS = core.Knob("S", 0)

// jump learns why the condition of r holds, backtracks to where the current
// branch and the way to its image part, and sets out along the latter.
//
// The nogood is what makes the search complete: it keeps search from coming
// back, and stays for ever longer as the clause database grows.
func (g *Guide) jump(r *rule) {
	g.stats.Jumps++
	g.fails = 0
	g.target.aim(r.decisions, r.Move)
	g.engine.Reject(r.Condition.Atom(), g.target.sharedLevel())
	g.replay = g.target.atoms
}
