// Package core is a lazy clause generation engine: integer and Boolean
// variables, propagators that explain what they infer, and conflict analysis
// that learns clauses from those explanations.
//
// A model is built at the root, with NewInt, NewBool, AddClause and the
// constraints of package globals. Package search then drives the engine
// through Decide, Propagate and Learn.
//
// Built with the tag "checked", the engine verifies every explanation and
// every learnt clause, and panics at the first that is wrong.
package core

import (
	"slices"
	"sync/atomic"

	"github.com/leapfrog-solver/leapfrog/core/internal/lists"
)

// Engine holds one model and the state of its search. Only Interrupt and Shed
// may be called from another goroutine.
type Engine struct {
	// Booleans.
	truth     []truth     // by Bool
	boolFlags []boolFlags // by Bool.index
	literals  []literal   // by Bool.index
	mirrors   []IntVar    // by Bool: the 0/1 variable that AsInt made of it
	plain     []Bool      // those made by NewBool

	// Integers.
	min       []int64    // by IntVar
	sides     []side     // by IntVar
	intFlags  []intFlags // by IntVar.index
	ladders   []ladder   // by IntVar.index
	domains   [][]Range  // of the variables with gaps
	domainOf  []int32    // by IntVar.index, with hasGaps: its index in domains
	constants map[int64]IntVar

	// The current branch.
	trail    []event
	levels   []level // levels[i] opens decision level i+1
	stored   []Atom  // the atoms behind Because reasons
	floor    int     // the level that search treats as the root; see Suppose
	floorEnd int32   // trail events before this one are facts
	facts    []Atom  // proved while the floor was raised
	cells    cellStore
	tallies  tallyStore
	epoch    uint64 // changes with the level, so that cells are saved once in each
	unfixed  struct{ ints, bools Cell }

	// Propagation.
	clauses     clauseStore
	watches     lists.Pool[watch] // by the Bool whose truth triggers them
	pending     []Bool            // true, with watches still to visit
	changed     []IntVar          // narrowed, with propagators still to wake
	propagators []registration
	wiring      wiring
	observer    observer
	queue       queue
	pollers     []polled
	running     PropagatorID
	auxiliary   bool
	creep       creep

	announcements announcements

	conflict     []Atom // all true, and cannot be together
	inconsistent bool   // the root has failed
	analysis     analysis
	activity     activity
	crawl        crawl
	explanation  Explanation
	shared       sharing
	tracer       Tracer
	audit        auditor

	stats       Statistics
	interrupted atomic.Bool
	shedding    atomic.Bool
}

// Statistics counts an engine's work and size.
type Statistics struct {
	Decisions    int64
	Conflicts    int64
	Propagations int64 // propagator runs
	Ticks        int64 // a deterministic measure of time
	Nogoods      int64 // clauses learnt
	PeakDepth    int
	IntVars      int
	BoolVars     int
	Propagators  int
	Clauses      int // given, not learnt
}

// New returns an engine with an empty model.
func New() *Engine {
	e := &Engine{constants: map[int64]IntVar{}, floorEnd: 1}
	e.trail = append(e.trail, rootEvent())
	e.clauses.init()
	e.activity.init()
	e.explanation.engine = e
	e.unfixed.ints, e.unfixed.bools = e.NewCell(0), e.NewCell(0)
	e.newLiteral(literal{}, 0)
	e.truth[True], e.truth[False] = isTrue, isFalse
	e.Constant(0) // takes handle zero, so that zero can mean "no mirror"
	return e
}

// Reserve makes room for so many more integer and Boolean variables, which saves copying as they are made.
func (e *Engine) Reserve(ints, bools int) {
	e.min, e.sides = slices.Grow(e.min, 2*ints), slices.Grow(e.sides, 2*ints)
	e.intFlags, e.ladders, e.domainOf = slices.Grow(e.intFlags, ints), slices.Grow(e.ladders, ints), slices.Grow(e.domainOf, ints)
	e.literals, e.mirrors = slices.Grow(e.literals, bools), slices.Grow(e.mirrors, 2*bools)
	e.watches.Heads = slices.Grow(e.watches.Heads, 2*bools)
}

// Statistics returns the counts so far.
func (e *Engine) Statistics() Statistics {
	s := e.stats
	s.IntVars, s.BoolVars, s.Propagators = len(e.intFlags), len(e.boolFlags), len(e.propagators)
	return s
}

// Conflicts returns the number of conflicts so far.
func (e *Engine) Conflicts() int64 { return e.stats.Conflicts }

// Ticks returns the work done so far, in units of roughly a cache line visited.
func (e *Engine) Ticks() int64 { return e.stats.Ticks }

// Spend lets a propagator add the steps of a long run to Ticks.
func (e *Engine) Spend(ticks int) { e.stats.Ticks += int64(ticks) }

// Interrupt makes Propagate return Interrupted, now and from now on.
func (e *Engine) Interrupt() { e.interrupted.Store(true) }

// Inconsistent reports whether the model is known to have no (further) solution.
func (e *Engine) Inconsistent() bool { return e.inconsistent }
