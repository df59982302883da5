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
		relation := globals.CountRelation(in.Rand.IntN(6))
		globals.Count(in.Engine, xs, value, relation, n)
		return func(a core.Assignment) bool {
			times, n := timesTaken(a, xs, a.Value(value)), a.Value(n)
			return [...]bool{
				globals.CountEqual: times == n, globals.CountNotEqual: times != n,
				globals.CountAtMost: times <= n, globals.CountBelow: times < n,
				globals.CountAtLeast: times >= n, globals.CountAbove: times > n,
			}[relation]
		}
	})
}

func TestCountRulesOutARareValue(t *testing.T) {
	e := core.New()
	value := e.NewInt(1, 3)
	globals.Count(e, []core.IntVar{e.NewInt(1, 2), e.NewInt(1, 2), e.NewInt(1, 3)}, value, globals.CountAtLeast, e.Constant(2))
	if e.Propagate() == core.Conflict || e.Has(value, 3) {
		t.Error("3 cannot occur twice, and only 3 should go")
	}
}
