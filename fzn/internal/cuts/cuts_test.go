package cuts

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
)

func satisfies(x []int64, row *exact.Row) bool {
	var sum exact.Wide
	for _, t := range row.Terms {
		sum = sum.AddMul(t.Coef, x[t.Col])
	}
	return row.Lo <= sum.Saturate() && sum.Saturate() <= row.Hi
}

// points returns the integer ones of a box that satisfy some rows.
func points(box exact.Box, rows []*exact.Row) (all [][]int64) {
	for x := slices.Clone(box.Lo); ; {
		if !slices.ContainsFunc(rows, func(row *exact.Row) bool { return !satisfies(x, row) }) {
			all = append(all, slices.Clone(x))
		}
		j := 0
		for ; j < len(x) && x[j] == box.Hi[j]; j++ {
			x[j] = box.Lo[j]
		}
		if j == len(x) {
			return all
		}
		x[j]++
	}
}

// randomRows returns some that are nearly tight at a fractional point.
func randomRows(r *rand.Rand) (box exact.Box, x []float64, rows []*exact.Row) {
	for range 7 {
		lo, width := int64(0), int64(1)
		if r.IntN(3) == 0 {
			lo, width = r.Int64N(4)-2, r.Int64N(5)
		}
		box.Lo, box.Hi = append(box.Lo, lo), append(box.Hi, lo+width)
		x = append(x, float64(lo)+float64(width)*[...]float64{0, 1, 0.5, r.Float64()}[r.IntN(4)])
	}
	largest := [...]int64{1, 4, 30, 1 << 30, 1 << 58}[r.IntN(5)]
	for range 1 + r.IntN(6) {
		row := &exact.Row{Lo: exact.NoLo, Hi: exact.NoHi}
		for _, j := range r.Perm(len(x))[:2+r.IntN(2)*r.IntN(5)] {
			coef := 1 + r.Int64N(largest)*r.Int64N(2)
			row.Terms = append(row.Terms, exact.Term{Coef: coef * [...]int64{1, 1, -1}[r.IntN(3)], Col: int32(j)})
		}
		kind := r.IntN(5)
		if kind > 0 {
			row.Hi = int64(math.Ceil(row.Activity(x)))
		}
		if kind < 2 {
			row.Lo = int64(math.Floor(row.Activity(x)))
		}
		rows = append(rows, row)
	}
	return box, x, rows
}

func TestCutsKeepEveryIntegerPoint(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var s Separator
	multipliers := func() (ys []Multiplier) {
		for i := range s.rows {
			y := [...]float64{0, 0.5, 1.0 / 3, r.NormFloat64() / s.norm[i], r.NormFloat64()}[r.IntN(5)]
			if r.IntN(100) == 0 {
				y = [...]float64{math.NaN(), math.Inf(1), 1e300, 1e-300}[r.IntN(4)]
			}
			ys = append(ys, Multiplier{int32(i), y})
		}
		return ys
	}
	separators := []struct {
		name     string
		separate func()
		cuts     int
	}{
		{name: "roundings", separate: s.Roundings}, {name: "covers", separate: s.Covers},
		{name: "cliques", separate: s.Cliques}, {name: "implied bounds", separate: s.ImpliedBounds},
		{name: "Gomory", separate: func() { s.Gomory(multipliers()) }}, {name: "duals", separate: func() { s.Duals(multipliers()) }},
	}
	for range 5000 {
		box, x, rows := randomRows(r)
		solutions := points(box, rows)
		for i, separator := range separators {
			s.Limit = math.MaxInt64
			s.Begin(box, x, rows)
			separator.separate()
			for _, cut := range s.found {
				separators[i].cuts += min(1, len(solutions))
				if at := slices.IndexFunc(solutions, func(x []int64) bool { return !satisfies(x, &cut.Row) }); at >= 0 {
					t.Fatalf("%s: %v cuts off %v, in %v", separator.name, cut.Row, solutions[at], box)
				}
				if cut.Violation(cut.Activity(x)) <= 0 {
					t.Fatalf("%s: %v is not violated at %v", separator.name, cut.Row, x)
				}
			}
		}
	}
	for _, separator := range separators {
		if separator.cuts < 200 {
			t.Errorf("%s: only %d cuts", separator.name, separator.cuts)
		}
	}
}

func row(hi int64, coefs ...int64) *exact.Row {
	r := &exact.Row{Lo: exact.NoLo, Hi: hi}
	for j, coef := range coefs {
		if coef != 0 {
			r.Terms = append(r.Terms, exact.Term{Coef: coef, Col: int32(j)})
		}
	}
	return r
}

func TestTextbookCutsAreFound(t *testing.T) {
	var s Separator
	for name, c := range map[string]struct {
		separate func()
		hi       []int64
		x        []float64
		rows     []*exact.Row
		want     *exact.Row
	}{
		"lifted cover": {s.Covers, []int64{1, 1, 1, 1}, []float64{0.9, 0.9, 0.6, 0}, []*exact.Row{row(12, 5, 5, 5, 11)}, row(2, 1, 1, 1, 2)},
		"triangle": {
			s.Cliques, []int64{1, 1, 1}, []float64{0.5, 0.5, 0.5},
			[]*exact.Row{row(1, 1, 1, 0), row(1, 0, 1, 1), row(1, 1, 0, 1)}, row(1, 1, 1, 1),
		},
		"big M": {s.ImpliedBounds, []int64{5, 5, 1}, []float64{5, 0, 0.5}, []*exact.Row{row(0, 1, 1, -10)}, row(0, 1, 0, -5)},
		// Stock and production meet a demand of 30, and production needs a set-up.
		"lot size": {
			s.Roundings, []int64{200, 100, 1}, []float64{0, 30, 0.3},
			[]*exact.Row{row(-30, -1, -1, 0), row(0, 0, 1, -100)}, row(-30, -1, 0, -30),
		},
		"Gomory": {func() { s.Gomory([]Multiplier{{0, 0.5}}) }, []int64{9, 9}, []float64{2.5, 0}, []*exact.Row{row(5, 2, 4)}, row(2, 1, 2)},
		"count": {
			func() { s.Duals([]Multiplier{{0, -1}}) }, []int64{9, 9}, []float64{2.5, 0}, []*exact.Row{row(-250, -100, -97)}, row(-3, -1, -1),
		},
	} {
		s.Limit = math.MaxInt64
		s.Begin(exact.Box{Lo: make([]int64, len(c.hi)), Hi: c.hi}, c.x, c.rows)
		c.separate()
		got := s.Best(1)
		if len(got) == 1 {
			slices.SortFunc(got[0].Terms, func(a, b exact.Term) int { return int(a.Col - b.Col) })
		}
		if len(got) != 1 || got[0].Hi != c.want.Hi || !slices.Equal(got[0].Terms, c.want.Terms) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestSubtourCutsKeepEveryTour(t *testing.T) {
	const n = 6
	r := rand.New(rand.NewPCG(2, 2))
	tour, box := exact.Tour{Nodes: n}, exact.Box{Lo: make([]int64, n*n), Hi: slices.Repeat([]int64{1}, n*n)}
	for j := range int32(n * n) {
		tour.Arcs = append(tour.Arcs, exact.Arc{From: j / n, To: j % n, Lit: exact.Lit{Col: j}})
	}
	var s Separator
	connected := 0 // the points that only a minimum cut separates
	for range 1500 {
		x := make([]float64, n*n)
		for _, share := range []float64{0.7, 0.3} {
			for from, to := range r.Perm(n) {
				x[from*n+to] += share
			}
		}
		s.Limit = math.MaxInt64
		s.Begin(box, x, nil)
		s.Subtours(&tour)
		if len(s.found) > 0 && len(s.joinedBy(n, slices.DeleteFunc(slices.Clone(tour.Arcs), func(a exact.Arc) bool { return a.At(x) == 0 }), 0)) == 1 {
			connected++
		}
		for range 30 {
			order, visited, solution := r.Perm(n), r.IntN(n+1), make([]int64, n*n)
			for i, from := range order {
				to := from
				if i < visited {
					to = order[(i+1)%visited]
				}
				solution[from*n+to] = 1
			}
			for _, cut := range s.found {
				if !satisfies(solution, &cut.Row) {
					t.Fatalf("%v cuts off the tour through %v", cut.Row, order[:visited])
				}
			}
		}
	}
	if connected < 50 {
		t.Errorf("only %d connected points were cut off", connected)
	}
}
