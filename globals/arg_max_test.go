package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestArgMaximumAndMinimum(t *testing.T) {
	shapes := operandShapes()
	delete(shapes, "long")
	shapes["extreme"] = func(in *harness.Inputs) []core.IntVar {
		xs := make([]core.IntVar, in.Length(3))
		for i := range xs {
			xs[i] = in.In(-core.MaxValue, -core.MaxValue/4, 0, 1, core.MaxValue/4, core.MaxValue)
		}
		return xs
	}
	for name, draw := range shapes {
		t.Run(name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				xs := draw(in)
				index := drawIndex(in, len(xs))
				post, extreme := globals.ArgMaximum, slices.Max[[]int64]
				if in.Int(0, 1) == 0 {
					post, extreme = globals.ArgMinimum, slices.Min[[]int64]
				}
				spread := slices.ContainsFunc(xs, func(x core.IntVar) bool { return in.Engine.Max(x)-in.Engine.Min(x) > 1 })
				if spread && name != "extreme" {
					in.PromiseDomainConsistency()
				}
				post(in.Engine, index.x, index.first, xs)
				return func(a core.Assignment) bool {
					values := operandValues(a, xs)
					i, inside := index.position(a)
					return inside && slices.Index(values, extreme(values)) == i
				}
			})
		})
	}
}
