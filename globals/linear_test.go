package globals_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestLinear(t *testing.T) {
	relations := []struct {
		name  string
		post  func(*core.Engine, core.Bool, []core.Term, int64)
		holds func(order int) bool
	}{
		{"AtMost", globals.LinearAtMost, func(order int) bool { return order <= 0 }},
		{"Above", globals.LinearAbove, func(order int) bool { return order > 0 }},
		{"Equal", globals.LinearEqual, func(order int) bool { return order == 0 }},
		{"NotEqual", globals.LinearNotEqual, func(order int) bool { return order != 0 }},
	}
	shapes := []struct {
		name   string
		terms  int
		lo, hi int64
		coefs  []int64
	}{
		{"pair", 2, -3, 5, []int64{1, -1}},
		{"short", 3, -2, 3, []int64{-4, -2, -1, 0, 1, 2, 3}},
		{"long", 5, -1, 2, []int64{-5, -2, -1, 1, 1, 2, 3}},
		{"Boolean", 8, 0, 1, []int64{-3, -1, -1, 1, 1, 2}},
		{"wide", 3, -1, 2, []int64{math.MinInt64, math.MaxInt64, 4e18, -4e18, 1, -1}},
	}
	for _, relation := range relations {
		for _, shape := range shapes {
			t.Run(relation.name+"/"+shape.name, func(t *testing.T) {
				harness.Test(t, func(in *harness.Inputs) harness.Definition {
					var terms []core.Term
					for _, x := range in.Vars(shape.terms, shape.lo, shape.hi) {
						terms = append(terms, core.Term{Coef: shape.coefs[in.Rand.IntN(len(shape.coefs))], Var: x})
					}
					guard, constant := in.Bool(), in.Int(-4, 4)
					relation.post(in.Engine, guard, terms, constant)
					return func(a core.Assignment) bool {
						sum := new(big.Int)
						for _, term := range terms {
							sum.Add(sum, new(big.Int).Mul(big.NewInt(term.Coef), big.NewInt(a.Value(term.Var))))
						}
						return !a.IsTrue(guard) || relation.holds(sum.Cmp(big.NewInt(constant)))
					}
				})
			})
		}
	}
}
