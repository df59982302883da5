package globals

import "github.com/leapfrog-solver/leapfrog/core"

// Power posts base^exponent = power. A negative exponent means
// 1 / base^-exponent, rounded toward zero, which rules out a base of zero;
// 0^0 is 1. It propagates bounds.
func Power(e *core.Engine, base, exponent, power core.IntVar) {
	if e.Fixed(exponent) && e.Min(exponent) >= 0 {
		postConstantPower(e, base, e.Min(exponent), power)
		return
	}
	if e.Has(base, 0) && e.Min(exponent) < 0 {
		e.AddClause(e.BoolOf(base.IsNot(0)), e.BoolOf(exponent.AtLeast(0)))
	}
	first, last := e.Min(exponent), e.Max(exponent)
	if e.Fixed(base) && last-first < mostTabulatedValues {
		powers := make([]int64, last-first+1)
		for i := range powers {
			powers[i] = anyPower(e.Min(base), first+int64(i))
		}
		ConstantElement(e, exponent, first, powers, power)
		return
	}
	p := &exponentiation{base, exponent, power}
	reach := powerHull(p.box(e))
	requireWithin(e, power, reach.Min, reach.Max)
	id := e.Add(p, core.Linear)
	for _, v := range [...]core.IntVar{base, exponent, power} {
		e.Watch(id, v, core.OnBounds)
	}
}

func postConstantPower(e *core.Engine, base core.IntVar, exponent int64, power core.IntVar) {
	switch {
	case exponent == 0:
		e.Require(power.Is(1))
	case exponent == 1 || isZeroOne(e, base):
		requireSame(e, base, power)
	case exponent%2 == 0:
		postMonotone(e, magnitudeOf(e, base), signedPower(exponent), power)
	default:
		postMonotone(e, base, signedPower(exponent), power)
	}
}

// anyPower is cappedPower for any exponent. It is 0 where the power is not defined.
func anyPower(base, exponent int64) int64 {
	if exponent < 0 && base != 1 && base != -1 {
		return 0
	}
	return cappedPower(base, max(exponent, -exponent))
}

// exponentiation is base^exponent = power for a variable exponent. It bounds
// the power over the box of the arguments' bounds, and shaves off the box the
// slices that cannot reach the power.
type exponentiation struct{ base, exponent, power core.IntVar }

// powerBox holds the bounds of a base and of an exponent.
type powerBox [2]core.Range

func (p *exponentiation) box(e *core.Engine) powerBox {
	return powerBox{{Min: e.Min(p.base), Max: e.Max(p.base)}, {Min: e.Min(p.exponent), Max: e.Max(p.exponent)}}
}

// parityHull returns the range of the powers with exponents of one parity. For
// those a power is monotone between the ends of the box and the values near zero.
func parityHull(box powerBox, parity int64) core.Range {
	hull := core.Range{Min: pastMaxValue, Max: -pastMaxValue}
	bases := box[0]
	first, last := box[1].Min+(box[1].Min^parity)&1, box[1].Max-(box[1].Max^parity)&1
	for _, exponent := range [...]int64{first, last, parity} {
		if exponent < first || exponent > last {
			continue
		}
		for _, base := range [...]int64{bases.Min, bases.Max, -1, 0, 1} {
			if bases.Min <= base && base <= bases.Max {
				v := anyPower(base, exponent)
				hull = core.Range{Min: min(hull.Min, v), Max: max(hull.Max, v)}
			}
		}
	}
	return hull
}

func powerHull(box powerBox) core.Range {
	even, odd := parityHull(box, 0), parityHull(box, 1)
	return core.Range{Min: min(even.Min, odd.Min), Max: max(even.Max, odd.Max)}
}

// reaches reports whether a box may hold a power within the bounds of p.power.
func (p *exponentiation) reaches(e *core.Engine, box powerBox) bool {
	e.Spend(20)
	for parity := range int64(2) {
		if hull := parityHull(box, parity); hull.Min <= e.Max(p.power) && hull.Max >= e.Min(p.power) {
			return true
		}
	}
	return false
}

func (p *exponentiation) Satisfied(a core.Assignment) bool {
	base, exponent := a.Value(p.base), a.Value(p.exponent)
	return (base != 0 || exponent >= 0) && anyPower(base, exponent) == a.Value(p.power)
}

// The payloads of exponentiation: below powerBounded, an argument's place in
// the box times two, plus one if its upper bound moved.
const powerBounded = 4

func (p *exponentiation) Propagate(e *core.Engine) bool {
	hull := powerHull(p.box(e))
	if !e.SetMin(p.power, hull.Min, e.Lazy(powerBounded)) || !e.SetMax(p.power, hull.Max, e.Lazy(powerBounded)) {
		return false
	}
	for payload := range uint32(powerBounded) {
		if !p.shave(e, payload) {
			return false
		}
	}
	return true
}

func (p *exponentiation) argument(payload uint32) core.IntVar {
	return negatedIf([...]core.IntVar{p.base, p.exponent}[payload>>1], payload)
}

// shave finds by bisection how far one bound of an argument can move.
func (p *exponentiation) shave(e *core.Engine, payload uint32) bool {
	x, box := p.argument(payload), p.box(e)
	lo, hi := e.Min(x), e.Max(x)+1
	for probe := lo; lo < hi; probe = lo + (hi-lo)/2 {
		if payload&1 == 0 {
			box[payload>>1].Max = probe
		} else {
			box[payload>>1].Min = -probe
		}
		if p.reaches(e, box) {
			hi = probe
		} else {
			lo = probe + 1
		}
	}
	return e.SetMin(x, lo, e.Lazy(payload))
}

func (p *exponentiation) Explain(why *core.Explanation, payload uint32) {
	for bound := range uint32(powerBounded) {
		if x := p.argument(bound); bound != payload^1 {
			why.Add(x.AtLeast(why.Min(x)))
		}
	}
	if payload != powerBounded {
		why.Add(p.power.AtLeast(why.Min(p.power)))
		why.Add(p.power.AtMost(why.Max(p.power)))
	}
}
