package load

import (
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// declarationGroup is leapfrog_dominance(decisions, declarations).
type declarationGroup struct {
	decisions    []fzn.Expr
	declarations []declaration
	tries        []declaredMove // each from leapfrog_try_move(move)
}

// declaration is leapfrog_dominated_if(condition, move, name).
type declaration struct {
	condition fzn.Expr
	declaredMove
	name string
}

type declaredMove struct {
	swap bool       // the move is leapfrog_swap_values(xs, a, b), not leapfrog_reassign(xs, images)
	move []fzn.Expr // its arguments
	// guard, for a move within guarded(...), is the Boolean that says where it is defined and applies.
	// The condition of a declaration includes it.
	guard fzn.Expr
}

func (d declaredMove) guarded() bool { return d.guard.Kind() != fzn.KindNone }

func (a annotation) declarationGroup() declarationGroup {
	group := declarationGroup{decisions: a.variables(0)}
	for _, x := range a.annotations(1) {
		switch d := a.annotation(x); d.name {
		case "leapfrog_dominated_if":
			group.declarations = append(group.declarations, d.declaration())
		case "leapfrog_try_move":
			group.tries = append(group.tries, d.nested(0).declaredMove("try_move"))
		case "empty_annotation":
		default:
			d.refuse("dominance", "dominated_if or try_move")
		}
	}
	return group
}

func (a annotation) declaration() declaration {
	return declaration{
		condition:    a.boolean(0),
		declaredMove: a.nested(1).declaredMove("dominated_if"),
		name:         a.model.Text(a.arg(2, "a string", func(x fzn.Expr) bool { return x.Kind() == fzn.KindString })),
	}
}

func (a annotation) declaredMove(within string) declaredMove {
	if a.name == "leapfrog_guarded" {
		return a.guardedMove(within)
	}
	return a.plainMove(within)
}

func (a annotation) plainMove(within string) declaredMove {
	d := declaredMove{move: a.args}
	switch a.name {
	case "leapfrog_reassign":
		if xs, images := a.variables(0), a.variables(1); len(xs) != len(images) {
			a.failf("reassign: %d variables but %d images", len(xs), len(images))
		}
	case "leapfrog_swap_values":
		d.swap = true
		a.variables(0)
		a.constant(a.integer(1))
		a.constant(a.integer(2))
	default:
		a.refuse(within, "a move")
	}
	return d
}

// dominanceGroups states the declarations in the engine's terms, as far as the mode uses them.
func (l *loader) dominanceGroups(mode dominance.Mode) []dominance.Group {
	var groups []dominance.Group
	for _, g := range l.solve.groups {
		group := dominance.Group{Declarations: make([]dominance.Declaration, len(g.declarations)), Definitions: definitions{l, g.declarations}}
		if jumps(mode) {
			group.Decisions = l.intVars(g.decisions)
		}
		for i, d := range g.declarations {
			if mode != dominance.Off {
				group.Declarations[i].Condition = l.boolean(d.condition)
			}
			if jumps(mode) {
				group.Declarations[i].Move = l.move(d.declaredMove)
			}
		}
		groups = append(groups, group)
	}
	return groups
}

func jumps(mode dominance.Mode) bool { return mode == dominance.Jump || mode == dominance.Auto }

func (l *loader) move(d declaredMove) dominance.Move {
	vars := l.intVars(l.model.Elems(d.move[0]))
	if d.swap {
		return dominance.SwapValues(vars, d.move[1].Int(), d.move[2].Int())
	}
	return dominance.Reassign(vars, l.intVars(l.model.Elems(d.move[1])))
}
