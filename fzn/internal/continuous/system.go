// Package continuous solves the linear rows on continuous variables while search decides the discrete ones.
//
// The rows are one propagator. It runs the simplex within the engine's bounds, and fails or bounds the objective by a
// sum of rows, whose discrete bounds are the reason (Dutertre and de Moura, CAV 2006). Floating point only
// proposes that sum. It is checked with every rounding error bounded (Neumaier and Shcherbina, 2004) and, where
// that is not enough, found again by a simplex in rational arithmetic (Applegate, Cook, Dash and Espinoza, 2007).
package continuous

import (
	"math"
	"math/big"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A System is columns, and rows on them and on the variables of an integer model.
type System struct {
	Columns   []Interval
	Rows      []Row
	Objective *Objective // nil unless it is continuous
}

// An Interval has nil for an end that is infinite.
type Interval struct{ Lo, Hi *big.Rat }

// A Term is a multiple of a column.
type Term struct {
	Coef   *big.Rat
	Column int
}

// A Count is a multiple of a variable of the integer model.
type Count struct {
	Coef *big.Rat
	Of   fzn.Expr
}

// A Guard is a Boolean of the integer model, perhaps a constant, or its negation.
type Guard struct {
	Bool    fzn.Expr
	Negated bool
}

// A Row says that, if its guard holds, a sum is within an interval. A strict one has one end, which the sum must not reach.
type Row struct {
	Terms  []Term
	Counts []Count
	Interval
	Strict bool
	Guard  Guard
}

// Discrete returns the variables of the integer model that the rows mention.
func (s *System) Discrete() (xs []fzn.Expr) {
	for _, row := range s.Rows {
		xs = append(xs, row.Guard.Bool)
		for _, c := range row.Counts {
			xs = append(xs, c.Of)
		}
	}
	return xs
}

// An Objective is a column. The integer model's objective is a level of the grid that the column is no worse than.
type Objective struct {
	Column int
	Grid   Grid
}

// A Grid numbers some floats, its levels, so that search can ask for a better solution as it does of an integer objective.
// No variable is confined to it. The levels are evenly spaced near zero and in proportion far from it, and so close that
// a solution is within the gap of the optimum if it is within one level of k while none reaches level k - 1.
type Grid struct{ step float64 }

// NewGrid returns the grid for a relative gap from LeastGap to 1.
func NewGrid(gap float64) Grid { return Grid{math.Log1p(gap) / 3} }

// Top returns the number of the highest level, which is infinite. That of the lowest is its negation.
func (g Grid) Top() int64 { return int64(math.Asinh(Infinite) / g.step) }

// Level returns the float with a number.
func (g Grid) Level(k int64) float64 {
	if max(k, -k) >= g.Top() {
		return math.Inf(int(k / max(k, -k)))
	}
	return math.Sinh(float64(k) * g.step)
}

// rank returns the number of the lowest level that is at least x.
func (g Grid) rank(x float64) int64 {
	k := int64(math.Asinh(min(max(x, -Infinite), Infinite)) / g.step)
	for k > -g.Top() && g.Level(k-1) >= x {
		k--
	}
	for g.Level(k) < x {
		k++
	}
	return k
}
