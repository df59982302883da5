package fzn

// guardedMove is the one constraint that takes an annotation as an argument. MiniZinc keeps an undefined
// expression from constraining the model only inside a Boolean one, so dominance.mzn hands over a guarded move as
// leapfrog_move(token, move), and puts in its place the conjunction of the token and of "all is defined".
// The constraint says no more than that the token is true. The move joins the annotations of the solve item.
const guardedMove = "leapfrog_move"

func (p *parser) liftMove(call *token) error {
	var marker Expr
	if _, args := p.model.Call(call.value); len(args) == 2 {
		marker = args[0]
	}
	for marker.Kind() == KindVar && p.model.Var(marker.Var()).Value.Kind() != KindNone {
		marker = p.model.Var(marker.Var()).Value
	}
	if marker.Kind() != KindVar || marker.Type() != TypeBool {
		return p.model.Errorf(call.pos, "guarded(...) is a move, not a constraint: it belongs in dominated_if or try_move")
	}
	p.model.Var(marker.Var()).Value = BoolExpr(true)
	p.model.Solve.Annotations = append(p.model.Solve.Annotations, call.value)
	return nil
}
