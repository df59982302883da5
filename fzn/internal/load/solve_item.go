package load

import (
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// solveItem is the objective and the solve annotations, vetted but not yet in the engine's terms.
type solveItem struct {
	objective   []fzn.Expr // none or one
	warmStarts  []phase    // those outside any seq_search, which come first
	phases      []phase
	restarts    search.Restarts
	relaxed     []fzn.Expr
	keepPercent int
	groups      []declarationGroup
	guarded     guardedMoves
}

// searched returns the arrays whose variables search itself handles.
func (s *solveItem) searched() [][]fzn.Expr {
	arrays := [][]fzn.Expr{s.objective, s.relaxed}
	for _, phases := range [][]phase{s.warmStarts, s.phases} {
		for _, p := range phases {
			arrays = append(arrays, p.vars)
		}
	}
	return arrays
}

func (s *solveItem) decisions() [][]fzn.Expr {
	var arrays [][]fzn.Expr
	for _, g := range s.groups {
		arrays = append(arrays, g.decisions)
	}
	return arrays
}

// moves returns the move of each dominated_if and try_move.
func (s *solveItem) moves() (moves []declaredMove) {
	for _, g := range s.groups {
		for _, d := range g.declarations {
			moves = append(moves, d.declaredMove)
		}
		moves = append(moves, g.tries...)
	}
	return moves
}

func (l *loader) readSolveItem() error {
	solve := l.model.Solve
	if solve.Goal != fzn.Satisfy {
		if !isInteger(solve.Objective) {
			return l.model.Errorf(solve.Pos, "the objective %s is not an integer", l.model.Format(solve.Objective))
		}
		l.solve.objective = []fzn.Expr{solve.Objective}
	}
	l.solve.guarded = l.readGuardedMoves()
	for _, a := range solve.Annotations {
		l.readAnnotation(l.annotation(a), &l.solve.warmStarts)
	}
	return l.err
}

// annotation is a call inside the solve item. Its accessors report a mismatch
// through the loader, and then return something harmless.
type annotation struct {
	*loader
	name string
	args []fzn.Expr
}

func (l *loader) annotation(x fzn.Expr) annotation {
	name, args := l.model.Call(x)
	if x.Kind() != fzn.KindCall {
		l.failf("expected an annotation, found %s", l.model.Format(x))
	}
	return annotation{l, name, args}
}

func isInteger(x fzn.Expr) bool { return x.Type() == fzn.TypeInt || x.Type() == fzn.TypeBool }

// arg returns argument i if accept does, and else a zero Expr.
func (a annotation) arg(i int, what string, accept func(fzn.Expr) bool) fzn.Expr {
	switch {
	case i >= len(a.args):
		a.failf("%s: argument %d, %s, is missing", a.name, i+1, what)
	case !accept(a.args[i]):
		a.failf("%s: argument %d must be %s, not %s", a.name, i+1, what, a.model.Format(a.args[i]))
	default:
		return a.args[i]
	}
	return fzn.Expr{}
}

func (a annotation) array(i int, what string, accept func(fzn.Expr) bool) []fzn.Expr {
	return a.model.Elems(a.arg(i, "an array of "+what, func(x fzn.Expr) bool {
		for _, elem := range a.model.Elems(x) {
			if !accept(elem) {
				return false
			}
		}
		return x.Kind() == fzn.KindArray
	}))
}

func isCall(x fzn.Expr) bool { return x.Kind() == fzn.KindCall }

func (a annotation) variables(i int) []fzn.Expr {
	return a.array(i, "integers or Booleans", isInteger)
}

func (a annotation) annotations(i int) []fzn.Expr { return a.array(i, "annotations", isCall) }

func (a annotation) integer(i int) int64 {
	return a.arg(i, "an integer", func(x fzn.Expr) bool { return isInteger(x) && x.Kind() != fzn.KindVar }).Int()
}

func (a annotation) boolean(i int) fzn.Expr {
	return a.arg(i, "a Boolean", func(x fzn.Expr) bool { return x.Type() == fzn.TypeBool })
}

func (a annotation) nested(i int) annotation {
	name, args := a.model.Call(a.arg(i, "an annotation", isCall))
	return annotation{a.loader, name, args}
}
