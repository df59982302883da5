package unbounded

import (
	"math"
	"math/bits"
)

// Every number here is an upper bound, and a lower bound on x is an upper bound
// on -x. So arithmetic stays sound by rounding one way only: up.

// infinite is the upper bound that says nothing. Its negation is the lower bound that says nothing.
const infinite = math.MaxInt64

// lowest is the strongest upper bound. Anything lower is rounded up to it.
const lowest = -infinite + 1

func addUp(a, b int64) int64 {
	switch {
	case a == infinite || b == infinite || b > 0 && a > infinite-b:
		return infinite
	case b < 0 && a < lowest-b:
		return lowest
	}
	return max(a+b, lowest)
}

// multiplyUp takes factors that may be infinite with either sign. Zero times anything is zero.
func multiplyUp(a, b int64) int64 {
	high, low := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	size := int64(infinite)
	if high == 0 && low < infinite {
		size = int64(low)
	}
	if (a < 0) != (b < 0) {
		return max(-size, lowest)
	}
	return size
}

// divideBound returns the bound on an integer x that follows from divisor * x <= bound, for a positive divisor.
func divideBound(bound, divisor int64) int64 {
	switch {
	case bound == infinite:
		return infinite
	case bound%divisor < 0:
		return bound/divisor - 1
	}
	return bound / divisor
}

// powerUp bounds the magnitude of a power from the bounds on that of its base and on its exponent.
func powerUp(base, exponent int64) int64 {
	result := int64(1)
	for ; base > 1 && exponent > 0 && result != infinite; exponent-- {
		result = multiplyUp(result, base)
	}
	return result
}

// rootUp returns a number that no x with x^degree <= bound exceeds.
func rootUp(bound, degree int64) int64 {
	if bound == infinite || degree == 1 {
		return bound
	}
	root := int64(math.Pow(float64(max(bound, 0)), 1/float64(degree))) + 1
	for root > 1 && powerUp(root, degree) > bound {
		root--
	}
	return root
}

// negate is exact but for the one value without a negation, which becomes infinite.
func negate(a int64) int64 { return -max(a, -infinite) }

func abs(a int64) int64 { return max(a, negate(a)) }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
