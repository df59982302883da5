package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// number has any magnitude up to Largest.
func number(r *rand.Rand, bits int) int64 {
	return (r.Int64N(2*Largest+1) - Largest) >> (62 - bits + r.IntN(bits))
}

func saturated(n *big.Int) int64 {
	if n.CmpAbs(big.NewInt(math.MaxInt64)) > 0 {
		return int64(n.Sign()) * math.MaxInt64
	}
	return n.Int64()
}

func TestArithmeticAgreesWithBigIntegers(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		var wide Wide
		var g Guard
		var sum int64
		want, passed := new(big.Int), false
		for range 1 + r.IntN(4) {
			a, b := number(r, 62), number(r, 62)
			product := new(big.Int).Mul(big.NewInt(a), big.NewInt(b))
			wide, sum = wide.AddMul(a, b), g.AddMul(sum, a, b)
			want.Add(want, product)
			passed = passed || Abs(saturated(product)) > Largest || Abs(saturated(want)) > Largest
		}
		if wide.Saturate() != saturated(want) || g.Overflowed != passed || !passed && sum != want.Int64() {
			t.Fatalf("%v came out as %d, and as %d with %+v", want, wide.Saturate(), sum, g)
		}
		if d := 1 + Abs(number(r, 61)); want.Sign() >= 0 && wide.Quotient(d) != saturated(new(big.Int).Div(want, big.NewInt(d))) {
			t.Fatalf("%v / %d came out as %d", want, d, wide.Quotient(d))
		}
	}
}

func holds(row Row, x [3]int64) bool {
	sum := new(big.Int)
	for _, t := range row.Terms {
		sum.Add(sum, new(big.Int).Mul(big.NewInt(t.Coef), big.NewInt(x[t.Col])))
	}
	return (row.Lo == NoLo || sum.Cmp(big.NewInt(row.Lo)) >= 0) && (row.Hi == NoHi || sum.Cmp(big.NewInt(row.Hi)) <= 0)
}

func TestRewrittenRowsKeepTheirPoints(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	var tightened, coarsened int
	for seed := range 6000 {
		bits := [...]int{5, 5, 20, 62}[seed%4]
		box, row, x := Box{make([]int64, 3), make([]int64, 3)}, Row{Lo: NoLo, Hi: NoHi}, make([]float64, 3)
		for j := range int32(3) {
			box.Lo[j] = r.Int64N(5) - 2
			box.Hi[j] = box.Lo[j] + r.Int64N(3)
			x[j] = float64(box.Lo[j]) + r.Float64()*float64(box.Hi[j]-box.Lo[j])
			if coef := number(r, bits); coef != 0 {
				row.Terms = append(row.Terms, Term{coef, j})
			}
		}
		switch a, b := number(r, bits), number(r, bits); seed % 3 {
		case 0:
			row.Lo, row.Hi = min(a, b), max(a, b)
		case 1:
			row.Lo = a
		default:
			row.Hi = a
		}
		simple, coarse := Row{slices.Clone(row.Terms), row.Lo, row.Hi}, Row{slices.Clone(row.Terms), row.Lo, row.Hi}
		needed, rounded := simple.Simplify(box), coarse.Coarsen(1+Abs(number(r, bits-1)), box, [...][]float64{nil, x}[r.IntN(2)])
		for i := range int64(27) {
			point := [3]int64{min(box.Lo[0]+i%3, box.Hi[0]), min(box.Lo[1]+i/3%3, box.Hi[1]), min(box.Lo[2]+i/9, box.Hi[2])}
			if want := holds(row, point); want != (!needed || holds(simple, point)) || want && rounded && !holds(coarse, point) {
				t.Fatalf("at %v in %v, %v became %v and %v", point, box, row, simple, coarse)
			}
		}
		if needed && len(simple.Terms) == len(row.Terms) && simple.Heaviest() < row.Heaviest() {
			tightened++
		}
		if rounded && coarse.Heaviest() < row.Heaviest() {
			coarsened++
		}
	}
	if tightened < 100 || coarsened < 100 {
		t.Errorf("only %d rows were tightened, and %d coarsened", tightened, coarsened)
	}
}
