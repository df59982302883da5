package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestBoolArgMaximumAndMinimum(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		bs := in.Bools(6)
		index, sought := drawIndex(in, len(bs)), in.Int(0, 1) == 1
		if sought {
			globals.BoolArgMaximum(in.Engine, index.x, index.first, bs)
		} else {
			globals.BoolArgMinimum(in.Engine, index.x, index.first, bs)
		}
		return func(a core.Assignment) bool {
			i, inside := index.position(a)
			return inside && i == max(0, slices.IndexFunc(bs, func(b core.Bool) bool { return a.IsTrue(b) == sought }))
		}
	})
}
