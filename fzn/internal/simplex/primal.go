package simplex

// The primal simplex method, which finishes a solve once the shifts are dropped: the values are feasible, and a few
// reduced costs have the wrong sign. It prices by Devex and uses the two-pass ratio test (both Harris, 1973), and
// shares the dual method's pivot, so the edge weights stay exact for the next solve.

import "math"

// primal pivots until the reduced costs are feasible, which it reports as Optimal. The values may have strayed.
func (s *Solver) primal() Status {
	s.placed = false
	s.devex = filled(s.devex, len(s.vars), 1)
	s.run.stalled = 0
	for {
		if s.lu.worn(s.rebuildWork) && !s.rebuild(false) {
			return Interrupted
		}
		q := s.chooseImproving()
		if q == none {
			if s.drift > maxDrift {
				s.computeValues()
			}
			s.placed = true
			return Optimal
		}
		if status, stop := s.mustStop(); stop {
			return status
		}
		switch s.primalStep(q) {
		case noStep:
			if s.chooseLeaving() != none {
				return Optimal // the dual method must restore feasibility first
			}
			return Unbounded
		case inaccurate:
			s.noteSetback()
			if !s.rebuild(false) {
				return Interrupted
			}
		}
	}
}

// chooseImproving returns a variable whose reduced cost has the wrong sign, or none. In a long stall the choice is
// random, which no cycle survives.
func (s *Solver) chooseImproving() int32 {
	best, most := int32(none), 0.0
	direction := [8]float64{AtLower: 1, AtUpper: -1}
	for j, state := range s.state {
		d := s.reduced[j]
		if d*direction[state&7] >= -dualTolerance && (state != Free || math.Abs(d) <= dualTolerance) {
			continue
		}
		merit := d * d / s.devex[j]
		if s.run.stalled > longStallPivots {
			merit = s.uniform()
		}
		if merit >= most {
			best, most = int32(j), merit
		}
	}
	s.spend(2 * len(s.state))
	return best
}

// primalStep moves the variable q against its reduced cost, as far as the bounds allow.
func (s *Solver) primalStep(q int32) outcome {
	s.solveColumn(q)
	v, dir := &s.vars[q], -math.Copysign(1, s.reduced[q])
	room, far := v.hi-v.x, AtUpper
	if dir < 0 {
		room, far = v.x-v.lo, AtLower
	}
	p, step := s.chooseBlocking(dir, pivotTolerance)
	if p == none && math.IsInf(room, 0) && s.lu.updates() > 0 {
		return inaccurate
	}
	if s.overshoots(dir, min(step, room)) {
		p, step = s.chooseBlocking(dir, lastResortPivot)
	}
	if room <= step {
		if math.IsInf(room, 0) {
			s.keepRay(q, dir)
			return noStep
		}
		s.objective += s.reduced[q] * dir * room
		s.stepValues(&s.column, dir*room)
		s.rest(q, far)
		s.iterations++
		return stepped
	}

	s.computeRho(p)
	s.correctWeight(p)
	s.computePivotRow()
	entering, pivot := entry{index: q}, s.column.value[p]
	for _, e := range s.pivotRow {
		if e.index == q {
			entering = e
		}
	}
	if !s.pivotsAgree(entering.value, pivot) {
		return inaccurate
	}
	s.updateDevex(s.head[p], entering)
	leaving := &s.vars[s.head[p]]
	bound, state := leaving.hi, AtUpper
	if dir*pivot > 0 {
		bound, state = leaving.lo, AtLower
	}
	s.pivot(p, entering, (leaving.x-bound)/pivot, state)
	if s.run.stalled++; step > primalTolerance {
		s.run.stalled = 0
	}
	return stepped
}

// slackAt returns how far the variable at position p is from the bound that it nears as the entering variable moves
// in direction dir, and how fast it nears it.
func (s *Solver) slackAt(p int32, dir float64) (slack, rate float64) {
	v, a := &s.vars[s.head[p]], dir*s.column.value[p]
	if a > 0 {
		return v.x - v.lo, a
	}
	return v.hi - v.x, -a
}

// chooseBlocking returns the position with the largest pivot among those that block first, within the tolerance, and
// the step to it. If none does, the step is infinite.
func (s *Solver) chooseBlocking(dir, leastPivot float64) (best int32, step float64) {
	reach := math.Inf(1)
	for _, p := range s.column.nonzero {
		if slack, rate := s.slackAt(p, dir); rate > leastPivot {
			reach = min(reach, max(0, slack+primalTolerance/2)/rate)
		}
	}
	s.spend(15 * len(s.column.nonzero))
	best, step = none, reach
	if math.IsInf(reach, 0) {
		return best, step
	}
	for _, p := range s.column.nonzero {
		if slack, rate := s.slackAt(p, dir); rate > leastPivot && slack/rate <= reach {
			best, step, leastPivot = p, max(0, slack/rate), rate
		}
	}
	return best, step
}

// overshoots reports whether a step is so long that an entry too small for a good pivot breaks a bound.
func (s *Solver) overshoots(dir, step float64) bool {
	for _, p := range s.column.nonzero {
		if slack, rate := s.slackAt(p, dir); rate <= pivotTolerance && rate*step > max(slack, 0)+primalTolerance {
			return true
		}
	}
	return false
}

func (s *Solver) updateDevex(leaving int32, entering entry) {
	weight := s.devex[entering.index] / (entering.value * entering.value)
	if weight > 1/minWeight {
		s.devex, weight = filled(s.devex, len(s.devex), 1), 1
	}
	for _, e := range s.pivotRow {
		s.devex[e.index] = max(s.devex[e.index], weight*e.value*e.value)
	}
	s.devex[leaving] = max(weight, 1)
	s.spend(4 * len(s.pivotRow))
}

func (s *Solver) keepRay(q int32, dir float64) {
	s.ray = s.ray[:0]
	if int(q) < s.n {
		s.ray = append(s.ray, Term{int(q), dir * s.scale[q]})
	}
	for _, p := range s.column.nonzero {
		if j, a := s.head[p], s.column.value[p]; int(j) < s.n && math.Abs(a) > noise {
			s.ray = append(s.ray, Term{int(j), -dir * a * s.scale[j]})
		}
	}
	s.sortTerms(s.ray)
}
