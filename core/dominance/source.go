package dominance

import "github.com/leapfrog-solver/leapfrog/core"

// A Source has declarations that take work to come by. Search does not wait for them: it
// pays for that work out of its own, and they join it when they are ready. To join late is
// sound because declarations only ever remove solutions, so all that was learnt without them holds.
type Source interface {
	// Ready does the work that a search of so many ticks has earned, and reports
	// whether none is left. It is called at each node, so most calls should return at once.
	Ready(ticks int64) bool
	// Groups states the declarations. It is called once, at the root, with the engine set to auxiliary.
	// They must break ties as any others of the Guide do. If there are none, Ready need never be true.
	Groups() []Group
}

// Await makes the search take up the declarations of a source when they are ready.
// Call it at most once, and before Try.
func (g *Guide) Await(source Source) {
	if g.mode != Off {
		g.awaited, g.problem.Guide, g.problem.Pruner = source, g, pruner{g}
	}
}

// arriving reports whether the awaited declarations are ready, and if so returns to the root for them.
func (g *Guide) arriving() bool {
	if g.awaited == nil || !g.awaited.Ready(g.engine.Ticks()) {
		return false
	}
	if _, g.arrived = g.engine.Unfixed(); g.arrived { // search is not to be taken from a solution
		g.engine.Release()
	}
	return g.arrived
}

// receive takes them up, at the fixpoint that follows.
func (g *Guide) receive() {
	e := g.engine
	e.Observe(core.Eager)
	was := e.SetAuxiliary(true)
	groups := g.awaited.Groups()
	e.SetAuxiliary(was)
	g.awaited, g.arrived, g.started = nil, false, false
	g.admit(groups)
}
