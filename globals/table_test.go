package globals_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func valuesTaken(a core.Assignment, xs []core.IntVar) []int64 {
	values := make([]int64, len(xs))
	for i, x := range xs {
		values[i] = a.Value(x)
	}
	return values
}

func TestTable(t *testing.T)      { testTable(t, globals.Table) }
func TestLargeTable(t *testing.T) { testTable(t, globals.LargeTable) }

func testTable(t *testing.T, post func(*core.Engine, []core.IntVar, []int64)) {
	for _, shape := range []struct {
		name               string
		arity              int
		greatest, mostRows int64
	}{
		{"binary", 2, 5, 50}, {"keyed", 3, 6, 6}, {"ternary", 3, 4, 150}, {"sparse", 5, 2, 40}, {"Boolean", 7, 1, 120}, {"dense", 5, 2, 400},
	} {
		t.Run(shape.name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				lo := in.Offset()
				xs := in.Vars(shape.arity, lo, lo+shape.greatest)
				var rows [][]int64
				for range in.Int(0, shape.mostRows) {
					row := make([]int64, len(xs))
					for j, x := range xs {
						row[j] = in.Int(lo, lo+shape.greatest)
						if odd := in.Rand.IntN(40); odd < 3 {
							row[j] = []int64{in.Engine.Min(x), in.Engine.Max(x), math.MinInt64}[odd]
						}
					}
					rows = append(rows, row)
				}
				in.PromiseDomainConsistency()
				post(in.Engine, xs, slices.Concat(rows...))
				return func(a core.Assignment) bool {
					values := valuesTaken(a, xs)
					return len(xs) == 0 || slices.ContainsFunc(rows, func(row []int64) bool { return slices.Equal(row, values) })
				}
			})
		})
	}
}

func TestTableOverWideDomains(t *testing.T) {
	e := core.New()
	x, y := e.NewInt(-core.MaxValue, core.MaxValue), e.NewInt(0, 1e12)
	globals.Table(e, []core.IntVar{x, y}, []int64{-core.MaxValue, 5, 7, 1e9, core.MaxValue, 1e12})
	if made := len(e.AppendHoles(nil, x)); made > 0 {
		t.Errorf("%d values were removed one by one", made)
	}
	e.Require(x.AtLeast(-3))
	e.Require(y.AtMost(1e11))
	if e.Propagate() == core.Conflict || !e.Holds(x.Is(7)) || !e.Holds(y.Is(1e9)) {
		t.Errorf("x is in %d..%d and y in %d..%d, want 7 and 1e9", e.Min(x), e.Max(x), e.Min(y), e.Max(y))
	}
}

func BenchmarkPostTable(b *testing.B) {
	const arity, values = 8, 10
	random, rows := rand.New(rand.NewPCG(1, 1)), make([]int64, 1e5*arity)
	for i := range rows {
		rows[i] = random.Int64N(values)
	}
	for b.Loop() {
		e, xs := core.New(), make([]core.IntVar, arity)
		for j := range xs {
			xs[j] = e.NewInt(0, values-1)
		}
		globals.Table(e, xs, rows)
	}
}
