package simplex

// Dual steepest edge (Forrest and Goldfarb, 1992). The variable that leaves is the one whose violation is largest
// beside the norm of its row of the basis inverse: the edge along which the dual objective rises fastest. One more
// solve in each pivot keeps the norms exact, and saves a large share of the pivots.

// unknownWeight marks a weight to be computed after the next factorisation. It serves as a guess until then.
const unknownWeight = 1 + 0x1p-40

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

// computeUnknownWeights gives new rows their weights, as many as it can afford; the rest are corrected when they are
// first chosen. It returns false if it was interrupted.
func (s *Solver) computeUnknownWeights() bool {
	lastWork := s.work + weightEffort*s.rebuildWork
	for p, j := range s.head {
		switch v := &s.vars[j]; {
		case v.weight != unknownWeight:
		case len(s.builder.columns) == 0 || s.work > lastWork:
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
