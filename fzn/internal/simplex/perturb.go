package simplex

// Shifted costs. Where many reduced costs are zero, pivots make no progress and may cycle; small random additions to
// the costs break the ties. A shift also stands in for a first phase, by giving a reduced cost the sign that the
// variable's only bound needs. Feasibility does not depend on costs, so a Farkas ray is good as it is, and at a
// feasible basis the shifts are dropped and the primal method (primal.go) does what little is left.

import "math"

// shiftCost adds to the cost of the nonbasic variable j.
func (s *Solver) shiftCost(j int32, by float64) {
	s.shift[j] += by
	s.reduced[j] += by
	s.objective += by * s.vars[j].x
	s.shifted = s.shifted || math.Abs(s.shift[j]) > noise
}

func (s *Solver) perturbationOf(j int32) float64 {
	size := 1.0
	if int(j) < s.n {
		size += math.Abs(s.scaledCost(int(j)))
	}
	return perturbation * size * (1 + s.uniform())
}

// perturb moves every reduced cost away from zero.
func (s *Solver) perturb() {
	for j, state := range s.state {
		if dir := state.direction(); dir != 0 {
			s.shiftCost(int32(j), dir*s.perturbationOf(int32(j)))
		}
	}
	s.perturbed = true
	s.spend(5 * len(s.state))
}

// dropShifts returns to the true costs. The reduced costs must be computed afterwards.
func (s *Solver) dropShifts() {
	clear(s.shift)
	s.shifted, s.perturbed = false, false
}

// watchStalling perturbs the costs if too many pivots have been degenerate. A short solve never pays for it.
func (s *Solver) watchStalling(degenerate bool) {
	r := &s.run
	if !degenerate {
		r.stalled = 0
		return
	}
	r.degenerate++
	r.stalled++
	if r.degenerate == stallPivots && !s.perturbed || r.stalled%longStallPivots == 0 {
		s.perturb()
	}
}
