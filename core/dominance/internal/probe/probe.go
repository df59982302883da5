// Package probe puts many small questions to one engine. Each is asked under
// assumptions and leaves nothing behind but nogoods of the model itself, so
// no question changes the answer to another.
package probe

import (
	"errors"

	"github.com/leapfrog-solver/leapfrog/core"
)

// The ways in which a question goes unanswered.
var (
	ErrInterrupted = errors.New("interrupted")
	ErrOutOfFuel   = errors.New("out of fuel")
)

// Prober answers questions about the model of Engine.
type Prober struct {
	Engine *core.Engine
	Cost   core.IntVar
	// Fuel is the work left. Each conflict uses one unit, as does each call of Solve.
	Fuel int64
}

// Chooser returns an open atom to decide; false if it has none.
type Chooser func() (core.Atom, bool)

// Solve reports whether the assumptions have a solution, and leaves the engine
// at one. It costs the least among those that agree with the decisions of
// choose, which may be nil.
func (p *Prober) Solve(assumptions []core.Atom, choose Chooser) (bool, error) {
	if err := p.burn(1); err != nil {
		return false, err
	}
	e := p.Engine
	return p.descend(assumptions, func() (core.Atom, bool) {
		if choose != nil {
			if a, open := choose(); open {
				return a, true
			}
		}
		if !e.Fixed(p.Cost) {
			return p.Cost.AtMost(e.Min(p.Cost)), true // each failure raises the bound
		}
		return e.Unfixed()
	})
}

// Assume propagates the assumptions, and returns false if that refutes them.
func (p *Prober) Assume(assumptions []core.Atom) (bool, error) {
	return p.descend(assumptions, func() (core.Atom, bool) { return core.Atom{}, false })
}

// descend decides the assumptions, and then whatever choose asks for.
func (p *Prober) descend(assumptions []core.Atom, choose Chooser) (bool, error) {
	e := p.Engine
	p.keepShared(assumptions)
	for left := assumptions; ; {
		conflicts := e.Conflicts()
		if consistent, err := p.settle(); !consistent || err != nil {
			return false, err
		}
		if e.Conflicts() != conflicts {
			if err := p.burn(e.Conflicts() - conflicts); err != nil {
				return false, err
			}
			left = assumptions // the backjump may have undone any of them
		}
		for len(left) > 0 && e.Holds(left[0]) {
			left = left[1:]
		}
		switch {
		case len(left) == 0:
			a, open := choose()
			if !open {
				return true, nil
			}
			e.Decide(a)
		case e.Holds(left[0].Not()):
			return false, nil
		default:
			e.Decide(left[0])
		}
	}
}

// keepShared backtracks to the deepest level whose decisions are among the assumptions, in order.
func (p *Prober) keepShared(assumptions []core.Atom) {
	e := p.Engine
	level := e.Floor()
	for _, a := range assumptions {
		if level < e.Level() && e.Decision(level+1) == a {
			level++
		}
	}
	e.Spend(len(assumptions))
	e.Backtrack(level)
}

// settle propagates and learns until a fixpoint. It returns false if the model has no solution.
func (p *Prober) settle() (bool, error) {
	for {
		switch p.Engine.Propagate() {
		case core.Fixpoint:
			return true, nil
		case core.Interrupted:
			return false, ErrInterrupted
		}
		if !p.Engine.Learn() {
			return false, nil
		}
	}
}

func (p *Prober) burn(fuel int64) error {
	if p.Fuel -= fuel; p.Fuel < 0 {
		return ErrOutOfFuel
	}
	return nil
}
