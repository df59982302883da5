package simplex

// What a solve leaves behind, unscaled and in the signs of the package comment.

import (
	"math"
	"slices"
)

// Value returns the value of column j. The values are feasible after Optimal and Unbounded.
func (s *Solver) Value(j int) float64 { return s.vars[j].x * s.scale[j] }

// Activity returns a_i·x for row i.
func (s *Solver) Activity(i int) float64 { return -s.Value(s.logical + i) }

// State returns the place of column j in the basis.
func (s *Solver) State(j int) State { return s.state[j] }

// RowState returns the place of row i in the basis. AtLower means that its activity is at its lower bound.
func (s *Solver) RowState(i int) State {
	return [...]State{Basic, AtUpper, AtLower, Fixed, Free}[s.state[s.logical+i]]
}

// Objective returns the optimum after Optimal. After any other status it returns the lower bound that Duals proves,
// which may be negative infinity if columns lack bounds. Call it before editing the programme.
func (s *Solver) Objective() float64 {
	if s.status == Optimal || s.trustsObjective() {
		return s.objective / s.costScale
	}
	return s.provenBound() / s.costScale
}

// ReducedCost returns d_j = c_j - Σ y_i a_ij for column j. After Optimal it is zero if the column is basic, and,
// within the tolerance, positive only at the lower bound and negative only at the upper.
func (s *Solver) ReducedCost(j int) float64 {
	d := s.reduced[j]
	if s.shifted || !s.placed {
		d = s.scaledCost(j)
		for _, e := range s.cols.at(int32(j)) {
			d -= e.value * s.scaledDual(int(e.index))
		}
	}
	return d / (s.scale[j] * s.costScale)
}

// Dual returns the multiplier y_i of row i: positive if it uses the lower bound, negative if the upper. It is exactly
// zero if the row is basic, if the bound is infinite, or if it would be rounding noise.
func (s *Solver) Dual(i int) float64 {
	return s.scaledDual(i) / (s.scale[s.logical+i] * s.costScale)
}

// Duals returns the nonzero values of Dual, by ascending row.
func (s *Solver) Duals() []Term {
	s.duals = s.duals[:0]
	for i, d := range s.reduced[s.logical:] {
		if d == 0 {
			continue
		}
		if y := s.Dual(i); y != 0 {
			s.duals = append(s.duals, Term{i, y})
		}
	}
	s.spend(s.m + 4*len(s.duals))
	return s.duals
}

// FarkasRay returns, after Infeasible, multipliers y by ascending row such that (Σ y_i a_i)·x < Σ y_i b_i for every
// x within the column bounds, where b_i is the lower bound of row i if y_i > 0 and its upper bound otherwise. Their
// common scale means nothing. The ray is empty if some lower bound exceeds its own upper bound.
func (s *Solver) FarkasRay() []Term { return s.farkas }

// UnboundedRay returns, after Unbounded, a direction by ascending column that lowers the objective, and along which
// the values stay feasible.
func (s *Solver) UnboundedRay() []Term { return s.ray }

// InverseRow returns the row of the basis inverse that belongs to the basic column j, as multipliers y by ascending
// row: Σ y_i a_i has coefficient 1 on j and 0 on every other basic column, and basic rows have no multiplier. So
// Σ y_i (a_i·x) = Σ y_i activity_i is the tableau row of j. These multipliers may have either sign on any row.
//
// It returns nil if j is not basic. If rows or columns have changed since the last solve it first factorises, and
// returns nil if that is interrupted.
func (s *Solver) InverseRow(j int) []Term {
	if !s.factored && !s.refresh() || s.state[j] != Basic {
		return nil
	}
	s.computeRho(s.position[j])
	s.inverseRow = s.inverseRow[:0]
	for _, i := range s.rho.nonzero {
		if y := s.rho.value[i]; math.Abs(y) > noise && s.state[s.n+int(i)] != Basic {
			s.inverseRow = append(s.inverseRow, Term{int(i), y * s.scale[j] / s.scale[s.n+int(i)]})
		}
	}
	s.sortTerms(s.inverseRow)
	return s.inverseRow
}

// EdgeWeight returns an estimate of the squared norm of the basic column j's row of the scaled basis inverse. Small
// weights promise good Gomory cuts.
func (s *Solver) EdgeWeight(j int) float64 { return s.vars[j].weight }

func (s *Solver) scaledCost(j int) float64 { return s.cost[j] * s.scale[j] * s.costScale }

func (s *Solver) scaledDual(i int) float64 {
	y := -s.reduced[s.logical+i]
	if math.Abs(y) <= noise || !s.usable(i, y) {
		return 0
	}
	return y
}

// usable reports whether row i has the bound that a multiplier y needs.
func (s *Solver) usable(i int, y float64) bool {
	v := &s.vars[s.logical+i]
	return y > 0 && !math.IsInf(v.hi, 0) || y < 0 && !math.IsInf(v.lo, 0)
}

// trustsObjective reports whether the running objective is the bound of the duals.
func (s *Solver) trustsObjective() bool {
	return s.upToDate() && !s.shifted && s.drift <= maxDrift
}

// provenBound computes the scaled bound that the duals give under the true costs.
func (s *Solver) provenBound() float64 {
	bound := 0.0
	for i := range s.m {
		y := s.scaledDual(i)
		switch v := &s.vars[s.logical+i]; {
		case y > 0:
			bound -= y * v.hi
		case y < 0:
			bound -= y * v.lo
		default:
			continue
		}
		subtract(s.sums, s.rows.at(int32(i)), y)
		s.spend(int(s.rows.size(int32(i))))
	}
	for j, sum := range s.sums {
		d, at := s.scaledCost(j)+sum, s.vars[j].lo
		if d < 0 {
			at = s.vars[j].hi
		}
		if math.Abs(at) >= farBound && math.Abs(d) <= dualTolerance {
			at = s.vars[j].x
		}
		bound += d * at
	}
	clear(s.sums)
	s.spend(4*s.n + 2*s.m)
	return bound
}

func (s *Solver) sortTerms(terms []Term) {
	slices.SortFunc(terms, func(a, b Term) int { return a.Index - b.Index })
	s.spend(20 * len(terms))
}
