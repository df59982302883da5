package globals_test

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestAllDifferent(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		first := in.Offset()
		xs := in.Vars(5, first, first+in.Int(3, 5))
		globals.AllDifferent(in.Engine, xs)
		return func(a core.Assignment) bool {
			seen := map[int64]bool{}
			for _, x := range xs {
				seen[a.Value(x)] = true
			}
			return len(seen) == len(xs)
		}
	})
}
