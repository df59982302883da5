package continuous

// What floating point could not prove is put to the simplex in rational arithmetic, which starts from the same basis.

import (
	"math"
	"math/big"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// exactProblem returns the programme with some bounds on its discrete columns, at the basis of all its rows.
func (t *Theory) exactProblem(rows []row, bounds func(j int) (from, to int64)) *exactSimplex {
	n := len(t.columns)
	s := &exactSimplex{rows: rows, n: n, bounds: make([]Interval, n+len(rows)), places: make([]place, n+len(rows)), stop: t.e.Interrupted}
	for j, c := range t.columns {
		if s.bounds[j], s.places[j] = c.Interval, atLower; j >= t.continuous {
			from, to := bounds(j)
			if s.bounds[j] = (Interval{big.NewRat(from, 1), big.NewRat(to, 1)}); c.scale != 1 {
				s.bounds[j].Lo.Mul(s.bounds[j].Lo, rational(c.scale))
				s.bounds[j].Hi.Mul(s.bounds[j].Hi, rational(c.scale))
			}
		}
	}
	for i, r := range rows {
		applies := i < t.given || t.active[i]
		if r.guard.exists {
			from, to := bounds(r.guard.column)
			applies = from == to && from == t.endOf(r.guard.column, r.guard.end)
		}
		if applies {
			s.bounds[n+i] = r.Interval
		}
	}
	if t.costSign != 0 {
		s.cost = []entry{{t.cost, rational(t.costSign)}}
	}
	return s
}

// placesOf returns the basis of a simplex.
func placesOf(lp solver, columns, rows int) (places []place) {
	for j := range columns {
		places = append(places, placeOf(lp.State(j)))
	}
	for i := range rows {
		places = append(places, placeOf(lp.RowState(i)))
	}
	return places
}

func placeOf(state simplex.State) place {
	switch state {
	case simplex.Basic:
		return basic
	case simplex.AtUpper:
		return atUpper
	}
	return atLower
}

func (t *Theory) settleExactly() bool {
	e, n := t.e, len(t.columns)
	s := t.exactProblem(t.rows, func(j int) (int64, int64) { return t.from[j], t.to[j] })
	s.places = placesOf(t.lp, n, len(t.rows))
	t.stats.ExactSolves++
	defer func() { e.Spend(s.work * rationalTicks) }()
	// A basis that is optimal but for rounding mostly proves its bound without a pivot.
	if t.status == simplex.Optimal && t.costSign != 0 && s.provesBound() {
		if t.adopt(s); !t.raiseCost() {
			return false
		}
		if !t.leaf || t.takePoint() {
			return true
		}
	}
	if t.status == simplex.Infeasible {
		s.suspects = t.suspects()
	}
	switch s.solve() {
	case simplex.Interrupted:
		return true
	case simplex.Infeasible:
		t.adopt(s)
		return e.Fail(t.reason(0))
	case simplex.Optimal:
		if t.adopt(s); t.costSign != 0 && !t.raiseCost() {
			return false
		}
	}
	if t.leaf {
		for j := range n {
			t.point[j] = toFloat(s.values[j])
		}
		t.unbounded = s.unbounded
	}
	return true
}

// suspects returns the basic variables that the simplex's ray speaks of. One of them is what it could not make feasible.
func (t *Theory) suspects() (vars []int) {
	for j, d := range t.reduced {
		if t.lp.State(j) == simplex.Basic && math.Abs(d.value) > integrality*d.size {
			vars = append(vars, j)
		}
	}
	for _, y := range t.lp.FarkasRay() {
		if t.lp.RowState(y.Index) == simplex.Basic {
			vars = append(vars, len(t.columns)+y.Index)
		}
	}
	return vars
}

// adopt makes the last proof of the exact simplex the certificate.
func (t *Theory) adopt(s *exactSimplex) {
	t.guards, t.leaning = t.guards[:0], t.leaning[:0]
	for _, used := range s.proof {
		if i := used.index - s.n; i < 0 && used.index >= t.continuous {
			t.leaning = append(t.leaning, t.leanOn(used.index, used.value.Sign() < 0))
		} else if i >= 0 && t.rows[i].guard.exists {
			t.guards = append(t.guards, t.rows[i].guard)
		}
	}
	if t.bound = toFloat(s.bound); math.IsInf(t.bound, 0) || rational(t.bound).Cmp(s.bound) > 0 {
		t.bound = math.Nextafter(t.bound, math.Inf(-1))
	}
}

// Satisfied implements core.Propagator.
func (t *Theory) Satisfied(a core.Assignment) bool {
	values := make([]int64, len(t.columns))
	for j := t.continuous; j < len(values); j++ {
		values[j] = a.Value(t.vars[j])
	}
	s := t.exactProblem(t.rows[:t.given], func(j int) (int64, int64) { return values[j], values[j] })
	switch status := s.solve(); {
	case status == simplex.Infeasible || status == simplex.Interrupted:
		return false
	case t.grid == nil || status == simplex.Unbounded:
		return true
	}
	level := t.grid.Level(a.Value(t.costVar))
	return math.IsInf(level, 1) || !math.IsInf(level, -1) && s.bound.Cmp(rational(level)) <= 0
}
