package floats

// Rounding, for when no unit fits. Each value keeps track of how far it may be off, and comparisons give it the benefit
// of that doubt, so search loses no solution. It may gain some, which is why each is worked out afresh and verified.

import (
	"math"
	"math/big"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

const (
	roundedDigits = 17  // that a value keeps of its range
	factorDigits  = 9   // likewise, each of two factors
	smallCount    = 1e4 // a larger one would magnify the rounding of its coefficient too much, so its term is rounded instead
)

func (l *lowerer) noteRounding() {
	if l.rounded == nil {
		l.rounded = l.at
	}
}

// round returns a sum near to s whose coefficients, constant and total all fit in one unit.
func (l *lowerer) round(s *sum) *sum {
	size := magnitude(s.constant)
	for _, t := range s.terms {
		size += magnitude(t.coef) * max(1, t.of.most())
	}
	if l.noteRounding(); math.IsInf(size, 0) {
		l.failf("the values must be rounded, which needs bounds on all the variables")
		return newSum()
	}
	unit, near := decimalUnit(size, roundedDigits), &sum{slack: s.slack}
	snap := func(n *big.Rat, weight float64) *big.Rat {
		snapped := times(unit, fromInt(nearest(over(n, unit))))
		near.slack += weight * magnitude(minus(n, snapped))
		return snapped
	}
	near.constant = snap(s.constant, 1)
	for _, t := range s.terms {
		counted := scaled{count: t.of.count, unit: whole(1), lo: t.of.lo, hi: t.of.hi}
		if t.of.most() <= smallCount || over(t.coef, unit).IsInt() {
			near.add(snap(t.coef, t.of.most()), &counted)
		} else {
			counted.unit = new(big.Rat).Abs(t.coef)
			near.add(whole(int64(t.coef.Sign())), l.convert(&counted, unit))
		}
	}
	return near
}

// coarsen returns a bounded value with about so many digits at most.
func (l *lowerer) coarsen(x *scaled, digits int) *scaled {
	if divisor := ceiling(decimalUnit(x.most(), digits)); divisor.Int64() > 1 {
		return l.divide(*x, []fzn.Expr{fzn.IntExpr(1)}, []fzn.Expr{x.count}, 0, divisor)
	}
	return x
}

// convert counts x in another unit. If x has bounds, they fit in that unit.
func (l *lowerer) convert(x *scaled, unit *big.Rat) *scaled {
	ratio := over(x.unit, unit)
	switch {
	case x.most() == 0:
		return &scaled{count: fzn.IntExpr(0), unit: unit, lo: x.lo, hi: x.hi, slack: x.slack}
	case x.count.Kind() != fzn.KindVar:
		exact := times(ratio, whole(x.count.Int()))
		n := nearest(exact)
		if !fits(n) {
			l.failf("the values must be rounded, which needs bounds on all the variables")
		}
		return &scaled{count: fzn.IntExpr(n.Int64()), unit: unit, lo: n, hi: n, slack: x.slack + magnitude(times(unit, minus(exact, fromInt(n))))}
	case ratio.Cmp(whole(1)) == 0:
		return x
	case x.lo == nil && !fits(ratio.Num()):
		l.failf("the values must be rounded, which needs bounds on all the variables")
		return x
	}
	divisor := big.NewInt(1)
	if !ratio.IsInt() {
		divisor = ceiling(decimalUnit(1e17/max(1, toFloat(ratio)), 1))
	}
	weight := nearest(times(ratio, fromInt(divisor)))
	value, weights := scaled{unit: over(unit, fromInt(divisor)), slack: x.slack}, []fzn.Expr{fzn.IntExpr(weight.Int64())}
	if loss := magnitude(minus(x.unit, times(value.unit, fromInt(weight)))); loss > 0 {
		value.slack += loss * x.most()
	}
	value.lo, value.hi = (&sum{terms: []term{{of: x}}}).span(weights, 0)
	return l.divide(value, weights, []fzn.Expr{x.count}, 0, divisor)
}

// Rounded reports whether some value was. Then Restore needs a whole solution, and Verify may find that it is none. l may be nil.
func (l *Lowering) Rounded() bool { return l != nil && l.rounded != nil }

// A definition is the operation that gives a float its value.
type definition struct {
	*operation
	x fzn.Expr
}

// recompute replaces the rounded floats of a restored solution by what their definitions give.
func (l *Lowering) recompute(values []int64) {
	v := verifier{l, values}
	for _, d := range l.definitions {
		if l.exact[d.x.Var()].slack > 0 {
			values[d.x.Var()] = int64(math.Float64bits(d.evaluate(v)))
		}
	}
}

func (d definition) evaluate(v verifier) (result float64) {
	switch d.function {
	case comparison:
		var own float64
		for _, a := range d.addends {
			if a.x == d.x {
				own = toFloat(a.coef)
			} else {
				result -= toFloat(a.coef) * v.value(a.x)
			}
		}
		return result / own
	case absolute:
		return math.Abs(v.value(d.inputs[0]))
	case element:
		return v.value(d.inputs[d.index.Value(v.values)-1])
	}
	result = v.value(d.inputs[0])
	for _, x := range d.inputs[1:] {
		y := v.value(x)
		result = [...]float64{maximum: max(result, y), minimum: min(result, y), product: result * y, quotient: result / y}[d.function]
	}
	return result
}
