package simplex

// Proofs of infeasibility. If no entering variable can remove a violation, the pivot row is an equation that no values
// within the bounds satisfy, and rho holds its multipliers. The ratio test ignores small entries and believes updated
// values, so the equation is checked by itself first.

import "math"

// shortfall returns how far the pivot row keeps the variable at position p from the bound that it violates, at best,
// and the error that the sum may have.
func (s *Solver) shortfall(p int32, violation float64) (gap, doubt float64) {
	sign := math.Copysign(1, violation)
	add := func(v *variable, a float64) {
		at := v.hi
		if a < 0 {
			at = v.lo
		}
		if math.Abs(a) <= noise && math.Abs(at) >= farBound {
			return // a rounding error, which the bound would magnify
		}
		gap -= a * at
		doubt += math.Abs(a * at)
	}
	add(&s.vars[s.head[p]], sign)
	for _, e := range s.pivotRow {
		add(&s.vars[e.index], sign*e.value)
	}
	s.spend(6 * len(s.pivotRow))
	return gap, relativeTolerance * doubt
}

// proveInfeasible stores the Farkas ray and returns true, if the pivot row bears out the violation at position p.
func (s *Solver) proveInfeasible(p int32, violation float64) bool {
	if gap, doubt := s.shortfall(p, violation); gap <= max(doubt, primalTolerance/2) {
		return false
	}
	sign := math.Copysign(1, violation)
	for _, i := range s.rho.nonzero {
		j, y := int32(s.n)+i, sign*s.rho.value[i]
		if math.Abs(y) > noise && s.usable(int(i), y) && (s.state[j] != Basic || j == s.head[p]) {
			s.farkas = append(s.farkas, Term{int(i), y / s.scale[j]})
		}
	}
	s.sortTerms(s.farkas)
	return true
}

// settleDoubt handles a violation that fresh factors can neither remove nor prove. It is then an error in the value,
// from drift or from cancellation among large numbers.
func (s *Solver) settleDoubt(p int32, violation float64) outcome {
	s.run.setbacks += setback
	if s.drift > 0 {
		s.computeValues()
		return stepped
	}
	v := &s.vars[s.head[p]]
	if _, doubt := s.shortfall(p, violation); math.IsInf(doubt, 0) || math.Abs(violation) > 2*(doubt+primalTolerance) {
		s.run.setbacks += maxSetbacks
		return stepped
	}
	v.x = min(max(v.x, v.lo), v.hi)
	s.checkViolation(p, v)
	return stepped
}
