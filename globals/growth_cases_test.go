//go:build !checked

package globals_test

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// growthCase is a constraint of any size, that trying least values in order satisfies without a conflict.
type growthCase struct {
	name string
	n    int64 // the smaller size measured
	post func(e *core.Engine, n int64) (decisions []core.IntVar)
	// The powers of n that memory and ticks may grow by.
	memory, ticks float64
}

func each[T any](n int64, item func(i int64) T) []T {
	items := make([]T, n)
	for i := range items {
		items[i] = item(int64(i))
	}
	return items
}

func alike(e *core.Engine, n, lo, hi int64) []core.IntVar {
	return each(n, func(int64) core.IntVar { return e.NewInt(lo, hi) })
}

// The domains of n variables, with values from 0.
func full(e *core.Engine, n int64) []core.IntVar { return alike(e, n, 0, n-1) }
func wide(e *core.Engine, n int64) []core.IntVar { return alike(e, n, 0, 1e9) }
func few(e *core.Engine, n int64) []core.IntVar  { return alike(e, n, 0, 4) }

func banded(e *core.Engine, n int64) []core.IntVar {
	return each(n, func(i int64) core.IntVar { return e.NewInt(max(i-1, 0), min(i+1, n-1)) })
}

func even(e *core.Engine, n int64) []core.IntVar {
	domain := each(n, func(i int64) core.Range { return core.Range{Min: 2 * i, Max: 2 * i} })
	return each(n, func(int64) core.IntVar { return e.NewIntIn(domain) })
}

// ahead gives each node of a ring its next three.
func ahead(e *core.Engine, n int64) []core.IntVar {
	return each(n, func(i int64) core.IntVar {
		return varsAmong(e, slices.Sorted(slices.Values([]int64{(i + 1) % n, (i + 2) % n, (i + 3) % n})))[0]
	})
}

// over posts a constraint on variables with the given domains.
func over(domains func(*core.Engine, int64) []core.IntVar, post func(*core.Engine, []core.IntVar)) func(*core.Engine, int64) []core.IntVar {
	return func(e *core.Engine, n int64) []core.IntVar {
		xs := domains(e, n)
		post(e, xs)
		return xs
	}
}

func length(xs []core.IntVar) int64 { return int64(len(xs)) }
func upTo(n int64) []int64          { return each(n, func(i int64) int64 { return i }) }

func tasksAt(e *core.Engine, starts []core.IntVar) []globals.Task {
	return each(length(starts), func(i int64) globals.Task { return globals.Task{Start: starts[i], Duration: e.Constant(1 + i*7%5)} })
}

func boolsOf(e *core.Engine, xs []core.IntVar) []core.Bool {
	return each(length(xs), func(i int64) core.Bool { return e.BoolOf(xs[i].AtLeast(1)) })
}

// allDifferentShifted posts it on xs[i] + 1, which search does not decide on.
func allDifferentShifted(e *core.Engine, xs []core.IntVar) {
	shifted := alike(e, length(xs), 1, length(xs))
	for i, x := range xs {
		globals.LinearEqual(e, core.True, []core.Term{{Coef: 1, Var: shifted[i]}, {Coef: -1, Var: x}}, 1)
	}
	globals.AllDifferentBounds(e, shifted)
}

func permutationCases() []growthCase {
	except := func(e *core.Engine, xs []core.IntVar) {
		globals.AllDifferentExcept(e, xs, []core.Range{{Min: 1e9, Max: 1e9}})
	}
	inverse := func(e *core.Engine, xs []core.IntVar) { globals.Inverse(e, xs, 0, full(e, length(xs)), 0) }
	circuit := func(e *core.Engine, xs []core.IntVar) { globals.Circuit(e, xs, 0) }
	subcircuit := func(e *core.Engine, xs []core.IntVar) { globals.Subcircuit(e, xs, 0) }
	return []growthCase{
		{"all_different/full", 1000, over(full, globals.AllDifferentBounds), 1, 1},
		{"all_different/wide", 1000, over(wide, globals.AllDifferentBounds), 1, 1},
		{"all_different/gaps", 600, over(even, globals.AllDifferentBounds), 1, 2},
		{"all_different/banded", 1000, over(banded, globals.AllDifferentBounds), 1, 1},
		{"all_different/value", 1000, over(full, globals.AllDifferent), 1, 1},
		{"all_different/domain", 1000, over(banded, globals.AllDifferentDomain), 1, 1},
		{"all_different/shifted", 1000, over(full, allDifferentShifted), 1, 1},
		{"alldifferent_except", 1000, over(wide, except), 1, 1},
		{"inverse/full", 1000, over(full, inverse), 1, 1},
		{"inverse/banded", 1000, over(banded, inverse), 1, 1},
		{"circuit/full", 1000, over(full, circuit), 1, 1},
		{"circuit/sparse", 1000, over(ahead, circuit), 1, 1},
		{"subcircuit/full", 1000, over(full, subcircuit), 1, 1},
		{"subcircuit/banded", 1000, over(banded, subcircuit), 1, 1},
	}
}

func packing(e *core.Engine, n int64) []core.IntVar {
	xs := alike(e, 2*n, 0, 6*n)
	globals.Diffn(e, each(n, func(i int64) globals.Rectangle {
		return globals.Rectangle{X: xs[2*i], Y: xs[2*i+1], Width: e.Constant(1 + i%3), Height: e.Constant(1 + i%4)}
	}))
	return xs
}

func schedulingCases() []growthCase {
	horizon := func(e *core.Engine, n int64) []core.IntVar { return alike(e, n, 0, 6*n) }
	return []growthCase{
		{"cumulative", 600, over(horizon, func(e *core.Engine, xs []core.IntVar) {
			demands := each(length(xs), func(i int64) core.IntVar { return e.Constant(1 + i%3) })
			globals.Cumulative(e, tasksAt(e, xs), demands, e.Constant(5))
		}), 1, 2},
		{"disjunctive", 600, over(horizon, func(e *core.Engine, xs []core.IntVar) { globals.Disjunctive(e, tasksAt(e, xs)) }), 1, 2},
		{"diffn/few", 25, packing, 2, 3},
		{"diffn/many", 300, packing, 1, 2},
	}
}

func countingCases() []growthCase {
	return []growthCase{
		{"count", 1000, over(few, func(e *core.Engine, xs []core.IntVar) {
			globals.Count(e, xs, e.Constant(0), e.Constant(length(xs)/2))
		}), 1, 1},
		{"global_cardinality", 1000, over(banded, func(e *core.Engine, xs []core.IntVar) {
			globals.GlobalCardinality(e, xs, upTo(length(xs)), alike(e, length(xs), 0, 2), true)
		}), 1, 1},
		{"bin_packing", 1000, over(banded, func(e *core.Engine, xs []core.IntVar) {
			globals.BinPacking(e, alike(e, length(xs), 0, 9), xs, each(length(xs), func(i int64) int64 { return 1 + i%3 }), 0)
		}), 1, 1},
		{"nvalue", 1000, over(banded, func(e *core.Engine, xs []core.IntVar) { globals.NValue(e, e.NewInt(1, length(xs)), xs) }), 1, 1},
		{"nvalue/wide", 20, over(wide, func(e *core.Engine, xs []core.IntVar) { globals.NValue(e, e.NewInt(1, length(xs)), xs) }), 2, 2},
	}
}

func sequenceCases() []growthCase {
	return []growthCase{
		{"lex_less", 1000, over(few, func(e *core.Engine, xs []core.IntVar) { globals.LexLess(e, xs[:len(xs)/2], xs[len(xs)/2:]) }), 1, 1},
		{"value_precede_chain", 1000, over(few, func(e *core.Engine, xs []core.IntVar) { globals.ValuePrecedeChain(e, upTo(5), xs) }), 1, 1},
		{"seq_precede_chain", 1000, over(few, globals.SeqPrecedeChain), 1, 1},
		{"regular", 1000, over(few, func(e *core.Engine, xs []core.IntVar) { // no three zeros in a row
			globals.Regular(e, xs, globals.Automaton{
				Symbols: upTo(2), Next: []int64{2, 1, 3, 1, 0, 1}, Start: 1, Accepting: []bool{true, true, true},
			})
		}), 1, 1},
		{"table/columns", 1000, over(few, func(e *core.Engine, xs []core.IntVar) {
			globals.Table(e, xs, each(7*length(xs), func(i int64) int64 { return (i*i/3 + i/length(xs)) % 5 }))
		}), 1, 1},
		{"table/rows", 1000, func(e *core.Engine, n int64) []core.IntVar {
			xs := alike(e, 6, 0, 9)
			globals.Table(e, xs, each(6*n, func(i int64) int64 { return (i / 6 * 7919 >> (i % 6 * 3)) % 10 }))
			return xs
		}, 1, 1},
		{"arg_max", 1000, over(few, func(e *core.Engine, xs []core.IntVar) {
			globals.BoolArgMaximum(e, e.NewInt(0, length(xs)-1), 0, boolsOf(e, xs))
		}), 1, 1},
		{"xor", 1000, over(few, func(e *core.Engine, xs []core.IntVar) { globals.Parity(e, boolsOf(e, xs), true) }), 1, 1},
		{"element", 1000, over(few, func(e *core.Engine, xs []core.IntVar) {
			globals.Element(e, e.NewInt(0, length(xs)-1), 0, xs, e.NewInt(0, 4))
		}), 1, 2},
		{"element/constant", 1000, func(e *core.Engine, n int64) []core.IntVar {
			xs := alike(e, 2, 0, n-1)
			globals.ConstantElement(e, xs[0], 0, each(n, func(i int64) int64 { return i * i % n }), xs[1])
			return xs
		}, 1, 1},
		{"maximum", 1000, over(few, func(e *core.Engine, xs []core.IntVar) { globals.Maximum(e, e.NewInt(1, 4), xs) }), 1, 2},
		{"linear", 1000, over(few, func(e *core.Engine, xs []core.IntVar) {
			globals.LinearEqual(e, core.True, each(length(xs), func(i int64) core.Term { return core.Term{Coef: 1, Var: xs[i]} }), length(xs))
		}), 1, 1},
	}
}

func growthCases() []growthCase {
	return slices.Concat(permutationCases(), schedulingCases(), countingCases(), sequenceCases())
}
