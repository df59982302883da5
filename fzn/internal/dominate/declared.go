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

// Declared states the model's own declarations, as far as the mode uses them. The engine is set to auxiliary.
func Declared(in *load.Instance, mode dominance.Mode) (groups []dominance.Group) {
	m := in.Model
	if !in.Alive() || len(m.Annotations.Groups) == 0 {
		return nil
	}
	var observed []normal.Ref
	for _, g := range m.Annotations.Groups {
		for _, d := range g.Declarations {
			if mode != dominance.Off {
				observed = append(observed, m.Ref(d.Condition))
			}
			if Jumps(mode) {
				observed = appendOperands(observed, m, d.Move)
			}
		}
	}
	in.Observe(observed)
	shared := &evaluator{Instance: in}
	for _, g := range m.Annotations.Groups {
		group := dominance.Group{Declarations: make([]dominance.Declaration, len(g.Declarations)), Definitions: definitions{shared, g.Declarations}}
		if Jumps(mode) {
			group.Decisions = in.Vars(m.Refs(g.Decisions))
		}
		for i, d := range g.Declarations {
			if mode != dominance.Off {
				group.Declarations[i].Condition = in.Bool(m.Ref(d.Condition).Lit())
			}
			if Jumps(mode) {
				group.Declarations[i].Move = move(in, d.Move)
			}
		}
		groups = append(groups, group)
	}
	return groups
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
