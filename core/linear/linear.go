// Package linear posts and propagates weighted sums. It stands apart from the
// other constraints, in package globals, because search adds sums of its own.
package linear

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// AtMost posts guard -> sum(terms) <= bound.
func AtMost(e *core.Engine, guard core.Bool, terms []core.Term, bound int64) {
	switch {
	case e.IsFalse(guard):
	case mayOverflow(e, terms, bound):
		postWideLinear(e, guard, terms, bound, wideAtMost)
	default:
		postAtMost(e, guard, normalise(e, terms, bound))
	}
}

// Above posts guard -> sum(terms) > bound, the negation of AtMost.
func Above(e *core.Engine, guard core.Bool, terms []core.Term, bound int64) {
	switch {
	case e.IsFalse(guard):
	case mayOverflow(e, terms, bound):
		postWideLinear(e, guard, terms, bound, wideAbove)
	default:
		s := normalise(e, terms, bound)
		s.constant++
		postAtMost(e, guard, s.negated())
	}
}

// Equal posts guard -> sum(terms) = value. It propagates bounds, and divisibility among wide terms.
func Equal(e *core.Engine, guard core.Bool, terms []core.Term, value int64) {
	if e.IsFalse(guard) {
		return
	}
	if mayOverflow(e, terms, value) {
		postWideLinear(e, guard, terms, value, wideAtMost)
		postWideLinear(e, guard, terms, value, wideAtLeast)
		return
	}
	s := normalise(e, terms, value)
	switch exact := s.divide(); {
	case !exact:
		e.AddClause(guard.Not())
	case len(s.terms) == 1:
		e.AddClause(guard.Not(), e.BoolOf(s.terms[0].Var.Is(s.constant)))
	case s.isUnitPair():
		postEqual(e, guard, s.terms[0].Var, s.terms[1].Var.Neg(), s.constant)
	default:
		other := s.negated()
		postAtMost(e, guard, s)
		postAtMost(e, guard, other)
		postResidue(e, guard, s)
	}
}

// NotEqual posts guard -> sum(terms) != value.
func NotEqual(e *core.Engine, guard core.Bool, terms []core.Term, value int64) {
	if e.IsFalse(guard) {
		return
	}
	if mayOverflow(e, terms, value) {
		below, above := e.NewBool(), e.NewBool()
		e.AddClause(guard.Not(), below, above)
		postWideLinear(e, below, terms, value, wideBelow)
		postWideLinear(e, below.Not(), terms, value, wideAtLeast)
		postWideLinear(e, above, terms, value, wideAbove)
		postWideLinear(e, above.Not(), terms, value, wideAtMost)
		return
	}
	s := normalise(e, terms, value)
	exact := s.divide()
	switch lo, hi := s.span(e); {
	case !exact || s.constant < lo || s.constant > hi:
	case len(s.terms) == 1:
		e.AddClause(guard.Not(), e.BoolOf(s.terms[0].Var.IsNot(s.constant)))
	case s.constant == hi:
		s.constant--
		postAtMost(e, guard, s)
	case s.constant == lo:
		s.constant++
		postAtMost(e, guard, s.negated())
	default:
		postNotEqual(e, guard, s)
	}
}

// mayOverflow decides, once and for all, whether a sum needs wide arithmetic.
// The margin covers rounding and the differences that propagation takes.
func mayOverflow(e *core.Engine, terms []core.Term, constant int64) bool {
	total := math.Abs(float64(constant))
	for _, t := range terms {
		total += math.Abs(float64(t.Coef)) * float64(max(1, -e.Min(t.Var), e.Max(t.Var)))
	}
	return total >= 1<<61
}

// linearSum is a sum of terms to be compared with a constant. Its coefficients
// are positive, and its variables distinct and not fixed.
type linearSum struct {
	terms    []core.Term
	constant int64
}

func normalise(e *core.Engine, terms []core.Term, constant int64) linearSum {
	open := make([]core.Term, 0, len(terms))
	for _, t := range terms {
		switch {
		case e.Fixed(t.Var):
			constant -= t.Coef * e.Min(t.Var)
		case t.Var.Neg() < t.Var:
			open = append(open, core.Term{Coef: -t.Coef, Var: t.Var.Neg()})
		default:
			open = append(open, t)
		}
	}
	slices.SortFunc(open, func(a, b core.Term) int { return cmp.Compare(a.Var, b.Var) })
	merged := open[:0]
	for i := 0; i < len(open); {
		t := open[i]
		for i++; i < len(open) && open[i].Var == t.Var; i++ {
			t.Coef += open[i].Coef
		}
		if t.Coef < 0 {
			t = core.Term{Coef: -t.Coef, Var: t.Var.Neg()}
		}
		if t.Coef != 0 {
			merged = append(merged, t)
		}
	}
	return linearSum{merged, constant}
}

// negated returns a copy with both sides multiplied by -1.
func (s linearSum) negated() linearSum {
	terms := make([]core.Term, len(s.terms))
	for i, t := range s.terms {
		terms[i] = core.Term{Coef: t.Coef, Var: t.Var.Neg()}
	}
	return linearSum{terms, -s.constant}
}

// divide divides by the coefficients' common factor, rounding the constant
// down, and reports whether that was exact.
func (s *linearSum) divide() bool {
	var factor int64
	for _, t := range s.terms {
		if factor = gcd(factor, t.Coef); factor == 1 {
			return true
		}
	}
	if factor == 0 {
		return true
	}
	for i := range s.terms {
		s.terms[i].Coef /= factor
	}
	exact := s.constant%factor == 0
	s.constant = floorDiv(s.constant, factor)
	return exact
}

func (s linearSum) isUnitPair() bool {
	return len(s.terms) == 2 && s.terms[0].Coef == 1 && s.terms[1].Coef == 1
}

// span returns the least and the greatest value of the sum.
func (s linearSum) span(e *core.Engine) (lo, hi int64) {
	for _, t := range s.terms {
		lo += t.Coef * e.Min(t.Var)
		hi += t.Coef * e.Max(t.Var)
	}
	return lo, hi
}

func (s linearSum) value(a core.Assignment) int64 {
	var sum int64
	for _, t := range s.terms {
		sum += t.Coef * a.Value(t.Var)
	}
	return sum
}

// floorDiv returns a / b rounded down. b is not zero.
func floorDiv(a, b int64) int64 {
	q := a / b
	if a%b != 0 && (a < 0) != (b < 0) {
		q--
	}
	return q
}
