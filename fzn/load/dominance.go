package load

import (
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// declarationGroup is leapfrog_dominance(decisions, declarations).
type declarationGroup struct {
	decisions    []fzn.Expr
	declarations []declaration
}

// declaration is leapfrog_dominated_if(condition, move, name).
type declaration struct {
	condition fzn.Expr
	swap      bool       // the move is leapfrog_swap_values(xs, a, b), not leapfrog_reassign(xs, images)
	move      []fzn.Expr // its arguments
	name      string
}

func (a annotation) declarationGroup() declarationGroup {
	group := declarationGroup{decisions: a.variables(0)}
	for _, x := range a.annotations(1) {
		if d := a.annotation(x); d.name == "leapfrog_dominated_if" {
			group.declarations = append(group.declarations, d.declaration())
		} else {
			a.failf("dominance: expected dominated_if, found %s", d.name)
		}
	}
	return group
}

func (a annotation) declaration() declaration {
	move := a.nested(1)
	d := declaration{
		condition: a.arg(0, "a Boolean", func(x fzn.Expr) bool { return x.Type() == fzn.TypeBool }),
		move:      move.args,
		name:      a.model.Text(a.arg(2, "a string", func(x fzn.Expr) bool { return x.Kind() == fzn.KindString })),
	}
	switch move.name {
	case "leapfrog_reassign":
		if xs, images := move.variables(0), move.variables(1); len(xs) != len(images) {
			a.failf("reassign: %d variables but %d images", len(xs), len(images))
		}
	case "leapfrog_swap_values":
		d.swap = true
		move.variables(0)
		move.constant(move.integer(1))
		move.constant(move.integer(2))
	default:
		a.failf("dominated_if: %s is not a move", move.name)
	}
	return d
}

// dominanceGroups states the declarations in the engine's terms, as far as the mode uses them.
func (l *loader) dominanceGroups(mode dominance.Mode) []dominance.Group {
	var groups []dominance.Group
	for _, g := range l.solve.groups {
		group := dominance.Group{Declarations: make([]dominance.Declaration, len(g.declarations))}
		jumps := mode != dominance.Off && mode != dominance.Break
		if jumps {
			group.Decisions = l.intVars(g.decisions)
		}
		for i, d := range g.declarations {
			if mode != dominance.Off {
				group.Declarations[i].Condition = l.boolean(d.condition)
			}
			if jumps {
				group.Declarations[i].Move = l.move(d)
			}
		}
		groups = append(groups, group)
	}
	return groups
}

func (l *loader) move(d declaration) dominance.Move {
	vars := l.intVars(l.model.Elems(d.move[0]))
	if d.swap {
		return dominance.SwapValues(vars, d.move[1].Int(), d.move[2].Int())
	}
	return dominance.Reassign(vars, l.intVars(l.model.Elems(d.move[1])))
}
