package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// createVariables makes the engine's variables for the classes of a role.
// A Boolean that reifies x = c or x <= c becomes x's own literal.
func (l *loader) createVariables(r role) {
	create := func(binary bool) {
		for id, v := range l.views {
			if c := &l.classes[id]; v.root == fzn.VarID(id) && c.role == r && c.binary() == binary && !c.fixed() {
				l.handle(v.root)
			}
		}
	}
	create(false)
	l.eachConstraint(r, func(i int) {
		if l.rows[i].literal != nil && l.adoptLiteral(l.call(i), l.rows[i].literal) {
			l.rows[i] = nil
		}
	})
	create(true)
}

// adoptLiteral makes the last argument of c the literal that c reifies, if it can.
func (l *loader) adoptLiteral(c call, literal func(call) (core.Bool, bool)) bool {
	control := c.args[len(c.args)-1]
	if control.Kind() != fzn.KindVar {
		return false
	}
	v := l.views[control.Var()]
	class := &l.classes[v.root]
	if !class.binary() || class.created {
		return false
	}
	b, found := literal(c.withoutControl())
	if !found || class.created { // the comparison may be about the control itself
		return false
	}
	if v.negated {
		b = b.Not()
	}
	class.handle, class.created = int32(b), true
	return true
}

// handle returns the engine's variable for a root, creating it at the first call.
func (l *loader) handle(root fzn.VarID) int32 {
	c := &l.classes[root]
	if !c.created {
		c.created = true
		if c.binary() {
			c.handle = int32(l.engine.NewBool())
		} else {
			c.handle = int32(l.newInt(l.domain(root)))
		}
	}
	return c.handle
}

func (l *loader) newInt(domain fzn.Set) core.IntVar {
	if len(domain) == 1 {
		return l.engine.NewInt(domain[0].Lo, domain[0].Hi)
	}
	return l.engine.NewIntIn(engineRanges(domain))
}

// upperBool returns the Boolean that is true when a view of a binary class has its greater value.
func (l *loader) upperBool(v view) core.Bool {
	b := core.Bool(l.handle(v.root))
	if v.negated {
		return b.Not()
	}
	return b
}

// boolean returns an expression whose values are among 0 and 1 as a Boolean.
func (l *loader) boolean(x fzn.Expr) core.Bool {
	switch bounds := l.bounds(x); {
	case bounds.Hi == 0:
		return core.False
	case bounds.Lo == 1:
		return core.True
	}
	return l.upperBool(l.views[x.Var()])
}

// offsetVar returns a variable and an offset that add up to a view.
func (l *loader) offsetVar(v view) (core.IntVar, int64) {
	x, base := core.IntVar(l.handle(v.root)), int64(0)
	if c := &l.classes[v.root]; c.binary() {
		x, base = l.engine.AsInt(core.Bool(c.handle)), c.bounds.Lo
	}
	if v.negated {
		x = x.Neg()
	}
	return x, v.apply(base)
}

// intVar returns an engine variable with the very values of an expression.
func (l *loader) intVar(x fzn.Expr) core.IntVar {
	e, bounds := l.engine, l.bounds(x)
	switch {
	case bounds.Lo == bounds.Hi:
		return l.constant(bounds.Lo)
	case bounds == fzn.Range{Lo: 0, Hi: 1}:
		return e.AsInt(l.boolean(x))
	}
	v := l.views[x.Var()]
	base, offset := l.offsetVar(v)
	if offset == 0 {
		return base
	}
	shifted, found := l.shifted[v]
	if !found {
		shifted = l.newInt(l.values(x))
		globals.LinearEqual(e, core.True, []core.Term{{Coef: 1, Var: shifted}, {Coef: -1, Var: base}}, offset)
		l.shifted[v] = shifted
	}
	return shifted
}

func (l *loader) constant(value int64) core.IntVar {
	if value < -core.MaxValue || value > core.MaxValue {
		l.failf("%d is past ±%d, the largest value that Leapfrog can hold", value, int64(core.MaxValue))
		value = 0
	}
	return l.engine.Constant(value)
}

func (l *loader) intVars(xs []fzn.Expr) []core.IntVar {
	vars := make([]core.IntVar, len(xs))
	for i, x := range xs {
		vars[i] = l.intVar(x)
	}
	return vars
}

// failf records an error at the constraint being posted or, after the last, at the solve item.
func (l *loader) failf(format string, args ...any) {
	switch {
	case l.err != nil:
	case l.posting != nil:
		l.err = l.model.ConstraintErrorf(l.posting, format, args...)
	default:
		l.err = l.model.Errorf(l.model.Solve.Pos, format, args...)
	}
}
