package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestNValue(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		lo := in.Offset()
		n, xs := in.Var(0, 4), make([]core.IntVar, in.Length(6))
		for i := range xs {
			xs[i] = in.In(in.Int(lo, lo+5), in.Int(lo, lo+5), in.Int(lo, lo+5))
		}
		posted := slices.Clone(xs)
		if len(xs) > 0 && in.Rand.IntN(4) == 0 { // a domain too wide to list
			posted[0] = in.Engine.NewInt(-1e12, 1e12)
			defer globals.LinearEqual(in.Engine, core.True, []core.Term{{Coef: 1, Var: xs[0]}, {Coef: -1, Var: posted[0]}}, 0)
		}
		globals.NValue(in.Engine, n, posted)
		return func(a core.Assignment) bool {
			values := valuesTaken(a, xs)
			slices.Sort(values)
			return a.Value(n) == int64(len(slices.Compact(values)))
		}
	})
}

func TestNValueBounds(t *testing.T) {
	t.Run("disjoint domains use up the values", func(t *testing.T) {
		e := core.New()
		free := e.NewInt(1, 9)
		globals.NValue(e, e.NewInt(0, 2), []core.IntVar{e.NewInt(1, 2), e.NewInt(3, 4), free})
		if e.Propagate() == core.Conflict || e.Max(free) != 4 {
			t.Errorf("the greatest value is %d, want 4", e.Max(free))
		}
	})
	t.Run("no second repeat", func(t *testing.T) {
		e := core.New()
		xs := []core.IntVar{e.NewInt(1, 9), e.NewInt(1, 9), e.NewInt(1, 9), e.NewInt(1, 9)}
		globals.NValue(e, e.NewInt(3, 4), xs)
		e.Require(xs[0].Is(5))
		e.Require(xs[1].Is(5))
		if e.Propagate() == core.Conflict || e.Has(xs[2], 5) {
			t.Error("a third 5 leaves too few values")
		}
	})
}
