package check

import (
	"fmt"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

func addLinears(t table) {
	for suffix, test := range orderings() {
		for prefix, terms := range map[string]param{"int_lin_": varInts, "bool_lin_": varBools} {
			p := t.relation(prefix+suffix, params{parInts, terms, varInt}, func(a call) bool {
				return test(linearExcess(a, valuation{values: a.values}).sign())
			})
			p.wellFormed = coefficientsMatchTerms
			if suffix == "eq" {
				p.solve = solveEquation(linearExcess)
			}
		}
	}
	plus := t.relation("int_plus", params{varInt, varInt, varInt}, func(a call) bool {
		return plusExcess(a, valuation{values: a.values}).sign() == 0
	})
	plus.solve = solveEquation(plusExcess)
}

func coefficientsMatchTerms(a call) error {
	if coefficients, terms := a.array(0).len(), a.array(1).len(); coefficients != terms {
		return fmt.Errorf("%d coefficients for %d terms", coefficients, terms)
	}
	return nil
}

// A valuation gives each operand of an equation a value.
type valuation struct {
	values []int64
	unit   fzn.Expr // if set, this variable counts as 1 and every other operand as 0
}

func (v valuation) of(e fzn.Expr) int64 {
	switch {
	case v.unit.Kind() == fzn.KindNone:
		return e.Value(v.values)
	case e == v.unit:
		return 1
	default:
		return 0
	}
}

// linearExcess returns the left side minus the right of int_lin_*(coefficients, terms, right).
func linearExcess(a call, v valuation) (s sum) {
	coefficients := a.array(0)
	for i, term := range a.array(1).elems {
		s.add(coefficients.at(i), v.of(term))
	}
	s.add(-1, v.of(a.args[2]))
	return s
}

// plusExcess returns x + y - z for int_plus(x, y, z).
func plusExcess(a call, v valuation) (s sum) {
	s.add(1, v.of(a.args[0]))
	s.add(1, v.of(a.args[1]))
	s.add(-1, v.of(a.args[2]))
	return s
}

// solveEquation solves excess = 0 for a variable that may occur anywhere in it, and more than once.
func solveEquation(excess func(call, valuation) sum) func(call, fzn.VarID) (int64, bool) {
	return func(a call, v fzn.VarID) (int64, bool) {
		slope := excess(a, valuation{unit: a.model.VarExpr(v)})
		return root(slope, excess(a, valuation{values: a.values}))
	}
}
