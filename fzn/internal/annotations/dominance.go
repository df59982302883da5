package annotations

import (
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A Group is dominance(decisions, declarations).
type Group struct {
	Decisions    []fzn.Expr
	Declarations []Declaration
	Tries        []Move // each from try_move(move)
	Families     []Family
}

// A Declaration is dominated_if(condition, move, name).
type Declaration struct {
	Condition fzn.Expr
	Move
	Name string
}

// A Move is reassign(Vars, Images) or, if Swap, swap_values(Vars, A, B). One that never applies has no Vars.
type Move struct {
	Vars, Images []fzn.Expr
	Swap         bool
	A, B         int64
	// Guard, for a move within guarded(...), is the Boolean that says where it is defined and applies.
	// The condition of a declaration includes it.
	Guard fzn.Expr
}

// Guarded reports whether the move has a Guard.
func (m Move) Guarded() bool { return m.Guard.Kind() != fzn.KindNone }

// Decisions returns those of each group, and the arrays of its families.
func (s *Solve) Decisions() (arrays [][]fzn.Expr) {
	for _, g := range s.Groups {
		arrays = append(arrays, g.Decisions)
		for _, f := range g.Families {
			arrays = append(arrays, f.Vars)
		}
	}
	return arrays
}

// Declarations counts the dominated_if.
func (s *Solve) Declarations() (n int) {
	for _, g := range s.Groups {
		n += len(g.Declarations)
	}
	return n
}

// Moves returns the move of each dominated_if and try_move.
func (s *Solve) Moves() (moves []Move) {
	for _, g := range s.Groups {
		for _, d := range g.Declarations {
			moves = append(moves, d.Move)
		}
		moves = append(moves, g.Tries...)
	}
	return moves
}

func (a annotation) group() Group {
	group := Group{Decisions: a.variables(0)}
	for _, x := range a.annotations(1) {
		switch d := a.annotation(x); d.name {
		case "leapfrog_dominated_if":
			group.Declarations = append(group.Declarations, d.declaration())
		case "leapfrog_try_move":
			group.Tries = append(group.Tries, d.nested(0).move("try_move"))
		case "leapfrog_family":
			group.Families = append(group.Families, d.family())
		case "empty_annotation":
		default:
			d.refuse("dominance", "dominated_if or try_move")
		}
	}
	return group
}

func (a annotation) declaration() Declaration {
	return Declaration{
		Condition: a.boolean(0),
		Move:      a.nested(1).move("dominated_if"),
		Name:      a.model.Text(a.arg(2, "a string", func(x fzn.Expr) bool { return x.Kind() == fzn.KindString })),
	}
}

func (a annotation) move(within string) Move {
	if a.name == "leapfrog_guarded" {
		return a.guardedMove(within)
	}
	return a.plainMove(within)
}

func (a annotation) plainMove(within string) (m Move) {
	switch a.name {
	case "leapfrog_reassign":
		if m.Vars, m.Images = a.variables(0), a.variables(1); len(m.Vars) != len(m.Images) {
			a.failf("reassign: %d variables but %d images", len(m.Vars), len(m.Images))
		}
	case "leapfrog_swap_values":
		m = Move{Vars: a.variables(0), Swap: true, A: a.holdable(a.integer(1)), B: a.holdable(a.integer(2))}
	default:
		a.refuse(within, "a move")
	}
	return m
}

// misplaced tells, for a FlatZinc name of dominance.mzn, what the user wrote and where it belongs.
// Any other name is its own description, and has no place.
func misplaced(name string) (what, place string) {
	switch name {
	case "leapfrog_dominance":
		return "dominance", "on the solve item"
	case "leapfrog_dominated_if", "leapfrog_try_move":
		return strings.TrimPrefix(name, "leapfrog_"), "in the list of solve :: dominance(decisions, [...])"
	case "leapfrog_family":
		return "a family of moves", "in the list of solve :: dominance(decisions, [...])"
	case "leapfrog_reassign", "leapfrog_swap_values":
		return "a move", "in dominated_if(condition, move) or try_move(move), within dominance(decisions, [...])"
	}
	return name, ""
}

// refuse fails on an annotation that stands in the place of another.
func (a annotation) refuse(within, expected string) {
	what, place := misplaced(a.name)
	if place != "" {
		what += ", which belongs " + place
	}
	a.failf("%s: expected %s, found %s", within, expected, what)
}
