package annotations

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// annotation is a call inside the solve item. Its accessors report a mismatch
// through the reader, and then return something harmless.
type annotation struct {
	*reader
	name string
	args []fzn.Expr
}

func (r *reader) annotation(x fzn.Expr) annotation {
	name, args := r.model.Call(x)
	if x.Kind() != fzn.KindCall {
		r.failf("expected an annotation, found %s", r.model.Format(x))
	}
	return annotation{r, name, args}
}

// IsInteger reports whether x is an integer or a Boolean.
func IsInteger(x fzn.Expr) bool { return x.Type() == fzn.TypeInt || x.Type() == fzn.TypeBool }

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
	xs := a.array(i, "integers or Booleans", IsInteger)
	for _, x := range xs {
		if x.Kind() != fzn.KindVar {
			a.holdable(x.Int())
		}
	}
	return xs
}

// holdable returns a constant, and refuses one that the engine cannot hold.
func (r *reader) holdable(value int64) int64 {
	if value < -core.MaxValue || value > core.MaxValue {
		r.failf("%d is past ±%d, the largest value that Leapfrog can hold", value, int64(core.MaxValue))
	}
	return value
}

func (a annotation) annotations(i int) []fzn.Expr { return a.array(i, "annotations", isCall) }

func (a annotation) integer(i int) int64 {
	return a.arg(i, "an integer", func(x fzn.Expr) bool { return IsInteger(x) && x.Kind() != fzn.KindVar }).Int()
}

func (a annotation) boolean(i int) fzn.Expr {
	return a.arg(i, "a Boolean", func(x fzn.Expr) bool { return x.Type() == fzn.TypeBool })
}

func (a annotation) nested(i int) annotation {
	name, args := a.model.Call(a.arg(i, "an annotation", isCall))
	return annotation{a.reader, name, args}
}
