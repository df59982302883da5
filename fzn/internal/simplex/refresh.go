package simplex

// Keeping the iterate true. Pivots update the factors, values and reduced costs, and errors gather as they do;
// this file computes them afresh, as far as wear or an edit requires.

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
