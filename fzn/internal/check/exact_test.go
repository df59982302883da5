package check

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func TestArithmeticAgreesWithBigIntegers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var got sum
		want := new(big.Int)
		for range 20 {
			x, y := rapid.Int64().Draw(t, "x"), rapid.Int64().Draw(t, "y")
			product := new(big.Int).Mul(big.NewInt(x), big.NewInt(y))
			if z, ok := multiply(x, y); ok != product.IsInt64() || ok && z != product.Int64() {
				t.Fatalf("multiply(%d, %d) = %d, %t", x, y, z, ok)
			}
			got.add(x, y)
			if want.Add(want, product); got.total().Cmp(want) != 0 || got.sign() != want.Sign() {
				t.Fatalf("got %v with sign %d, want %v", got.total(), got.sign(), want)
			}
		}
	})
}
