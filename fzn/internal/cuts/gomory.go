package cuts

// Gomory's cuts. A row of the simplex tableau is a sum of rows in which one fractional column stands out, so
// rounding it cuts the vertex off. The multipliers come in floating point, and are made integers first.

import "math"

// A Multiplier is that of one of the round's rows.
type Multiplier struct {
	Row   int32
	Value float64
}

// Gomory rounds a row of the tableau.
func (s *Separator) Gomory(multipliers []Multiplier) {
	if parts, d := s.overDenominator(multipliers); d > 1 && s.measure(parts, 1) && s.efficacy(d) > 0 {
		s.offerRounded(d)
	}
}

// Duals rounds the sum of rows that bounds the objective, by the greatest cost of a column between its bounds. Where
// costs are nearly equal, this finds that the number of things chosen is an integer.
func (s *Separator) Duals(multipliers []Multiplier) {
	if parts, d := s.overDenominator(multipliers); d == 0 || !s.measure(parts, -1) {
		return
	}
	var dearest int64
	for _, it := range s.rounding.items {
		if !it.isRow && it.distance > tolerance {
			dearest = max(dearest, it.coef, -it.coef)
		}
	}
	if dearest > 1 && s.efficacy(dearest) > 0 && s.offerRounded(dearest) {
		s.found[len(s.found)-1].efficacy = math.Inf(1) // it points along the objective, so no other may displace it
	}
}

// overDenominator adds up the rows by integers, which are the multipliers times a denominator that makes
// small fractions exact. That is zero if they are out of range.
func (s *Separator) overDenominator(multipliers []Multiplier) (parts []part, d int64) {
	weight := 0.0
	for _, y := range multipliers {
		weight += math.Abs(y.Value) * s.norm[y.Row]
	}
	if !(weight > 0 && weight < gomoryWeight) {
		return nil, 0
	}
	for d = gomoryScale; float64(d)*weight > gomoryWeight; {
		d /= 2
	}
	for float64(2*d)*max(1, weight) < gomoryWeight {
		d *= 2
	}
	parts = s.parts[:0]
	for _, y := range multipliers {
		if factor := int64(math.Round(y.Value * float64(d))); factor != 0 {
			parts = append(parts, part{factor, y.Row})
		}
	}
	s.addUp(parts)
	s.parts = parts
	return parts, d
}
