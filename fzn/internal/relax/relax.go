// Package relax puts a linear relaxation to work in the engine: as a propagator that bounds the
// objective, refutes nodes and fixes variables, and as a search tactic that branches, dives and
// searches neighbourhoods by the relaxed solution. It follows Perron, Didier and Gay, The CP-SAT-LP solver (2023).
//
// Floating point only advises. All that the engine is told comes with an exact certificate.
package relax

import (
	"sync"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/cuts"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/formulate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// Mode says how much the relaxation is used.
type Mode uint8

// The modes.
const (
	Auto Mode = iota // for as long as it pays
	On               // at every node of every search
	Off
)

// A Plan is what threads share. The programme is built when the first of them has earned it.
type Plan struct {
	model  *normal.Model
	mode   Mode
	survey formulate.Survey

	once      sync.Once
	programme *formulate.Programme
}

// NewPlan returns one for a presolved model, or nil if the mode has no use for it.
func NewPlan(m *normal.Model, mode Mode) *Plan {
	if mode == Off {
		return nil
	}
	p := &Plan{model: m, mode: mode, survey: formulate.Look(m)}
	if mode == Auto && (p.survey.Terms() == 0 || p.survey.Terms() > mostTerms || m.Goal == fzn.Satisfy && !isPlain(p.survey)) {
		return nil
	}
	return p
}

// Statistics counts the work of a Relaxation.
type Statistics struct {
	Iterations int64 // of the simplex
	Cuts       int64
	Conflicts  int64 // that its certificates raised
	Ticks      int64 // of the propagator and the tactic together
}

// A Relaxation is that of one engine.
type Relaxation struct {
	plan     *Plan
	instance *load.Instance
	e        *core.Engine
	costVar  core.IntVar // the objective, as a variable to minimise

	*programme // nil until it is built
	ledger
	node
	budget    budget
	cutting   cutting
	separator cuts.Separator
	tactic    tactic

	newSolver func() solver
	stats     Statistics
}

// Attach gives a problem the relaxation, at the root. The plan may be nil, and then so is the result.
func (p *Plan) Attach(in *load.Instance, problem *search.Problem) *Relaxation {
	if p == nil || !in.Alive() {
		return nil
	}
	r := &Relaxation{plan: p, instance: in, e: in.Engine, costVar: problem.Objective, newSolver: func() solver { return simplex.New() }}
	if problem.Goal == search.Maximise {
		r.costVar = r.costVar.Neg()
	}
	r.height, r.budget, r.tactic = r.e.NewCell(0), newBudget(p), newTactic(r)
	r.e.AddPoller(r)
	problem.Tactics = append(problem.Tactics, search.Claim{Tactic: &r.tactic, Most: claim, Least: claim})
	return r
}

// Statistics returns the counts so far, which are zero for a nil Relaxation.
func (r *Relaxation) Statistics() Statistics {
	if r == nil {
		return Statistics{}
	}
	s := r.stats
	s.Ticks = r.budget.spent
	return s
}

func (r *Relaxation) optimising() bool { return r.plan.model.Goal != fzn.Satisfy }

// solver is what the relaxation asks of the simplex. Tests put a liar in its place.
type solver interface {
	AddColumn(lo, hi, cost float64) int
	AddRow(lo, hi float64, terms []simplex.Term) int
	DeleteRows(rows []int)
	SetBounds(j int, lo, hi float64)
	SetCutoff(cutoff float64)
	SetInterrupt(func() bool)
	Solve(simplex.Limits) simplex.Status
	Save(*simplex.Basis)
	Restore(*simplex.Basis)

	Objective() float64
	Value(j int) float64
	RowState(i int) simplex.State
	Duals() []simplex.Term
	FarkasRay() []simplex.Term
	InverseRow(j int) []simplex.Term
	EdgeWeight(j int) float64
	Stats() simplex.Stats
}
