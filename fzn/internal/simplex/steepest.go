package simplex

// Dual steepest edge (Forrest and Goldfarb, 1992). The variable that leaves is the one whose violation is largest
// beside the norm of its row of the basis inverse: the edge along which the dual objective rises fastest. One more
// solve in each pivot keeps the norms exact, and saves a large share of the pivots.

import "math"

// unknownWeight marks a weight to be computed after the next factorisation. It serves as a guess until then.
const unknownWeight = 1 + 0x1p-40

// violations lists the positions whose variables may be out of bounds, so that choosing one takes no full pass.
type violations struct {
	merit     []float64 // by position: the squared violation over the weight, or 0
	listed    []bool
	positions []int32
}

// violation returns how far v is above its upper bound, or minus how far below its lower, or 0 within tolerance.
func (v *variable) violation() float64 {
	if d := v.x - v.lo; d < -primalTolerance && -d > relativeTolerance*math.Abs(v.x) {
		return d
	}
	if d := v.x - v.hi; d > primalTolerance && d > relativeTolerance*math.Abs(v.x) {
		return d
	}
	return 0
}

// checkViolation notes a change to the value, bounds or weight of v, which is basic at position p.
func (s *Solver) checkViolation(p int32, v *variable) {
	w, d := &s.violations, v.violation()
	if d == 0 {
		w.merit[p] = 0
		return
	}
	w.merit[p] = d * d / v.weight
	if !w.listed[p] {
		w.listed[p] = true
		w.positions = append(w.positions, p)
	}
}

func (s *Solver) findViolations() {
	w := &s.violations
	w.merit, w.listed, w.positions = zeroed(w.merit, s.m), zeroed(w.listed, s.m), w.positions[:0]
	for p, j := range s.head {
		s.checkViolation(int32(p), &s.vars[j])
	}
	s.spend(4 * s.m)
}

// chooseLeaving returns the position with the greatest merit, or none if the values are feasible.
func (s *Solver) chooseLeaving() int32 {
	w := &s.violations
	best, most, kept := int32(none), 0.0, 0
	for _, p := range w.positions {
		merit := w.merit[p]
		if merit == 0 {
			w.listed[p] = false
			continue
		}
		w.positions[kept] = p
		kept++
		if merit > most {
			best, most = p, merit
		}
	}
	s.spend(2 * len(w.positions))
	w.positions = w.positions[:kept]
	return best
}

// computeRho solves for row p of the basis inverse.
func (s *Solver) computeRho(p int32) {
	s.rho.clear()
	s.rho.add(p, 1)
	s.spend(s.lu.btran(&s.rho, true))
}

// correctWeight sets the weight at position p from rho, and reports whether the old one was near enough to trust.
func (s *Solver) correctWeight(p int32) bool {
	v := &s.vars[s.head[p]]
	old := v.weight
	v.weight = max(s.rho.squaredNorm(), minWeight)
	s.checkViolation(p, v)
	return v.weight <= weightSlack*old
}

// computeUnknownWeights gives new rows their weights. It returns false if it was interrupted.
func (s *Solver) computeUnknownWeights() bool {
	for p, j := range s.head {
		switch v := &s.vars[j]; {
		case v.weight != unknownWeight:
		case len(s.builder.columns) == 0:
			v.weight = 1
		case s.interrupted():
			return false
		default:
			s.computeRho(int32(p))
			s.correctWeight(int32(p))
		}
	}
	return true
}

// updateWeights gives the basic variables their weights after a pivot at position p, and returns that of the entering
// variable. Rho and the solved entering column must be at hand.
func (s *Solver) updateWeights(p int32) float64 {
	tau, column := &s.tau, &s.column
	tau.clear()
	for _, i := range s.rho.nonzero {
		tau.value[i] = s.rho.value[i]
	}
	tau.nonzero = append(tau.nonzero, s.rho.nonzero...)
	s.spend(s.lu.ftran(tau, false) + 2*len(s.rho.nonzero) + 3*len(column.nonzero))
	pivot := column.value[p]
	entering, cross := s.vars[s.head[p]].weight/(pivot*pivot), 2/pivot
	for _, i := range column.nonzero {
		v, a := &s.vars[s.head[i]], column.value[i]
		if v.weight += a * (a*entering - cross*tau.value[i]); v.weight < minWeight {
			v.weight = minWeight
		}
	}
	return max(entering, minWeight)
}
