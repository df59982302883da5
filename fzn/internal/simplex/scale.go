package simplex

// Scaling. Tolerances are absolute, so they mean the same everywhere only if the coefficients are near 1. Passes of
// geometric means over rows and columns bring them there. All factors are powers of two, which lose no bit.
//
// A row is scaled as it arrives. Columns are scaled at the first solve and whenever the matrix has doubled, since new
// scales cost the edge weights.

import "math"

// powerOfTwo returns the power of two nearest to x > 0.
func powerOfTwo(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		exponent--
	}
	return math.Ldexp(1, exponent)
}

func (s *Solver) needsScales() bool { return s.nonzeros > 2*s.scaledAt }

func (s *Solver) rescale() {
	if !s.needsScales() {
		return
	}
	s.scaledAt = s.nonzeros
	s.buildColumns()
	s.spend(s.nonzeros)
	if s.isWellScaled() {
		return
	}
	// factor[j] multiplies the scale of variable j, so a_ij becomes a_ij * factor[j] / factor[n+i].
	s.devex = filled(s.devex, len(s.vars), 1)
	columns, rows := s.devex[:s.n], s.devex[s.n:]
	for range scalingPasses {
		for i := range rows {
			least, most := scaledExtremes(s.rows.at(int32(i)), columns)
			rows[i] = 1 / math.Sqrt(least*most)
		}
		for j := range columns {
			least, most := scaledExtremes(s.cols.at(int32(j)), rows)
			scale := min(max(s.scale[j]/math.Sqrt(least*most), 1.0/maxScale), s.greatestScale(j))
			columns[j] = powerOfTwo(scale) / s.scale[j]
		}
	}
	for i := range rows {
		row := s.rows.at(int32(i))
		_, most := scaledExtremes(row, columns)
		rows[i] = powerOfTwo(most)
		for k := range row {
			row[k].value *= columns[row[k].index] / rows[i]
		}
	}
	for j, factor := range s.devex {
		v := &s.vars[j]
		*v = variable{v.x / factor, v.lo / factor, v.hi / factor, unknownWeight}
		s.scale[j] *= factor
		s.reduced[j] *= factor
	}
	s.buildColumns()
	s.spend((2*scalingPasses + 2) * (2*s.nonzeros + 10*len(s.vars)))
	s.version.scales++
}

// greatestScale keeps the range of a column well above the tolerance.
func (s *Solver) greatestScale(j int) float64 {
	lo, hi := s.Bounds(j)
	return min(wellScaled*max(1, math.Abs(lo), math.Abs(hi)), maxScale)
}

func (s *Solver) isWellScaled() bool {
	for i := range int32(s.m) {
		if least, most := extremes(s.rows.at(i)); most > wellScaled*least {
			return false
		}
	}
	return true
}

// scaledExtremes is extremes with each entry multiplied by the factor of its index.
func scaledExtremes(entries []entry, factor []float64) (least, most float64) {
	if len(entries) == 0 {
		return 1, 1
	}
	least = math.Inf(1)
	for _, e := range entries {
		a := math.Abs(e.value) * factor[e.index]
		least, most = min(least, a), max(most, a)
	}
	return least, most
}

// scaleCosts centres the costs on 1, as far as that leaves the largest with digits below the tolerance.
func (s *Solver) scaleCosts() {
	least, most := math.Inf(1), 0.0
	for j, c := range s.cost {
		if c == 0 {
			continue
		}
		c = math.Abs(c) * s.scale[j]
		if c < least {
			least = c
		}
		if c > most {
			most = c
		}
	}
	s.costScale = 1
	if most > 0 {
		s.costScale = 1 / powerOfTwo(max(math.Sqrt(least)*math.Sqrt(most), most/maxCost))
	}
	s.spend(s.n)
}
