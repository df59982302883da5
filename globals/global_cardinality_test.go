package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestGlobalCardinality(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		lo, closed, between := in.Offset(), in.Rand.IntN(2) == 0, in.Rand.IntN(2) == 0
		xs, cover := in.Vars(4, lo, lo+2), make([]int64, in.Length(3))
		var counts []core.IntVar
		var ranges []core.Range
		for i := range cover {
			if cover[i] = lo + int64(i); in.Rand.IntN(4) == 0 {
				cover[i] = in.Int(lo, lo+3)
			}
			if between {
				ranges = append(ranges, core.Range{Min: in.Int(-1, 2), Max: in.Int(1, 5)})
			} else {
				counts = append(counts, in.Var(0, 3))
			}
		}
		if between {
			globals.GlobalCardinalityBetween(in.Engine, xs, cover, ranges, closed)
		} else {
			globals.GlobalCardinality(in.Engine, xs, cover, counts, closed)
		}
		return func(a core.Assignment) bool {
			for i, v := range cover {
				times := timesTaken(a, xs, v)
				if between && (times < ranges[i].Min || times > ranges[i].Max) || !between && times != a.Value(counts[i]) {
					return false
				}
			}
			return !closed || !slices.ContainsFunc(xs, func(x core.IntVar) bool { return !slices.Contains(cover, a.Value(x)) })
		}
	})
}

func TestGlobalCardinalityLeavesRoomForEveryValue(t *testing.T) {
	e := core.New()
	xs := []core.IntVar{e.Constant(1), e.NewInt(1, 3), e.NewInt(1, 3)}
	globals.GlobalCardinalityBetween(e, xs, []int64{1, 2, 3}, slices.Repeat([]core.Range{{Min: 1, Max: 3}}, 3), false)
	if e.Propagate() == core.Conflict || e.Has(xs[1], 1) {
		t.Error("a second 1 leaves no room for both 2 and 3")
	}
}
