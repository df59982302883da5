package simplex

// Relaxations of textbook models, for tests and benchmarks.

import (
	"math"
	"math/rand/v2"
)

type model struct {
	name  string
	build func(*rand.Rand) *programme
}

func (m model) programme() *programme { return m.build(rand.New(rand.NewPCG(1, 2))) }

func between(r *rand.Rand, lo, hi int) float64 { return float64(lo + r.IntN(hi-lo+1)) }

func (p *programme) addColumn(hi, cost float64) int {
	p.columns = append(p.columns, column{0, hi, cost})
	return len(p.columns) - 1
}

func (p *programme) addRow(lo, hi float64, terms ...Term) {
	p.rows = append(p.rows, row{lo, hi, terms})
}

func covering(m, n int, density float64, greatestCost int) func(*rand.Rand) *programme {
	return func(r *rand.Rand) *programme {
		p := new(programme)
		for range n {
			p.addColumn(1, between(r, 1, greatestCost))
		}
		for range m {
			var terms []Term
			for j := range n {
				if r.Float64() < density {
					terms = append(terms, Term{j, 1})
				}
			}
			p.addRow(1, inf, terms...)
		}
		return p
	}
}

func points(r *rand.Rand, n int) [][2]float64 {
	at := make([][2]float64, n)
	for i := range at {
		at[i] = [2]float64{1000 * r.Float64(), 1000 * r.Float64()}
	}
	return at
}

func distance(a, b [2]float64) float64 { return math.Round(math.Hypot(a[0]-b[0], a[1]-b[1])) }

// tour has the degree rows of a travelling salesman.
func tour(n int) func(*rand.Rand) *programme {
	return func(r *rand.Rand) *programme {
		p, at, degree := new(programme), points(r, n), make([][]Term, 2*n)
		for i := range n {
			for k := range n {
				if i != k {
					arc := Term{p.addColumn(1, distance(at[i], at[k])), 1}
					degree[i], degree[n+k] = append(degree[i], arc), append(degree[n+k], arc)
				}
			}
		}
		for _, terms := range degree {
			p.addRow(1, 1, terms...)
		}
		return p
	}
}

// location is capacitated facility location, with a row for each pair of depot and customer.
func location(depots, customers int) func(*rand.Rand) *programme {
	return func(r *rand.Rand) *programme {
		p, at, load := new(programme), points(r, depots+customers), make([][]Term, depots)
		for d := range depots {
			capacity := between(r, 40, 120) * float64(customers) / float64(depots)
			load[d] = []Term{{p.addColumn(1, between(r, 1000, 3000)), -capacity}}
		}
		for c := range customers {
			var served []Term
			demand := between(r, 5, 35)
			for d := range depots {
				x := p.addColumn(1, distance(at[d], at[depots+c]))
				served, load[d] = append(served, Term{x, 1}), append(load[d], Term{x, demand})
				p.addRow(-inf, 0, Term{x, 1}, Term{d, -1})
			}
			p.addRow(1, 1, served...)
		}
		for _, terms := range load {
			p.addRow(-inf, 0, terms...)
		}
		return p
	}
}

func lotSizing(items, periods int) func(*rand.Rand) *programme {
	return func(r *rand.Rand) *programme {
		p, used := new(programme), make([][]Term, periods)
		for range items {
			var carried []Term
			for t := range periods {
				made, stock := p.addColumn(1000, between(r, 1, 5)), p.addColumn(5000, between(r, 1, 3))
				setUp, demand := p.addColumn(1, between(r, 200, 900)), between(r, 0, 100)
				p.addRow(demand, demand, append(carried, Term{made, 1}, Term{stock, -1})...)
				p.addRow(-inf, 0, Term{made, 1}, Term{setUp, -1000})
				carried, used[t] = []Term{{stock, 1}}, append(used[t], Term{made, 1}, Term{setUp, 20})
			}
		}
		for _, terms := range used {
			p.addRow(-inf, 75*float64(items), terms...)
		}
		return p
	}
}

// assignment is generalised assignment, in which the cheap choices are the heavy ones.
func assignment(agents, jobs int) func(*rand.Rand) *programme {
	return func(r *rand.Rand) *programme {
		p, load := new(programme), make([][]Term, agents)
		for range jobs {
			var done []Term
			for a := range agents {
				weight := between(r, 1, 100)
				x := p.addColumn(1, 111-weight+between(r, -10, 10))
				done, load[a] = append(done, Term{x, 1}), append(load[a], Term{x, weight})
			}
			p.addRow(1, 1, done...)
		}
		for _, terms := range load {
			p.addRow(-inf, float64(40*jobs/agents), terms...)
		}
		return p
	}
}

// colouring has no costs and a great deal of symmetry, so every pivot is degenerate.
func colouring(nodes, edges, colours int) func(*rand.Rand) *programme {
	return func(r *rand.Rand) *programme {
		p := new(programme)
		for range nodes {
			var one []Term
			for range colours {
				one = append(one, Term{p.addColumn(1, 0), 1})
			}
			p.addRow(1, 1, one...)
		}
		for range edges {
			a := r.IntN(nodes)
			b := (a + 1 + r.IntN(nodes-1)) % nodes
			for c := range colours {
				p.addRow(-inf, 1, Term{a*colours + c, 1}, Term{b*colours + c, 1})
			}
		}
		return p
	}
}

// A diver branches like a search: it fixes a column and solves again, and now and then frees them all.
type diver struct {
	*Solver
	*programme
	random *rand.Rand
	fixed  []int
	status Status
}

func newDiver(p *programme) *diver {
	d := &diver{Solver: p.load(), programme: p, random: rand.New(rand.NewPCG(3, 4))}
	d.status = d.Solve(Limits{})
	return d
}

// choose returns a fractional 0-1 column, or else one at 1 that is not fixed, or none.
func (d *diver) choose() int {
	best, most := none, 0.0
	for _, j := range d.head {
		if int(j) >= d.n || d.columns[j].hi != 1 || d.columns[j].lo != 0 {
			continue
		}
		x := d.Value(int(j))
		if merit := x * (1.001 - x) * d.random.Float64(); merit > most {
			best, most = int(j), merit
		}
	}
	return best
}

func (d *diver) setBounds(j int, lo, hi float64) {
	d.columns[j].lo, d.columns[j].hi = lo, hi
	d.SetBounds(j, lo, hi)
}

// branch changes the bounds for the next node.
func (d *diver) branch() {
	if j := d.choose(); j != none && d.status == Optimal && len(d.fixed) < 20 {
		value := between(d.random, 0, 1)
		d.setBounds(j, value, value)
		d.fixed = append(d.fixed, j)
		return
	}
	for _, j := range d.fixed {
		d.setBounds(j, 0, 1)
	}
	d.fixed = d.fixed[:0]
}

func (d *diver) step() {
	d.branch()
	d.status = d.Solve(Limits{})
}
