// Package exact holds linear rows with integer coefficients, and the arithmetic that
// combines them without error. Everything that the relaxation tells the engine
// is derived here; floating point only chooses what to derive.
package exact

import (
	"math"
	"math/bits"
)

// Largest bounds the magnitude of every coefficient, bound and guarded result, so that two can be added.
const Largest = 1<<62 - 1

// A Guard does 64-bit arithmetic and remembers whether any result passed Largest. Later results then mean nothing.
type Guard struct{ Overflowed bool }

// Add returns a + b.
func (g *Guard) Add(a, b int64) int64 {
	sum := a + b
	if (a^sum)&(b^sum) < 0 || sum > Largest || sum < -Largest {
		g.Overflowed = true
		return 0
	}
	return sum
}

// Mul returns a * b.
func (g *Guard) Mul(a, b int64) int64 {
	if high, low := bits.Mul64(uint64(Abs(a)), uint64(Abs(b))); high != 0 || low > Largest {
		g.Overflowed = true
		return 0
	}
	return a * b
}

// AddMul returns sum + a * b.
func (g *Guard) AddMul(sum, a, b int64) int64 { return g.Add(sum, g.Mul(a, b)) }

// Abs returns the magnitude of a.
func Abs(a int64) int64 { return max(a, -a) }

// FloorDiv returns a / d rounded down, and the remainder, from 0 to d - 1. d is positive.
func FloorDiv(a, d int64) (quotient, remainder int64) {
	if quotient, remainder = a/d, a%d; remainder < 0 {
		return quotient - 1, remainder + d
	}
	return quotient, remainder
}

// GCD returns the greatest common divisor of the magnitudes of a and b.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return Abs(a)
}

// Wide is a signed integer of 128 bits. Its user must keep it within that.
type Wide struct{ high, low uint64 }

// AddMul returns w + a * b.
func (w Wide) AddMul(a, b int64) Wide {
	high, low := bits.Mul64(uint64(a), uint64(b))
	high -= uint64(a>>63)&uint64(b) + uint64(b>>63)&uint64(a)
	low, carry := bits.Add64(w.low, low, 0)
	return Wide{w.high + high + carry, low}
}

// Saturate returns w, or the nearer of ±math.MaxInt64 if it lies beyond them.
func (w Wide) Saturate() int64 {
	switch low := int64(w.low); {
	case int64(w.high) == low>>63 && low != math.MinInt64:
		return low
	case int64(w.high) < 0:
		return -math.MaxInt64
	}
	return math.MaxInt64
}

// Quotient returns w / d rounded down, saturated likewise. w is not negative, and d is positive.
func (w Wide) Quotient(d int64) int64 {
	if w.high >= uint64(d) {
		return math.MaxInt64
	}
	quotient, _ := bits.Div64(w.high, w.low, uint64(d))
	return int64(min(quotient, math.MaxInt64))
}
