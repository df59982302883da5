// Package simplex solves linear programmes by the bounded dual simplex method, after Koberstein, The dual simplex
// method (2005). It is made for branch and cut: a programme is edited and solved again thousands of times, and each
// solve starts from the basis, factorisation and edge weights of the last.
//
//	minimise c·x  subject to  lo_i <= a_i·x <= hi_i for each row i,  lo_j <= x_j <= hi_j for each column j
//
// A missing bound is an infinity of the right sign. Costs and coefficients are finite, and nothing is NaN.
//
// # Signs
//
// Duals and Farkas rays are multipliers y on the rows, with one convention: y_i > 0 uses the row's lower bound and
// y_i < 0 its upper bound. Call that bound b_i; it is always finite. Every feasible x then satisfies
//
//	(Σ y_i a_i)·x >= Σ y_i b_i.
//
// For a Farkas ray, no x within the column bounds does. For duals, with reduced costs d = c - Σ y_i a_i,
//
//	c·x >= Σ y_i b_i + d·x,
//
// whose right side is least with x_j at its lower bound where d_j > 0 and at its upper bound where d_j < 0. Both
// inequalities hold for any y, so a caller may round y and add up the rows exactly.
//
// # Accuracy
//
// Results are floating point and only advise. Bounds and the signs of reduced costs hold to 1e-7 in the scaled
// programme, where the largest coefficient of each row is near 1. The same calls give the same results.
package simplex

import "math"

// A Term is one nonzero of a sparse vector. Index is a column or a row, as each use says.
type Term struct {
	Index int
	Value float64
}

// Status says why Solve returned. Duals and Objective give a bound after every status.
type Status uint8

// The outcomes of Solve.
const (
	Optimal     Status = iota // the values are feasible and the duals prove them best
	Infeasible                // FarkasRay proves that there is no solution
	Unbounded                 // the values are feasible, and UnboundedRay improves them for ever
	CutOff                    // the duals prove that the objective exceeds the cutoff
	Limited                   // the iterations or ticks ran out; another Solve carries on
	Interrupted               // the callback asked to stop; another Solve carries on
	Failed                    // rounding errors prevented an answer, also from a fresh basis
)

func (s Status) String() string {
	return [...]string{"optimal", "infeasible", "unbounded", "cut off", "limited", "interrupted", "failed"}[s]
}

// State is the place of a column, or of a row's activity, in the basis.
type State uint8

// The states. Only the first is in the basis.
const (
	Basic   State = iota
	AtLower       // at its lower bound
	AtUpper       // at its upper bound
	Fixed         // at both bounds; the reduced cost may have either sign
	Free          // at zero, with no reduced cost and both bounds infinite or very far away
)

// Limits bounds the work of one Solve. Zero means no limit. Both are checked between pivots, so a factorisation may
// overrun Ticks.
type Limits struct {
	Iterations int
	Ticks      int64
}

// Stats counts the work of all solves so far. A tick is some 25 ns of work.
type Stats struct {
	Iterations     int64
	Factorisations int64
	Ticks          int64
}

// A variable is a column, or the logical variable s_i = -a_i·x of a row, so that the constraints read [A I](x,s) = 0.
// It holds, scaled, what a pivot reads together.
type variable struct {
	x, lo, hi float64
	weight    float64 // if basic, the squared norm of its row of the basis inverse
}

// An iterate is a basis with all that follows from it. Slices run over the variables, unless they say otherwise.
type iterate struct {
	vars      []variable
	state     []State
	reduced   []float64 // reduced costs, under the shifted costs
	shift     []float64 // what has been added to each cost
	head      []int32   // by position: the basic variable
	lu        factors
	objective float64 // of the values, under the shifted costs
	drift     float64 // the sum of the steps since the values were computed afresh
	shifted   bool    // some shift is more than rounding noise
	perturbed bool    // all the nonbasic costs were shifted
	factored  bool    // head and lu describe the basis, and the values satisfy the rows
	priced    bool    // the reduced costs follow from the costs
	placed    bool    // nonbasic variables sit where their reduced costs want them, but for those in edited
}

// A Solver holds a programme and a basis of it. It is not safe for concurrent use. Slices that it returns are its
// own, and last until the same method is called again.
type Solver struct {
	iterate
	meter

	n, m       int
	logical    int   // the variable of row 0. It is n in a solve; between solves there may be room for more columns.
	rows, cols lists // the scaled matrix, both ways; cols lacks the newest rows while needsScales
	nonzeros   int
	cost       []float64 // by column, unscaled
	scale      []float64 // by variable: its true value over its scaled value
	costScale  float64   // scaled objective over true objective
	scaledAt   int       // nonzeros when the scales were last chosen
	rowID      []int64   // ascending names that outlive deletions
	nextRowID  int64
	version    version
	crossed    int // variables with lo > hi
	cutoff     float64

	position   []int32 // by basic variable: its index in head
	edited     []int32 // variables whose bounds changed since the last solve
	isEdited   []bool
	violations violations
	builder    builder

	rho, column, tau, moved vector    // the pivot's row of B⁻¹; B⁻¹ times the entering column, rho and the flips
	sums                    []float64 // by column: zero between uses
	touched                 []int32
	pivotRow                []entry
	breakpoints, passed     []breakpoint
	devex                   []float64
	renumbered              []int32
	spare                   lists

	run            run
	status         Status
	random         uint64
	iterations     int64
	factorisations int64
	rebuildWork    int64 // what the last factorisation cost, with the values and reduced costs

	duals, farkas, ray, inverseRow []Term
}

// A version tells a saved basis what has changed since.
type version struct{ matrix, costs, scales int64 }

// New returns a solver of the programme with no columns and no rows.
func New() *Solver {
	return &Solver{costScale: 1, cutoff: math.Inf(1), status: Limited, random: 1}
}

// SetCutoff makes Solve return CutOff once the duals prove that the objective exceeds cutoff. A solve that reaches
// the optimum in the same pivot returns Optimal. Positive infinity, the default, turns it off.
func (s *Solver) SetCutoff(cutoff float64) { s.cutoff = cutoff }

// SetInterrupt sets a callback that Solve polls every few thousand ticks, also within a factorisation. When it
// returns true, Solve returns Interrupted.
func (s *Solver) SetInterrupt(interrupt func() bool) { s.interrupt = interrupt }

// Stats returns the work done so far, edits and queries included.
func (s *Solver) Stats() Stats {
	return Stats{Iterations: s.iterations, Factorisations: s.factorisations, Ticks: s.work / workPerTick}
}

// A meter counts work, in units of one step of an inner loop, and polls for an interrupt as the work grows.
type meter struct {
	work, nextPoll int64
	interrupt      func() bool
}

func (m *meter) spend(work int) { m.work += int64(work) }

func (m *meter) interrupted() bool {
	if m.work < m.nextPoll || m.interrupt == nil {
		return false
	}
	m.nextPoll = m.work + pollWork
	return m.interrupt()
}

// uniform returns the next number in [0, 1) of a fixed sequence.
func (s *Solver) uniform() float64 {
	s.random = s.random*6364136223846793005 + 1442695040888963407
	return float64(s.random>>11) / (1 << 53)
}
