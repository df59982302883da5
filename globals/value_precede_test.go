package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestValuePrecedeChain(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		lo := in.Offset()
		xs, order := in.Vars(5, lo, lo+2), make([]int64, in.Int(0, 4))
		for k := range order {
			order[k] = in.Int(lo, lo+3)
		}
		if len(order) == 2 {
			in.PromiseDomainConsistency()
		}
		globals.ValuePrecedeChain(in.Engine, order, xs)
		return func(a core.Assignment) bool {
			values := valuesTaken(a, xs)
			for k := 1; k < len(order); k++ {
				if at := slices.Index(values, order[k]); at >= 0 && !slices.Contains(values[:at], order[k-1]) {
					return false
				}
			}
			return true
		}
	})
}

func TestSeqPrecedeChain(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		xs := in.Vars(6, in.Int(0, 1), 4)
		in.PromiseDomainConsistency()
		globals.SeqPrecedeChain(in.Engine, xs)
		return func(a core.Assignment) bool {
			var greatest int64
			for _, v := range valuesTaken(a, xs) {
				if v > greatest+1 {
					return false
				}
				greatest = max(greatest, v)
			}
			return true
		}
	})
}
