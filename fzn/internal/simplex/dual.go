package simplex

// The dual simplex method. Reduced costs always have the signs that their bounds need, so the objective is a lower
// bound at every step. Each pivot takes a basic variable that violates a bound to that bound, and raises the objective.

import "math"

// A run is the progress of one Solve.
type run struct {
	lastIteration, lastWork int64 // the limits
	hopeless                int64 // the iteration at which it fails
	nextCutoffCheck         int64
	degenerate, stalled     int // degenerate pivots: all, and in a row
	setbacks                int // rises when a pivot is refused, and falls by one when one is made
}

// Solve optimises from the current basis.
func (s *Solver) Solve(limits Limits) Status {
	s.run = run{
		lastIteration: math.MaxInt64,
		lastWork:      math.MaxInt64,
	}
	if limits.Iterations > 0 {
		s.run.lastIteration = s.iterations + min(int64(limits.Iterations), math.MaxInt64/2)
	}
	if limits.Ticks > 0 {
		s.run.lastWork = s.work + min(limits.Ticks, math.MaxInt64/2/workPerTick)*workPerTick
	}
	if s.status = s.solve(); s.status == Failed {
		s.resetBasis()
		s.status = s.solve()
	}
	return s.status
}

// resetBasis makes the logicals basic, which leaves behind any ill-conditioned basis.
func (s *Solver) resetBasis() {
	for j := range s.vars {
		s.vars[j].x, s.vars[j].weight, s.state[j] = 0, 1, Basic
		if j < s.n {
			s.state[j] = Fixed
		}
	}
	s.factored, s.priced = false, false
}

func (s *Solver) solve() Status {
	s.farkas, s.ray = s.farkas[:0], s.ray[:0]
	s.run.hopeless, s.run.setbacks = s.iterations+pivotsPerLine*int64(s.n+s.m+10), 0
	if s.crossed > 0 {
		return Infeasible
	}
	for range maxRounds {
		if !s.refresh() {
			return Interrupted
		}
		if status := s.dual(); status != Optimal || !s.shifted {
			return s.unlessOverflowed(status)
		}
		s.dropShifts()
		s.computeReducedCosts()
		s.computeValues()
		if status := s.primal(); status != Optimal || s.chooseLeaving() == none {
			return s.unlessOverflowed(status)
		}
	}
	return Failed
}

// unlessOverflowed catches what comparisons miss: a value that is NaN violates no bound.
func (s *Solver) unlessOverflowed(status Status) Status {
	if sum := s.objective + s.drift; math.IsNaN(sum) || math.IsInf(sum, 0) {
		s.factored, s.priced = false, false
		return Failed
	}
	return status
}

// mustStop reports whether to stop before another pivot, and why.
func (s *Solver) mustStop() (Status, bool) {
	switch r := &s.run; {
	case s.iterations >= r.lastIteration || s.work >= r.lastWork:
		return Limited, true
	case s.iterations >= r.hopeless || r.setbacks > maxSetbacks:
		return Failed, true
	}
	return Interrupted, s.interrupted()
}

// dual pivots until the values are feasible, which it reports as Optimal: for the shifted costs, they are.
func (s *Solver) dual() Status {
	for {
		if s.lu.worn(s.rebuildWork) && !s.rebuild(true) {
			return Interrupted
		}
		p := s.chooseLeaving()
		if s.drift > maxDrift && (p == none || math.Abs(s.vars[s.head[p]].violation()) < relativeTolerance*s.drift) {
			s.computeValues()
			continue
		}
		if p == none {
			return Optimal
		}
		if s.reachedCutoff() {
			return CutOff
		}
		if status, stop := s.mustStop(); stop {
			return status
		}
		s.computeRho(p)
		if !s.correctWeight(p) {
			continue
		}
		switch s.dualStep(p) {
		case noStep:
			return Infeasible
		case inaccurate:
			s.noteSetback()
			if !s.rebuild(true) {
				return Interrupted
			}
		}
	}
}

// noteSetback counts a pivot that was refused. With fresh factors, trying again will seldom help.
func (s *Solver) noteSetback() {
	if s.lu.updates() == 0 {
		s.run.setbacks += maxSetbacks / 4
	} else {
		s.run.setbacks += setback
	}
}

func (s *Solver) reachedCutoff() bool {
	cutoff := s.cutoff * s.costScale
	switch {
	case s.objective <= cutoff:
		return false
	case s.trustsObjective():
		return true
	case s.iterations < s.run.nextCutoffCheck:
		return false
	}
	s.run.nextCutoffCheck = s.iterations + cutoffInterval
	return s.provenBound() > cutoff
}

// An outcome is what came of trying a pivot.
type outcome uint8

const (
	stepped    outcome = iota
	noStep             // nothing limits the step: there is a ray
	inaccurate         // the factors must be computed again
)

// dualStep takes the variable at position p, whose rho is at hand, to the bound that it violates.
func (s *Solver) dualStep(p int32) outcome {
	leaving := &s.vars[s.head[p]]
	violation := leaving.violation()
	s.computePivotRow()
	entering := s.chooseEntering(violation, pivotTolerance)
	if entering.index == none {
		if s.proveInfeasible(p, violation) {
			return noStep
		}
		if s.lu.updates() > 0 {
			return inaccurate
		}
		if entering = s.chooseEntering(violation, lastResortPivot); entering.index == none {
			return s.settleDoubt(p, violation)
		}
	}
	q := entering.index
	s.solveColumn(q)
	if !s.pivotsAgree(entering.value, s.column.value[p]) {
		return inaccurate
	}

	for _, b := range s.passed {
		j := s.pivotRow[b.at].index
		s.move(j, AtLower+AtUpper-s.state[j])
	}
	s.applyMoves()

	// Harris's test may choose a reduced cost a little past zero, and a step backwards could lose dual feasibility.
	if d := s.reduced[q]; d*entering.value*violation < 0 {
		s.shiftCost(q, -d)
	}
	degenerate := math.Abs(s.reduced[q]) <= dualTolerance
	bound, state := leaving.lo, AtLower
	if violation > 0 {
		bound, state = leaving.hi, AtUpper
	}
	s.pivot(p, entering, (leaving.x-bound)/s.column.value[p], state)
	s.watchStalling(degenerate)
	return stepped
}

func (s *Solver) solveColumn(j int32) {
	s.column.clear()
	s.addColumn(&s.column, j, 1)
	s.spend(s.lu.ftran(&s.column, true))
}

// pivotsAgree compares the pivot as the row and the column give it. Fresh factors are as good as they get, so less
// is asked of them.
func (s *Solver) pivotsAgree(byRow, byColumn float64) bool {
	allowed := pivotMismatch
	if s.lu.updates() == 0 {
		allowed = 0.5
	}
	return math.Abs(byRow-byColumn) < allowed*math.Abs(byColumn)
}

// pivot moves the entering variable by step and exchanges it for the one at position p, which leaves in the given
// state. Rho, the pivot row and the solved column must be at hand.
func (s *Solver) pivot(p int32, entering entry, step float64, state State) {
	q, leaving := entering.index, s.head[p]
	gain := s.reduced[q] * step
	s.objective += gain
	s.drift += math.Abs(gain)

	dualStep := s.reduced[q] / entering.value
	if dualStep != 0 {
		subtract(s.reduced, s.pivotRow, dualStep)
		s.spend(len(s.pivotRow))
	}
	s.reduced[q], s.reduced[leaving] = 0, -dualStep

	s.vars[q].weight = s.updateWeights(p)
	s.stepValues(&s.column, step)
	s.vars[q].x += step
	if v := &s.vars[leaving]; v.lo == v.hi {
		state = Fixed
	}
	s.rest(leaving, state)
	s.head[p], s.position[q], s.state[q] = q, p, Basic
	s.checkViolation(p, &s.vars[q])
	s.spend(s.lu.update(p, s.column.value[p]) + pivotWork)
	s.run.setbacks = max(0, s.run.setbacks-1)
	s.iterations++
}
