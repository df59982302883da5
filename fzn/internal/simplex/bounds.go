package simplex

// Nonbasic variables and their bounds. A boxed variable is dual feasible at one bound or the other, whatever its
// reduced cost, so any basis is a starting point. When some move, the basic variables follow them all in one solve: a
// changed bound costs its column and a share of that solve.

import "math"

func (s *Solver) applyEdits() {
	for _, j := range s.edited {
		if s.state[j] == Basic {
			s.checkViolation(s.position[j], &s.vars[j])
		} else {
			s.move(j, s.feasibleState(j))
		}
	}
	s.spend(10 * len(s.edited))
	s.forgetEdits()
	s.applyMoves()
}

func (s *Solver) forgetEdits() {
	for _, j := range s.edited {
		s.isEdited[j] = false
	}
	s.edited = s.edited[:0]
}

// placeAll makes every nonbasic variable dual feasible. The basic values must be computed afterwards.
func (s *Solver) placeAll() {
	for j, state := range s.state {
		v, d := &s.vars[j], s.reduced[j]
		switch {
		case state == Basic:
		case state == AtLower && d >= -dualTolerance && v.x == v.lo && v.lo < v.hi && v.lo > -farBound:
		default:
			s.rest(int32(j), s.feasibleState(int32(j)))
		}
	}
	s.spend(3 * len(s.state))
	s.forgetEdits()
	s.placed = true
}

// feasibleState returns the state in which the nonbasic variable j is dual feasible. If the bound that its reduced
// cost asks for is missing, it shifts the cost instead.
func (s *Solver) feasibleState(j int32) State {
	v, d := &s.vars[j], s.reduced[j]
	switch {
	case v.lo == v.hi:
		return Fixed
	case d > dualTolerance && !math.IsInf(v.lo, 0):
		return AtLower
	case d < -dualTolerance && !math.IsInf(v.hi, 0):
		return AtUpper
	}
	state := s.nearestState(j)
	if math.Abs(d) > dualTolerance {
		s.shiftCost(j, state.direction()*s.perturbationOf(j)-d)
	}
	return state
}

// nearestState returns the state for a nonbasic variable whose reduced cost does not care.
func (s *Solver) nearestState(j int32) State {
	v := &s.vars[j]
	farLo, farHi := v.lo <= -farBound, v.hi >= farBound
	switch {
	case v.lo == v.hi:
		return Fixed
	case farLo && farHi:
		return Free
	case farLo:
		return AtUpper
	case farHi, s.state[j] == AtLower:
		return AtLower
	case s.state[j] == AtUpper, v.hi-v.x < v.x-v.lo:
		return AtUpper
	}
	return AtLower
}

// direction returns the sign of the moves that a state allows, or 0 for both or neither.
func (s State) direction() float64 {
	switch s {
	case AtLower:
		return 1
	case AtUpper:
		return -1
	}
	return 0
}

// rest puts the variable j in a nonbasic state, at that state's value.
func (s *Solver) rest(j int32, state State) {
	v := &s.vars[j]
	s.state[j] = state
	switch state {
	case AtUpper:
		v.x = v.hi
	case Free:
		v.x = 0
	default:
		v.x = v.lo
	}
}

// move is rest for a nonbasic variable, with the change noted for applyMoves.
func (s *Solver) move(j int32, state State) {
	from := s.vars[j].x
	s.rest(j, state)
	if step := s.vars[j].x - from; step != 0 {
		s.addColumn(&s.moved, j, step)
		s.objective += s.reduced[j] * step
		s.drift += math.Abs(step) + math.Abs(s.reduced[j]*step)
	}
}

// applyMoves makes the basic variables follow the moves so far, in one solve.
func (s *Solver) applyMoves() {
	if len(s.moved.nonzero) > 0 {
		s.spend(s.lu.ftran(&s.moved, false))
		s.stepValues(&s.moved, 1)
		s.moved.clear()
	}
}

// stepValues takes step times the solved column from the basic values.
func (s *Solver) stepValues(column *vector, step float64) {
	total, vars, head, merit := 0.0, s.vars, s.head, s.violations.merit
	for _, p := range column.nonzero {
		v, change := &vars[head[p]], step*column.value[p]
		v.x -= change
		total += math.Abs(change)
		if v.x < v.lo-primalTolerance || v.x > v.hi+primalTolerance {
			s.checkViolation(p, v)
		} else {
			merit[p] = 0
		}
	}
	s.drift += total
	s.spend(6 * len(column.nonzero))
}
