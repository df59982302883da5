package simplex

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var effort = flag.Int("effort", 1, "multiplies the number of random programmes")

// A family says what kind of programme to draw.
type family struct {
	name     string
	greatest int     // magnitude of a coefficient
	open     float64 // the chance that a column's bound is missing
	missing  float64 // what stands for it
	spread   int     // rows and columns are scaled by up to 3 to this power
}

var families = []family{
	{name: "boxed", greatest: 9},
	{name: "degenerate", greatest: 1, open: 0.1, missing: inf},
	{name: "open", greatest: 5, open: 0.5, missing: inf},
	{name: "far", greatest: 5, open: 0.2, missing: 1 << 31},
	{name: "badly scaled", greatest: 9, open: 0.1, missing: inf, spread: 8},
}

// A generator draws a programme around a hidden point, so that most are feasible and many rows are tight there.
type generator struct {
	family
	*rand.Rand
	programme
	point, unit []float64
}

func (g *generator) integer(greatest int) float64 { return float64(g.IntN(2*greatest+1) - greatest) }

// factor returns an odd multiple of a power of two, which keeps the data exact but no scaling can undo.
func (g *generator) factor() float64 {
	if g.spread == 0 {
		return 1
	}
	return math.Ldexp(float64(1+2*g.IntN(4)), int(1.58*g.integer(g.spread)))
}

func (g *generator) drawColumn(j int) column {
	if j == len(g.point) {
		g.point, g.unit = append(g.point, g.integer(g.greatest)), append(g.unit, powerOfTwo(g.factor()))
	}
	c := column{g.point[j] - float64(g.IntN(3)), g.point[j] + float64(g.IntN(3)), g.integer(g.greatest)}
	if g.Float64() < g.open {
		c.lo = -g.missing
	}
	if g.Float64() < g.open {
		c.hi = g.missing
	}
	return column{c.lo * g.unit[j], c.hi * g.unit[j], c.cost / g.unit[j]}
}

func (g *generator) drawRow() row {
	var terms []Term
	if len(g.rows) > 0 && g.IntN(8) == 0 { // depends on others
		terms = slices.Clone(g.rows[g.IntN(len(g.rows))].terms)
		if g.spread == 0 {
			terms = append(terms, g.rows[g.IntN(len(g.rows))].terms...)
		}
		return g.drawSides(terms)
	}
	factor := g.factor()
	for range g.IntN(8) {
		j := g.IntN(len(g.columns))
		terms = append(terms, Term{j, g.integer(g.greatest) * factor / g.unit[j]})
	}
	return g.drawSides(terms)
}

func (g *generator) drawSides(terms []Term) row {
	activity, step := 0.0, 0.0
	for _, t := range terms {
		activity += t.Value * g.point[t.Index] * g.unit[t.Index]
		step = max(step, math.Abs(t.Value*g.unit[t.Index]))
	}
	if g.IntN(2+len(g.columns)) == 0 {
		activity += step * g.integer(4)
	}
	r := row{activity - step*float64(g.IntN(2)), activity + step*float64(g.IntN(2)), terms}
	switch g.IntN(3) {
	case 0:
		r.lo = -inf
	case 1:
		r.hi = inf
	}
	return r
}

func newGenerator(f family, seed, size int) *generator {
	g := &generator{family: f, Rand: rand.New(rand.NewPCG(uint64(seed), uint64(size)))}
	for j := range 1 + g.IntN(size) {
		g.columns = append(g.columns, g.drawColumn(j))
	}
	for range g.IntN(size + 1) {
		g.rows = append(g.rows, g.drawRow())
	}
	return g
}

// forRandom runs a test on programmes of every family.
func forRandom(t *testing.T, programmes, size int, test func(*testing.T, *generator)) {
	for _, f := range families {
		for seed := range programmes * *effort {
			t.Run(fmt.Sprint(f.name, "/", seed), func(t *testing.T) { test(t, newGenerator(f, seed, size)) })
		}
	}
}

func TestAgreesWithExactSimplex(t *testing.T) {
	seen := map[Status]bool{}
	forRandom(t, 150, 7, func(t *testing.T, g *generator) {
		s := g.load()
		status := s.Solve(Limits{})
		if want, optimum := g.solveExactly(); status != want || want == Optimal && !near(s.Objective(), optimum) {
			t.Fatalf("%v at %v, want %v at %v", status, s.Objective(), want, optimum)
		}
		g.certify(t, s, status)
		seen[status] = true
	})
	if !seen[Optimal] || !seen[Infeasible] || !seen[Unbounded] {
		t.Errorf("only these outcomes were tested: %v", seen)
	}
}

func TestCertificatesOfLargerProgrammes(t *testing.T) {
	forRandom(t, 20, 250, func(t *testing.T, g *generator) {
		s := g.load()
		g.certify(t, s, s.Solve(Limits{}))
	})
}

// edit makes one random change to both the programme and the solver.
func (g *generator) edit(s *Solver, saved *Basis) {
	j := g.IntN(len(g.columns))
	switch choice := g.IntN(14); {
	case choice == 0:
		c := g.drawColumn(len(g.columns))
		g.columns = append(g.columns, c)
		s.AddColumn(c.lo, c.hi, c.cost)
	case choice <= 2 || len(g.rows) == 0:
		r := g.drawRow()
		g.rows = append(g.rows, r)
		s.AddRow(r.lo, r.hi, r.terms)
	case choice == 3:
		doomed := g.Perm(len(g.rows))[:min(len(g.rows), 1+g.IntN(3))]
		s.DeleteRows(doomed)
		slices.Sort(doomed)
		for _, i := range slices.Backward(doomed) {
			g.rows = slices.Delete(g.rows, i, i+1)
		}
	case choice == 4:
		g.columns[j].cost = g.drawColumn(j).cost
		s.SetCost(j, g.columns[j].cost)
	case choice <= 6:
		i := g.IntN(len(g.rows))
		g.rows[i] = g.drawSides(g.rows[i].terms)
		s.SetRowBounds(i, g.rows[i].lo, g.rows[i].hi)
	case choice == 7:
		s.Save(saved)
	case choice == 8:
		s.Restore(saved)
	default:
		c := g.drawColumn(j)
		g.columns[j].lo, g.columns[j].hi = c.lo, c.hi
		s.SetBounds(j, c.lo, c.hi)
	}
}

func TestWarmStartsAfterEdits(t *testing.T) {
	for size, programmes := range map[int]int{6: 30, 50: 8} {
		forRandom(t, programmes, size, func(t *testing.T, g *generator) {
			s, saved := g.load(), new(Basis)
			for range 40 {
				for range 1 + g.IntN(3) {
					g.edit(s, saved)
				}
				status := s.Solve(Limits{Iterations: g.IntN(2) * g.IntN(4)})
				g.certify(t, s, status)
				if status == Optimal {
					g.checkInverseRow(t, s, g.IntN(len(g.columns)))
				}
			}
		})
	}
}

func (p *programme) checkInverseRow(t *testing.T, s *Solver, j int) {
	t.Helper()
	y := s.InverseRow(j)
	if s.State(j) != Basic {
		if y != nil {
			t.Fatalf("nonbasic column %d has the row %v", j, y)
		}
		return
	}
	sum, size := p.combine(y)
	for k := range sum {
		if got := float(&sum[k]); s.State(k) == Basic && math.Abs(got-float64(count(k == j))) > 1e-8*size[k] {
			t.Fatalf("the tableau row of %d has %v on the basic column %d", j, got, k)
		}
	}
	for _, m := range y {
		if s.RowState(m.Index) == Basic {
			t.Fatalf("the tableau row of %d uses the basic row %d", j, m.Index)
		}
	}
}

// A basis drawn at random has the wrong size, and is mostly singular.
func TestRecoversFromAnyBasis(t *testing.T) {
	forRandom(t, 20, 80, func(t *testing.T, g *generator) {
		s, share := g.load(), g.Float64()
		for j := range g.columns {
			if g.Float64() < share {
				s.state[j] = Basic
			}
		}
		for i := range g.rows {
			if g.Float64() < share {
				s.state[s.logical+i] = Fixed
			}
		}
		g.certify(t, s, s.Solve(Limits{}))
	})
}
