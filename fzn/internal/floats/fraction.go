package floats

// The compiler computes in floating point and prints 15 to 17 digits, so a third arrives as 0.333333333333333 and
// 1 - 0.9999 as 9.9999999999989e-05. A number of few digits is taken as it stands. One of many is taken for a
// short decimal or fraction nearby, if it is nearer to that than chance would explain.

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

const (
	plainDigits   = 9     // a number with no more is what the user wrote
	literalDigits = 13    // and so is one with no more, unless it is a fraction whose last printed digits were zeros
	mostNoise     = 2e-12 // relative, that the compiler's arithmetic is taken to leave
	mostShift     = 1e-6  // absolute, likewise
	printNoise    = 1e-15 // relative, that printing leaves
	// The chance, roughly, that an arbitrary number passes for a decimal or for another fraction. The latter
	// is the smaller, as a stray denominator makes every unit that it enters finer.
	decimalChance, fractionChance = 1e-3, 1e-6
	residue                       = 1e-14 // relative to a sum's largest coefficient: what is left of terms that cancel
)

// digitsOf counts the significant digits of x, or returns 1 if it is whole.
func digitsOf(x float64) int {
	if x == math.Trunc(x) {
		return 1
	}
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', -1, 64), "e")
	return max(len(mantissa)-len("."), 1)
}

func decimal(x float64, digits int) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', digits-1, 64))
	return r
}

// recoverFraction returns what a finite x was meant to be, and whether that is known.
func recoverFraction(x float64) (r *big.Rat, recognised bool) {
	size, written, allowed := math.Abs(x), digitsOf(x), mostNoise
	if written <= plainDigits {
		return decimal(x, 0), true // the shortest that reads back as x
	}
	if written <= literalDigits {
		allowed = 5 * printNoise
	}
	near := func(candidate, complexity, chance float64) bool {
		noise := math.Abs(candidate-size) / size
		return noise <= min(allowed, mostShift/size) && max(noise, printNoise)*complexity <= chance
	}
	// The convergents p/q of the continued fraction.
	p, q, lastP, lastQ := 1.0, 0.0, 0.0, 1.0
	for rest := size; ; rest = 1 / (rest - math.Floor(rest)) {
		p, q, lastP, lastQ = math.Floor(rest)*p+lastP, math.Floor(rest)*q+lastQ, p, q
		if !(max(p, 1)*q*printNoise <= fractionChance) {
			break
		}
		if near(p/q, p*q, fractionChance) {
			return big.NewRat(int64(math.Copysign(p, x)), int64(q)), true
		}
	}
	for digits := 1; digits < literalDigits; digits++ {
		if short, _ := strconv.ParseFloat(strconv.FormatFloat(size, 'e', digits-1, 64), 64); near(short, math.Pow10(digits), decimalChance) {
			return decimal(x, digits), true
		}
	}
	return decimal(x, 0), written <= literalDigits
}

// fraction returns the value of a literal. Like every *big.Rat of this package, it is shared and never written to.
func (l *lowerer) fraction(x float64) *big.Rat {
	if math.IsInf(x, 0) {
		l.failf("a constant is infinite")
		return whole(0)
	}
	r := l.fractions[x]
	if r == nil {
		var recognised bool
		r, recognised = recoverFraction(x)
		l.fractions[x], l.unrecognised = r, l.unrecognised || !recognised
	}
	return r
}

func whole(n int64) *big.Rat       { return new(big.Rat).SetInt64(n) }
func plus(a, b *big.Rat) *big.Rat  { return new(big.Rat).Add(a, b) }
func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func times(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
func over(a, b *big.Rat) *big.Rat  { return new(big.Rat).Quo(a, b) }
func negated(a *big.Rat) *big.Rat  { return new(big.Rat).Neg(a) }
func floor(a *big.Rat) *big.Int    { return new(big.Int).Div(a.Num(), a.Denom()) }
func ceiling(a *big.Rat) *big.Int  { return new(big.Int).Neg(floor(negated(a))) }
func nearest(a *big.Rat) *big.Int  { return floor(plus(a, big.NewRat(1, 2))) }
func fromInt(n *big.Int) *big.Rat  { return new(big.Rat).SetInt(n) }
func magnitude(a *big.Rat) float64 { return math.Abs(toFloat(a)) }

func toFloat(a *big.Rat) float64 {
	x, _ := a.Float64()
	return x
}

// fromFloat returns the very value of x, or of the largest float if x is past that.
func fromFloat(x float64) *big.Rat {
	return new(big.Rat).SetFloat64(min(max(x, -math.MaxFloat64), math.MaxFloat64))
}

// commonUnit returns the largest fraction of which all the numbers are multiples, or 1 if all are zero.
func commonUnit(numbers ...*big.Rat) *big.Rat {
	top, bottom, shared := new(big.Int), big.NewInt(1), new(big.Int)
	for _, n := range numbers {
		top.GCD(nil, nil, top, n.Num())
		shared.GCD(nil, nil, bottom, n.Denom())
		bottom.Mul(bottom, shared.Quo(n.Denom(), shared))
	}
	if top.Sign() == 0 {
		return whole(1)
	}
	return new(big.Rat).SetFrac(top, bottom)
}

// decimalUnit returns the least power of ten in which size has at most so many digits.
func decimalUnit(size float64, digits int) *big.Rat {
	exponent := int(math.Floor(math.Log10(min(max(size, math.SmallestNonzeroFloat64), math.MaxFloat64)))) + 1 - digits
	unit, _ := new(big.Rat).SetString("1e" + strconv.Itoa(exponent))
	return unit
}
