package globals_test

import (
	"math/big"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

type binaryOperation struct {
	name string
	post func(e *core.Engine, x, y, result core.IntVar)
	// apply returns nil where the result is not defined, or far too large.
	apply func(x, y *big.Int) *big.Int
}

func binaryOperations() []binaryOperation {
	dividing := func(f func(z, x, y *big.Int) *big.Int) func(x, y *big.Int) *big.Int {
		return func(x, y *big.Int) *big.Int {
			if y.Sign() == 0 {
				return nil
			}
			return f(new(big.Int), x, y)
		}
	}
	return []binaryOperation{
		{"Times", globals.Times, func(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }},
		{"Divide", globals.Divide, dividing((*big.Int).Quo)},
		{"Modulo", globals.Modulo, dividing((*big.Int).Rem)},
		{"Power", globals.Power, exactPower},
	}
}

func exactPower(base, exponent *big.Int) *big.Int {
	one := big.NewInt(1)
	switch large := base.CmpAbs(one) > 0; {
	case exponent.Sign() < 0 && base.Sign() == 0, large && exponent.Int64() > 64:
		return nil
	case exponent.Sign() < 0 && large:
		return new(big.Int)
	}
	return new(big.Int).Exp(base, new(big.Int).Abs(exponent), nil)
}

func TestArithmetic(t *testing.T) {
	const top = core.MaxValue
	within := func(bounds ...int64) func(*harness.Inputs, int) core.IntVar {
		return func(in *harness.Inputs, i int) core.IntVar { return in.Var(bounds[2*i], bounds[2*i+1]) }
	}
	shapes := map[string]func(in *harness.Inputs, i int) core.IntVar{
		"mixed":    within(-5, 5, -3, 4, -9, 9),
		"positive": within(0, 12, 0, 5, 0, 27),
		"negative": within(-9, 0, -4, -1, -4, 12),
		"switch":   within(-4, 4, 0, 1, -4, 4),
		"Boolean":  within(0, 1, 0, 1, -1, 2),
		"extreme": func(in *harness.Inputs, _ int) core.IntVar {
			return in.In(-top, -1<<31, -2, -1, 0, 1, 2, 3, 61, 1<<31-1, 1<<31+1, 1<<61, top)
		},
	}
	for _, operation := range binaryOperations() {
		for name, draw := range shapes {
			t.Run(operation.name+"/"+name, func(t *testing.T) {
				harness.Test(t, func(in *harness.Inputs) harness.Definition {
					x, y, result := draw(in, 0), draw(in, 1), draw(in, 2)
					operation.post(in.Engine, x, y, result)
					return func(a core.Assignment) bool {
						want := operation.apply(big.NewInt(a.Value(x)), big.NewInt(a.Value(y)))
						return want != nil && want.IsInt64() && want.Int64() == a.Value(result)
					}
				})
			})
		}
	}
}

func TestArithmeticBoundsAnUnboundedResult(t *testing.T) {
	ranges := [][2]int64{{-7, 9}, {2, 6}, {-6, -3}, {0, 1}, {3, 3}, {-2, 2}}
	for _, operation := range binaryOperations() {
		for _, xs := range ranges {
			for _, ys := range ranges {
				lo, hi := int64(core.MaxValue), int64(-core.MaxValue)
				for x := xs[0]; x <= xs[1]; x++ {
					for y := ys[0]; y <= ys[1]; y++ {
						if v := operation.apply(big.NewInt(x), big.NewInt(y)); v != nil {
							lo, hi = min(lo, v.Int64()), max(hi, v.Int64())
						}
					}
				}
				if operation.name == "Modulo" { // only as tight as the divisor makes it
					hi = max(ys[1], -ys[0]) - 1
					lo = -hi
				}
				e := core.New()
				result := e.NewInt(-core.MaxValue, core.MaxValue)
				operation.post(e, e.NewInt(xs[0], xs[1]), e.NewInt(ys[0], ys[1]), result)
				if e.Propagate() != core.Fixpoint || e.Min(result) < lo || e.Max(result) > hi {
					t.Errorf("%s of %v and %v is in %d..%d, want %d..%d", operation.name, xs, ys, e.Min(result), e.Max(result), lo, hi)
				}
			}
		}
	}
}

// A propagator that moved a bound by one at a time would never finish this test.
func TestArithmeticDoesNotCreep(t *testing.T) {
	ranges := [][2]int64{{-core.MaxValue, core.MaxValue}, {0, core.MaxValue}, {2, 1e12}, {-1e12, -1}, {-5, 1e12}, {7, 7}}
	for _, operation := range binaryOperations() {
		for shape := range len(ranges) * len(ranges) * len(ranges) * 3 * 5 {
			e := core.New()
			var args []core.IntVar
			for choice := shape; len(args) < 3; {
				r, aliases := ranges[choice%len(ranges)], 2*len(args)+1
				alias := choice / len(ranges) % aliases
				choice /= len(ranges) * aliases
				switch {
				case alias == 0:
					args = append(args, e.NewInt(r[0], r[1]))
				case alias%2 == 1:
					args = append(args, args[alias/2])
				default:
					args = append(args, args[alias/2-1].Neg())
				}
			}
			operation.post(e, args[0], args[1], args[2])
			e.Propagate()
			if runs := e.Statistics().Propagations; runs > 1000 {
				t.Errorf("%s, shape %d: %d propagations", operation.name, shape, runs)
			}
		}
	}
}

func TestTimesLeavesFactoringToSearch(t *testing.T) {
	const prime = 1<<61 - 1
	e := core.New()
	globals.Times(e, e.NewInt(2, prime), e.NewInt(2, prime), e.Constant(prime))
	if e.Propagate() != core.Fixpoint || e.Statistics().Propagations > 1000 {
		t.Errorf("%d propagations", e.Statistics().Propagations)
	}
}
