package continuous

// The propagator. Above a leaf it may leave a failure unproved. At a leaf, where all the discrete columns are
// fixed, it must either prove one, or hold a point that satisfies the rows and is as good as the objective says.

import (
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// A Theory is a programme on one engine.
type Theory struct {
	Programme // with rows and cuts of its own
	e         *core.Engine
	lp        solver
	charged   int64 // the ticks of lp so far

	vars     []core.IntVar // by column, for a discrete one
	from, to []int64       // likewise: the bounds that lp has
	active   []bool        // by row: it applies
	costVar  core.IntVar
	leaf     bool
	status   simplex.Status

	point      []float64 // at the last leaf that was accepted
	unbounded  bool      // likewise
	acceptedAt int64     // likewise: the least value of costVar
	accepted   bool      // lp still has the bounds of that leaf

	certificate
	stats Statistics
}

// Statistics counts the work of a Theory.
type Statistics struct {
	Iterations  int64 // of the simplex in floating point
	ExactSolves int64 // by the one in rational arithmetic
}

// solver is what a theory asks of the simplex. Tests put a liar in its place.
type solver interface {
	AddColumn(lo, hi, cost float64) int
	AddRow(lo, hi float64, terms []simplex.Term) int
	SetBounds(j int, lo, hi float64)
	SetRowBounds(i int, lo, hi float64)
	SetInterrupt(func() bool)
	Solve(simplex.Limits) simplex.Status
	Save(*simplex.Basis)
	Restore(*simplex.Basis)

	Objective() float64
	Value(j int) float64
	State(j int) simplex.State
	RowState(i int) simplex.State
	Duals() []simplex.Term
	FarkasRay() []simplex.Term
	Stats() simplex.Stats
}

// Attach posts the programme, at the root, and gives the problem a tactic that branches by it.
// The programme may be nil, and then so is the result.
func (p *Programme) Attach(in *load.Instance, problem *search.Problem) *Theory {
	if p == nil || !in.Alive() {
		return nil
	}
	n, e := len(p.columns), in.Engine
	t := &Theory{Programme: *p, e: e, lp: simplex.New(), vars: make([]core.IntVar, n), from: make([]int64, n), to: make([]int64, n), point: make([]float64, n)}
	t.rows, t.cuts, t.certificate = nil, slices.Clone(p.cuts), newCertificate(n)
	t.lp.SetInterrupt(e.Interrupted)
	id := e.Add(t, core.Expensive)
	for j, c := range p.columns {
		if t.lp.AddColumn(c.lo, c.hi, t.costOf(j)); j >= p.continuous {
			t.vars[j] = in.Int(c.v)
			t.from[j], t.to[j] = p.model.Range(c.v).Lo, p.model.Range(c.v).Hi
			e.Watch(id, t.vars[j], core.OnBounds)
		}
	}
	for _, r := range p.rows {
		t.addRow(r)
	}
	if p.grid != nil {
		if t.costVar = problem.Objective; p.model.Goal == fzn.Maximize {
			t.costVar = t.costVar.Neg()
		}
		e.Watch(id, t.costVar, core.OnMax)
	} else if t.costVar = t.vars[p.cost]; p.costSign < 0 {
		t.costVar = t.costVar.Neg()
	}
	problem.Tactics = append(problem.Tactics, search.Claim{Tactic: newTactic(t), Most: claim, Least: leastClaim, Proves: true})
	return t
}

// Point returns the values of the system's columns in the engine's solution, or nil for a nil Theory.
func (t *Theory) Point() []float64 {
	if t == nil {
		return nil
	}
	return t.point[:t.continuous]
}

// Unbounded reports whether the engine's solution is proved to leave the objective unbounded.
func (t *Theory) Unbounded() bool { return t != nil && t.unbounded }

// Statistics returns the counts so far.
func (t *Theory) Statistics() Statistics {
	if t == nil {
		return Statistics{}
	}
	return Statistics{t.lp.Stats().Iterations, t.stats.ExactSolves}
}

func (p *Programme) costOf(j int) float64 {
	if j == p.cost {
		return p.costSign
	}
	return 0
}

func (t *Theory) addRow(r row) {
	t.rows, t.active = append(t.rows, r), append(t.active, !r.guard.exists)
	if r.guard.exists {
		t.lp.AddRow(math.Inf(-1), math.Inf(1), r.terms)
	} else {
		t.lp.AddRow(r.lo, r.hi, r.terms)
	}
}

// follow gives the simplex the engine's bounds.
func (t *Theory) follow() {
	e, discreteCost := t.e, t.grid == nil && t.costSign != 0
	t.leaf = true
	for _, x := range t.vars[t.continuous:] {
		t.leaf = t.leaf && e.Fixed(x)
	}
	for j := t.continuous; j < len(t.columns); j++ {
		from, to := e.Min(t.vars[j]), e.Max(t.vars[j])
		// A bound on the objective that came from here would hide the solution that led to it.
		if first := t.model.Range(t.columns[j].v); discreteCost && j == t.cost && from < to && t.costSign > 0 {
			from = first.Lo
		} else if discreteCost && j == t.cost && from < to {
			to = first.Hi
		}
		t.confine(j, from, to)
	}
	if !t.leaf {
		t.useHelpers(true)
	}
	e.Spend(len(t.columns) - t.continuous)
}

// confine sets the bounds of a discrete column, and with them the rows that it guards.
func (t *Theory) confine(j int, from, to int64) {
	if from == t.from[j] && to == t.to[j] {
		return
	}
	c := &t.columns[j]
	t.from[j], t.to[j], t.accepted = from, to, false
	t.lp.SetBounds(j, float64(from)*c.scale, float64(to)*c.scale)
	for end, rows := range c.guarded {
		for _, i := range rows {
			t.activate(i, from == to && from == t.endOf(j, end))
		}
	}
}

// endOf returns the first lower or upper bound of a discrete column's variable.
func (p *Programme) endOf(j, end int) int64 {
	r := p.model.Range(p.columns[j].v)
	return [2]int64{r.Lo, r.Hi}[end]
}

func (t *Theory) solve(limits simplex.Limits) simplex.Status {
	status := t.lp.Solve(limits)
	ticks := t.lp.Stats().Ticks
	t.e.Spend(int(ticks - t.charged))
	t.charged = ticks
	return status
}

// useHelpers switches the rows that only tighten the relaxation. At a leaf they say nothing, and their rounded numbers would blur the solution.
func (t *Theory) useHelpers(on bool) {
	for i := t.given; i < len(t.rows) && t.active[i] != on; i++ {
		t.activate(i, on)
	}
}

func (t *Theory) activate(i int, on bool) {
	if t.active[i] = on; on {
		t.lp.SetRowBounds(i, t.rows[i].lo, t.rows[i].hi)
	} else {
		t.lp.SetRowBounds(i, math.Inf(-1), math.Inf(1))
	}
}

// refresh solves the relaxation within the bounds that it was given.
func (t *Theory) refresh() {
	t.status = t.solve(simplex.Limits{})
	if t.leaf && t.status == simplex.Optimal && len(t.rows) > t.given && (t.costSign == 0 || t.rank(t.lp.Objective())-1 <= t.e.Max(t.costVar)) {
		t.useHelpers(false)
		t.status = t.solve(simplex.Limits{})
	}
	for round := 0; round < cutRounds && !t.leaf && t.e.Level() == t.e.Floor() && t.status == simplex.Optimal && t.separate(); round++ {
		t.status = t.solve(simplex.Limits{})
	}
}

// Propagate implements core.Propagator.
func (t *Theory) Propagate(e *core.Engine) bool {
	if t.follow(); t.leaf && t.accepted && (t.grid == nil || e.Min(t.costVar) >= t.acceptedAt) {
		return true
	}
	consistent := t.judge(e)
	if t.accepted = consistent && t.leaf; t.accepted && t.grid != nil {
		t.acceptedAt = e.Min(t.costVar)
	}
	return consistent
}

func (t *Theory) judge(e *core.Engine) bool {
	switch t.refresh(); {
	case e.Interrupted():
		return true
	case t.status == simplex.Infeasible:
		if t.certify(t.lp.FarkasRay(), 0); t.bound > 0 {
			return e.Fail(t.reason(t.bound))
		}
	case t.status == simplex.Optimal:
		if consistent, settled := t.useOptimum(); settled {
			return consistent
		}
	case !t.leaf:
		return true
	}
	return t.settleExactly()
}

// useOptimum draws what follows from the simplex's solution, and reports whether that leaves nothing to the exact one.
func (t *Theory) useOptimum() (consistent, settled bool) {
	e := t.e
	if t.costSign == 0 {
		return true, !t.leaf || t.takePoint()
	}
	t.certify(t.lp.Duals(), 1)
	if cutoff := t.cutoff(); t.bound > cutoff {
		return t.cutOff(t.bound - cutoff), true
	}
	decisive := t.leaf || e.Level() == e.Floor()
	if decisive && !t.raiseCost() {
		return false, true
	}
	switch promised := t.rank(t.lp.Objective()) - 1; {
	case t.leaf:
		return true, t.takePoint()
	case promised > e.Max(t.costVar), math.IsInf(t.bound, -1) && decisive && promised > e.Min(t.costVar):
		return true, false
	}
	return t.fixByReducedCosts(), true
}

// cutoff returns a float that the cost's column does not pass in any solution that is wanted.
func (t *Theory) cutoff() float64 {
	most := t.e.Max(t.costVar)
	if t.grid != nil {
		return t.grid.Level(most)
	}
	return math.Nextafter(float64(most), math.Inf(1)) * t.columns[t.cost].scale
}

// rank returns the least value of costVar that allows the cost's column to be x.
func (t *Theory) rank(x float64) int64 {
	if t.grid != nil {
		return t.grid.rank(x)
	}
	return int64(min(max(math.Ceil(x/t.columns[t.cost].scale), -core.MaxValue), core.MaxValue/2))
}

// cutOff fails, as the certificate's bound passes the cutoff by some excess.
func (t *Theory) cutOff(excess float64) bool {
	return t.e.Fail(t.reason(excess, t.costVar.AtMost(t.e.Max(t.costVar))))
}

func (t *Theory) raiseCost() bool {
	if least := t.rank(t.bound); least > t.e.Min(t.costVar) && !math.IsInf(t.bound, -1) {
		return t.e.SetMin(t.costVar, least, t.reason(0))
	}
	return true
}
