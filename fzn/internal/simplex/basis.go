package simplex

// Saved bases. Strong branching returns to one basis many times, and copying its factors and reduced costs back is
// far cheaper than computing them. When the matrix has changed they are of no use, but the states still are.

// A Basis is a saved basis of one Solver. The zero value is ready for Save, and saving into it again reuses its
// memory, which is about that of the solver's factors and vectors.
type Basis struct {
	iterate
	n, logical int
	rowID      []int64
	version    version
	costScale  float64
	status     Status
}

// Save stores the current basis in b, with its factors, edge weights, values and duals.
func (s *Solver) Save(b *Basis) {
	// Factors that are nearly worn out would be replaced after every Restore. If this is interrupted, b has none.
	if s.upToDate() && s.lu.worn(s.rebuildWork/2) {
		s.rebuild(false)
	}
	s.spend(b.copyFrom(&s.iterate))
	b.n, b.logical, b.version, b.costScale, b.status = s.n, s.logical, s.version, s.costScale, s.status
	b.rowID = append(b.rowID[:0], s.rowID...)
	b.placed = b.placed && len(s.edited) == 0
}

// Restore makes b the basis from which the next Solve starts. Bounds, costs, rows and columns stay as they are now.
//
// If no row or column was added or deleted since Save, nothing is factorised, and the values and duals are at once
// those that were saved. Otherwise newer rows become basic, and results mean nothing until the next Solve.
func (s *Solver) Restore(b *Basis) {
	if !b.factored || b.version.matrix != s.version.matrix || b.version.scales != s.version.scales {
		s.restoreStates(b)
		return
	}
	s.forgetEdits()
	for j := range s.vars {
		v, saved := &s.vars[j], &b.vars[j]
		v.x, v.weight = saved.x, saved.weight
		if v.lo != saved.lo || v.hi != saved.hi {
			s.isEdited[j] = true
			s.edited = append(s.edited, int32(j))
		}
	}
	s.spend(2*len(s.vars) + s.copyAllButVariables(&b.iterate))
	s.costScale, s.status = b.costScale, b.status
	s.priced = s.priced && b.version.costs == s.version.costs
	for p, j := range s.head {
		s.position[j] = int32(p)
	}
	s.findViolations()
}

// restoreStates takes from b the states and weights of the variables that it shares with the programme. If that makes
// too many or too few basic, the factorisation mends it.
func (s *Solver) restoreStates(b *Basis) {
	take := func(j, saved int) {
		s.state[j], s.vars[j].weight = b.state[saved], unknownWeight
		if b.version.scales == s.version.scales {
			s.vars[j].weight = b.vars[saved].weight
		}
	}
	for j := range s.n {
		if j < b.n {
			take(j, j)
		} else {
			s.state[j] = Fixed
		}
	}
	k := 0
	for i, id := range s.rowID {
		for k < len(b.rowID) && b.rowID[k] < id {
			k++
		}
		if j := s.logical + i; k < len(b.rowID) && b.rowID[k] == id {
			take(j, b.logical+k)
		} else {
			s.state[j], s.vars[j].weight = Basic, unknownWeight
		}
	}
	s.factored, s.priced, s.status = false, false, Limited
	s.spend(3 * len(s.vars))
}

func (it *iterate) copyFrom(from *iterate) int {
	it.vars = append(it.vars[:0], from.vars...)
	return len(it.vars) + it.copyAllButVariables(from)
}

func (it *iterate) copyAllButVariables(from *iterate) int {
	it.state = append(it.state[:0], from.state...)
	it.reduced = append(it.reduced[:0], from.reduced...)
	it.shift = append(it.shift[:0], from.shift...)
	it.head = append(it.head[:0], from.head...)
	it.objective, it.drift, it.shifted, it.perturbed = from.objective, from.drift, from.shifted, from.perturbed
	it.factored, it.priced, it.placed = from.factored, from.priced, from.placed
	return len(it.state)/2 + it.lu.copyFrom(&from.lu)/2
}
