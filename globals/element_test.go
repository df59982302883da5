package globals_test

import (
	"math"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

// drawnIndex is an index that may stray outside its array.
type drawnIndex struct {
	x      core.IntVar
	first  int64
	length int
}

func drawIndex(in *harness.Inputs, length int) drawnIndex {
	first := in.Offset()
	return drawnIndex{in.Var(first-in.Int(0, 1), first+int64(length)), first, length}
}

func (d drawnIndex) position(a core.Assignment) (int, bool) {
	i := a.Value(d.x) - d.first
	return int(i), i >= 0 && i < int64(d.length)
}

func drawConstants(in *harness.Inputs, length int, most int64) []int64 {
	values := make([]int64, length)
	for i := range values {
		if values[i] = in.Int(0, most); in.Int(0, 20) == 0 {
			values[i] = []int64{harness.Huge, -harness.Huge, math.MinInt64, math.MaxInt64}[in.Int(0, 3)]
		}
	}
	return values
}

func TestConstantElement(t *testing.T) {
	for name, most := range map[string]int64{"narrow": 5, "wide": 300} {
		t.Run(name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				values := drawConstants(in, in.Length(7), most)
				index, result := drawIndex(in, len(values)), in.Var(-1, most)
				if name == "narrow" {
					in.PromiseDomainConsistency()
				}
				globals.ConstantElement(in.Engine, index.x, index.first, values, result)
				return func(a core.Assignment) bool {
					i, inside := index.position(a)
					return inside && values[i] == a.Value(result)
				}
			})
		})
	}
}

func TestConstantElementJumpsOverWideGaps(t *testing.T) {
	values := make([]int64, 100_000)
	for i := range values {
		values[i] = int64(i*7919%len(values)) * 1e12
	}
	e := core.New()
	index, result := e.NewInt(1, int64(len(values))), e.NewInt(-core.MaxValue, core.MaxValue)
	globals.ConstantElement(e, index.Neg(), -int64(len(values)), values, result.Neg())
	e.Require(result.Neg().AtLeast(1))
	e.Require(result.Neg().AtMost(4e12 - 1))
	if e.Propagate() != core.Fixpoint || e.Size(index) != 3 || e.Min(result) != -3e12 || e.Max(result) != -1e12 {
		t.Errorf("%d positions, result in %d..%d", e.Size(index), e.Min(result), e.Max(result))
	}
}

func TestBoolElement(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		cells := in.Bools(6)
		index, result := drawIndex(in, len(cells)), in.Bool()
		in.PromiseDomainConsistency()
		globals.BoolElement(in.Engine, index.x, index.first, cells, result)
		return func(a core.Assignment) bool {
			i, inside := index.position(a)
			return inside && a.IsTrue(cells[i]) == a.IsTrue(result)
		}
	})
}

func TestElement(t *testing.T) {
	for name, shape := range map[string][2]int{"short": {3, 4}, "long": {5, 2}} {
		t.Run(name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				cells := in.Vars(shape[0], 0, int64(shape[1]))
				index, result := drawIndex(in, len(cells)), in.Var(0, int64(shape[1]))
				globals.Element(in.Engine, index.x, index.first, cells, result)
				return func(a core.Assignment) bool {
					i, inside := index.position(a)
					return inside && a.Value(cells[i]) == a.Value(result)
				}
			})
		})
	}
}

func TestElementCarriesHoles(t *testing.T) {
	e := core.New()
	index, cell, result := e.NewInt(0, 1), e.NewInt(0, 1e9), e.NewInt(0, 1e9)
	globals.Element(e, index, 0, []core.IntVar{e.NewInt(0, 5), cell}, result)
	for _, a := range []core.Atom{result.AtLeast(6), result.IsNot(8), cell.IsNot(9)} {
		e.Require(a)
	}
	if e.Propagate() != core.Fixpoint || e.Min(cell) != 6 || e.Has(cell, 8) || e.Has(result, 9) {
		t.Error("the result and the cell picked have different domains")
	}
}

func TestElement2D(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		row, col := drawIndex(in, in.Length(3)), drawIndex(in, in.Length(3))
		cells := make([]core.IntVar, row.length*col.length)
		for i := range cells {
			if cells[i] = in.Engine.Constant(in.Int(0, 3)); in.Int(0, 3) == 0 {
				cells[i] = in.Var(0, 2)
			}
		}
		result := in.Var(0, 3)
		globals.Element2D(in.Engine, row.x, col.x, row.first, col.first, col.length, cells, result)
		return func(a core.Assignment) bool {
			i, inRows := row.position(a)
			j, inColumns := col.position(a)
			return inRows && inColumns && a.Value(cells[i*col.length+j]) == a.Value(result)
		}
	})
}

func TestConstantElement2D(t *testing.T) {
	for name, most := range map[string]int64{"few values": 2, "distances": 14, "deferred": 4} {
		t.Run(name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				e := in.Engine
				row, col := drawIndex(in, in.Length(6)), drawIndex(in, in.Length(6))
				values, result := drawConstants(in, row.length*col.length, most), in.Var(0, most)
				e.SetAuxiliary(name == "deferred")
				globals.ConstantElement2D(e, row.x, col.x, row.first, col.first, globals.NewMatrix(col.length, values), result)
				e.SetAuxiliary(false)
				if name == "deferred" && e.Propagate() == core.Fixpoint {
					e.Observe(core.Deferred)
				}
				return func(a core.Assignment) bool {
					i, inRows := row.position(a)
					j, inColumns := col.position(a)
					return inRows && inColumns && values[i*col.length+j] == a.Value(result)
				}
			})
		})
	}
}

func TestConstantElement2DPrunes(t *testing.T) {
	e := core.New()
	row, col, result := e.NewInt(1, 3), e.NewInt(1, 3), e.NewInt(-core.MaxValue, core.MaxValue)
	globals.ConstantElement2D(e, row, col, 1, 1, globals.NewMatrix(3, []int64{10, 90, 30, 80, 70, 5, 40, 95, 20}), result)
	e.Require(result.AtLeast(6))
	e.Require(result.AtMost(69))
	if e.Propagate() != core.Fixpoint || e.Min(result) != 10 || e.Max(result) != 40 || e.Has(row, 2) || e.Has(col, 2) {
		t.Errorf("result in %d..%d, %d rows, %d columns; want 10..40, 2 and 2", e.Min(result), e.Max(result), e.Size(row), e.Size(col))
	}
}
