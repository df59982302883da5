package cuts

// Mixed-integer rounding (Nemhauser and Wolsey, 1990). For integers t >= 0 with Σ a·t <= b, and a
// divisor d that leaves the remainder r of b,
//
//	Σ f(a)·t <= f(b),  where f(a) = (d - r)·⌊a/d⌋ + max(0, a mod d - r).
//
// The inequality comes from adding up rows. Each row's sum is an integer too, so it takes part as one
// more variable, and every variable is measured from one of its bounds.

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
)

// A part is a multiple of a row, in a sum of rows.
type part struct {
	factor int64
	row    int32
}

// An item is a column or a row's sum, as its distance t from a bound.
type item struct {
	coef     int64   // of t
	bound    int64   // the variable is bound + sign * t
	sign     int64   // ±1
	distance float64 // t at the point
	length   float64 // how much of a cut's norm a unit coefficient makes
	index    int32
	isRow    bool
}

// rounding is Σ items <= rhs.
type rounding struct {
	items []item
	rhs   int64
	exact.Guard
}

// addUp leaves the sum of some rows' terms in s.sum.
func (s *Separator) addUp(parts []part) {
	s.sum.Reset()
	for _, p := range parts {
		s.sum.AddTerms(p.factor, s.rows[p.row].Terms)
		s.Work += 2 * int64(len(s.rows[p.row].Terms))
	}
}

// measure writes sign times the identity s.sum - Σ factor * (row's sum) = 0 as items. It fails on overflow.
func (s *Separator) measure(parts []part, sign int64) bool {
	r := &s.rounding
	r.items, r.rhs, r.Guard = r.items[:0], 0, s.sum.Guard
	add := func(it item, lo, hi int64, value float64) {
		it.bound, it.sign = lo, 1
		if lo == exact.NoLo || hi != exact.NoHi && float64(hi)-value < value-float64(lo) {
			it.bound, it.sign = hi, -1
		}
		r.rhs = r.AddMul(r.rhs, -it.coef, it.bound)
		if it.coef != 0 && lo != hi {
			it.coef, it.distance = it.coef*it.sign, max(0, float64(it.sign)*(value-float64(it.bound)))
			r.items = append(r.items, it)
		}
	}
	for _, t := range s.sum.Terms() {
		add(item{coef: sign * t.Coef, index: t.Col, length: 1}, s.box.Lo[t.Col], s.box.Hi[t.Col], s.x[t.Col])
	}
	for _, p := range parts {
		row := s.rows[p.row]
		add(item{coef: -sign * p.factor, index: p.row, isRow: true, length: s.norm[p.row]}, row.Lo, row.Hi, s.activity[p.row])
	}
	s.Work += 3 * int64(len(r.items))
	return !r.Overflowed
}

// flip measures a column from its other bound.
func (s *Separator) flip(it *item) {
	r := &s.rounding
	width := r.Add(s.box.Hi[it.index], -s.box.Lo[it.index])
	r.rhs = r.AddMul(r.rhs, -it.coef, width)
	it.coef, it.bound, it.sign, it.distance = -it.coef, it.bound+it.sign*width, -it.sign, float64(width)-it.distance
}

// round is the function f. Its magnitude is at most that of a.
func round(a, d, r int64) int64 {
	quotient, rest := exact.FloorDiv(a, d)
	return (d-r)*quotient + max(0, rest-r)
}

// efficacy estimates how far the cut with a divisor would miss the point.
func (s *Separator) efficacy(d int64) float64 {
	_, r := exact.FloorDiv(s.rounding.rhs, d)
	if share := float64(r+1) / float64(d); share < leastFraction || r == 0 || float64(d-r) < leastFraction/10*float64(d) {
		return 0
	}
	violation, squares := -float64(round(s.rounding.rhs, d, r)), 1.0
	for i := range s.rounding.items {
		it := &s.rounding.items[i]
		f := float64(round(it.coef, d, r))
		violation, squares = violation+f*it.distance, squares+f*f*it.length*it.length
	}
	s.Work += 2 * int64(len(s.rounding.items))
	return violation / math.Sqrt(squares)
}

// offerRounded derives the cut with a divisor, in the columns.
func (s *Separator) offerRounded(d int64) bool {
	_, r := exact.FloorDiv(s.rounding.rhs, d)
	s.cut.Reset()
	for _, it := range s.rounding.items {
		coef := it.sign * round(it.coef, d, r)
		switch s.cut.Constant = s.cut.AddMul(s.cut.Constant, -coef, it.bound); {
		case coef == 0:
		case it.isRow:
			s.cut.AddTerms(coef, s.rows[it.index].Terms)
			s.Work += 2 * int64(len(s.rows[it.index].Terms))
		default:
			s.cut.AddTerm(coef, it.index)
		}
	}
	if s.rounding.Overflowed || !s.offer(round(s.rounding.rhs, d, r)) {
		return false
	}
	if last := len(s.found) - 1; float64(len(s.found[last].Terms)) > denseTerms+denseShare*float64(len(s.x)) {
		s.found = s.found[:last]
		return false
	}
	return true
}

// roundBest tries some divisors and bounds, as Marchand and Wolsey (2001) do, and offers the best cut.
func (s *Separator) roundBest() {
	var tried [mostDivisors]int64
	var best float64
	var divisor int64
	try := func(d int64) {
		if e := s.efficacy(d); e > best+tolerance {
			best, divisor = e, d
		}
	}
	items, n := s.rounding.items, 0
	for _, it := range items {
		d := exact.Abs(it.coef)
		for _, old := range tried[:n] {
			if d == old {
				d = 0
			}
		}
		if d > 1 && !it.isRow && it.distance > tolerance && n < mostDivisors {
			tried[n], n = d, n+1
			try(d)
		}
	}
	if divisor == 0 {
		return
	}
	for d, halvings := divisor/2, 0; d > 1 && halvings < 3; d, halvings = d/2, halvings+1 {
		try(d)
	}
	for i, flips := 0, 0; i < len(items) && flips < mostFlips; i++ {
		if it := &items[i]; !it.isRow && it.distance > tolerance && s.box.IsBinary(it.index) {
			flips++
			s.flip(it)
			if e := s.efficacy(divisor); e > best+tolerance {
				best = e
			} else {
				s.flip(it)
			}
		}
	}
	s.offerRounded(divisor)
}
