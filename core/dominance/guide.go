package dominance

import (
	"fmt"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

// Guide applies declarations to one search. It implements search.Guide.
type Guide struct {
	engine      *core.Engine
	problem     *search.Problem
	mode        Mode
	optimising  bool
	rules       []rule
	definitions []Definitions
	undeclared  []*Group // those that are Lazy, until their definitions are posted
	watcher     watcher
	inspector   inspector
	switcher    *switcher // under Auto
	started     bool
	aside       bool   // a tactic that improves solutions has the turn
	awaited     Source // or nil
	arrived     bool   // it is ready, and search has returned to the root for it

	target target
	replay []core.Atom // what is left of the jump under way
	stats  Statistics
}

// rule is a declaration with what it needs of its group.
type rule struct {
	*Declaration
	group *Group
	index int // in the group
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
	g := &Guide{engine: p.Engine, problem: p, mode: mode, optimising: p.Goal != search.Satisfy, target: target{engine: p.Engine}}
	if g.admit(groups); len(g.rules) > 0 {
		p.Guide, p.Pruner = g, pruner{g}
	}
	return g
}

// admit takes on some more groups, at the root.
func (g *Guide) admit(groups []Group) {
	e, mode := g.engine, g.mode
	for i := range groups {
		group := &groups[i]
		g.stats.Declarations += len(group.Declarations)
		if group.Definitions != nil && mode != Off {
			g.definitions = append(g.definitions, group.Definitions)
		}
		if _, lazy := group.Definitions.(Lazy); lazy && mode != Off {
			if g.undeclared = append(g.undeclared, group); mode != Auto {
				g.declare()
			}
		}
		for j := range group.Declarations {
			switch d := &group.Declarations[j]; {
			case mode == Break: // before the condition is defined, which then simplifies
				e.Require(d.Condition.Not().Atom())
			case mode != Off && !e.IsFalse(d.Condition):
				g.rules = append(g.rules, rule{d, group, j})
			}
		}
	}
	if mode == Auto && len(g.rules) > 0 {
		g.switcher = newSwitcher(g, g.problem)
	} else if len(g.rules)+len(g.definitions) > 0 {
		g.postDefinitions()
	}
}

// declare has the lazy groups fill in their declarations.
func (g *Guide) declare() {
	defer g.engine.SetAuxiliary(g.engine.SetAuxiliary(true))
	for _, group := range g.undeclared {
		group.Definitions.(Lazy).Declare(group.Declarations)
	}
	g.undeclared = nil
}

// postDefinitions brings the conditions into the engine, as far as they are not there yet, and watches them.
func (g *Guide) postDefinitions() bool {
	defer g.engine.SetAuxiliary(g.engine.SetAuxiliary(true))
	g.declare()
	g.watcher.watch(g.engine, g.rules)
	return !slices.ContainsFunc(g.definitions, func(d Definitions) bool { return !d.Post() })
}

// Statistics returns the counts so far.
func (g *Guide) Statistics() Statistics { return g.stats }

// Steer takes the next step of the jump under way, or jumps if a condition holds.
//
// A jump is finished before conditions count again. Its target is often
// dominated in turn, and to jump on from half-way would lose the other half.
func (g *Guide) Steer() bool {
	e := g.engine
	if g.arrived {
		g.receive()
		return true
	}
	if len(g.rules) == 0 {
		return g.arriving()
	}
	if g.switcher == nil && !g.started {
		g.started = true
		e.Observe(core.Deferred)
		return true
	}
	if g.switcher != nil && g.switcher.changing() {
		return true
	}
	for len(g.replay) > 0 {
		a := g.replay[0]
		if g.replay = g.replay[1:]; !e.Holds(a) && !e.Holds(a.Not()) {
			e.Decide(a)
			return true
		}
	}
	if _, open := e.Unfixed(); g.optimising && !open {
		return false // dominated or not, it may be the best so far: see Leave
	}
	if r := g.watcher.firing(e, g.rules); r != nil && !g.inspecting() {
		g.jump(r)
		return true
	}
	return g.arriving() || g.switcher != nil && g.switcher.review()
}

func (g *Guide) inspecting() bool { return g.switcher != nil && g.switcher.inForce() == inspecting }

// Failed ends the jump under way.
func (g *Guide) Failed() { g.replay = nil }

// Improved notes that the search has got somewhere.
func (g *Guide) Improved() {
	g.inspector.ties = 0
	if g.switcher != nil {
		g.switcher.improved()
	}
}

// Leave jumps from a solution if it is dominated. If not, search will go on
// from there, as it would have from a solution that it had reached by itself.
// Not so under Auto: the way back there would override the assumptions of the next tactic.
func (g *Guide) Leave() bool {
	if len(g.rules) == 0 {
		return false
	}
	if g.inspecting() {
		if r := g.inspector.firing(g); r != nil {
			g.hop(r)
			return true
		}
	} else if r := g.watcher.firing(g.engine, g.rules); r != nil {
		g.jump(r)
		return true
	}
	if g.replay = nil; g.switcher == nil {
		g.target.aim(g.rules[0].group.Decisions, Move{}, nil)
		g.replay = g.target.atoms
	}
	return false
}

// jump learns why the condition of r holds, backtracks to where the current
// branch and the way to its image part, and sets out along the latter.
//
// The nogood is what makes the search complete: it keeps search from coming
// back, and stays for ever longer as the clause database grows.
func (g *Guide) jump(r *rule) {
	g.noteJump(r)
	g.target.aim(r.group.Decisions, r.Move, nil)
	g.engine.Reject(r.Condition.Atom(), g.target.sharedLevel())
	g.replay = g.target.atoms
}

// hop is a jump from a solution, by a condition that the engine knows nothing
// of. It needs no nogood, as the demand for a better solution will follow.
func (g *Guide) hop(r *rule) {
	g.noteJump(r)
	move, values := g.inspector.move(r)
	g.target.aim(r.group.Decisions, move, values)
	g.engine.Backtrack(g.target.sharedLevel())
	g.replay = g.target.atoms
}

func (g *Guide) noteJump(r *rule) {
	g.stats.Jumps++
	if tracer := g.engine.Tracer(); tracer != nil {
		if named, can := r.group.Definitions.(Named); can {
			tracer.Jumping(named.Name(r.index))
		} else {
			tracer.Jumping(fmt.Sprint("declaration ", r.index+1))
		}
	}
}
