package check

import "github.com/leapfrog-solver/leapfrog/fzn"

// A Definition says which constraint gives a variable its value.
type Definition struct {
	Var        fzn.VarID
	Constraint int // an index for Model.Constraint, or Declaration
}

// Declaration is the Constraint of a variable that takes the "= value" of its declaration.
const Declaration = -1

// Complete fills in the variables of defs, in the order given, each from the
// values before it. A Boolean becomes false if that satisfies its constraint,
// else true; an integer becomes the result of its function or the solution of
// its equation. Domains are left to Check.
func (k *Checker) Complete(values []int64, defs []Definition) error {
	if err := k.checkLength(values); err != nil {
		return err
	}
	m := k.model
	for _, def := range defs {
		v := m.Var(def.Var)
		if def.Constraint == Declaration {
			if v.Value.Kind() == fzn.KindNone {
				return m.Errorf(v.Pos, "the declaration of %s gives it no value", m.UserName(def.Var))
			}
			values[def.Var] = v.Value.Value(values)
			continue
		}
		c := m.Constraint(def.Constraint)
		if p, a := k.bind(c, values); !p.define(a, def.Var) {
			return m.ConstraintErrorf(c, "gives %s no value: %s", m.UserName(def.Var), describe(a))
		}
	}
	return nil
}

// define sets v so that the call holds, and reports whether it could.
func (p *predicate) define(a call, v fzn.VarID) (ok bool) {
	a.values[v] = 0
	switch {
	case a.model.Var(v).Type == fzn.TypeBool:
		if p.holds(a) {
			return true
		}
		a.values[v] = 1
		return p.holds(a)
	case p.solve != nil:
		a.values[v], ok = p.solve(a, v)
	}
	return ok
}
