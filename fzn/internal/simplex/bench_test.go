package simplex

import "testing"

var benchmarks = []model{
	{"cover200x1000", covering(200, 1000, 0.02, 100)},
	{"cover500x5000", covering(500, 5000, 0.02, 100)},
	{"unicost200x1000", covering(200, 1000, 0.02, 1)},
	{"tour200", tour(200)},
	{"location50x100", location(50, 100)},
	{"lots30x50", lotSizing(30, 50)},
	{"assignment20x200", assignment(20, 200)},
	{"colouring100", colouring(100, 600, 5)},
}

// report gives the work between two readings. The time of a tick shows whether work is counted fairly.
func report(b *testing.B, from, to Stats) {
	b.ReportMetric(float64(to.Iterations-from.Iterations)/float64(b.N), "pivots/op")
	b.ReportMetric(float64(to.Factorisations-from.Factorisations)/float64(b.N), "LU/op")
	b.ReportMetric(float64(b.Elapsed())/float64(to.Ticks-from.Ticks), "ns/tick")
}

func BenchmarkLoadAndSolve(b *testing.B) {
	for _, m := range benchmarks {
		b.Run(m.name, func(b *testing.B) {
			p, total := m.programme(), Stats{}
			for b.Loop() {
				s := p.load()
				if status := s.Solve(Limits{}); status != Optimal {
					b.Fatal(status)
				}
				one := s.Stats()
				total = Stats{total.Iterations + one.Iterations, total.Factorisations + one.Factorisations, total.Ticks + one.Ticks}
			}
			report(b, Stats{}, total)
		})
	}
}

func BenchmarkDive(b *testing.B) {
	for _, m := range benchmarks {
		b.Run(m.name, func(b *testing.B) {
			d := newDiver(m.programme())
			from := d.Stats()
			for b.Loop() {
				d.step()
			}
			report(b, from, d.Stats())
		})
	}
}

func BenchmarkStrongBranch(b *testing.B) {
	for _, m := range benchmarks {
		b.Run(m.name, func(b *testing.B) {
			d, root := newDiver(m.programme()), new(Basis)
			d.Save(root)
			from := d.Stats()
			for b.Loop() {
				j := d.choose()
				d.SetBounds(j, 0, 0)
				d.Solve(Limits{Iterations: 10})
				d.SetBounds(j, 0, 1)
				d.Restore(root)
			}
			report(b, from, d.Stats())
		})
	}
}
