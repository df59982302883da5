package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func distinctExcept(xs []core.IntVar, exempt ...int64) harness.Definition {
	return func(a core.Assignment) bool {
		for i, x := range xs {
			for _, y := range xs[:i] {
				if a.Value(x) == a.Value(y) && !slices.Contains(exempt, a.Value(x)) {
					return false
				}
			}
		}
		return true
	}
}

// allowanceLeft draws one that is spent from the start, or runs out in the course of a descent.
func allowanceLeft(in *harness.Inputs) int64 { return []int64{-1e15, 0, 1, 10}[in.Int(0, 3)] }

func TestAllDifferent(t *testing.T) {
	strengths := map[string]func(*harness.Inputs, []core.IntVar){
		"value":  func(in *harness.Inputs, xs []core.IntVar) { globals.AllDifferent(in.Engine, xs) },
		"bounds": func(in *harness.Inputs, xs []core.IntVar) { globals.AllDifferentBounds(in.Engine, xs) },
		"large": func(in *harness.Inputs, xs []core.IntVar) {
			globals.LargeAllDifferent(in.Engine, xs, nil, allowanceLeft(in))
		},
		"domain": func(in *harness.Inputs, xs []core.IntVar) {
			in.PromiseDomainConsistency()
			globals.AllDifferentDomain(in.Engine, xs)
		},
	}
	shapes := map[string]func(*harness.Inputs) []core.IntVar{
		"alike": func(in *harness.Inputs) []core.IntVar {
			first := in.Offset()
			return in.Vars(4, first, first+in.Int(2, 4))
		},
		"windows": func(in *harness.Inputs) []core.IntVar {
			first, xs := in.Offset(), make([]core.IntVar, in.Length(6))
			for i := range xs {
				lo := first + in.Int(-2, 2)
				xs[i] = in.Var(lo, lo+in.Int(1, 3))
			}
			return xs
		},
		"extreme": func(in *harness.Inputs) []core.IntVar {
			xs := make([]core.IntVar, in.Length(4))
			for i := range xs {
				xs[i] = in.In(-core.MaxValue, 1-core.MaxValue, core.MaxValue-1, core.MaxValue)
			}
			return xs
		},
	}
	for strength, post := range strengths {
		for shape, draw := range shapes {
			t.Run(strength+"/"+shape, func(t *testing.T) {
				harness.Test(t, func(in *harness.Inputs) harness.Definition {
					xs := draw(in)
					post(in, xs)
					return distinctExcept(xs)
				})
			})
		}
	}
}

func TestAllDifferentExcept(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		first := in.Offset()
		xs := in.Vars(4, first, first+3)
		var exempt []int64
		var ranges []core.Range
		for v := first - 1; v < first+4; v += 3 {
			if last := v + in.Int(-1, 1); last >= v {
				exempt, ranges = append(exempt, v, last), append(ranges, core.Range{Min: v, Max: last})
			}
		}
		if in.Int(0, 1) == 0 {
			globals.AllDifferentExcept(in.Engine, xs, ranges)
		} else {
			globals.LargeAllDifferent(in.Engine, xs, ranges, allowanceLeft(in))
		}
		return distinctExcept(xs, exempt...)
	})
}

// varsAmong returns a variable for each sorted list of values.
func varsAmong(e *core.Engine, domains ...[]int64) []core.IntVar {
	var xs []core.IntVar
	for _, values := range domains {
		var ranges []core.Range
		for _, v := range values {
			ranges = append(ranges, core.Range{Min: v, Max: v})
		}
		xs = append(xs, e.NewIntIn(ranges))
	}
	return xs
}

func TestAllDifferentSeesThatEachValueIsTaken(t *testing.T) {
	e := core.New()
	xs := varsAmong(e, []int64{1, 5}, []int64{1, 5}, []int64{1, 3, 5})
	globals.AllDifferent(e, xs)
	if e.Propagate() != core.Fixpoint || !e.Holds(xs[2].Is(3)) {
		t.Error("the only variable that can be 3 is not 3")
	}
	globals.AllDifferent(e, varsAmong(e, []int64{1, 5}, []int64{1, 5}, []int64{1, 5}))
	if e.Propagate() != core.Conflict {
		t.Error("three variables share two values")
	}
}

func TestAllDifferentLeavesHallIntervalsOnWideDomains(t *testing.T) {
	const far = 1e12
	for _, post := range []func(*core.Engine, []core.IntVar){globals.AllDifferentBounds, globals.AllDifferentDomain} {
		e := core.New()
		xs := []core.IntVar{e.NewInt(2, far)}
		for i := range int64(60) { // in an order that defeats insertion sort
			xs = append(xs, e.NewInt(far-i-1, far), e.NewInt(1, 60))
		}
		post(e, append(xs, e.NewInt(far-1, far)))
		if e.Propagate() != core.Fixpoint || e.Min(xs[0]) != 61 || e.Max(xs[0]) != far-61 {
			t.Errorf("got %d..%d, want 61..%d", e.Min(xs[0]), e.Max(xs[0]), int64(far-61))
		}
	}
}
