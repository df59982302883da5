package globals

import "github.com/leapfrog-solver/leapfrog/core"

// mostTabulatedValues is the widest argument for which a function of one
// variable is better posted as a table.
const mostTabulatedValues = 128

// Divide posts x / y = quotient, rounded toward zero, and y != 0. It propagates
// bounds: of the magnitudes, where signs are open.
func Divide(e *core.Engine, x, y, quotient core.IntVar) {
	e.Require(y.IsNot(0))
	if e.Max(y) < 0 {
		y, quotient = y.Neg(), quotient.Neg()
	}
	switch {
	case e.Inconsistent():
	case x == y:
		e.Require(quotient.Is(1))
	case x == y.Neg():
		e.Require(quotient.Is(-1))
	case e.Fixed(y) && e.Min(y) == 1:
		requireSame(e, x, quotient)
	case e.Fixed(y):
		postMonotone(e, x, truncatedDivision(e.Min(y)), quotient)
	default:
		boundQuotient(e, x, y, quotient)
		for signs := range uint32(4) {
			x, y, quotient := negatedIf(x, signs), negatedIf(y, signs>>1), negatedIf(quotient, signs^signs>>1)
			if e.Max(x) >= 0 && e.Max(y) > 0 && e.Min(quotient) < 0 {
				e.AddClause(e.BoolOf(x.AtMost(-1)), e.BoolOf(y.AtMost(0)), e.BoolOf(quotient.AtLeast(0)))
			}
		}
		postDivision(e, magnitudeOf(e, x), magnitudeOf(e, y), magnitudeOf(e, quotient))
	}
}

// boundQuotient confines a quotient to its extremes, which come from the bounds
// of x and the divisors farthest from zero and nearest to it.
func boundQuotient(e *core.Engine, x, y, quotient core.IntVar) {
	lo, hi := int64(core.MaxValue), int64(-core.MaxValue)
	for side := range uint32(2) {
		if x, y := negatedIf(x, side), negatedIf(y, side); e.Max(y) > 0 {
			near, far := e.Next(y, 0), e.Max(y)
			lo, hi = min(lo, e.Min(x)/near, e.Min(x)/far), max(hi, e.Max(x)/near, e.Max(x)/far)
		}
	}
	requireWithin(e, quotient, lo, hi)
}

// Modulo posts that remainder is what Divide leaves of x, so it has the sign of
// x. It propagates bounds, or domains for a small x and a constant y.
func Modulo(e *core.Engine, x, y, remainder core.IntVar) {
	e.Require(y.IsNot(0))
	most := max(e.Max(y), -e.Min(y)) - 1
	switch {
	case !requireWithin(e, remainder, max(-most, min(0, e.Min(x))), min(most, max(0, e.Max(x)))):
	case x == y || x == y.Neg():
		e.Require(remainder.Is(0))
	case e.Fixed(y) && e.Max(x)-e.Min(x) < mostTabulatedValues:
		remainders := make([]int64, e.Max(x)-e.Min(x)+1)
		for i := range remainders {
			remainders[i] = (e.Min(x) + int64(i)) % e.Min(y)
		}
		ConstantElement(e, x, e.Min(x), remainders, remainder)
	default:
		e.AddClause(e.BoolOf(x.AtMost(-1)), e.BoolOf(remainder.AtLeast(0)))
		e.AddClause(e.BoolOf(x.AtLeast(1)), e.BoolOf(remainder.AtMost(0)))
		dividend := magnitudeOf(e, x)
		rest := dividend
		if remainder != x && remainder != x.Neg() {
			rest = magnitudeOf(e, remainder)
		}
		divisor := rest
		if remainder != y && remainder != y.Neg() {
			divisor = magnitudeOf(e, y)
		}
		postRemainder(e, dividend, divisor, rest)
	}
}

// postRemainder posts x = quotient * y + remainder and remainder < y, over magnitudes.
func postRemainder(e *core.Engine, x, y, remainder core.IntVar) {
	if e.Require(y.AtLeast(1)); e.Inconsistent() {
		return
	}
	LinearAtMost(e, core.True, []core.Term{{Coef: 1, Var: remainder}, {Coef: -1, Var: y}}, -1)
	quotient := e.NewInt(e.Min(x)/e.Max(y), e.Max(x)/e.Min(y))
	multiple := core.Term{Coef: e.Min(y), Var: quotient}
	if !e.Fixed(y) {
		multiple = core.Term{Coef: 1, Var: e.NewInt(0, e.Max(x))}
		postDivision(e, x, y, quotient)
		Times(e, quotient, y, multiple.Var)
	}
	LinearEqual(e, core.True, []core.Term{multiple, {Coef: 1, Var: remainder}, {Coef: -1, Var: x}}, 0)
}

// division is q * y <= x < (q + 1) * y, for x >= 0, y >= 1 and q >= 0.
type division struct{ x, y, q core.IntVar }

// The payloads of division: the bound that moved.
const (
	dividendMin uint32 = iota
	dividendMax
	divisorMin
	divisorMax
	quotientMin
	quotientMax
)

func postDivision(e *core.Engine, x, y, q core.IntVar) {
	e.Require(y.AtLeast(1))
	id := e.Add(&division{x, y, q}, core.Instant)
	for _, v := range [...]core.IntVar{x, y, q} {
		e.Watch(id, v, core.OnBounds)
	}
}

func (p *division) Satisfied(a core.Assignment) bool {
	return a.Value(p.y) > 0 && a.Value(p.x)/a.Value(p.y) == a.Value(p.q)
}

func (p *division) Propagate(e *core.Engine) bool {
	x, y, q := p.x, p.y, p.q
	return e.SetMin(q, e.Min(x)/e.Max(y), e.Lazy(quotientMin)) &&
		e.SetMax(q, e.Max(x)/e.Min(y), e.Lazy(quotientMax)) &&
		e.SetMin(x, cappedProduct(e.Min(q), e.Min(y)), e.Lazy(dividendMin)) &&
		e.SetMax(x, cappedProduct(e.Max(q)+1, e.Max(y))-1, e.Lazy(dividendMax)) &&
		e.SetMin(y, e.Min(x)/(e.Max(q)+1)+1, e.Lazy(divisorMin)) &&
		(e.Min(q) == 0 || e.SetMax(y, e.Max(x)/e.Min(q), e.Lazy(divisorMax)))
}

func (p *division) Explain(why *core.Explanation, payload uint32) {
	x, y, q := p.x, p.y, p.q
	switch payload {
	case dividendMin:
		explainProductAtLeast(why, q, y, why.Needed(x))
	case dividendMax:
		limit := 1 - why.Needed(x.Neg())
		steps := limit / why.Max(y)
		why.Add(q.AtMost(steps - 1))
		why.Add(y.AtMost(limit / steps))
	case divisorMin:
		why.Add(q.AtMost(why.Max(q)))
		why.Add(x.AtLeast((why.Needed(y) - 1) * (why.Max(q) + 1)))
	case divisorMax:
		why.Add(q.AtLeast(why.Min(q)))
		why.Add(x.AtMost(cappedProduct(1-why.Needed(y.Neg()), why.Min(q)) - 1))
	case quotientMin:
		why.Add(y.AtMost(why.Max(y)))
		why.Add(x.AtLeast(why.Needed(q) * why.Max(y)))
	default:
		why.Add(y.AtLeast(why.Min(y)))
		why.Add(x.AtMost(cappedProduct(1-why.Needed(q.Neg()), why.Min(y)) - 1))
	}
}
