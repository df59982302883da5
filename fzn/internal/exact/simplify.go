package exact

// Rewriting a row within a box. Integer points let a row be tighter than it was
// written: its bounds round to multiples of the coefficients' divisor, and a
// coefficient need be no larger than what makes the row hold (Savelsbergh, 1994).

import "math"

// Simplify rewrites r in place, keeping just the same integer points of the box. Fixed columns
// leave it, unless that overflows. It reports false if every point of the box satisfies it.
func (r *Row) Simplify(box Box) (needed bool) {
	r.Fold(box)
	if least, most, ok := box.Span(r.Terms); ok {
		if least > r.Hi || most < r.Lo {
			*r = Row{Lo: NoLo, Hi: -1}
			return true
		}
		if least >= r.Lo {
			r.Lo = NoLo
		}
		if most <= r.Hi {
			r.Hi = NoHi
		}
		switch {
		case r.Lo == NoLo && r.Hi == NoHi:
			return false
		case r.Lo == NoLo:
			r.tighten(box, most)
		case r.Hi == NoHi:
			r.negate()
			r.tighten(box, -least)
		}
	}
	r.divide()
	return true
}

// Fold moves the fixed columns of r into its range, unless that overflows.
func (r *Row) Fold(box Box) {
	kept := r.Terms[:0]
	for _, t := range r.Terms {
		if value := box.Lo[t.Col]; value == box.Hi[t.Col] {
			var g Guard
			lo, hi := r.Lo, r.Hi
			if lo != NoLo {
				lo = g.AddMul(lo, -t.Coef, value)
			}
			if hi != NoHi {
				hi = g.AddMul(hi, -t.Coef, value)
			}
			if !g.Overflowed {
				r.Lo, r.Hi = lo, hi
				continue
			}
		}
		kept = append(kept, t)
	}
	r.Terms = kept
}

// negate turns a row that has only a lower bound into one that has only an upper bound.
func (r *Row) negate() {
	for i := range r.Terms {
		r.Terms[i].Coef = -r.Terms[i].Coef
	}
	r.Lo, r.Hi = NoLo, -r.Lo
}

// tighten cuts down each coefficient that satisfies the row by one step from its worst.
func (r *Row) tighten(box Box, most int64) {
	excess := most - r.Hi
	for i, t := range r.Terms {
		if Abs(t.Coef) <= excess {
			continue
		}
		var g Guard
		coef, worst := excess, box.Hi[t.Col]
		if t.Coef < 0 {
			coef, worst = -excess, box.Lo[t.Col]
		}
		if hi := g.AddMul(r.Hi, coef-t.Coef, worst); !g.Overflowed {
			r.Terms[i].Coef, r.Hi = coef, hi
		}
	}
}

func (r *Row) divide() {
	var d int64
	for _, t := range r.Terms {
		if d = GCD(t.Coef, d); d == 1 {
			return
		}
	}
	if d == 0 {
		return
	}
	for i := range r.Terms {
		r.Terms[i].Coef /= d
	}
	if r.Hi != NoHi {
		r.Hi, _ = FloorDiv(r.Hi, d)
	}
	if r.Lo != NoLo {
		lo, _ := FloorDiv(-r.Lo, d)
		r.Lo = -lo
	}
	if r.Lo > r.Hi {
		*r = Row{Lo: NoLo, Hi: -1}
	}
}

// Coarsen divides r by d in place, rounds its coefficients, and widens its range by what the rounding can add within
// the box. It rounds to the nearest, unless the other way loses much less of the upper side at x, which may be nil.
// It fails if that overflows.
func (r *Row) Coarsen(d int64, box Box, x []float64) bool {
	var g Guard
	var least, most int64 // of what the rounding adds
	kept := r.Terms[:0]
	for _, t := range r.Terms {
		coef, rest := FloorDiv(t.Coef, d)
		lo, hi := box.Lo[t.Col], box.Hi[t.Col]
		up := rest > d/2
		if x != nil && rest != 0 {
			const negligible = 0.1
			lossDown, lossUp := float64(rest)*(x[t.Col]-float64(lo)), float64(d-rest)*(float64(hi)-x[t.Col])
			if math.Abs(lossDown-lossUp) > negligible*float64(d) {
				up = lossUp < lossDown
			}
		}
		if up {
			coef, rest = coef+1, rest-d
		}
		if rest > 0 {
			lo, hi = hi, lo
		}
		if r.Lo != NoLo {
			least = g.AddMul(least, -rest, lo)
		}
		if r.Hi != NoHi {
			most = g.AddMul(most, -rest, hi)
		}
		if coef != 0 {
			kept = append(kept, Term{coef, t.Col})
		}
	}
	if r.Terms = kept; r.Hi != NoHi {
		r.Hi, _ = FloorDiv(g.Add(r.Hi, most), d)
	}
	if r.Lo != NoLo {
		lo, _ := FloorDiv(-g.Add(r.Lo, least), d)
		r.Lo = -lo
	}
	return !g.Overflowed
}
