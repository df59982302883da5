package linear

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Bounds cannot see that u + 5a + 10b = 13 has no solution with u = 0, and
// search would try every a and b to find out. But modulo a factor that some
// coefficients share, those terms drop out, and the rest must make up the
// constant alone: u = 3 (mod 5). Two kinds of factor are tried: that of all open
// terms but one, and that of the few widest, whose values are the most to try.

const (
	leastResidueValues = 16 // a term with fewer is cheap to enumerate
	mostRoundedTerms   = 8  // a longer equation is looked at only when a variable becomes fixed
)

// residue is guard -> sum(terms) = constant, as far as divisibility goes. Terms are sorted by falling number of values.
type residue struct {
	linearSum
	guard core.Bool

	after []int64     // scratch, by term: the common factor of the open terms after it
	atoms []core.Atom // scratch
}

// postResidue adds the propagator to an equation in which two wide terms could come to share a factor.
func postResidue(e *core.Engine, guard core.Bool, s linearSum) {
	width := func(t core.Term) int64 { return e.Max(t.Var) - e.Min(t.Var) + 1 }
	scaled := 0
	for _, t := range s.terms {
		if t.Coef > 1 && width(t) >= leastResidueValues {
			scaled++
		}
	}
	if scaled < 2 {
		return
	}
	s.terms = slices.Clone(s.terms)
	slices.SortStableFunc(s.terms, func(a, b core.Term) int {
		return cmp.Or(cmp.Compare(width(b), width(a)), cmp.Compare(b.Coef, a.Coef))
	})
	priority, on := core.Linear, core.OnBounds
	if len(s.terms) <= mostShortTerms {
		priority = core.Instant // or it would wait for the bounds of the short sums to stop creeping
	}
	if len(s.terms) > mostRoundedTerms {
		on = core.OnFix
	}
	id := e.Add(&residue{linearSum: s, guard: guard, after: make([]int64, len(s.terms))}, priority)
	e.WatchBool(id, guard)
	for _, t := range s.terms {
		e.WatchUnless(id, t.Var, on, guard)
	}
}

func (p *residue) Satisfied(a core.Assignment) bool {
	return !a.IsTrue(p.guard) || p.value(a) == p.constant
}

func (p *residue) Propagate(e *core.Engine) bool {
	if !e.IsTrue(p.guard) || p.coprimeTwice(e) {
		return true
	}
	e.Spend(len(p.terms))
	var factor int64
	for i := len(p.terms) - 1; i >= 0; i-- {
		if p.after[i] = factor; factor != 1 && !e.Fixed(p.terms[i].Var) {
			factor = gcd(factor, p.terms[i].Coef)
		}
	}
	var before, tried int64
	for i, t := range p.terms {
		if e.Fixed(t.Var) {
			continue
		}
		if others := gcd(before, p.after[i]); others > 1 && t.Coef%others != 0 && !p.reduce(e, others) {
			return false
		}
		// The factor of one term alone is what the bounds of the sum already round to.
		with := gcd(before, t.Coef)
		if before != 0 && with > 1 && with != tried {
			if tried = with; !p.reduce(e, with) {
				return false
			}
		}
		before = with
	}
	return true
}

// coprimeTwice reports whether the first two open terms have no common factor,
// and some later ones have none either. Then there is no factor to try.
func (p *residue) coprimeTwice(e *core.Engine) bool {
	var factor int64
	open := 0
	for _, t := range p.terms {
		if e.Fixed(t.Var) {
			continue
		}
		open++
		switch factor = gcd(factor, t.Coef); {
		case open == 2 && factor > 1:
			return false
		case open == 2:
			factor = 0
		case open > 2 && factor == 1:
			return true
		}
	}
	return open < 2
}

// reduce enforces the equation modulo m. If one open term is left, its bounds
// move to the right residue. Several must be able to reach one between them.
func (p *residue) reduce(e *core.Engine, m int64) bool {
	e.Spend(len(p.terms))
	var last core.Term
	var open int
	var span int64
	short := p.constant // of the terms left, at their least
	for _, t := range p.terms {
		if t.Coef%m == 0 {
			continue
		}
		if short -= t.Coef * e.Min(t.Var); !e.Fixed(t.Var) {
			last, open, span = t, open+1, span+t.Coef*(e.Max(t.Var)-e.Min(t.Var))
		}
	}
	if modulo(short, m) > span {
		return e.Fail(p.because(e, m, core.Term{}, p.guard.Atom()))
	}
	if open != 1 {
		return true
	}
	common := gcd(last.Coef, m)
	if short%common != 0 {
		return e.Fail(p.because(e, m, last, p.guard.Atom()))
	}
	x, period := last.Var, m/common
	lo, hi := e.Min(x), e.Max(x)
	up := divideModulo(short/common, last.Coef/common, period)
	down := modulo(hi-lo-up, period)
	// Any bound past the value before with the right residue rounds to the same one.
	return (up == 0 || e.SetMin(x, lo+up, p.because(e, m, last, x.AtLeast(lo+up-period+1)))) &&
		(down == 0 || e.SetMax(x, hi-down, p.because(e, m, last, x.AtMost(hi-down+period-1))))
}

// because gives the guard, one more atom, and the bounds of the terms that are left modulo m, but for one.
func (p *residue) because(e *core.Engine, m int64, except core.Term, also core.Atom) core.Reason {
	p.atoms = append(p.atoms[:0], p.guard.Atom(), also)
	for _, t := range p.terms {
		if t.Coef%m != 0 && t != except {
			p.atoms = append(p.atoms, t.Var.AtLeast(e.Min(t.Var)), t.Var.AtMost(e.Max(t.Var)))
		}
	}
	return e.Because(p.atoms...)
}

func gcd(a, b int64) int64 {
	for a != 1 && b != 0 {
		a, b = b, a%b
	}
	return a
}

// modulo returns a mod m, in 0..m-1.
func modulo(a, m int64) int64 { return a - floorDiv(a, m)*m }

// divideModulo returns the k in 0..m-1 with b*k = a (mod m), for b and m with no common factor.
func divideModulo(a, b, m int64) int64 {
	inverse, next := int64(1), int64(0) // Euclid's algorithm, extended
	for r, s := b, m; s != 0; {
		inverse, next = next, inverse-r/s*next
		r, s = s, r%s
	}
	high, low := bits.Mul64(uint64(modulo(a, m)), uint64(modulo(inverse, m)))
	return int64(bits.Rem64(high, low, uint64(m)))
}
