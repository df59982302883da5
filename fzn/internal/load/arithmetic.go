package load

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// addArithmetic adds the non-linear functions of integers.
func addArithmetic(t table) {
	t.function("int_times", binaryFunction(globals.Times, productRange, nil))
	t.function("int_div", binaryFunction(globals.Divide, quotientRange, nonZeroDivisor))
	t.function("int_mod", binaryFunction(globals.Modulo, remainderRange, nonZeroDivisor))
	t.function("int_pow", binaryFunction(globals.Power, powerRange, nil))
	t.function("int_pow_fixed", binaryFunction(globals.Power, powerRange, nil))
	t.function("int_abs", function{
		arity: 2, result: 1,
		post: func(c call) { globals.Abs(c.engine, c.varInt(0), c.varInt(1)) },
		image: func(c call, yield func(fzn.Range) bool) bool {
			x := c.bounds(c.args[0])
			return holdable(x) && yield(fzn.Range{Lo: max(0, x.Lo, -x.Hi), Hi: magnitude(x)})
		},
	})
	addExtreme(t, "int_max", "array_int_maximum", globals.Maximum, func(a, b int64) int64 { return max(a, b) })
	addExtreme(t, "int_min", "array_int_minimum", globals.Minimum, func(a, b int64) int64 { return min(a, b) })
}

func addExtreme(t table, pair, array string, post func(*core.Engine, core.IntVar, []core.IntVar), pick func(a, b int64) int64) {
	both := func(x, y fzn.Range) (fzn.Range, bool) {
		return fzn.Range{Lo: pick(x.Lo, y.Lo), Hi: pick(x.Hi, y.Hi)}, true
	}
	t.function(pair, binaryFunction(func(e *core.Engine, x, y, z core.IntVar) { post(e, z, []core.IntVar{x, y}) }, both, nil))
	t.function(array, function{
		arity: 2, result: 0,
		post: func(c call) { post(c.engine, c.varInt(0), c.varInts(1)) },
		image: func(c call, yield func(fzn.Range) bool) bool {
			xs := c.elems(1)
			if len(xs) == 0 {
				return false
			}
			r := c.bounds(xs[0])
			for _, x := range xs[1:] {
				r, _ = both(r, c.bounds(x))
			}
			return yield(r)
		},
	})
}

func binaryFunction(post func(e *core.Engine, x, y, z core.IntVar), image func(x, y fzn.Range) (fzn.Range, bool), definedOn func(call) []restriction) function {
	return function{
		arity: 3, result: 2, definedOn: definedOn,
		post: func(c call) { post(c.engine, c.varInt(0), c.varInt(1), c.varInt(2)) },
		image: func(c call, yield func(fzn.Range) bool) bool {
			x, y := c.bounds(c.args[0]), c.bounds(c.args[1])
			r, known := image(x, y)
			return holdable(x) && holdable(y) && known && yield(r)
		},
	}
}

func nonZeroDivisor(call) []restriction {
	return []restriction{{1, fzn.Set{{Lo: math.MinInt64, Hi: -1}, {Lo: 1, Hi: math.MaxInt64}}}}
}

func holdable(r fzn.Range) bool   { return -core.MaxValue <= r.Lo && r.Hi <= core.MaxValue }
func magnitude(r fzn.Range) int64 { return max(-r.Lo, r.Hi) }

func productRange(x, y fzn.Range) (fzn.Range, bool) {
	a, b, c, d := x.Lo*y.Lo, x.Lo*y.Hi, x.Hi*y.Lo, x.Hi*y.Hi
	return fzn.Range{Lo: min(a, b, c, d), Hi: max(a, b, c, d)}, float64(magnitude(x))*float64(magnitude(y)) < core.MaxValue
}

func quotientRange(x, y fzn.Range) (fzn.Range, bool) {
	if y.Lo > 0 {
		return fzn.Range{Lo: min(x.Lo/y.Lo, x.Lo/y.Hi), Hi: max(x.Hi/y.Lo, x.Hi/y.Hi)}, true
	}
	return fzn.Range{Lo: -magnitude(x), Hi: magnitude(x)}, true
}

func remainderRange(x, y fzn.Range) (fzn.Range, bool) {
	most := max(0, magnitude(y)-1)
	return fzn.Range{Lo: max(min(0, x.Lo), -most), Hi: min(max(0, x.Hi), most)}, true
}

func powerRange(base, exponent fzn.Range) (fzn.Range, bool) {
	if exponent.Lo < 0 && base.Lo <= 0 && 0 <= base.Hi {
		return fzn.Range{}, false // may divide by zero
	}
	most, factor := int64(1), magnitude(base)
	for i := int64(0); factor > 1 && i < exponent.Hi; i++ {
		if most > core.MaxValue/factor {
			return fzn.Range{}, false
		}
		most *= factor
	}
	if base.Lo >= 0 {
		return fzn.Range{Hi: most}, true
	}
	return fzn.Range{Lo: -most, Hi: most}, true
}
