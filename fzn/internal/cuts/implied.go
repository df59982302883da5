package cuts

// Implied bounds. If setting a binary leaves a row little room, each of its other columns gets a tighter
// bound, and the line between that and its own bound is a cut. So Σ x <= M·y yields each x <= u·y.

import "github.com/leapfrog-solver/leapfrog/fzn/internal/exact"

// ImpliedBounds looks for them in each row.
func (s *Separator) ImpliedBounds() {
	var raised []exact.Term // the terms that are above their least at the point
	s.eachSide(s.hasFractionalBinary, func(r *exact.Row, sign, room int64) {
		raised = raised[:0]
		var widest int64
		for _, t := range r.Terms {
			if t.Coef *= sign; s.rise(t) > tolerance {
				raised = append(raised, t)
				widest = max(widest, s.width(t))
			}
		}
		for _, t := range raised {
			weight, l := binaryTerm(t.Coef, t.Col)
			if !s.box.IsBinary(t.Col) || weight > room || widest <= room-weight {
				continue
			}
			s.Work += 2 * int64(len(raised))
			for _, u := range raised {
				// With l true, u rises by at most narrow steps, and otherwise by at most wide.
				step := exact.Abs(u.Coef)
				narrow, wide := (room-weight)/step, min(room, s.width(u))/step
				if u.Col == t.Col || narrow >= wide || s.rise(u)+float64(wide-narrow)*l.At(s.x) < float64(wide)+tolerance {
					continue
				}
				s.cut.Reset()
				s.cut.AddTerm(u.Coef/step, u.Col)
				s.cut.AddLit(wide-narrow, l)
				s.offer(s.cut.Add(wide, u.Coef/step*s.box.Least(u)))
			}
		}
	})
}

// rise returns how many steps a term's column is from where the term is least.
func (s *Separator) rise(t exact.Term) float64 {
	rise := s.x[t.Col] - float64(s.box.Least(t))
	return max(rise, -rise)
}

// width returns the difference between the extremes of a term, in a row whose span does not overflow.
func (s *Separator) width(t exact.Term) int64 {
	return exact.Abs(t.Coef) * (s.box.Hi[t.Col] - s.box.Lo[t.Col])
}
