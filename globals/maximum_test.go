package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func operandValues(a core.Assignment, xs []core.IntVar) []int64 {
	values := make([]int64, len(xs))
	for i, x := range xs {
		values[i] = a.Value(x)
	}
	return values
}

func operandShapes() map[string]func(*harness.Inputs) []core.IntVar {
	return map[string]func(*harness.Inputs) []core.IntVar{
		"pair":    func(in *harness.Inputs) []core.IntVar { return in.Vars(2, -2, 4) },
		"short":   func(in *harness.Inputs) []core.IntVar { return in.Vars(4, -1, 2) },
		"Boolean": func(in *harness.Inputs) []core.IntVar { return in.Vars(6, 0, 1) },
		"long": func(in *harness.Inputs) []core.IntVar {
			xs := make([]core.IntVar, 9)
			for i := range xs {
				xs[i] = in.In(in.Int(-2, 0), in.Int(1, 3))
			}
			return xs
		},
	}
}

func TestMaximumAndMinimum(t *testing.T) {
	for name, draw := range operandShapes() {
		t.Run(name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				xs, result := draw(in), in.Var(-2, 3)
				post, extreme := globals.Maximum, slices.Max[[]int64]
				if in.Int(0, 1) == 0 {
					post, extreme = globals.Minimum, slices.Min[[]int64]
				}
				post(in.Engine, result, xs)
				return func(a core.Assignment) bool {
					return len(xs) > 0 && extreme(operandValues(a, xs)) == a.Value(result)
				}
			})
		})
	}
}

func TestMaximumRaisesItsOnlySupport(t *testing.T) {
	for _, length := range []int{2, 300} {
		e := core.New()
		xs := make([]core.IntVar, length)
		for i := range xs {
			xs[i] = e.NewInt(0, 100)
		}
		result := e.NewInt(50, core.MaxValue)
		globals.Maximum(e, result, xs)
		e.Require(xs[0].AtMost(80))
		for _, x := range xs[1:] {
			e.Propagate()
			e.Require(x.AtMost(49))
		}
		if e.Propagate() != core.Fixpoint || e.Min(xs[0]) != 50 || e.Max(result) != 80 {
			t.Errorf("%d operands: support from %d, result up to %d; want 50 and 80", length, e.Min(xs[0]), e.Max(result))
		}
	}
}

func TestMaximumSeesAnOperandThatPostingFixes(t *testing.T) {
	e := core.New()
	result := e.NewInt(-9, 9)
	xs := []core.IntVar{e.AsInt(e.BoolOf(result.AtLeast(-5)))}
	for range 10 {
		xs = append(xs, e.NewInt(0, 5))
	}
	globals.Maximum(e, result, xs)
	if e.Propagate() != core.Fixpoint || e.Min(result) != 1 {
		t.Errorf("the maximum starts at %d, want 1", e.Min(result))
	}
}

func TestAbs(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		x, magnitude := in.Var(in.Int(-6, 0), in.Int(0, 6)), in.Var(-2, 6)
		globals.Abs(in.Engine, x, magnitude)
		return func(a core.Assignment) bool { return max(a.Value(x), -a.Value(x)) == a.Value(magnitude) }
	})
}
