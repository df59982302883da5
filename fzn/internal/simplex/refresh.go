package simplex

// Keeping the iterate true. Pivots update the factors, values and reduced costs; this file computes them afresh, and
// carries edits into them. A changed bound costs its column and a share of one solve with the basis.

import "math"

// refresh brings the iterate up to date with the edits, and makes it dual feasible. It returns false if it was
// interrupted.
func (s *Solver) refresh() bool {
	if !s.priced {
		if !s.factored {
			s.reshape()
		}
		s.dropShifts()
	}
	switch {
	case !s.factored:
		if !s.rebuild(true) {
			return false
		}
		return s.computeUnknownWeights()
	case !s.priced || !s.placed:
		if !s.priced {
			s.computeReducedCosts()
		}
		s.placeAll()
		s.computeValues()
	default:
		s.applyEdits()
	}
	return true
}

func (s *Solver) upToDate() bool { return s.factored && s.priced && s.placed && len(s.edited) == 0 }

// reshape fits the scales and the workspace to the matrix.
func (s *Solver) reshape() {
	if s.logical != s.n {
		s.moveLogicals(s.n)
	}
	s.rescale()
	s.position, s.isEdited, s.edited = zeroed(s.position, s.n+s.m), zeroed(s.isEdited, s.n+s.m), s.edited[:0]
	s.touched = zeroed(s.touched, s.n+1)
	s.rho.resize(s.m)
	s.column.resize(s.m)
	s.tau.resize(s.m)
	s.moved.resize(s.m)
}

// rebuild factorises the basis and computes all that follows. With place, it restores dual feasibility too. It
// returns false if it was interrupted.
func (s *Solver) rebuild(place bool) bool {
	start := s.work
	if !s.factorise() {
		return false
	}
	s.computeReducedCosts()
	if place {
		s.placeAll()
	}
	s.computeValues()
	s.rebuildWork = s.work - start
	return true
}

// factorise factorises the basis. If it is singular, logicals replace the columns that depend on the others.
func (s *Solver) factorise() bool {
	s.factored = false
	b := &s.builder
	b.start(&s.lu, &s.meter, s.m)
	for j, state := range s.state {
		switch {
		case state != Basic:
		case j < s.n:
			b.addColumn(int32(j))
		default:
			b.addLogical(int32(j - s.n))
		}
	}
	s.spend(len(s.state))
	if !b.factorise(&s.cols) {
		return false
	}
	s.head = filled(s.head, s.m, none)
	for slot, j := range b.columns {
		if p := b.pivotOf[slot]; p != none {
			s.head[p] = j
		} else {
			s.rest(j, s.nearestState(j))
			s.placed = false
		}
	}
	for p, j := range s.head {
		if j == none {
			j = int32(s.n + p)
			if s.state[j] != Basic {
				s.state[j], s.vars[j].weight = Basic, 1
			}
		}
		s.head[p], s.position[j] = j, int32(p)
	}
	s.factored = true
	s.factorisations++
	return true
}

// computeReducedCosts solves for the duals under the shifted costs, and prices every variable.
func (s *Solver) computeReducedCosts() {
	if !s.priced {
		s.scaleCosts()
	}
	copy(s.reduced, s.shift)
	for j := range s.cost {
		s.reduced[j] += s.scaledCost(j)
	}
	y := &s.tau
	y.clear()
	for p, j := range s.head {
		if c := s.reduced[j]; c != 0 {
			y.add(int32(p), c)
		}
	}
	density := y.density
	s.spend(s.lu.btran(y, false) + 2*s.n + 4*s.m)
	y.density = density
	for _, i := range y.nonzero {
		s.reduced[s.n+int(i)] -= y.value[i]
		subtract(s.reduced, s.rows.at(i), y.value[i])
		s.spend(int(s.rows.size(i)))
	}
	for _, j := range s.head {
		s.reduced[j] = 0
	}
	s.priced = true
}

// computeValues solves for the basic values, and the objective.
func (s *Solver) computeValues() {
	rhs := &s.moved
	rhs.clear()
	s.objective, s.drift = 0, 0
	large := false
	for j, state := range s.state {
		if x := s.vars[j].x; x != 0 && state != Basic {
			s.addColumn(rhs, int32(j), -x)
			s.objective += s.reduced[j] * x
			large = large || math.Abs(x) > maxDrift
		}
	}
	s.spend(s.solveAside(rhs) + 2*len(s.state))
	for p, j := range s.head {
		s.vars[j].x = rhs.value[p]
		large = large || math.Abs(rhs.value[p]) > maxDrift
	}
	rhs.clear()
	if large {
		s.refineValues()
	}
	s.findViolations()
}

// refineValues removes the errors that large values leave in small ones, and that would pass for violations. It finds
// the residuals in twice the precision (Ogita, Rump and Oishi, 2005), and solves for a correction.
func (s *Solver) refineValues() {
	rhs := &s.moved
	for i := range int32(s.m) {
		sum, lost := s.vars[s.n+int(i)].x, 0.0
		for _, e := range s.rows.at(i) {
			x := s.vars[e.index].x
			product := float64(e.value * x)
			next := sum + product
			part := next - sum
			lost += math.FMA(e.value, x, -product) + (sum - (next - part)) + (product - part)
			sum = next
		}
		rhs.add(i, sum+lost)
	}
	s.spend(s.solveAside(rhs) + 4*s.nonzeros + 6*s.m)
	for _, p := range rhs.nonzero {
		s.vars[s.head[p]].x -= rhs.value[p]
	}
	rhs.clear()
}

// solveAside is an ftran whose density says nothing about the next one on this vector.
func (s *Solver) solveAside(v *vector) int {
	density := v.density
	work := s.lu.ftran(v, false)
	v.density = density
	return work
}

// addColumn adds t times the column of variable j to v.
func (s *Solver) addColumn(v *vector, j int32, t float64) {
	if int(j) >= s.n {
		v.add(j-int32(s.n), t)
		return
	}
	column := s.cols.at(j)
	for _, e := range column {
		v.add(e.index, t*e.value)
	}
	s.spend(4 + 2*len(column))
}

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
