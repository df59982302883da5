package globals_test

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

func TestDiffn(t *testing.T) {
	testDiffn(t, func(in *harness.Inputs, rectangles []globals.Rectangle, strict bool) {
		if strict {
			globals.Diffn(in.Engine, rectangles)
		} else {
			globals.DiffnNonstrict(in.Engine, rectangles)
		}
	})
}

func TestLargeDiffn(t *testing.T) {
	testDiffn(t, func(in *harness.Inputs, rectangles []globals.Rectangle, strict bool) {
		globals.LargeDiffn(in.Engine, rectangles, strict, allowanceLeft(in))
	})
}

func testDiffn(t *testing.T, post func(in *harness.Inputs, rectangles []globals.Rectangle, strict bool)) {
	const top = core.MaxValue
	shapes := []struct {
		name       string
		rectangles int
		draw       func(in *harness.Inputs, offset int64) (place, size core.IntVar)
	}{
		{"rigid", 4, func(in *harness.Inputs, offset int64) (_, _ core.IntVar) {
			return in.In(offset, offset+in.Int(1, 2)), in.Engine.Constant(in.Int(1, 2))
		}},
		{"variable", 3, func(in *harness.Inputs, offset int64) (_, _ core.IntVar) {
			return in.In(offset, offset+in.Int(0, 2)), in.In(in.Int(0, 2), 2)
		}},
		{"negative", 2, func(in *harness.Inputs, _ int64) (_, _ core.IntVar) {
			return in.Var(0, 1), in.In(in.Int(-2, 0), 2)
		}},
		{"extreme", 3, func(in *harness.Inputs, _ int64) (_, _ core.IntVar) {
			return in.In(in.Int(-1, 0)*top, in.Int(0, 1)*top), in.In(in.Int(-1, 1) * top)
		}},
	}
	for _, shape := range shapes {
		t.Run(shape.name, func(t *testing.T) {
			harness.Test(t, func(in *harness.Inputs) harness.Definition {
				rectangles, offset := make([]globals.Rectangle, in.Length(shape.rectangles)), in.Offset()
				for i := range rectangles {
					r := &rectangles[i]
					r.X, r.Width = shape.draw(in, offset)
					r.Y, r.Height = shape.draw(in, 0)
				}
				strict := in.Int(0, 1) == 1
				post(in, rectangles, strict)
				return func(a core.Assignment) bool { return rectanglesApart(a, rectangles, strict) }
			})
		})
	}
}

func rectanglesApart(a core.Assignment, rectangles []globals.Rectangle, strict bool) bool {
	clears := func(p, q globals.Rectangle) bool {
		return endsBefore(a, p.X, p.Width, q.X) || endsBefore(a, p.Y, p.Height, q.Y) ||
			!strict && (a.Value(p.Width) == 0 || a.Value(p.Height) == 0)
	}
	for i, p := range rectangles {
		for _, q := range rectangles[:i] {
			if !clears(p, q) && !clears(q, p) {
				return false
			}
		}
	}
	return true
}

func TestDiffnProjects(t *testing.T) {
	e := core.New()
	bar := func(x core.IntVar) globals.Rectangle {
		return globals.Rectangle{X: x, Y: e.NewInt(0, 3), Width: e.Constant(4), Height: e.Constant(2)}
	}
	third := bar(e.NewInt(0, 9))
	globals.Diffn(e, []globals.Rectangle{bar(e.Constant(0)), bar(e.Constant(0)), third})
	expectScheduled(t, e, third.X.AtLeast(4))
}

// Three squares in one row, over a vast width: some orders of their pairs are cycles.
func TestDiffnRefusesCyclesAtOnce(t *testing.T) {
	failures := 0
	for order := range 8 {
		e := core.New()
		one := e.Constant(1)
		row := make([]globals.Rectangle, 3)
		for i := range row {
			row[i] = globals.Rectangle{X: e.NewInt(0, 1e12), Y: one, Width: one, Height: one}
		}
		first := core.Bool(2 * e.Statistics().BoolVars)
		globals.Diffn(e, row)
		for pair := range 3 { // each has made two Booleans, for left and right
			e.Require((first + core.Bool(4*pair+2*(order>>pair&1))).Atom())
		}
		if e.Propagate() == core.Conflict {
			failures++
		}
	}
	if failures != 2 {
		t.Errorf("%d of 8 orders failed, but 2 are cycles", failures)
	}
}
