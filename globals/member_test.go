package globals_test

import (
	"math"
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func drawRanges(in *harness.Inputs, most int64) []core.Range {
	var set []core.Range
	for v := in.Int(-2, most/2); v < most; v += in.Int(1, most/2) {
		r := core.Range{Min: v, Max: v + in.Int(0, most/4)}
		set, v = append(set, r), r.Max
	}
	switch in.Int(0, 7) {
	case 0:
		set[0].Min = math.MinInt64
	case 1:
		set[len(set)-1].Max = math.MaxInt64
	case 2:
		return nil
	}
	return set
}

func TestMember(t *testing.T) {
	for name, most := range map[string]int64{"small": 9, "large": 150} {
		t.Run(name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				x, set, guard := in.Var(0, most), drawRanges(in, most), in.Bool()
				inside, outside := guard, guard.Not()
				switch in.Int(0, 2) {
				case 0:
					inside = core.False
				case 1:
					outside = core.False
				}
				if name == "small" {
					in.PromiseDomainConsistency()
				}
				globals.Member(in.Engine, inside, x, set)
				globals.NotMember(in.Engine, outside, x, set)
				return func(a core.Assignment) bool {
					if slices.ContainsFunc(set, func(r core.Range) bool { return r.Min <= a.Value(x) && a.Value(x) <= r.Max }) {
						return !a.IsTrue(outside)
					}
					return !a.IsTrue(inside)
				}
			})
		})
	}
}
