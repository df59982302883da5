package floats

// Integer arithmetic on floats that follow from integers. A sum of multiples of some units is a multiple of their
// greatest common divisor, which is its unit. Only if the count of those would not fit is a coarser unit taken.

import (
	"math"
	"math/big"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// countBits is the most that a count or a coefficient has.
const countBits = 61

// A scaled is a number that is count times unit, to within slack.
type scaled struct {
	count  fzn.Expr // of the integer model
	unit   *big.Rat // positive
	lo, hi *big.Int // of count; both are nil unless it has both
	slack  float64  // zero unless something was rounded
	// spelt is the short sum that it is the total of, or nil. Other sums use that, so that a chain of them neither outgrows its units nor piles up rounding.
	spelt *sum
}

func (s *scaled) float(count int64) float64 { return toFloat(times(s.unit, whole(count))) }

// most returns the largest magnitude of the count.
func (s *scaled) most() float64 {
	if s.lo == nil {
		return math.Inf(1)
	}
	return max(magnitude(fromInt(s.lo)), magnitude(fromInt(s.hi)))
}

func (s *scaled) size() float64 { return s.most() * toFloat(s.unit) }

func fits(n *big.Int) bool { return n == nil || n.BitLen() <= countBits }

func constant(value *big.Rat) *scaled {
	sign := big.NewInt(int64(value.Sign()))
	return &scaled{count: fzn.IntExpr(sign.Int64()), unit: commonUnit(value), lo: sign, hi: sign}
}

// integer returns an integer or Boolean variable of the integer model as a number.
func (l *lowerer) integer(x fzn.Expr) *scaled {
	s := &scaled{count: x, unit: whole(1)}
	if domain, _ := l.draft.Domain(x.Var()); len(domain) > 0 {
		s.lo, s.hi = big.NewInt(domain[0].Lo), big.NewInt(domain[len(domain)-1].Hi)
	} else if x.Type() == fzn.TypeBool {
		s.lo, s.hi = big.NewInt(0), big.NewInt(1)
	}
	if !fits(s.lo) || !fits(s.hi) {
		s.lo, s.hi = nil, nil
	}
	return s
}

// valueOf returns an operand of the source, or nil if it is not known to follow from integers.
func (l *lowerer) valueOf(x fzn.Expr) *scaled {
	switch {
	case x.Kind() != fzn.KindVar:
		return constant(l.number(x))
	case x.Type() == fzn.TypeFloat:
		return l.exact[x.Var()]
	default:
		return l.integer(x)
	}
}

// newCount gives s a variable, which the caller defines.
func (l *lowerer) newCount(s scaled) *scaled {
	v := l.named
	v.Type, v.Domain, v.Value, v.Output, v.Introduced, v.Defined = fzn.TypeInt, fzn.Expr{}, fzn.Expr{}, false, true, true
	if s.lo != nil {
		v.Domain = l.draft.SetExpr(fzn.Set{{Lo: s.lo.Int64(), Hi: s.hi.Int64()}})
	}
	s.count = l.draft.AddVar(v)
	return &s
}

func (l *lowerer) newBool() fzn.Expr {
	v := l.named
	v.Type, v.Domain, v.Value, v.Output, v.Introduced, v.Defined = fzn.TypeBool, fzn.Expr{}, fzn.Expr{}, false, true, false
	return l.draft.AddVar(v)
}

func (l *lowerer) post(predicate string, args ...fzn.Expr) {
	l.draft.AddConstraint(l.at, fzn.NoVar, predicate, args...)
}

func (l *lowerer) postDefinition(x fzn.Expr, predicate string, args ...fzn.Expr) {
	l.draft.AddConstraint(l.at, x.Var(), predicate, args...)
}

// A sum is a constant plus multiples of counts, to within slack.
type sum struct {
	terms    []term
	constant *big.Rat
	slack    float64
}

// A term is coef times the count of a number.
type term struct {
	coef *big.Rat
	of   *scaled
}

func newSum() *sum { return &sum{constant: whole(0)} }

// add adds a multiple of a number.
func (s *sum) add(coef *big.Rat, x *scaled) *sum {
	if x.spelt != nil {
		for _, t := range x.spelt.terms {
			s.terms = append(s.terms, term{times(coef, t.coef), t.of})
		}
		s.constant, s.slack = plus(s.constant, times(coef, x.spelt.constant)), s.slack+magnitude(coef)*x.spelt.slack
		return s
	}
	if x.slack > 0 {
		s.slack += magnitude(coef) * x.slack
	}
	if coef = times(coef, x.unit); x.count.Kind() != fzn.KindVar {
		s.constant = plus(s.constant, times(coef, whole(x.count.Int())))
	} else if coef.Sign() != 0 {
		s.terms = append(s.terms, term{coef, x})
	}
	return s
}

// merge leaves one term for each count, or none.
func (s *sum) merge() {
	places, merged := make(map[fzn.Expr]int, len(s.terms)), s.terms[:0]
	for _, t := range s.terms {
		if i, known := places[t.of.count]; known {
			merged[i].coef = plus(merged[i].coef, t.coef)
		} else {
			places[t.of.count], merged = len(merged), append(merged, t)
		}
	}
	s.terms = slices.DeleteFunc(merged, func(t term) bool { return t.coef.Sign() == 0 })
}

func (s *sum) coefs() []*big.Rat {
	coefs := make([]*big.Rat, len(s.terms))
	for i, t := range s.terms {
		coefs[i] = t.coef
	}
	return coefs
}

func (s *sum) counts() []fzn.Expr {
	counts := make([]fzn.Expr, len(s.terms))
	for i, t := range s.terms {
		counts[i] = t.of.count
	}
	return counts
}

// span returns the least and greatest value of offset plus the counts of s with some weights, or nil and nil.
func (s *sum) span(weights []fzn.Expr, offset int64) (lo, hi *big.Int) {
	lo, hi = big.NewInt(offset), big.NewInt(offset)
	for i, t := range s.terms {
		weight, least, most := big.NewInt(weights[i].Int()), t.of.lo, t.of.hi
		if least == nil {
			return nil, nil
		}
		if weight.Sign() < 0 {
			least, most = most, least
		}
		lo.Add(lo, new(big.Int).Mul(weight, least))
		hi.Add(hi, new(big.Int).Mul(weight, most))
	}
	return lo, hi
}

// inUnits returns a unit that the coefficients of s and an offset are multiples of, and how many each is, the offset last.
// It reports false if those do not fit.
func (s *sum) inUnits(offset *big.Rat) (unit *big.Rat, multiples []fzn.Expr, fit bool) {
	numbers := append(s.coefs(), offset)
	unit = commonUnit(numbers...)
	for _, n := range numbers {
		multiple := over(n, unit).Num()
		if !fits(multiple) {
			return nil, nil, false
		}
		multiples = append(multiples, fzn.IntExpr(multiple.Int64()))
	}
	return unit, multiples, true
}

// total returns the value of a sum.
func (l *lowerer) total(s *sum) *scaled {
	const mostSpelt, mostBits = 8, 1 << 12
	s.merge()
	value := l.count(s)
	short := !slices.ContainsFunc(append(s.coefs(), s.constant), func(n *big.Rat) bool { return n.Denom().BitLen() > mostBits })
	if short && (len(s.terms) == 1 || len(s.terms) <= mostSpelt && value.slack > s.slack) {
		value.spelt = s
	}
	return value
}

// count defines the count of a sum.
func (l *lowerer) count(s *sum) *scaled {
	if len(s.terms) == 0 || l.err != nil {
		value := constant(s.constant)
		value.slack = s.slack
		return value
	}
	unit, multiples, fit := s.inUnits(s.constant)
	if !fit {
		return l.count(l.round(s))
	}
	weights, offset := multiples[:len(s.terms)], multiples[len(s.terms)].Int()
	value := scaled{unit: unit, slack: s.slack}
	switch value.lo, value.hi = s.span(weights, offset); {
	case !fits(value.lo) || !fits(value.hi):
		return l.count(l.round(s))
	case len(weights) == 1 && weights[0].Int() == 1 && offset == 0:
		value.count = s.terms[0].of.count
		return &value
	}
	return l.divide(value, weights, s.counts(), offset, big.NewInt(1))
}

// divide defines the count of a value as a weighted sum, but in a unit that is so many times coarser.
func (l *lowerer) divide(value scaled, weights, counts []fzn.Expr, offset int64, divisor *big.Int) *scaled {
	d := divisor.Int64()
	if d > 1 {
		by := fromInt(divisor)
		value.unit, value.lo, value.hi = times(value.unit, by), nearest(over(fromInt(value.lo), by)), nearest(over(fromInt(value.hi), by))
		value.slack += toFloat(value.unit) / 2
		if !fits(value.lo) || !fits(value.hi) {
			l.failf("the values span too many digits; give the variables tighter bounds")
		}
	}
	result := l.newCount(value)
	weights, counts = append(weights[:len(counts):len(counts)], fzn.IntExpr(-d)), append(counts, result.count)
	if d > 1 {
		remainder := l.newCount(scaled{unit: whole(1), lo: big.NewInt(-d / 2), hi: big.NewInt(d/2 - 1)})
		weights, counts = append(weights, fzn.IntExpr(-1)), append(counts, remainder.count)
	}
	l.postDefinition(result.count, "int_lin_eq", l.draft.ArrayExpr(weights), l.draft.ArrayExpr(counts), fzn.IntExpr(-offset))
	return result
}
