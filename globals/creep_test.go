package globals_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

// cycle is a model round which bounds creep, over variables in 0..width.
type cycle struct {
	*core.Engine
	width int64
	guard core.Bool // of the sums
}

func (c cycle) vars(n int) []core.IntVar {
	xs := make([]core.IntVar, n)
	for i := range xs {
		xs[i] = c.NewInt(0, c.width)
	}
	return xs
}

func weigh(xs []core.IntVar, coefs ...int64) (terms []core.Term) {
	for i, coef := range coefs {
		terms = append(terms, core.Term{Coef: coef, Var: xs[i]})
	}
	return terms
}

func (c cycle) atMost(bound int64, xs []core.IntVar, coefs ...int64) {
	globals.LinearAtMost(c.Engine, c.guard, weigh(xs, coefs...), bound)
}

func (c cycle) equal(value int64, xs []core.IntVar, coefs ...int64) {
	globals.LinearEqual(c.Engine, c.guard, weigh(xs, coefs...), value)
}

// before posts x + gap <= y.
func (c cycle) before(x core.IntVar, gap int64, y core.IntVar) {
	c.atMost(-gap, []core.IntVar{x, y}, 1, -1)
}

func impossibleCycles() map[string]func(c cycle, x []core.IntVar) {
	return map[string]func(c cycle, x []core.IntVar){
		"differences": func(c cycle, x []core.IntVar) { c.before(x[0], 1, x[1]); c.before(x[1], 0, x[0]) },
		"long": func(c cycle, _ []core.IntVar) {
			x := c.vars(40)
			for i := range x[1:] {
				c.before(x[i], 1, x[i+1])
			}
			c.before(x[39], -38, x[0])
		},
		"equalities":   func(c cycle, x []core.IntVar) { c.equal(3, x, 1, -1); c.equal(4, x, 0, 1, -1); c.equal(6, x, 1, 0, -1) },
		"longer sums":  func(c cycle, x []core.IntVar) { c.equal(-1, x, 1, -1, 1, 1); c.before(x[1], 0, x[0]) },
		"coefficients": func(c cycle, x []core.IntVar) { c.atMost(-1, x, 2, -3); c.atMost(0, x, -2, 3) },
		"mean": func(c cycle, x []core.IntVar) {
			c.atMost(0, x, 1, 1, -2)
			c.before(x[2], 1, x[0])
			c.before(x[2], 1, x[1])
		},
		"parity":  func(c cycle, x []core.IntVar) { c.equal(0, x, 1, -2); c.equal(1, x, 1, 0, -2) },
		"maximum": func(c cycle, x []core.IntVar) { globals.Maximum(c.Engine, x[0], x[1:]); c.before(x[0], 1, x[1]) },
		"minimum": func(c cycle, x []core.IntVar) {
			globals.Minimum(c.Engine, x[0], x[1:])
			for _, y := range x[1:] {
				c.before(x[0], 1, y)
			}
		},
		"element": func(c cycle, x []core.IntVar) {
			globals.Element(c.Engine, c.NewInt(0, 2), 0, x[1:], x[0])
			for _, y := range x[1:] {
				c.before(x[0], 1, y)
			}
		},
		"product": func(c cycle, x []core.IntVar) {
			globals.Times(c.Engine, x[0], c.NewInt(1, 4), x[1])
			c.before(x[1], 1, x[0])
		},
		"switch": func(c cycle, x []core.IntVar) {
			globals.Times(c.Engine, x[0], c.NewInt(0, 1), x[1])
			c.before(x[0], 1, x[1])
		},
		"quotient": func(c cycle, x []core.IntVar) {
			globals.Divide(c.Engine, x[0], c.Constant(3), x[1])
			c.atMost(-1, x, 1, -3)
		},
		"lex": func(c cycle, x []core.IntVar) { globals.LexLess(c.Engine, x[:2], x[2:]); c.before(x[2], 1, x[0]) },
	}
}

func TestCyclesFailWhateverTheWidth(t *testing.T) {
	const mostRuns = 10_000
	for name, post := range impossibleCycles() {
		for _, width := range []int64{1e6, 1e12, core.MaxValue} {
			for _, conditional := range []bool{false, true} {
				if width == core.MaxValue && (name == "parity" || name == "quotient") {
					continue // their multiples pass 64 bits
				}
				c := cycle{core.New(), width, core.True}
				other := c.NewBool()
				if conditional {
					c.guard = c.NewBool()
				}
				post(c, c.vars(4))
				for _, b := range []core.Bool{other, c.guard} {
					if c.Propagate() == core.Fixpoint && !c.IsTrue(b) && !c.IsFalse(b) {
						c.Decide(b.Atom())
					}
				}
				for c.Propagate() == core.Conflict && !c.Inconsistent() {
					c.Learn()
				}
				if conditional && (c.Inconsistent() || !c.IsFalse(c.guard) || c.Level() > 0) || !conditional && !c.Inconsistent() {
					t.Errorf("%s over %d, conditional %v: not refuted, or not for the guard alone", name, width, conditional)
				}
				if runs := c.Statistics().Propagations; runs > mostRuns {
					t.Errorf("%s over %d, conditional %v: %d propagations", name, width, conditional, runs)
				}
			}
		}
	}
}

func TestCreepingBoundsLeapToWhereTheyEnd(t *testing.T) {
	for name, c := range map[string]struct {
		post  func(c cycle, x []core.IntVar)
		least int64
	}{
		"converging": {func(c cycle, x []core.IntVar) { c.atMost(-1e8, x, -1e6, 1e6-1); c.before(x[0], 0, x[1]) }, 1e8},
		"capped": {func(c cycle, x []core.IntVar) {
			globals.Minimum(c.Engine, x[1], []core.IntVar{x[0], c.NewInt(5e8, 6e8)})
			c.before(x[1], 1, x[0])
		}, 5e8 + 1},
		"equation": {func(c cycle, x []core.IntVar) { c.equal(1, x, 1_000_000_007, -998_244_353) }, 993_328_907},
	} {
		model := cycle{core.New(), 1e9, core.True}
		x := model.vars(2)
		c.post(model, x)
		if model.Propagate() != core.Fixpoint || model.Min(x[0]) != c.least || model.Statistics().Propagations > 10_000 {
			t.Errorf("%s: the bound is %d after %d propagations, want %d", name, model.Min(x[0]), model.Statistics().Propagations, c.least)
		}
	}
}

// Fixing a variable refutes these one value at a time. Search must turn to the choices that close the cycles.
func TestSearchFindsTheChoicesBehindCycles(t *testing.T) {
	for name, post := range map[string]func(c cycle, x []core.IntVar){
		"distance": func(c cycle, x []core.IntVar) {
			difference := c.NewInt(-c.width, c.width)
			c.equal(0, []core.IntVar{x[0], x[1], difference}, 1, -1, -1)
			globals.Abs(c.Engine, difference, c.NewInt(10, c.width))
		},
		"tasks": func(c cycle, x []core.IntVar) {
			length := c.Constant(3)
			globals.Disjunctive(c.Engine, []globals.Task{{Start: x[0], Duration: length}, {Start: x[1], Duration: length}, {Start: x[2], Duration: length}})
		},
	} {
		for _, annotated := range []bool{false, true} {
			c := cycle{core.New(), 1e12, core.True}
			x := c.vars(3)
			for i := range x {
				for j := range x {
					c.before(x[i], -5, x[j])
				}
			}
			post(c, x)
			ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second) // a crawl fails the test
			problem := search.Problem{Engine: c.Engine}
			if annotated {
				problem.Phases = []search.Phase{{Vars: x}}
			}
			got := search.Solve(ctx, problem, search.Options{})
			if cancel(); !got.Complete || got.Solutions != 0 || c.Conflicts() > 3000 {
				t.Errorf("%s, annotated %v: %+v after %d conflicts", name, annotated, got, c.Conflicts())
			}
		}
	}
}

func TestEquationsSeeCommonFactors(t *testing.T) {
	for name, c := range map[string]struct {
		coefs, widths []int64
		value         int64
		solutions     int64
	}{
		"coins":            {[]int64{1, 5, 10, 25}, []int64{1e6, 1e6, 1e6, 1e6}, 987_653, 1},
		"too few ones":     {[]int64{1, 5, 10, 25}, []int64{2, 1e6, 1e6, 1e6}, 987_653, 0},
		"two small terms":  {[]int64{1, 1, 5, 10, 25}, []int64{1, 1, 1e6, 1e6, 1e6}, 987_653, 0},
		"factors in pairs": {[]int64{6, 10, 15}, []int64{1e6, 1e6, 1e6}, 9_876_541, 1},
		"a large factor":   {[]int64{1, 1e6, 3e6}, []int64{1e9, 1e9, 1e9}, 987_653_999_999, 1},
		"many coins":       {[]int64{1, 2, 5, 10, 20, 50, 100, 200, 500}, []int64{1e7, 1e7, 1e7, 1e7, 1e7, 1e7, 1e7, 1e7, 1e7}, 98_765_437, 1},
	} {
		e := core.New()
		var xs []core.IntVar
		for _, width := range c.widths {
			xs = append(xs, e.NewInt(0, width))
		}
		globals.LinearEqual(e, core.True, weigh(xs, c.coefs...), c.value)
		problem := search.Problem{Engine: e, Phases: []search.Phase{{Vars: xs}}}
		got := search.Solve(context.Background(), problem, search.Options{OnSolution: func() bool { return false }})
		if got.Solutions != c.solutions || e.Conflicts() > 100 {
			t.Errorf("%s: %d solutions after %d conflicts", name, got.Solutions, e.Conflicts())
		}
	}
}

func TestLinearResidues(t *testing.T) {
	harness.TestSome(t, 60, func(in *harness.Inputs) harness.Definition {
		xs := []core.IntVar{in.Var(-8, 12), in.Var(0, 20), in.Var(-1, 2), in.Var(0, 1)}
		var coefs []int64
		for range xs {
			coefs = append(coefs, []int64{1, -1, 2, 3, -4, 6, -6, 9, 10, -15}[in.Rand.IntN(10)])
		}
		guard, value := in.Bool(), in.Int(-20, 20)
		globals.LinearEqual(in.Engine, guard, weigh(xs, coefs...), value)
		return func(a core.Assignment) bool { return !a.IsTrue(guard) || total(a, weigh(xs, coefs...)) == value }
	})
}

func total(a core.Assignment, terms []core.Term) (sum int64) {
	for _, t := range terms {
		sum += t.Coef * a.Value(t.Var)
	}
	return sum
}

// The checked build looks for cycles after a few runs, so these small ones meet
// it, and the harness holds what it derives against all the solutions.
func TestRandomCycles(t *testing.T) {
	harness.TestSome(t, 60, func(in *harness.Inputs) harness.Definition {
		e, lo := in.Engine, in.Int(-20, 0)
		x, y, small := in.Interval(lo, lo+36), in.Interval(lo, lo+36), in.Var(1, 2)
		z, define := randomFunction(in, x, y, small)
		ordered := randomOrder(in, x, y, small)
		scale, guard := in.Int(1, 3), in.Bool()
		there := []core.Term{{Coef: scale, Var: z}, {Coef: -scale, Var: y}, {Coef: in.Int(-1, 1), Var: small}}
		back := []core.Term{{Coef: 7, Var: y}, {Coef: -7 - in.Int(-1, 1)*in.Int(0, 1), Var: x}}
		first, second := in.Int(-3, 1), in.Int(-7, 7)
		globals.LinearAtMost(e, guard, there, first)
		globals.LinearAtMost(e, core.True, back, second)
		return func(a core.Assignment) bool {
			sum := scale*define(a) + total(a, there[1:])
			return (!a.IsTrue(guard) || sum <= first) && total(a, back) <= second && ordered(a)
		}
	})
}

// randomFunction returns a new variable that stays close to x, and its definition.
func randomFunction(in *harness.Inputs, x, y, small core.IntVar) (core.IntVar, func(core.Assignment) int64) {
	e := in.Engine
	z, limit := e.NewInt(-2*harness.Huge*40, 2*harness.Huge*40), in.Int(-5, 30)
	switch in.Rand.IntN(8) {
	case 0:
		globals.Minimum(e, z, []core.IntVar{x, y, e.Constant(limit)})
		return z, func(a core.Assignment) int64 { return min(a.Value(x), a.Value(y), limit) }
	case 1:
		globals.Maximum(e, z, []core.IntVar{x, small})
		return z, func(a core.Assignment) int64 { return max(a.Value(x), a.Value(small)) }
	case 2:
		cells := []core.IntVar{x, []core.IntVar{y, e.Constant(limit)}[in.Rand.IntN(2)]}
		globals.Element(e, e.AsInt(e.BoolOf(small.AtLeast(2))), 0, cells, z)
		return z, func(a core.Assignment) int64 { return a.Value(cells[min(max(a.Value(small)-1, 0), 1)]) }
	case 3:
		globals.Times(e, x, small, z)
		return z, func(a core.Assignment) int64 { return a.Value(x) * a.Value(small) }
	case 4:
		half := e.NewInt(-40, 40)
		globals.Divide(e, x, e.Constant(2), half)
		globals.Times(e, half, e.Constant(2), z)
		return z, func(a core.Assignment) int64 { return a.Value(x) / 2 * 2 }
	case 5:
		globals.Times(e, x, e.AsInt(e.BoolOf(small.AtLeast(2))), z)
		return z, func(a core.Assignment) int64 { return a.Value(x) * min(max(a.Value(small)-1, 0), 1) }
	default:
		return x, func(a core.Assignment) int64 { return a.Value(x) }
	}
}

// randomOrder may post one more constraint that can put y before x, and returns its definition.
func randomOrder(in *harness.Inputs, x, y, small core.IntVar) harness.Definition {
	e := in.Engine
	one, two := e.Constant(1), e.Constant(2)
	switch in.Rand.IntN(4) {
	case 0:
		globals.LexLess(e, []core.IntVar{one, y, small}, []core.IntVar{small, x, two})
		return func(a core.Assignment) bool {
			return slices.Compare([]int64{1, a.Value(y), a.Value(small)}, []int64{a.Value(small), a.Value(x), 2}) < 0
		}
	case 1:
		globals.Disjunctive(e, []globals.Task{{Start: x, Duration: one}, {Start: y, Duration: two}})
		return func(a core.Assignment) bool { return a.Value(x)+1 <= a.Value(y) || a.Value(y)+2 <= a.Value(x) }
	default:
		return func(core.Assignment) bool { return true }
	}
}
