package globals

import (
	"math"
	"math/bits"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/linear"
)

// pastMaxValue stands for every magnitude that no variable can take. As a lower
// bound it fails, and as an upper bound it says nothing, like the true value.
const pastMaxValue = core.MaxValue + 1

// cappedProduct returns a * b, with its magnitude capped at pastMaxValue.
func cappedProduct(a, b int64) int64 {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	if high == 0 && low < pastMaxValue {
		return a * b
	}
	if (a < 0) != (b < 0) {
		return -pastMaxValue
	}
	return pastMaxValue
}

// cappedPower returns base to the power of an exponent that is not negative,
// with its magnitude capped at pastMaxValue.
func cappedPower(base, exponent int64) int64 {
	power := int64(1)
	for {
		if exponent&1 != 0 {
			power = cappedProduct(power, base)
		}
		if exponent >>= 1; exponent == 0 {
			return power
		}
		base = cappedProduct(base, base)
	}
}

// floorRoot returns the greatest r with r^degree <= v, for v in 0..MaxValue
// and a degree of 2 or more.
func floorRoot(v, degree int64) int64 {
	estimate := math.Sqrt(float64(v))
	if degree > 2 {
		estimate = math.Pow(float64(v), 1/float64(degree))
	}
	r := int64(estimate)
	for cappedPower(r, degree) > v {
		r--
	}
	for cappedPower(r+1, degree) <= v {
		r++
	}
	return r
}

// quotientUp returns a / b rounded up, for a positive b.
func quotientUp(a, b int64) int64 {
	if a%b > 0 {
		return a/b + 1
	}
	return a / b
}

// negatedIf returns -x if the lowest bit of flag is set, and otherwise x.
func negatedIf(x core.IntVar, flag uint32) core.IntVar {
	if flag&1 != 0 {
		return x.Neg()
	}
	return x
}

// requireWithin confines x to lo..hi at the root, and reports whether the model
// is still consistent.
func requireWithin(e *core.Engine, x core.IntVar, lo, hi int64) bool {
	e.Require(x.AtLeast(lo))
	e.Require(x.AtMost(hi))
	return !e.Inconsistent()
}

// requireSame posts x = y.
func requireSame(e *core.Engine, x, y core.IntVar) {
	requireWithin(e, x, e.Min(y), e.Max(y))
	switch {
	case !requireWithin(e, y, e.Min(x), e.Max(x)) || x == y:
	case x == y.Neg():
		e.Require(x.Is(0))
	default:
		linear.Same(e, x, y)
	}
}

// isZeroOne reports whether x lies within 0..1.
func isZeroOne(e *core.Engine, x core.IntVar) bool { return e.Min(x) >= 0 && e.Max(x) <= 1 }

// explainBelow explains low < high from their bounds, by one threshold between
// them. It picks one that holds at the root on either side, if there is any.
func explainBelow(why *core.Explanation, low, high core.IntVar) {
	threshold := max(why.Max(low)+1, why.RootMin(high))
	if free := why.RootMax(low) + 1; free <= why.Min(high) {
		threshold = free
	}
	why.Add(low.AtMost(threshold - 1))
	why.Add(high.AtLeast(threshold))
}
