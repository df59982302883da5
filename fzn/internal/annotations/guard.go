package annotations

import (
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A guarded move reaches the solve item as a Boolean that says where it applies. The compiler has made that
// from the guard, the conditions under which the move is defined, and a token that leapfrog_move ties to
// the move itself. So the move is found by looking through conjunctions for a token.

// guardedMoves finds the move behind such a Boolean.
type guardedMoves struct {
	conjuncts map[fzn.Expr][]fzn.Expr
	moves     map[fzn.Expr]fzn.Expr // by token or conjunction; KindNone for one known to hold no move
}

func (r *reader) findGuardedMoves() {
	m, g := r.model, &r.guarded
	g.moves, g.conjuncts = map[fzn.Expr]fzn.Expr{}, map[fzn.Expr][]fzn.Expr{}
	for _, a := range m.Solve.Annotations {
		if name, args := m.Call(a); name == "leapfrog_move" && len(args) == 2 {
			g.moves[r.unaliased(args[0])] = args[1]
		}
	}
	if len(g.moves) == 0 {
		return
	}
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		if args := m.Args(c); m.PredicateName(c) == "array_bool_and" && args[1].Kind() == fzn.KindVar {
			whole := r.unaliased(args[1])
			g.conjuncts[whole] = append(g.conjuncts[whole], m.Elems(args[0])...)
		}
	}
}

// unaliased follows declarations of the form "var bool: x = y".
func (r *reader) unaliased(x fzn.Expr) fzn.Expr {
	for x.Kind() == fzn.KindVar && r.model.Var(x.Var()).Value.Kind() == fzn.KindVar {
		x = r.model.Var(x.Var()).Value
	}
	return x
}

// moveBehind returns the move that x is the guard of, or a zero Expr.
func (r *reader) moveBehind(x fzn.Expr) fzn.Expr {
	g, x := &r.guarded, r.unaliased(x)
	move, known := g.moves[x]
	if known {
		return move
	}
	g.moves[x] = move // ends any cycle
	for _, part := range g.conjuncts[x] {
		if found := r.moveBehind(part); found.Kind() != fzn.KindNone {
			if move.Kind() != fzn.KindNone && move != found {
				r.failf(`two moves are joined by /\: write them as one reassign, or declare each by itself`)
			}
			move = found
		}
	}
	g.moves[x] = move
	return move
}

// guardedMove reads leapfrog_guarded(applies).
func (a annotation) guardedMove(within string) Move {
	guard := a.boolean(0)
	if guard.Kind() == fzn.KindBool && !guard.Bool() { // the compiler has seen that it never applies
		return Move{Guard: guard}
	}
	move := a.moveBehind(guard)
	if move.Kind() == fzn.KindNone {
		a.failf("%s: expected a move or guarded(move, guard), found another Boolean expression", within)
		return Move{}
	}
	d := a.annotation(move).plainMove("guarded")
	d.Guard = guard
	return d
}
