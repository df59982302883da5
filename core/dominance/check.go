package dominance

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance/internal/probe"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

// CheckOptions say how to look for a counter-example.
type CheckOptions struct {
	Seed uint64
	// Scope limits the solutions that moves start from, but not those that
	// they lead to. It keeps the check away from bounds that only the engine imposes.
	Scope []core.Atom
}

// Verdict is what Check found.
type Verdict struct {
	Refutation *Refutation // nil if no declaration was found wrong
	// Exhaustive means that every solution was tried: the declarations are valid.
	Exhaustive bool
	// Scoped means that solutions outside the scope, if there are any, were left out.
	Scoped bool
	// Solutions and Moves count those tried; unless Exhaustive, with repeats.
	Solutions, Moves int64
	// Unexercised are the declarations whose condition held in no solution tried.
	Unexercised []Ref
}

// Ref names a declaration by its indices.
type Ref struct{ Group, Declaration int }

// Fault is a way for declarations to be wrong.
type Fault uint8

// The faults.
const (
	NoSolution Fault = iota // a move leaves the solutions
	Worse                   // a move makes the objective worse
	Cycle                   // moves lead through ties back to where they began
)

// Refutation is a counter-example.
type Refutation struct {
	Fault Fault
	// Steps is one step, or those of a Cycle in order.
	Steps []Step
	// Before is the objective where the first step starts, and After the best
	// where it ends, if that is a solution.
	Before, After int64
}

// Step is a move made from a solution in which its condition holds.
type Step struct {
	Ref
	From, To Values
}

// Values are those of a group's decisions, and of the variables of one move.
type Values struct{ Decisions, Moved []int64 }

// Check looks for a counter-example to the declarations, until it finds one,
// has tried every solution or ctx ends. It reads the engine, goal and
// objective of p, on which Apply must not have been called, and uses up the engine.
//
// A move sets the decisions of its group and the variables that it names.
// Where that leaves other variables a choice, they take the one that serves
// the declaration best, so a valid declaration is never refuted.
func Check(ctx context.Context, p search.Problem, options CheckOptions, groups ...Group) Verdict {
	e := p.Engine
	if ctx.Err() != nil {
		e.Interrupt()
	}
	defer context.AfterFunc(ctx, e.Interrupt)()
	c := newChecker(p, options, groups)
	sampler, sweep := newSampler(c, options.Seed), newSweep(c)

	samplerPrice, sweepPrice := c.prices()
	consistent, err := c.Assume(nil)
	if consistent {
		e.Observe(core.Deferred)
	}
	for lead := int64(0); !sweep.done && (err == nil || errors.Is(err, probe.ErrOutOfFuel)); {
		if start := e.Ticks(); lead <= 0 {
			err = sampler.step()
			lead += (e.Ticks() - start + 1) * samplerPrice
		} else {
			err = sweep.step()
			lead -= (e.Ticks() - start + 1) * sweepPrice
		}
	}

	v := Verdict{Refutation: c.refutation, Exhaustive: sweep.done, Solutions: c.solutions, Moves: c.moves}
	if sweep.done {
		v.Solutions, v.Moves = sweep.solutions, sweep.moves
	}
	e.Backtrack(0)
	v.Scoped = !e.Inconsistent() && !c.inScope()
	for _, claim := range c.claims {
		if !claim.exercised {
			v.Unexercised = append(v.Unexercised, claim.ref)
		}
	}
	if r := v.Refutation; r != nil && p.Goal == search.Maximise {
		r.Before, r.After = -r.Before, -r.After
	}
	return v
}

// checker is the state of one Check.
type checker struct {
	probe.Prober
	scope  []core.Atom
	claims []*claim
	frames []*frame

	// observed are all that a move depends on: the decisions, the other
	// variables of moves, and then the conditions.
	observed  []core.IntVar
	decisions int                 // how many of observed are decisions
	slots     map[core.IntVar]int // of those before the conditions

	ties
	solutions, moves int64
	refutation       *Refutation
}

// claim is a declaration under test.
type claim struct {
	Declaration
	ref          Ref
	frame        *frame
	vars, images []int // of the move, as indices of checker.observed
	exercised    bool
	samples      int64 // how often the sampler has tried it
}

func newChecker(p search.Problem, options CheckOptions, groups []Group) *checker {
	e := p.Engine
	c := &checker{Prober: probe.Prober{Engine: e}, scope: slices.Clip(options.Scope), slots: map[core.IntVar]int{}, ties: newTies()}
	switch p.Goal {
	case search.Minimise:
		c.Cost = p.Objective
	case search.Maximise:
		c.Cost = p.Objective.Neg()
	default:
		c.Cost = e.Constant(0)
	}
	for i, g := range groups {
		c.frames = append(c.frames, newFrame(i, c.observe(g.Decisions)))
	}
	c.decisions = len(c.observed)
	for i, g := range groups {
		for j, d := range g.Declarations {
			c.claims = append(c.claims, &claim{
				Declaration: d, ref: Ref{i, j}, frame: c.frames[i], vars: c.observe(d.Move.vars), images: c.observe(d.Move.images),
			})
		}
	}
	for _, claim := range c.claims {
		c.observed = append(c.observed, e.AsInt(claim.Condition))
	}
	return c
}

// observe returns the indices of some variables in c.observed, adding those that are new.
func (c *checker) observe(xs []core.IntVar) (slots []int) {
	for _, x := range xs {
		if _, known := c.slots[x]; !known {
			c.slots[x], c.observed = len(c.observed), append(c.observed, x)
		}
		slots = append(slots, c.slots[x])
	}
	return slots
}

// prices returns what a tick costs the sampler and the sweep, which spend
// alike. Only the sweep can end, but on large data it never leaves one corner.
func (c *checker) prices() (sampler, sweep int64) {
	const dear, sweepableBits = 8, 32
	bits := 0.0
	for _, x := range c.observed[:c.decisions] {
		bits += math.Log2(float64(c.Engine.Size(x)))
	}
	if bits <= sweepableBits {
		return dear, 1
	}
	return 1, dear
}

func (c *checker) inScope() bool {
	return !slices.ContainsFunc(c.scope, func(a core.Atom) bool { return !c.Engine.Holds(a) })
}

// specimen is a solution, as far as moves can tell it from others. Of the
// solutions that look alike only the cheapest matters: a move that is no loss
// from there is a gain from the rest.
type specimen struct {
	values  []int64 // by index of checker.observed
	holding []*claim
	cost    int64
}

// capture copies the solution that the engine holds.
func (c *checker) capture() *specimen {
	e := c.Engine
	s := &specimen{values: make([]int64, len(c.slots)), cost: e.Min(c.Cost)}
	for i := range s.values {
		s.values[i] = e.Min(c.observed[i])
	}
	if c.inScope() {
		for _, claim := range c.claims {
			if e.IsTrue(claim.Condition) {
				s.holding = append(s.holding, claim)
			}
		}
	}
	e.Spend(len(c.observed))
	c.solutions++
	return s
}

// sweep tries every move from every solution, one solution to a step.
type sweep struct {
	*checker
	walk             *probe.Walk
	fuel             int64 // for a step
	solutions, moves int64
	done             bool
}

func newSweep(c *checker) *sweep {
	const firstFuel = 32
	return &sweep{checker: c, walk: c.Walk(c.observed, c.scope), fuel: firstFuel}
}

// step does not move on until it has had the fuel to finish a solution.
func (w *sweep) step() error {
	w.Fuel = w.fuel
	err := w.examineNext()
	if errors.Is(err, probe.ErrOutOfFuel) {
		w.fuel *= 2
	}
	return err
}

func (w *sweep) examineNext() error {
	found, err := w.walk.Seek()
	if !found {
		w.done = err == nil
		return err
	}
	s := w.capture()
	for _, claim := range s.holding {
		if err := w.try(s, claim); err != nil {
			return err
		}
	}
	for _, f := range w.frames {
		// Spare a probe of s when a later move leads here.
		if len(w.scope) == 0 && w.walk.Follows(func(x core.IntVar) bool { return f.has(w.slots, x) }) {
			w.remember(f.key(f.project(s)), finding{cost: s.cost, escapes: true})
		}
	}
	w.solutions++
	w.moves += int64(len(s.holding))
	w.walk.Advance()
	return nil
}
