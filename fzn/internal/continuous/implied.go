package continuous

// What the rows imply of each column, worked out in floats with every result moved outwards by more than its rounding
// error. Certificates need such bounds where the model gives none, and so do big-M rows and implied bound cuts.

import (
	"math"
	"math/big"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// epsilon is twice the relative error of one operation or conversion.
const epsilon = 0x1p-52

// errorOf bounds the error of a sum of n products of rounded numbers, whose magnitudes add up to size.
func errorOf(n int, size float64) float64 {
	if size == 0 {
		return 0
	}
	return float64(n+4)*epsilon*size + 0x1p-1000
}

// A side is one end of a row, as sign times the sum being at most limit.
type side struct {
	*row
	sign, limit float64
}

func (r *row) sides() (sides []side) {
	if r.Hi != nil {
		sides = append(sides, side{r, 1, r.hi})
	}
	if r.Lo != nil {
		sides = append(sides, side{r, -1, -r.lo})
	}
	return sides
}

// leastOf returns the least value of a multiple of a column.
func (p *Programme) leastOf(coef float64, j int) float64 {
	switch c := &p.columns[j]; {
	case coef > 0:
		return coef * c.least
	case coef < 0:
		return coef * c.most
	}
	return math.Inf(-1) // the coefficient has underflowed
}

// room returns at least the limit of a side minus the least values of its terms, leaving out the infinite ones, which it counts.
func (p *Programme) room(s side) (room float64, infinite int) {
	room, size := s.limit, math.Abs(s.limit)
	for _, t := range s.terms {
		if least := p.leastOf(s.sign*t.Value, t.Index); math.IsInf(least, 0) {
			infinite++
		} else {
			room, size = room-least, size+math.Abs(least)
		}
	}
	return room + errorOf(len(s.terms)+4, size), infinite
}

// limitOf returns the bound that some room leaves to the column of a term: an upper one if its coefficient is positive.
func (p *Programme) limitOf(coef float64, j int, room float64) float64 {
	if least := p.leastOf(coef, j); !math.IsInf(least, 0) {
		room += least
	}
	return (room + errorOf(0, math.Abs(room))) / coef
}

func (p *Programme) implyBounds() {
	for j := range p.columns {
		c := &p.columns[j]
		if c.least, c.most = c.lo, c.hi; c.Lo != nil && !isFloat(c.Lo) {
			c.least = math.Nextafter(c.lo, math.Inf(-1))
		}
		if c.Hi != nil && !isFloat(c.Hi) {
			c.most = math.Nextafter(c.hi, math.Inf(1))
		}
	}
	for round, changed := 0, true; round < boundRounds && changed; round++ {
		changed = false
		for i := range p.own {
			if r := &p.rows[i]; !r.guard.exists {
				for _, s := range r.sides() {
					changed = p.tighten(s) || changed
				}
			}
		}
	}
}

func isFloat(r *big.Rat) bool {
	_, exact := r.Float64()
	return exact
}

func (p *Programme) tighten(s side) (changed bool) {
	room, infinite := p.room(s)
	for _, t := range s.terms {
		coef, c := s.sign*t.Value, &p.columns[t.Index]
		if t.Index >= p.continuous || infinite > 1 || infinite == 1 && !math.IsInf(p.leastOf(coef, t.Index), 0) {
			continue
		}
		switch limit := p.limitOf(coef, t.Index, room); {
		case !(math.Abs(limit) < Infinite):
		case coef > 0 && c.least <= limit && limit < c.most:
			c.most, changed = limit, true
		case coef < 0 && c.least < limit && limit <= c.most:
			c.least, changed = limit, true
		}
	}
	return changed
}

// switched returns the row that sign times some terms is at most limit where a condition holds, and at most that plus more elsewhere.
func (p *Programme) switched(terms []Term, sign float64, limit *big.Rat, more float64, when condition) row {
	c := &p.columns[when.column]
	slope, end := rational(-more), c.Lo
	if when.end == 1 {
		slope, end = rational(more), c.Hi
	}
	d := draft{terms: []Term{{slope, when.column}}}
	d.constant.Neg(new(big.Rat).Mul(slope, end))
	for _, t := range terms {
		d.terms = append(d.terms, Term{new(big.Rat).Mul(t.Coef, rational(sign)), t.Column})
	}
	return p.finish(&d, Interval{Hi: limit})
}

// roundUp returns a float of few bits that is at least x, which keeps the fractions of the exact simplex short.
func roundUp(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	return math.Ldexp(math.Ceil(fraction*(1<<32)), exponent-32)
}

func (p *Programme) addBigMs() {
	for i := range p.own {
		r := p.rows[i]
		if !r.guard.exists {
			continue
		}
		terms := make([]Term, len(r.terms))
		for k, t := range r.terms {
			terms[k] = Term{r.coefs[k], t.Index}
		}
		for _, s := range r.sides() {
			limit := r.Hi
			if s.sign < 0 {
				limit = new(big.Rat).Neg(r.Lo)
			}
			// The room of the opposite side is by how much this one can be missed.
			if m, infinite := p.room(side{s.row, -s.sign, -s.limit}); infinite == 0 && m < largestBigM*r.norm {
				p.rows = append(p.rows, p.switched(terms, s.sign, limit, roundUp(max(m, 0)), r.guard))
			}
		}
	}
}

// findCuts lists the bounds on a column that depend on a Boolean, such as no flow from a depot that is closed.
func (p *Programme) findCuts() {
	for i := range p.own {
		for _, s := range p.rows[i].sides() {
			room, infinite := p.room(s)
			if infinite > 0 {
				continue
			}
			if s.guard.exists {
				p.addCuts(s, room, s.guard)
			} else if t, found := p.heaviestBoolean(s); found {
				when := condition{t.Index, 0, true}
				if s.sign*t.Value > 0 {
					when.end = 1
				}
				p.addCuts(s, room-math.Abs(t.Value)*(1-4*epsilon), when)
			}
		}
	}
}

func (p *Programme) heaviestBoolean(s side) (heaviest simplex.Term, found bool) {
	for _, t := range s.terms {
		if c := &p.columns[t.Index]; t.Index >= p.continuous && p.model.IsBool(c.v) && math.Abs(t.Value) > math.Abs(heaviest.Value) {
			heaviest, found = t, true
		}
	}
	return heaviest, found
}

// addCuts lists those of a side that has only so much room where a condition holds.
func (p *Programme) addCuts(s side, room float64, when condition) {
	for _, t := range s.terms {
		if t.Index >= p.continuous {
			break
		}
		coef, c := s.sign*t.Value, &p.columns[t.Index]
		sign, usual := 1.0, c.most
		if coef < 0 {
			sign, usual = -1, -c.least
		}
		limit := roundUp(sign * p.limitOf(coef, t.Index, room))
		if more := roundUp((usual - limit) * (1 + epsilon)); more > leastViolation && more < largestBigM {
			p.cuts = append(p.cuts, p.switched([]Term{{big.NewRat(1, 1), t.Index}}, sign, rational(limit), more, when))
		}
	}
}

// separate adds the cuts that the relaxed solution violates, and reports whether there were any.
func (t *Theory) separate() bool {
	before := len(t.rows)
	t.cuts = slices.DeleteFunc(t.cuts, func(cut row) bool {
		activity := 0.0
		for _, term := range cut.terms {
			activity += term.Value * t.lp.Value(term.Index)
		}
		violated := activity-cut.hi > leastViolation*math.Abs(cut.terms[len(cut.terms)-1].Value)
		if violated {
			t.addRow(cut)
		}
		return violated
	})
	t.e.Spend(len(t.cuts))
	return len(t.rows) > before
}
