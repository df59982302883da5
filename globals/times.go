package globals

import "github.com/leapfrog-solver/leapfrog/core"

// Times posts x * y = product. It propagates bounds, as in Schulte and Stuckey,
// "When do bounds and domain propagation lead to the same search space?" (2005).
func Times(e *core.Engine, x, y, product core.IntVar) {
	if e.Fixed(x) || !e.Fixed(y) && isZeroOne(e, x) {
		x, y = y, x
	}
	switch {
	case e.Fixed(y):
		a, b := cappedProduct(e.Min(x), e.Min(y)), cappedProduct(e.Max(x), e.Min(y))
		requireWithin(e, product, min(a, b), max(a, b))
		LinearEqual(e, core.True, []core.Term{{Coef: e.Min(y), Var: x}, {Coef: -1, Var: product}}, 0)
	case x == y:
		postConstantPower(e, x, 2, product)
	case x == y.Neg():
		postConstantPower(e, x, 2, product.Neg())
	case postOwnFactor(e, x, y, product) || postOwnFactor(e, y, x, product):
	case isZeroOne(e, y):
		postSwitched(e, e.BoolOf(y.Is(1)), x, product)
	default:
		id := e.Add(&times{x: x, y: y, z: product}, core.Instant)
		for _, v := range [...]core.IntVar{x, y, product} {
			e.Watch(id, v, core.OnBounds)
		}
	}
}

// postOwnFactor handles x * y = x and x * y = -x, on which bounds say little.
func postOwnFactor(e *core.Engine, x, y, product core.IntVar) bool {
	if product == x.Neg() {
		y = y.Neg()
	} else if product != x {
		return false
	}
	e.AddClause(e.BoolOf(x.Is(0)), e.BoolOf(y.Is(1)))
	return true
}

// times is x * y = z. Two rules raise lower bounds while y is not negative;
// swapping the factors and negating pairs of variables gives all the others.
type times struct {
	x, y, z core.IntVar

	node searchNode // of the last run
	runs int        // at that node
}

// searchNode tells one round of propagation from the one before.
type searchNode struct {
	conflicts int64
	level     int
}

// mostFactorRuns is how often the factors are narrowed at one node. Against a
// fixed product that is trial division, a step for each value up to its square root.
const mostFactorRuns = 64

// The bits of a payload: how the constraint is viewed, and which rule fired.
const (
	timesNegateX uint32 = 1 << iota
	timesNegateY
	timesSwap
	timesRaisesFactor
)

func (p *times) view(payload uint32) (x, y, z core.IntVar) {
	x, y = p.x, p.y
	if payload&timesSwap != 0 {
		x, y = y, x
	}
	return negatedIf(x, payload), negatedIf(y, payload>>1), negatedIf(p.z, payload^payload>>1)
}

func (p *times) Satisfied(a core.Assignment) bool {
	return cappedProduct(a.Value(p.x), a.Value(p.y)) == a.Value(p.z)
}

func (p *times) Propagate(e *core.Engine) bool {
	if node := (searchNode{e.Conflicts(), e.Level()}); node != p.node {
		p.node, p.runs = node, 0
	}
	p.runs++
	productBounded := false
	for _, view := range [...]uint32{0, timesSwap} {
		x, y, z := p.view(view)
		if e.Min(y) < 0 {
			if e.Max(y) > 0 {
				if !boundByNonZeroFactor(e, x, y, z) {
					return false
				}
				continue
			}
			view, y, z = view|timesNegateY, y.Neg(), z.Neg()
		}
		if !productBounded && (!raiseProduct(e, x, y, z, view) || !raiseProduct(e, x.Neg(), y, z.Neg(), view|timesNegateX)) {
			return false
		}
		productBounded = true
		if p.runs <= mostFactorRuns && (!raiseFactor(e, x, y, z, view) || !raiseFactor(e, x.Neg(), y, z.Neg(), view|timesNegateX)) {
			return false
		}
	}
	return productBounded || capMixedProduct(e, p.x, p.y, p.z) && capMixedProduct(e, p.x.Neg(), p.y, p.z.Neg())
}

func raiseProduct(e *core.Engine, x, y, z core.IntVar, view uint32) bool {
	factor := e.Min(y)
	if e.Min(x) < 0 {
		factor = e.Max(y)
	}
	return e.SetMin(z, cappedProduct(e.Min(x), factor), e.Lazy(view))
}

func raiseFactor(e *core.Engine, x, y, z core.IntVar, view uint32) bool {
	least, factor := e.Min(z), e.Min(y)
	if least > 0 {
		factor = e.Max(y)
	}
	// The product is tested first because it is much cheaper than the division.
	return factor == 0 || cappedProduct(e.Min(x), factor) >= least ||
		e.SetMin(x, quotientUp(least, factor), e.Lazy(view|timesRaisesFactor))
}

// boundByNonZeroFactor bounds x while y may have either sign: unless y is zero,
// x is no larger in magnitude than z.
func boundByNonZeroFactor(e *core.Engine, x, y, z core.IntVar) bool {
	if !e.Has(z, 0) && e.Has(y, 0) && !e.Remove(y, 0, e.Because(z.IsNot(0))) {
		return false
	}
	most := max(e.Max(z), -e.Min(z))
	if e.Has(y, 0) || e.Max(x) <= most && e.Min(x) >= -most {
		return true
	}
	why := e.Because(y.IsNot(0), z.AtMost(most), z.AtLeast(-most))
	return e.SetMax(x, most, why) && e.SetMin(x, -most, why)
}

// capMixedProduct lowers the upper bound of z while both factors may have either sign.
func capMixedProduct(e *core.Engine, x, y, z core.IntVar) bool {
	xMin, xMax, yMin, yMax := min(e.Min(x), 0), max(e.Max(x), 0), min(e.Min(y), 0), max(e.Max(y), 0)
	most := max(cappedProduct(xMin, yMin), cappedProduct(xMax, yMax))
	return most >= e.Max(z) ||
		e.SetMax(z, most, e.Because(x.AtLeast(xMin), x.AtMost(xMax), y.AtLeast(yMin), y.AtMost(yMax)))
}

func (p *times) Explain(why *core.Explanation, payload uint32) {
	x, y, z := p.view(payload)
	if payload&timesRaisesFactor != 0 {
		explainFactor(why, why.Needed(x)-1, y, z)
	} else if need := why.Needed(z); need > 0 {
		explainProductAtLeast(why, x, y, need)
	} else {
		explainProductAtMost(why, x.Neg(), y, -need)
	}
}

// explainFactor explains that x * y = z rules out every x up to excluded.
func explainFactor(why *core.Explanation, excluded int64, y, z core.IntVar) {
	switch least := why.Min(z); {
	case excluded > 0:
		most := why.Max(y)
		if free := why.RootMin(z) - 1; free/excluded >= most {
			most = free / excluded
		} else if cappedProduct(excluded, why.RootMax(y)) < least {
			most = why.RootMax(y)
		}
		why.Add(y.AtLeast(0))
		why.Add(y.AtMost(most))
		why.Add(z.AtLeast(excluded*most + 1))
	case excluded == 0:
		why.Add(y.AtLeast(0))
		why.Add(z.AtLeast(1))
	default:
		factor := max(quotientUp(1-least, -excluded), why.RootMin(y), 0)
		why.Add(y.AtLeast(factor))
		why.Add(z.AtLeast(cappedProduct(excluded, factor) + 1))
	}
}

// explainProductAtLeast explains x * y >= need > 0 by positive lower bounds.
func explainProductAtLeast(why *core.Explanation, x, y core.IntVar, need int64) {
	b := why.Min(y)
	if free := why.RootMin(y); cappedProduct(why.Min(x), free) >= need {
		b = free
	}
	a := max(quotientUp(need, b), why.RootMin(x))
	why.Add(x.AtLeast(a))
	why.Add(y.AtLeast(quotientUp(need, a)))
}

// explainProductAtMost explains x * y <= limit, where neither y nor limit is negative.
func explainProductAtMost(why *core.Explanation, x, y core.IntVar, limit int64) {
	why.Add(y.AtLeast(0))
	a, b := why.Max(x), why.Max(y)
	switch free := why.RootMax(y); {
	case free > 0 && cappedProduct(a, free) <= limit:
		why.Add(x.AtMost(limit / free))
	case b == 0:
		why.Add(y.AtMost(limit / max(1, why.RootMax(x))))
	default:
		a = min(limit/b, why.RootMax(x))
		why.Add(x.AtMost(a))
		why.Add(y.AtMost(limit / a))
	}
}
