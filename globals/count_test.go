package globals_test

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func timesTaken(a core.Assignment, xs []core.IntVar, v int64) (times int64) {
	for _, x := range xs {
		if a.Value(x) == v {
			times++
		}
	}
	return times
}

func TestCount(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		lo := in.Offset()
		xs, value, n := in.Vars(4, lo, lo+2), in.Var(lo, lo+2), in.Var(0, 4)
		if in.Rand.IntN(2) == 0 {
			value = in.Engine.Constant(in.Int(lo, lo+3))
		}
		globals.Count(in.Engine, xs, value, n)
		return func(a core.Assignment) bool { return timesTaken(a, xs, a.Value(value)) == a.Value(n) }
	})
}

func TestCountRulesOutARareValue(t *testing.T) {
	e := core.New()
	value := e.NewInt(1, 3)
	globals.Count(e, []core.IntVar{e.NewInt(1, 2), e.NewInt(1, 3), e.NewInt(1, 3)}, value, e.Constant(3))
	if e.Propagate() == core.Conflict || e.Has(value, 3) {
		t.Error("3 cannot occur three times, and only 3 should go")
	}
}
