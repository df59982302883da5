package globals_test

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestParity(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		bs, odd := in.Bools(10), in.Int(0, 1) == 1
		in.PromiseDomainConsistency()
		globals.Parity(in.Engine, bs, odd)
		return func(a core.Assignment) bool {
			sum := false
			for _, b := range bs {
				sum = sum != a.IsTrue(b)
			}
			return sum == odd
		}
	})
}
