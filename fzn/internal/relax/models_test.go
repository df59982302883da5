package relax_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
)

// A draft is FlatZinc in the making.
type draft struct {
	declarations, constraints strings.Builder
	names                     []string
}

func (d *draft) declare(domain string) string {
	name := fmt.Sprint("x", len(d.names))
	d.names = append(d.names, name)
	fmt.Fprintf(&d.declarations, "var %s: %s :: output_var;\n", domain, name)
	return name
}

func (d *draft) ints(n int, lo, hi int64) (names []string) {
	for range n {
		names = append(names, d.declare(fmt.Sprintf("%d..%d", lo, hi)))
	}
	return names
}

func (d *draft) post(format string, args ...any) {
	fmt.Fprintf(&d.constraints, "constraint "+format+";\n", args...)
}

func (d *draft) solve(goal string) string {
	return d.declarations.String() + d.constraints.String() + "solve " + goal + ";\n"
}

// minimise ends the model with a sum to minimise.
func (d *draft) minimise(coefs []int64, xs []string) string {
	cost := d.declare("-4000000000000000000..4000000000000000000")
	d.post("int_lin_eq(%s, %s, 0)", list(append(coefs, -1)), list(append(xs[:len(xs):len(xs)], cost)))
	return d.solve("minimize " + cost)
}

func list[T any](items []T) string { return strings.ReplaceAll(fmt.Sprint(items), " ", ",") }

func draw(r *rand.Rand, n int, lo, hi int64) (values []int64) {
	for range n {
		values = append(values, lo+r.Int64N(hi-lo+1))
	}
	return values
}

// An integerProgramme is a small model of sums, with the answer of brute force.
type integerProgramme struct {
	flatZinc string
	solvable bool
	optimum  int64
}

type sum struct {
	coefs   []int64
	bound   int64
	equal   bool
	guard   int // unless negative, the sum counts only where this variable is at its least
	reified bool
}

func dot(coefs, x []int64) int64 {
	var total exact.Wide
	for j, coef := range coefs {
		total = total.AddMul(coef, x[j])
	}
	return total.Saturate()
}

// randomProgramme has coefficients up to 2^60 for some seeds, and values near 2^58 for others.
func randomProgramme(seed uint64) integerProgramme {
	r := rand.New(rand.NewPCG(seed, 1))
	largest := [...]int64{3, 20, 1000, 1 << 33, 1 << 60}[seed%5]
	var d draft
	var lo, hi, planted []int64
	for size := 1; size < 4000; size *= int(hi[len(hi)-1]-lo[len(lo)-1]) + 1 {
		least, width := int64(0), int64(1)
		if r.IntN(3) == 0 {
			least, width = r.Int64N(4)-2, 1+r.Int64N(5)
		}
		if seed%15 == 0 && len(lo) < 2 {
			least = 1 << 58
		}
		lo, hi, planted = append(lo, least), append(hi, least+width), append(planted, least+r.Int64N(width+1))
		d.ints(1, least, least+width)
	}
	xs := d.names[:len(lo):len(lo)]
	var sums []sum
	for wanted := 3 + r.IntN(6); len(sums) < wanted; {
		s := sum{coefs: draw(r, len(xs), -largest/2, largest), equal: r.IntN(8) == 0, guard: r.IntN(3*len(xs)) - 2*len(xs), reified: r.IntN(3) == 0}
		for j := range s.coefs {
			s.coefs[j] >>= [...]int{0, 0, 0, 2, 30, 63}[r.IntN(6)]
		}
		if s.bound = dot(s.coefs, planted); exact.Abs(s.bound) > 1<<61 {
			continue
		}
		if r.IntN(4) == 0 {
			s.bound += r.Int64N(largest) - largest/2
		}
		call := fmt.Sprintf("(%s, %s, %d", list(s.coefs), list(xs), s.bound)
		name := map[bool]string{true: "int_lin_eq", false: "int_lin_le"}[s.equal]
		if sums = append(sums, s); s.guard < 0 {
			d.post("%s%s)", name, call)
			continue
		}
		b := d.declare("bool")
		d.post("int_le_reif(%s, %d, %s)", xs[s.guard], lo[s.guard], b)
		d.post("%s%s%s, %s)", name, map[bool]string{true: "_reif", false: "_imp"}[s.reified], call, b)
	}
	costs := draw(r, len(xs), -min(largest, 1<<55), min(largest, 1<<55)/2)
	for j := range costs {
		costs[j] *= 1 + int64(seed%2)
	}
	p := integerProgramme{flatZinc: d.minimise(costs, xs)}
	var visit func(x []int64)
	visit = func(x []int64) {
		if j := len(x); j < len(xs) {
			for value := lo[j]; value <= hi[j]; value++ {
				visit(append(x, value))
			}
			return
		}
		for _, s := range sums {
			sign := cmp.Compare(dot(s.coefs, x), s.bound)
			holds, wanted := sign == 0 || sign < 0 && !s.equal, s.guard < 0 || x[s.guard] == lo[s.guard]
			if holds != wanted && (wanted || s.reified) {
				return
			}
		}
		if cost := dot(costs, x); !p.solvable || cost < p.optimum {
			p.solvable, p.optimum = true, cost
		}
	}
	visit(nil)
	return p
}

// tour is a travelling salesman's, between random points on a grid.
func tour(n int) string {
	r := rand.New(rand.NewPCG(1, 2))
	var d draft
	east, north := draw(r, n, 0, 1000), draw(r, n, 0, 1000)
	next, legs := d.ints(n, 1, int64(n)), d.ints(n, 0, 2000)
	for i := range n {
		var distances []int64
		for j := range n {
			distances = append(distances, max(east[i]-east[j], east[j]-east[i])+max(north[i]-north[j], north[j]-north[i]))
		}
		d.post("array_int_element(%s, %s, %s)", next[i], list(distances), legs[i])
	}
	d.post("leapfrog_circuit(%s, 1)", list(next))
	return d.minimise(draw(r, n, 1, 1), legs)
}

// knapsacks has several capacities on the same items.
func knapsacks(items, capacities int) string {
	r := rand.New(rand.NewPCG(1, 3))
	var d draft
	xs := d.ints(items, 0, 1)
	for range capacities {
		d.post("int_lin_le(%s, %s, %d)", list(draw(r, items, 1, 1000)), list(xs), 150*items)
	}
	return d.minimise(draw(r, items, -1000, -500), xs)
}

// jobShop has a relaxation that says nothing.
func jobShop(n int) string {
	r := rand.New(rand.NewPCG(1, 4))
	var d draft
	end := d.declare("0..9999")
	starts, durations := make([][]string, n), make([][]int64, n) // by machine
	for range n {
		steps, lengths := append(d.ints(n, 0, 9999), end), draw(r, n, 1, 99)
		for k, machine := range r.Perm(n) {
			d.post("int_lin_le([1,-1], [%s,%s], %d)", steps[k], steps[k+1], -lengths[k])
			starts[machine], durations[machine] = append(starts[machine], steps[k]), append(durations[machine], lengths[k])
		}
	}
	for machine := range n {
		d.post("fzn_disjunctive(%s, %s)", list(starts[machine]), list(durations[machine]))
	}
	return d.solve("minimize " + end)
}

// shortOfSupply is a transport problem with one unit too few, and a search annotation.
func shortOfSupply(n int) string {
	r := rand.New(rand.NewPCG(1, 5))
	var d draft
	flows := d.ints(n*n, 0, 100)
	for i := range n {
		var column []string
		for j := range n {
			column = append(column, flows[j*n+i])
		}
		d.post("int_lin_le(%s, %s, 100)", list(draw(r, n, 1, 1)), list(flows[i*n:][:n]))
		d.post("int_lin_le(%s, %s, %d)", list(draw(r, n, -1, -1)), list(column), min(-100, i-101))
	}
	return d.solve(":: int_search(" + list(flows) + ", input_order, indomain_min) satisfy")
}

// crowded asks n variables to take n+1 values between them, in clauses alone.
func crowded(n int) string {
	var d draft
	xs := d.ints(n, 0, int64(n))
	for value := range n + 1 {
		var takers []string
		for _, x := range xs {
			takers = append(takers, d.declare("bool"))
			d.post("int_eq_reif(%s, %d, %s)", x, value, takers[len(takers)-1])
		}
		d.post("bool_clause(%s, [])", list(takers))
	}
	return d.solve("satisfy")
}
