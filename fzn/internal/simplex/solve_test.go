package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var textbook = []model{
	{"cover", covering(80, 300, 0.05, 100)},
	{"unicost", covering(100, 300, 0.05, 1)},
	{"tour", tour(25)},
	{"location", location(10, 25)},
	{"lots", lotSizing(6, 15)},
	{"assignment", assignment(8, 50)},
	{"colouring", colouring(40, 200, 4)},
}

func forTextbook(t *testing.T, test func(*testing.T, *programme)) {
	for _, m := range textbook {
		t.Run(m.name, func(t *testing.T) { test(t, m.programme()) })
	}
}

func TestSigns(t *testing.T) {
	// Minimise 2x + 3y + 9z where x + y + z >= 4 and x - y <= 2: x = 3, y = 1.
	p := programme{
		[]column{{0, 10, 2}, {0, 10, 3}, {0, 10, 9}},
		[]row{{4, inf, []Term{{0, 1}, {1, 1}, {2, 1}}}, {-inf, 2, []Term{{0, 1}, {1, -1}}}},
	}
	s := p.load()
	if status := s.Solve(Limits{}); status != Optimal || s.Objective() != 9 || s.ReducedCost(2) != 6.5 {
		t.Errorf("%v at %v with reduced cost %v", status, s.Objective(), s.ReducedCost(2))
	}
	if s.RowState(0) != AtLower || s.RowState(1) != AtUpper || !slices.Equal(s.Duals(), []Term{{0, 2.5}, {1, -0.5}}) {
		t.Errorf("states %v and %v, duals %v", s.RowState(0), s.RowState(1), s.Duals())
	}
	if y := s.InverseRow(1); !slices.Equal(y, []Term{{0, 0.5}, {1, -0.5}}) {
		t.Errorf("inverse row %v", y)
	}
	s.SetBounds(1, 0, 0)
	s.SetBounds(2, 0, 1)
	status := s.Solve(Limits{})
	if y := s.FarkasRay(); status != Infeasible || len(y) != 2 || y[0].Value <= 0 || y[1].Value != -y[0].Value {
		t.Errorf("%v with ray %v", status, y)
	}
}

func TestEmptyAndCrossed(t *testing.T) {
	s := New()
	expect := func(want Status) {
		t.Helper()
		if status := s.Solve(Limits{}); status != want {
			t.Fatalf("%v, want %v", status, want)
		}
	}
	expect(Optimal)
	j := s.AddColumn(1, 0, 1)
	expect(Infeasible)
	s.SetBounds(j, 0, 1)
	expect(Optimal)
	for _, lo := range []float64{1, 3} { // an empty row, and then crossed bounds
		i := s.AddRow(lo, 2, nil)
		expect(Infeasible)
		s.DeleteRows([]int{i})
		expect(Optimal)
	}
	s.SetBounds(j, -inf, 1)
	expect(Unbounded)
}

func TestDives(t *testing.T) {
	forTextbook(t, func(t *testing.T, p *programme) {
		d := newDiver(p)
		for range 40 * *effort {
			p.certify(t, d.Solver, d.status)
			d.step()
		}
	})
}

func TestEdgeWeightsStayExact(t *testing.T) {
	forTextbook(t, func(t *testing.T, p *programme) {
		s := p.load()
		s.Solve(Limits{})
		var slack []int
		for i := range s.Rows() {
			if s.RowState(i) == Basic {
				slack = append(slack, i)
			}
		}
		s.DeleteRows(slack)
		s.AddRow(-inf, 1e3, []Term{{0, 1}, {1, 1}, {2, 1}})
		before := s.Stats()
		if status := s.Solve(Limits{}); status != Optimal || s.Stats().Iterations != before.Iterations {
			t.Errorf("%v after %d pivots, want none", status, s.Stats().Iterations-before.Iterations)
		}
		for position, j := range s.head {
			s.computeRho(int32(position))
			if got, want := s.vars[j].weight, s.rho.squaredNorm(); math.Abs(got-want) > 1e-4*want {
				t.Fatalf("variable %d has weight %v, want %v", j, got, want)
			}
		}
	})
}

// However often a solve is stopped, its duals give a bound and it gets to the optimum.
func TestStopsAndCarriesOn(t *testing.T) {
	forTextbook(t, func(t *testing.T, p *programme) {
		whole := p.load()
		whole.Solve(Limits{})
		for _, limits := range []Limits{{Iterations: 7}, {Ticks: 1500}} {
			s, stops := p.load(), 0
			for status := Limited; status != Optimal; stops++ {
				before := s.Stats().Iterations
				status = s.Solve(limits)
				p.certify(t, s, status)
				if pivots := s.Stats().Iterations - before; limits.Iterations > 0 && pivots > 7 || stops > 2000 {
					t.Fatalf("%d pivots in solve %d under %v", pivots, stops, limits)
				}
			}
			if stops < 2 || !near(s.Objective(), whole.Objective()) {
				t.Errorf("%v after %d solves, want %v", s.Objective(), stops, whole.Objective())
			}
		}
	})
}

func TestCutoff(t *testing.T) {
	for _, m := range textbook[:6] {
		p := m.programme()
		whole := p.load()
		whole.Solve(Limits{})
		s, cutoff := p.load(), 0.7*whole.Objective()
		s.SetCutoff(cutoff)
		status := s.Solve(Limits{})
		if bound, _ := p.bound(t, s.Duals(), 1); status != CutOff || bound <= cutoff {
			t.Errorf("%s: %v with bound %v and cutoff %v", m.name, status, bound, cutoff)
		}
		s.SetCutoff(whole.Objective() + 1e-6)
		if status := s.Solve(Limits{}); status != Optimal {
			t.Errorf("%s: %v with a cutoff above the optimum", m.name, status)
		}
	}
}

func TestInterruptInsideFactorisation(t *testing.T) {
	// Equations on free columns, all made basic: a sparse kernel that fills in.
	const size = 600
	p, r := new(programme), rand.New(rand.NewPCG(1, 1))
	for i := range size {
		p.columns = append(p.columns, column{-inf, inf, 0})
		terms := []Term{{i, 9}}
		for range 6 {
			terms = append(terms, Term{r.IntN(size), between(r, 1, 9)})
		}
		p.addRow(1, 1, terms...)
	}
	s := p.load()
	for i := range size {
		s.state[i], s.state[s.logical+i] = Basic, Fixed
	}
	var polls, last, gap int64
	s.SetInterrupt(func() bool {
		polls, last, gap = polls+1, s.Stats().Ticks, max(gap, s.Stats().Ticks-last)
		return polls == 20
	})
	if status := s.Solve(Limits{}); status != Interrupted || s.Stats().Factorisations != 0 {
		t.Fatalf("%v after %d factorisations", status, s.Stats().Factorisations)
	}
	status := s.Solve(Limits{})
	p.certify(t, s, status)
	if status != Optimal || gap > 40_000 {
		t.Errorf("%v, with up to %d ticks between polls", status, gap)
	}
}

func TestRestoreNeedsNoWork(t *testing.T) {
	forTextbook(t, func(t *testing.T, p *programme) {
		d, root := newDiver(p), new(Basis)
		d.Save(root)
		duals := slices.Clone(d.Duals())
		for range 10 {
			j := d.choose()
			d.SetBounds(j, 0, 0)
			d.Solve(Limits{Iterations: 30})
			d.SetBounds(j, 0, 1)
			before := d.Stats()
			d.Restore(root)
			status, after := d.Solve(Limits{}), d.Stats()
			after.Ticks = before.Ticks
			if status != Optimal || after != before || !slices.Equal(d.Duals(), duals) {
				t.Fatalf("%v, with work from %v to %v", status, before, after)
			}
		}
	})
}

func TestWarmSolveReadsLittleOfTheMatrix(t *testing.T) {
	d := newDiver(benchmarks[5].programme())
	var work []int64
	for range 200 {
		before := d.work
		d.step()
		work = append(work, d.work-before)
	}
	slices.Sort(work)
	if median := work[len(work)/2]; median > int64(d.nonzeros) || d.Stats().Factorisations > 30 {
		t.Errorf("a node costs %d steps for %d nonzeros; in all %+v", median, d.nonzeros, d.Stats())
	}
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	forTextbook(t, func(t *testing.T, p *programme) {
		d, saved := newDiver(p), new(Basis)
		cut, doomed := []Term{{0, 1}, {1, 1}}, []int{d.Rows()}
		node := func() {
			d.Save(saved)
			d.step()
			d.Duals()
			d.Restore(saved)
			d.AddRow(-inf, 1, cut)
			d.Solve(Limits{})
			d.InverseRow(0)
			d.DeleteRows(doomed)
			d.status = d.Solve(Limits{})
		}
		if allocations := testing.AllocsPerRun(100, node); allocations > 0 {
			t.Errorf("%v allocations a node", allocations)
		}
	})
}

func TestDeterministic(t *testing.T) {
	run := func() Stats {
		d := newDiver(textbook[1].programme())
		for range 20 {
			d.step()
		}
		return d.Stats()
	}
	if first, second := run(), run(); first != second {
		t.Errorf("%v, and then %v", first, second)
	}
}

// Numbers up to 2^60 are beyond the tolerances, but a solve must end soon with multipliers that can be rounded.
func TestHugeNumbers(t *testing.T) {
	failed, solves := 0, 0
	for seed := range 200 * *effort {
		g := newGenerator(family{greatest: 9, open: 0.2, missing: 1 << 60}, seed, 25)
		for _, r := range g.rows {
			for k := range r.terms {
				r.terms[k].Value = math.Ldexp(r.terms[k].Value, g.IntN(57)*count(g.IntN(6) == 0))
			}
		}
		s, saved := g.load(), new(Basis)
		for range 5 {
			failed += count(s.Solve(Limits{}) == Failed)
			solves++
			for _, y := range slices.Concat(s.Duals(), s.FarkasRay()) {
				if math.IsNaN(y.Value) || math.IsInf(y.Value, 0) {
					t.Fatalf("seed %d: multiplier %v", seed, y)
				}
			}
			g.edit(s, saved)
		}
	}
	if t.Logf("%d of %d solves failed", failed, solves); 20*failed > solves {
		t.Fail()
	}
}
