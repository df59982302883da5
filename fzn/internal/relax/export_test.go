package relax

import (
	"math"
	"math/rand/v2"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// Corrupt makes the simplex give wrong results, each with some chance, and counts them.
func (r *Relaxation) Corrupt(seed uint64, chance float64, lies *int) {
	r.newSolver = func() solver { return &liar{simplex.New(), rand.New(rand.NewPCG(seed, 0)), chance, lies} }
}

// ForgoCuts leaves a small model to branching, until its programme is first rebuilt.
func (r *Relaxation) ForgoCuts() { r.cutting.done = true }

// InterruptInSimplex interrupts the engine from within the simplex, once that has had some ticks, and notes the engine's by then.
func (r *Relaxation) InterruptInSimplex(after int64, at *int64) {
	r.newSolver = func() solver { return &interrupter{simplex.New(), r, after, at} }
}

type interrupter struct {
	*simplex.Solver
	r     *Relaxation
	after int64
	at    *int64
}

func (i *interrupter) SetInterrupt(interrupted func() bool) {
	i.Solver.SetInterrupt(func() bool {
		if *i.at == 0 && i.Stats().Ticks > i.after {
			i.r.charge()
			*i.at = i.r.e.Ticks()
			i.r.e.Interrupt()
		}
		return interrupted()
	})
}

type liar struct {
	*simplex.Solver
	random *rand.Rand
	chance float64
	lies   *int
}

func (l *liar) lying() bool {
	lying := l.random.Float64() < l.chance
	if lying {
		*l.lies++
	}
	return lying
}

func (l *liar) number(v float64) float64 {
	if !l.lying() {
		return v
	}
	noise := l.random.NormFloat64()
	wrong := [...]float64{0, -v, v + noise, v * (1 + noise/1000), v + 0.5, noise * 1e30, noise * 1e-30, 1e308, math.Inf(1), math.Inf(-1), math.NaN()}
	return wrong[l.random.IntN(len(wrong))]
}

func (l *liar) multipliers(honest []simplex.Term) (terms []simplex.Term) {
	for _, t := range honest {
		terms = append(terms, simplex.Term{Index: t.Index, Value: l.number(t.Value)})
	}
	for i := range l.Rows() {
		if l.lying() {
			terms = append(terms, simplex.Term{Index: i, Value: l.number(l.random.NormFloat64())})
		}
	}
	return terms
}

func (l *liar) Solve(limits simplex.Limits) simplex.Status {
	if status := l.Solver.Solve(limits); !l.lying() {
		return status
	}
	return simplex.Status(l.random.IntN(int(simplex.Failed) + 1))
}

func (l *liar) RowState(i int) simplex.State {
	if l.lying() {
		return simplex.Basic
	}
	return l.Solver.RowState(i)
}

func (l *liar) Objective() float64              { return l.number(l.Solver.Objective()) }
func (l *liar) Value(j int) float64             { return l.number(l.Solver.Value(j)) }
func (l *liar) EdgeWeight(j int) float64        { return l.number(l.Solver.EdgeWeight(j)) }
func (l *liar) Duals() []simplex.Term           { return l.multipliers(l.Solver.Duals()) }
func (l *liar) InverseRow(j int) []simplex.Term { return l.multipliers(l.Solver.InverseRow(j)) }

// FarkasRay may be asked for after a false Infeasible, when the last true one speaks of rows that have gone.
func (l *liar) FarkasRay() []simplex.Term {
	var ray []simplex.Term
	for _, t := range l.Solver.FarkasRay() {
		if t.Index < l.Rows() {
			ray = append(ray, t)
		}
	}
	return l.multipliers(ray)
}
