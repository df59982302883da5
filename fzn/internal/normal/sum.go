package normal

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// NoBound is the lower end of a sum's Range if it has none.
const NoBound = math.MinInt64

// AtMost returns the Range of a sum that has only an upper bound.
func AtMost(bound int64) fzn.Range { return fzn.Range{Lo: NoBound, Hi: bound} }

// Exactly returns the Range of one value.
func Exactly(value int64) fzn.Range { return fzn.Range{Lo: value, Hi: value} }

// A Term is a multiple of a variable. The coefficient is holdable, and not zero.
type Term struct {
	Coef int64
	Var  Var
}

// A Sum is one in the making: multiples of operands, in any order.
type Sum []addend

type addend struct {
	coef int64
	ref  Ref
}

// Add appends coef * r. Both may have any 64-bit value.
func (s *Sum) Add(coef int64, r Ref) {
	for coef != 0 {
		part := holdablePart(coef)
		*s, coef = append(*s, addend{part, r}), coef-part
	}
}

// AddTerms appends some terms, each times factor. The products fit in 64 bits.
func (s *Sum) AddTerms(factor int64, terms []Term) {
	for _, t := range terms {
		s.Add(factor*t.Coef, t.Var.Ref())
	}
}

func holdablePart(n int64) int64 { return min(max(n, -core.MaxValue), core.MaxValue) }

func holdable(n int64) bool { return holdablePart(n) == n }

// multiply returns a * b, if that is holdable.
func multiply(a, b int64) (product int64, ok bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low <= core.MaxValue
}

// SetSum makes c compare a sum with a range, as Linear or NotEqual. Constants go
// into the range, and the terms are sorted, one for each variable. Only where that
// would overflow does a constant stay as a fixed variable, or a variable come twice.
func (m *Model) SetSum(c *Constraint, kind Kind, sum Sum, r fzn.Range) {
	start := len(m.terms)
	for _, a := range sum {
		if !a.ref.IsConstant() {
			m.terms = append(m.terms, Term{a.coef * a.ref.Sign(), a.ref.Var()})
		}
		if a.ref.Offset != 0 {
			r = m.foldConstant(a.coef, a.ref.Offset, r)
		}
	}
	terms := mergeTerms(m.terms[start:])
	if m.terms = m.terms[:start]; !c.Kind.IsSum() {
		c.operands = span{}
	}
	c.Kind, c.Range = kind, r
	store(&m.terms, &c.operands, terms)
}

// foldConstant takes coef * value off a range or, failing that, appends terms for it.
func (m *Model) foldConstant(coef, value int64, r fzn.Range) fzn.Range {
	if product, ok := multiply(coef, value); ok && holdable(r.Hi-product) && (r.Lo == NoBound || holdable(r.Lo-product)) {
		if r.Hi -= product; r.Lo != NoBound {
			r.Lo -= product
		}
		return r
	}
	for value != 0 {
		part := holdablePart(value)
		v, known := m.constants[part]
		if !known {
			if m.constants == nil {
				m.constants = map[int64]Var{}
			}
			v = m.NewVar(Exactly(part), fzn.NoVar)
			m.constants[part] = v
		}
		m.terms, value = append(m.terms, Term{coef, v}), value-part
	}
	return r
}

func mergeTerms(terms []Term) []Term {
	slices.SortFunc(terms, func(t, u Term) int { return cmp.Compare(t.Var, u.Var) })
	merged := terms[:0]
	for _, t := range terms {
		last := len(merged) - 1
		if last < 0 || merged[last].Var != t.Var || !holdable(merged[last].Coef+t.Coef) {
			merged = append(merged, t)
		} else if merged[last].Coef += t.Coef; merged[last].Coef == 0 {
			merged = merged[:last]
		}
	}
	return merged
}

// largestSum leaves room to add or subtract a few sums without a check.
const largestSum = 1 << 60

// Fits reports whether plain 64-bit arithmetic can be done on a sum: its terms and
// the ends of its range add up, in magnitude, to less than 2^60. No variable comes twice in one that fits.
func (m *Model) Fits(c *Constraint) bool {
	total := math.Abs(float64(c.Range.Hi))
	if c.Range.Lo != NoBound {
		total = max(total, math.Abs(float64(c.Range.Lo)))
	}
	for _, t := range m.Terms(c) {
		r := m.Range(t.Var)
		total += math.Abs(float64(t.Coef)) * max(1, -float64(r.Lo), float64(r.Hi))
	}
	return total < largestSum
}

// Activity returns the least and the greatest value of some terms that fit.
func (m *Model) Activity(terms []Term) (total fzn.Range) {
	for _, t := range terms {
		r := m.Range(t.Var)
		total.Lo += min(t.Coef*r.Lo, t.Coef*r.Hi)
		total.Hi += max(t.Coef*r.Lo, t.Coef*r.Hi)
	}
	return total
}

// Coef returns the coefficient of v in a sum that fits, or zero.
func (m *Model) Coef(c *Constraint, v Var) int64 {
	terms := m.Terms(c)
	if i, found := slices.BinarySearchFunc(terms, v, func(t Term, v Var) int { return cmp.Compare(t.Var, v) }); found {
		return terms[i].Coef
	}
	return 0
}

// SolveFor returns the operand that v equals when a sum is Range.Lo. It fails unless the sum
// is ±v and at most one other such term, and the offset is within LargestOffset.
func (m *Model) SolveFor(c *Constraint, v Var) (value Ref, ok bool) {
	terms := m.Terms(c)
	if len(terms) > 2 || c.Range.Lo < -LargestOffset || c.Range.Lo > LargestOffset {
		return Ref{}, false
	}
	var own Ref
	for _, t := range terms {
		term := t.Var.Ref()
		switch {
		case t.Coef == -1:
			term = term.Neg()
		case t.Coef != 1:
			return Ref{}, false
		}
		if t.Var == v {
			own = term
		} else {
			value = term.Neg()
		}
	}
	return own.Solve(value.Plus(c.Range.Lo)), !own.IsConstant()
}
