package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestLex(t *testing.T) {
	for _, shape := range []struct {
		name   string
		length int
		lo, hi int64
	}{{"Boolean", 5, 0, 1}, {"integer", 3, -1, 1}, {"extreme", 3, core.MaxValue - 2, core.MaxValue}} {
		t.Run(shape.name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				xs, ys := in.Vars(shape.length, shape.lo, shape.hi), in.Vars(shape.length, shape.lo, shape.hi)
				post, most := globals.LexLessEq, 0
				if in.Rand.IntN(2) == 0 {
					post, most = globals.LexLess, -1
				}
				in.PromiseDomainConsistency()
				post(in.Engine, xs, ys)
				return func(a core.Assignment) bool { return slices.Compare(valuesTaken(a, xs), valuesTaken(a, ys)) <= most }
			})
		})
	}
}
