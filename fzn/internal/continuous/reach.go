package continuous

// How far the rows let an integer go that the model gives no bound. Without this, no search of a finite range would prove anything.

import (
	"context"
	"math"
	"math/big"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// A Reach maximises variables over the rows that have no guard, and the sums of the model.
type Reach struct {
	*Programme
	ctx    context.Context
	lp     *simplex.Solver
	bounds []Interval // of the columns, and then the rows
}

// NewReach returns one for a model that has not been presolved. If best is not nil, only solutions with a better objective count.
func NewReach(ctx context.Context, s *System, m *normal.Model, best *int64) *Reach {
	r := &Reach{Programme: newRows(s, m), ctx: ctx, lp: simplex.New()}
	if best != nil && r.costSign != 0 {
		r.demandBetter(*best)
	}
	r.lp.SetInterrupt(func() bool { return ctx.Err() != nil })
	for _, c := range r.columns {
		r.lp.AddColumn(c.lo, c.hi, 0)
		r.bounds = append(r.bounds, c.Interval)
	}
	for _, row := range r.rows {
		if row.guard.exists {
			row.span = spanOf(Interval{})
		}
		r.lp.AddRow(row.lo, row.hi, row.terms)
		r.bounds = append(r.bounds, row.Interval)
	}
	return r
}

func (r *Reach) demandBetter(objective int64) {
	most := objective - 1
	if r.model.Goal == fzn.Maximize {
		most = -objective - 1
	}
	var d draft
	if r.grid == nil {
		r.add(&d, big.NewRat(1, 1), r.model.Cost())
		r.rows = append(r.rows, r.finish(&d, Interval{Hi: big.NewRat(most, 1)}))
	} else if level := r.grid.Level(most); !math.IsInf(level, 0) {
		d.terms = []Term{{rational(r.costSign), r.cost}}
		r.rows = append(r.rows, r.finish(&d, Interval{Hi: rational(level)}))
	}
}

// Most returns a value that a variable or its negation does not pass, or math.MaxInt64. It reports false if there is no solution.
func (r *Reach) Most(x normal.Ref) (most int64, feasible bool) {
	j, known := r.discrete[x.Var()]
	if !known {
		return math.MaxInt64, true
	}
	r.lp.SetCost(j, float64(-x.Sign()))
	defer r.lp.SetCost(j, 0)
	if status := r.lp.Solve(simplex.Limits{}); status != simplex.Optimal && status != simplex.Infeasible {
		return math.MaxInt64, true
	}
	s := &exactSimplex{
		rows: r.rows, n: len(r.columns), bounds: r.bounds, places: placesOf(r.lp, len(r.columns), len(r.rows)),
		cost: []entry{{j, big.NewRat(-x.Sign(), 1)}}, stop: func() bool { return r.ctx.Err() != nil },
	}
	status := s.solve()
	if status == simplex.Optimal {
		if floor := new(big.Int).Div(new(big.Int).Neg(s.bound.Num()), s.bound.Denom()); floor.IsInt64() {
			return floor.Int64(), true
		}
	}
	return math.MaxInt64, status != simplex.Infeasible
}
