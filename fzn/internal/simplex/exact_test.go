package simplex

// The judges of the tests, in rational arithmetic: a textbook simplex for small programmes, and checks of the
// certificates for any.

import (
	"math"
	"math/big"
	"testing"
)

var inf = math.Inf(1)

type column struct{ lo, hi, cost float64 }

type row struct {
	lo, hi float64
	terms  []Term
}

type programme struct {
	columns []column
	rows    []row
}

func (p *programme) load() *Solver {
	s := New()
	for _, c := range p.columns {
		s.AddColumn(c.lo, c.hi, c.cost)
	}
	for _, r := range p.rows {
		s.AddRow(r.lo, r.hi, r.terms)
	}
	return s
}

func rat(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func float(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}

func addProduct(sum, a, b *big.Rat) {
	if a.Sign() != 0 && b.Sign() != 0 {
		sum.Add(sum, new(big.Rat).Mul(a, b))
	}
}

// A dictionary gives each basic variable as line[0] + Σ line[k]·(nonbasic k). All variables are nonnegative.
type dictionary struct {
	lines           [][]big.Rat // the objective is first
	basic, nonbasic []int
}

// solveExactly writes each column as a difference of two nonnegative ones, and each bound as an inequality.
func (p *programme) solveExactly() (Status, float64) {
	width := 1 + 2*len(p.columns)
	var d dictionary
	for k := range width {
		d.nonbasic = append(d.nonbasic, k)
	}
	addLine := func(constant, sign float64, terms []Term) {
		if math.IsInf(constant, 0) {
			return
		}
		line := make([]big.Rat, width)
		line[0].SetFloat64(constant)
		for _, t := range terms {
			addProduct(&line[1+2*t.Index], rat(sign), rat(t.Value))
			addProduct(&line[2+2*t.Index], rat(-sign), rat(t.Value))
		}
		d.lines, d.basic = append(d.lines, line), append(d.basic, width+len(d.lines))
	}
	var costs []Term
	for j, c := range p.columns {
		costs = append(costs, Term{j, c.cost})
	}
	addLine(0, 1, costs)
	for j, c := range p.columns {
		addLine(-c.lo, 1, []Term{{j, 1}})
		addLine(c.hi, -1, []Term{{j, 1}})
	}
	for _, r := range p.rows {
		addLine(-r.lo, 1, r.terms)
		addLine(r.hi, -1, r.terms)
	}
	// The criss-cross rule, least index first, ends from any start. With no costs it decides feasibility.
	if d.crissCross(false) == Infeasible {
		return Infeasible, 0
	}
	return d.crissCross(true), float(&d.lines[0][0])
}

func (d *dictionary) crissCross(costs bool) Status {
	least := func(names []int, accept func(int) bool) int {
		best := none
		for k := 1; k < len(names); k++ {
			if accept(k) && (best == none || names[k] < names[best]) {
				best = k
			}
		}
		return best
	}
	for {
		i := least(d.basic, func(i int) bool { return d.lines[i][0].Sign() < 0 })
		k := least(d.nonbasic, func(k int) bool { return costs && d.lines[0][k].Sign() < 0 })
		switch {
		case i == none && k == none:
			return Optimal
		case k == none || i != none && d.basic[i] < d.nonbasic[k]:
			if k = least(d.nonbasic, func(k int) bool { return d.lines[i][k].Sign() > 0 }); k == none {
				return Infeasible
			}
		default:
			if i = least(d.basic, func(i int) bool { return d.lines[i][k].Sign() < 0 }); i == none {
				return Unbounded
			}
		}
		d.pivot(i, k)
	}
}

func (d *dictionary) pivot(i, k int) {
	line := d.lines[i]
	factor := new(big.Rat).Inv(&line[k])
	factor.Neg(factor)
	line[k].SetInt64(-1)
	for c := range line {
		line[c].Mul(&line[c], factor)
	}
	for r, other := range d.lines {
		if r != i {
			factor.Set(&other[k])
			other[k].SetInt64(0)
			for c := range other {
				addProduct(&other[c], factor, &line[c])
			}
		}
	}
	d.basic[i], d.nonbasic[k] = d.nonbasic[k], d.basic[i]
}

// combine returns Σ y_i a_i, and for each column the sum of the magnitudes that went into it.
func (p *programme) combine(y []Term) (sum []big.Rat, size []float64) {
	sum, size = make([]big.Rat, len(p.columns)), make([]float64, len(p.columns))
	for _, m := range y {
		for _, t := range p.rows[m.Index].terms {
			addProduct(&sum[t.Index], rat(m.Value), rat(t.Value))
			size[t.Index] += math.Abs(m.Value * t.Value)
		}
	}
	return sum, size
}

// bound returns the lower bound that y proves on weight times the objective, and the reduced costs. Against an
// infinite bound a reduced cost must be exactly zero, which rounded multipliers cannot give, so noise there is excused.
func (p *programme) bound(t *testing.T, y []Term, weight float64) (bound float64, reduced []float64) {
	t.Helper()
	total := new(big.Rat)
	for k, m := range y {
		b := p.rows[m.Index].lo
		if m.Value < 0 {
			b = p.rows[m.Index].hi
		}
		if math.IsInf(b, 0) || m.Value == 0 || k > 0 && y[k-1].Index >= m.Index {
			t.Fatalf("multiplier %v is zero, out of order or on a missing bound", m)
		}
		addProduct(total, rat(m.Value), rat(b))
	}
	sum, size := p.combine(y)
	for j, c := range p.columns {
		d, at := new(big.Rat).Sub(rat(weight*c.cost), &sum[j]), c.lo
		if d.Sign() < 0 {
			at = c.hi
		}
		reduced = append(reduced, float(d))
		if math.Abs(at) < farBound {
			addProduct(total, d, rat(at))
		} else if math.Abs(float(d)) > 1e-7*size[j] {
			bound += float(d) * at
		}
	}
	return bound + float(total), reduced
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-6*(1+math.Abs(b)) }

// checkValues checks that the values are feasible, and returns their objective.
func (p *programme) checkValues(t *testing.T, s *Solver) float64 {
	t.Helper()
	check := func(kind string, index int, x, lo, hi, slack float64, state State) {
		t.Helper()
		onLo, onHi := math.Abs(x-lo) <= slack, math.Abs(x-hi) <= slack
		agrees := [...]bool{Basic: true, AtLower: onLo, AtUpper: onHi, Fixed: onLo && onHi, Free: math.Abs(x) <= slack}
		if !(x >= lo-slack && x <= hi+slack && agrees[state]) {
			t.Fatalf("%s %d is %v in state %d, with bounds %v and %v", kind, index, x, state, lo, hi)
		}
	}
	objective, basic := new(big.Rat), 0
	for j, c := range p.columns {
		check("column", j, s.Value(j), c.lo, c.hi, 2*primalTolerance*s.scale[j]+1e-12*math.Abs(s.Value(j)), s.State(j))
		addProduct(objective, rat(c.cost), rat(s.Value(j)))
		basic += count(s.State(j) == Basic)
	}
	for i, r := range p.rows {
		activity, slack := new(big.Rat), 2*primalTolerance*s.scale[s.logical+i]
		for _, term := range r.terms {
			addProduct(activity, rat(term.Value), rat(s.Value(term.Index)))
			slack += 1e-11 * math.Abs(term.Value*s.Value(term.Index))
		}
		check("row", i, float(activity), r.lo, r.hi, slack, s.RowState(i))
		check("activity", i, s.Activity(i), float(activity), float(activity), slack, Basic)
		basic += count(s.RowState(i) == Basic)
	}
	if basic != len(p.rows) {
		t.Fatalf("%d basic variables for %d rows", basic, len(p.rows))
	}
	return float(objective)
}

// certify checks the proof of a status.
func (p *programme) certify(t *testing.T, s *Solver, status Status) {
	t.Helper()
	switch status {
	case Infeasible:
		if gap, _ := p.bound(t, s.FarkasRay(), 0); !(gap > 0) {
			t.Fatalf("the ray %v leaves a gap of %v", s.FarkasRay(), gap)
		}
	case Unbounded:
		p.checkValues(t, s)
		p.checkRay(t, s.UnboundedRay())
	case Failed:
		t.Fatal("the solve failed")
	default:
		bound, reduced := p.bound(t, s.Duals(), 1)
		if !near(s.Objective(), bound) {
			t.Fatalf("%v: the objective is %v, but the duals prove %v", status, s.Objective(), bound)
		}
		for j, d := range reduced {
			if unit := s.scale[j] * s.costScale; !near(s.ReducedCost(j)*unit, d*unit) {
				t.Fatalf("%v: reduced cost %d is %v, want %v", status, j, s.ReducedCost(j), d)
			}
		}
		if status == Optimal {
			if objective := p.checkValues(t, s); !near(objective, bound) {
				t.Fatalf("the values cost %v, but the duals prove %v", objective, bound)
			}
		}
	}
}

func (p *programme) checkRay(t *testing.T, ray []Term) {
	t.Helper()
	direction, gain := make([]float64, len(p.columns)), 0.0
	for _, r := range ray {
		c := p.columns[r.Index]
		if r.Value > 0 && c.hi < inf || r.Value < 0 && c.lo > -inf {
			t.Fatalf("the ray meets a bound of column %d", r.Index)
		}
		direction[r.Index] = r.Value
		gain += r.Value * c.cost
	}
	for i, r := range p.rows {
		rate, noise := 0.0, 0.0
		for _, term := range r.terms {
			rate += term.Value * direction[term.Index]
			noise += 1e-9 * math.Abs(term.Value*direction[term.Index])
		}
		if rate > noise && r.hi < inf || rate < -noise && r.lo > -inf {
			t.Fatalf("the ray meets a bound of row %d", i)
		}
	}
	if gain >= 0 {
		t.Fatalf("the ray changes the objective by %v", gain)
	}
}
