package floats

import (
	"math"
	"math/big"
	"strconv"
	"testing"
)

func TestFractionsAreRecovered(t *testing.T) {
	for printed, want := range map[float64]string{
		0.333333333333333: "1/3", -0.6666666666666666: "-2/3", 0.30000000000000004: "3/10", 9.9999999999989e-05: "1/10000",
		142.857142857143: "1000/7", 1234567.8900000001: "123456789/100", 0.333: "333/1000", 1.000000000001: "1000000000001/1000000000000",
		1000000000000001: "1000000000000001", 1000000000000.5: "2000000000001/2", 0: "0",
	} {
		if got, _ := recoverFraction(printed); got.RatString() != want {
			t.Errorf("%v is taken for %v, want %s", printed, got, want)
		}
	}
}

func TestEveryShortFractionIsRecovered(t *testing.T) {
	for q := int64(1); q < 400; q += 3 {
		for p := int64(1); p < 20000; p += 997 {
			printed, _ := strconv.ParseFloat(strconv.FormatFloat(float64(p)/float64(q), 'e', 14, 64), 64)
			if got, _ := recoverFraction(printed); got.Cmp(big.NewRat(p, q)) != 0 {
				t.Fatalf("%v is taken for %v, want %d/%d", printed, got, p, q)
			}
		}
	}
}

func TestRootsAreLeftAsPrinted(t *testing.T) {
	for _, n := range []float64{2, 3, 5, 1000, 12345} {
		if got, recognised := recoverFraction(math.Sqrt(n)); recognised || toFloat(got) != math.Sqrt(n) {
			t.Errorf("the root of %v is taken for %v", n, got)
		}
	}
}
