package continuous

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/presolve"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// A liar is a simplex that often misreports its status, values, basis and multipliers.
type liar struct {
	solver
	random *rand.Rand
}

func (l liar) lies() bool { return l.random.IntN(3) == 0 }

func (l liar) Solve(limits simplex.Limits) simplex.Status {
	if status := l.solver.Solve(limits); !l.lies() {
		return status
	}
	return []simplex.Status{simplex.Optimal, simplex.Infeasible, simplex.Unbounded, simplex.Failed}[l.random.IntN(4)]
}

func (l liar) blur(x float64) float64 {
	if l.lies() {
		return x + l.random.NormFloat64()
	}
	return x
}

func (l liar) blurAll(terms []simplex.Term) []simplex.Term {
	for i := range terms {
		terms[i].Value = l.blur(terms[i].Value)
	}
	return terms
}

func (l liar) Value(j int) float64       { return l.blur(l.solver.Value(j)) }
func (l liar) Objective() float64        { return l.blur(l.solver.Objective()) }
func (l liar) Duals() []simplex.Term     { return l.blurAll(l.solver.Duals()) }
func (l liar) FarkasRay() []simplex.Term { return l.blurAll(l.solver.Duals()) }

func (l liar) State(j int) simplex.State {
	if l.random.IntN(10) == 0 {
		return simplex.State(l.random.IntN(3))
	}
	return l.solver.State(j)
}

// randomSystem returns one on two integers and two Booleans, which minimises its first column.
func randomSystem(m *fzn.Model, grid Grid, random *rand.Rand) *System {
	const columns = 3
	fraction := func() *big.Rat {
		return big.NewRat(int64(1+random.IntN(9))*int64(1-2*random.IntN(2)), int64(1+random.IntN(3)))
	}
	s := &System{Objective: &Objective{Grid: grid}}
	for range columns {
		s.Columns = append(s.Columns, []Interval{{}, {Lo: fraction()}, {big.NewRat(-10, 1), big.NewRat(10, 3)}}[random.IntN(3)])
	}
	for range 6 {
		row := Row{Guard: Guard{Bool: fzn.BoolExpr(true)}, Interval: Interval{Hi: fraction()}, Counts: []Count{{fraction(), m.VarExpr(fzn.VarID(random.IntN(4)))}}}
		for _, j := range random.Perm(columns)[:1+random.IntN(columns)] {
			row.Terms = append(row.Terms, Term{fraction(), j})
		}
		if random.IntN(2) == 0 {
			row.Guard = Guard{m.VarExpr(fzn.VarID(2 + random.IntN(2))), random.IntN(2) == 0}
		}
		s.Rows = append(s.Rows, row)
	}
	return s
}

// optimum returns that of a random system, which is infinite if it is unbounded or has no solution.
func optimum(t *testing.T, seed uint64, lying bool) float64 {
	grid, random := NewGrid(DefaultGap), rand.New(rand.NewPCG(seed, 0))
	text := fmt.Sprintf("var 0..3: i; var -2..2: j; var bool: a; var bool: b; var -%d..%[1]d: level; solve minimize level;", grid.Top())
	source, err := fzn.Parse(t.Context(), "m.fzn", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	m, err := normal.Read(t.Context(), source)
	if err != nil {
		t.Fatal(err)
	}
	system := randomSystem(source, grid, random)
	m.Annotations.Coupled = system.Discrete()
	if _, err := presolve.Run(t.Context(), m, presolve.Options{KeepSolutions: true}); err != nil {
		t.Fatal(err)
	}
	in := load.New(t.Context(), m)
	in.PostNeeded()
	problem := search.Problem{Engine: in.Engine, Goal: search.Minimise, Objective: in.Var(m.Objective())}
	theory := NewProgramme(system, m).Attach(in, &problem)
	if lying {
		theory.lp = liar{theory.lp, random}
	}
	best := math.Inf(1)
	search.Solve(t.Context(), problem, search.Options{OnSolution: func() bool {
		if best = min(best, theory.Point()[0]); theory.Unbounded() {
			best = math.Inf(-1)
		}
		return !theory.Unbounded()
	}})
	return best
}

func TestAnswersDoNotRestOnTheSimplex(t *testing.T) {
	finite := 0
	for seed := range uint64(150) {
		want, got := optimum(t, seed, false), optimum(t, seed, true)
		if got != want && (math.IsInf(want, 0) || !(math.Abs(got-want) <= DefaultGap*max(1, math.Abs(want)))) {
			t.Errorf("seed %d: the optimum is %v, but %v with a simplex that lies", seed, want, got)
		}
		if !math.IsInf(want, 0) {
			finite++
		}
	}
	if finite < 50 {
		t.Errorf("only %d systems have an optimum", finite)
	}
}

func TestLevelsKeepTheGap(t *testing.T) {
	for _, gap := range []float64{LeastGap, DefaultGap, 0.01, 1} {
		grid := NewGrid(gap)
		for _, x := range []float64{0, 1e-12, -0.3, 1, -1, 7.5, 1e9, -1e200} {
			k := grid.rank(x)
			if !(grid.Level(k-1) < x && x <= grid.Level(k)) || grid.Level(k+1)-grid.Level(k-1) > gap*max(1, math.Abs(x)) {
				t.Errorf("gap %v: the levels round %v are %v, %v and %v", gap, x, grid.Level(k-1), grid.Level(k), grid.Level(k+1))
			}
		}
	}
}
