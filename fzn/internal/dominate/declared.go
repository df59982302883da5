// Package dominate states a model's dominance, declared and detected, in the terms of an engine.
package dominate

import (
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// Jumps reports whether a mode makes moves.
func Jumps(mode dominance.Mode) bool { return mode == dominance.Jump || mode == dominance.Auto }

// Declared states the model's own declarations, as far as the mode uses them. The engine is set to
// auxiliary. Under Auto they are dominance.Lazy, and add nothing to the engine that only a condition reads.
func Declared(in *load.Instance, mode dominance.Mode) (groups []dominance.Group) {
	m := in.Model
	if !in.Alive() || mode == dominance.Off {
		return nil
	}
	shared := &declared{evaluator: evaluator{Instance: in}, mode: mode}
	for _, g := range m.Annotations.Groups {
		own := &definitions{declared: shared, declarations: g.Declarations}
		group := dominance.Group{Declarations: make([]dominance.Declaration, len(g.Declarations)), Definitions: own}
		if Jumps(mode) {
			group.Decisions = in.Vars(m.Refs(g.Decisions))
		}
		if mode == dominance.Auto {
			group.Definitions = newLazy(own)
		} else {
			own.declare(group.Declarations)
		}
		groups = append(groups, group)
	}
	return groups
}

// declared is what the groups of a model share.
type declared struct {
	evaluator
	mode      dominance.Mode
	observing bool
}

// observe makes the variables that the conditions and moves read, once.
func (s *declared) observe() {
	if s.observing {
		return
	}
	m := s.Model
	var observed []normal.Ref
	for _, g := range m.Annotations.Groups {
		for _, d := range g.Declarations {
			if observed = append(observed, m.Ref(d.Condition)); Jumps(s.mode) {
				observed = appendOperands(observed, m, d.Move)
			}
		}
	}
	s.observing = true
	s.Observe(observed)
}

func (d *definitions) declare(into []dominance.Declaration) {
	d.observe()
	for i, declaration := range d.declarations {
		if into[i].Condition = d.Bool(d.Model.Ref(declaration.Condition).Lit()); Jumps(d.mode) {
			into[i].Move = move(d.Instance, declaration.Move)
		}
	}
}

func appendOperands(refs []normal.Ref, m *normal.Model, move annotations.Move) []normal.Ref {
	for _, xs := range [...][]fzn.Expr{move.Vars, move.Images} {
		for _, x := range xs {
			if r := m.Ref(x); !r.IsConstant() && m.Role(r.Var()) == normal.Unread {
				refs = append(refs, r)
			}
		}
	}
	return refs
}

func move(in *load.Instance, m annotations.Move) dominance.Move {
	vars := in.Vars(in.Model.Refs(m.Vars))
	if m.Swap {
		return dominance.SwapValues(vars, m.A, m.B)
	}
	return dominance.Reassign(vars, in.Vars(in.Model.Refs(m.Images)))
}
