package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestBinPacking(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		first := in.Offset()
		loads, bins := in.Vars(3, 0, 4), in.Vars(3, first, first+2)
		weights := make([]int64, len(bins))
		for i := range weights {
			if weights[i] = in.Int(0, 3); in.Rand.IntN(20) == 0 {
				weights[i] = []int64{harness.Huge, core.MaxValue, -1}[in.Rand.IntN(3)]
			}
		}
		globals.BinPacking(in.Engine, loads, bins, weights, first)
		return func(a core.Assignment) bool {
			room := valuesTaken(a, loads)
			for i, bin := range valuesTaken(a, bins) {
				if bin < first || bin-first >= int64(len(loads)) {
					return false
				}
				room[bin-first] -= weights[i]
			}
			return !slices.ContainsFunc(room, func(left int64) bool { return left != 0 })
		}
	})
}
