// Package check evaluates a solution against a FlatZinc model. It works from
// the plain definition of each predicate, in exact arithmetic, and shares no
// code with the propagators, so that it can catch their mistakes.
package check

import (
	"fmt"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A Checker checks solutions to one model. A solution is a value for each
// variable, indexed by fzn.VarID, with Booleans as 0 and 1. Goroutines may share a Checker.
type Checker struct {
	model     *fzn.Model
	overloads [][]*predicate // by fzn.PredicateID, one for each arity in use
}

// New returns a Checker for model, or an error for the first variable or
// constraint that it could not evaluate.
func New(model *fzn.Model) (*Checker, error) {
	for id := range fzn.VarID(model.NumVars()) {
		if v := model.Var(id); v.Type != fzn.TypeBool && v.Type != fzn.TypeInt {
			return nil, model.Errorf(v.Pos, "cannot verify %s: it is a var %s", model.UserName(id), v.Type)
		}
	}
	known := newTable()
	k := &Checker{model: model, overloads: make([][]*predicate, len(model.Predicates))}
	for i := range model.NumConstraints() {
		c := model.Constraint(i)
		p, a := k.bind(c, nil)
		if p == nil {
			if p = known.find(model.PredicateName(c), len(a.args)); p == nil {
				return nil, model.ConstraintErrorf(c, "cannot verify this predicate with %d arguments", len(a.args))
			}
			k.overloads[c.Predicate] = append(k.overloads[c.Predicate], p)
		}
		if err := p.validate(a); err != nil {
			return nil, model.ConstraintErrorf(c, "%v", err)
		}
	}
	return k, nil
}

// bind returns the definition of c's predicate, and its arguments under a solution.
func (k *Checker) bind(c *fzn.Constraint, values []int64) (*predicate, call) {
	a := call{model: k.model, args: k.model.Args(c), values: values}
	for _, p := range k.overloads[c.Predicate] {
		if len(p.params) == len(a.args) {
			return p, a
		}
	}
	return nil, a
}

// Check returns an error for the first domain, assignment or constraint that values violate.
func (k *Checker) Check(values []int64) error {
	m := k.model
	if err := k.checkLength(values); err != nil {
		return err
	}
	for id := range fzn.VarID(len(values)) {
		if err := k.checkVar(id, values); err != nil {
			return err
		}
	}
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		if p, a := k.bind(c, values); !p.holds(a) {
			return m.ConstraintErrorf(c, "violated by the solution: %s", describe(a))
		}
	}
	return nil
}

func (k *Checker) checkLength(values []int64) error {
	if len(values) != k.model.NumVars() {
		return fmt.Errorf("%s: a solution has %d values for %d variables", k.model.File, len(values), k.model.NumVars())
	}
	return nil
}

func (k *Checker) checkVar(id fzn.VarID, values []int64) error {
	m, v, value := k.model, k.model.Var(id), values[id]
	switch domain, bounded := m.Domain(id); {
	case v.Type == fzn.TypeBool && value != 0 && value != 1:
		return m.Errorf(v.Pos, "the solution gives the Boolean %s the value %d", m.UserName(id), value)
	case bounded && !domain.Contains(value):
		return m.Errorf(v.Pos, "the solution has %s = %d, outside its domain %s", m.UserName(id), value, m.Format(v.Domain))
	case v.Value.Kind() != fzn.KindNone && v.Value.Value(values) != value:
		return m.Errorf(v.Pos, "the solution has %s, but it is declared equal to %s",
			describeScalar(m, m.VarExpr(id), values), describeScalar(m, v.Value, values))
	}
	return nil
}

// describe lists the arguments of a call, with the values of their variables.
func describe(a call) string {
	const shown = 10 // elements of an array
	var args []string
	for _, arg := range a.args {
		if arg.Kind() != fzn.KindArray {
			args = append(args, describeScalar(a.model, arg, a.values))
			continue
		}
		var parts []string
		elems := a.model.Elems(arg)
		for _, e := range elems[:min(len(elems), shown)] {
			parts = append(parts, describeScalar(a.model, e, a.values))
		}
		if len(elems) > shown {
			parts = append(parts, "...")
		}
		args = append(args, "["+strings.Join(parts, ", ")+"]")
	}
	return "(" + strings.Join(args, ", ") + ")"
}

func describeScalar(m *fzn.Model, e fzn.Expr, values []int64) string {
	switch {
	case e.Kind() != fzn.KindVar:
		return m.Format(e)
	case e.Type() == fzn.TypeBool:
		return fmt.Sprintf("%s = %t", m.Format(e), e.Value(values) != 0)
	default:
		return fmt.Sprintf("%s = %d", m.Format(e), e.Value(values))
	}
}
