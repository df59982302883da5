package check

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// add returns x + y, and whether that fits in 64 bits.
func add(x, y int64) (int64, bool) {
	z := x + y
	return z, (z > x) == (y > 0)
}

// multiply returns x * y, and whether that fits in 64 bits.
func multiply(x, y int64) (int64, bool) {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	signedHi := int64(hi) - x>>63&y - y>>63&x
	return int64(lo), signedHi == int64(lo)>>63
}

// A sum is an exact sum of products. It allocates only once it leaves 64 bits.
type sum struct {
	small int64
	large *big.Int // the terms that small had no room for
}

func (s *sum) add(x, y int64) {
	if product, ok := multiply(x, y); ok {
		if total, ok := add(s.small, product); ok {
			s.small = total
			return
		}
	}
	if s.large == nil {
		s.large = new(big.Int)
	}
	product := big.NewInt(x)
	s.large.Add(s.large, product.Mul(product, big.NewInt(y)))
}

func (s sum) total() *big.Int {
	total := big.NewInt(s.small)
	if s.large != nil {
		total.Add(total, s.large)
	}
	return total
}

func (s sum) sign() int {
	if s.large == nil {
		return cmp.Compare(s.small, 0)
	}
	return s.total().Sign()
}

// root returns the one x with slope*x + offset = 0, if it is a 64-bit integer.
func root(slope, offset sum) (x int64, ok bool) {
	if slope.sign() == 0 {
		return 0, false
	}
	if slope.large == nil && offset.large == nil && offset.small != math.MinInt64 {
		return -offset.small / slope.small, offset.small%slope.small == 0
	}
	quotient, remainder := new(big.Int).QuoRem(offset.total(), slope.total(), new(big.Int))
	quotient.Neg(quotient)
	return quotient.Int64(), remainder.Sign() == 0 && quotient.IsInt64()
}
