package moves

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/presolve"
)

// A draft is FlatZinc in the making, in the shapes that MiniZinc gives to plain models.
type draft struct {
	arrays, vars, constraints strings.Builder
	names                     int
	annotation                string
	*rand.Rand
}

func newDraft() *draft { return &draft{Rand: rand.New(rand.NewPCG(1, 2))} }

func list[T any](items []T) string { return strings.ReplaceAll(fmt.Sprint(items), " ", ",") }

func (d *draft) newVar(lo, hi int) string {
	d.names++
	fmt.Fprintf(&d.vars, "var %d..%d: x%d :: output_var;\n", lo, hi, d.names)
	return fmt.Sprint("x", d.names)
}

func (d *draft) newBool() string {
	d.names++
	fmt.Fprintf(&d.vars, "var bool: x%d;\n", d.names)
	return fmt.Sprint("x", d.names)
}

func (d *draft) newVars(n, lo, hi int) (xs []string) {
	for range n {
		xs = append(xs, d.newVar(lo, hi))
	}
	return xs
}

func (d *draft) post(format string, args ...any) {
	fmt.Fprintf(&d.constraints, "constraint "+format+";\n", args...)
}

const wide = 1_000_000

// define returns a variable that is the last argument of a call.
func (d *draft) define(format string, args ...any) string {
	result := d.newVar(0, wide)
	d.post(format+", %s)", append(args, result)...)
	return result
}

func (d *draft) table(values []int) string {
	d.names++
	fmt.Fprintf(&d.arrays, "array [1..%d] of int: t%d = %s;\n", len(values), d.names, list(values))
	return fmt.Sprint("t", d.names)
}

func (d *draft) random(n, most int) (values []int) {
	for range n {
		values = append(values, 1+d.IntN(most))
	}
	return values
}

// distances returns those between random points, row by row, each lengthened by up to skew.
func (d *draft) distances(n, skew int) (all []int) {
	x, y := d.random(n, 1000), d.random(n, 1000)
	for i := range n * n {
		all = append(all, int(math.Hypot(float64(x[i/n]-x[i%n]), float64(y[i/n]-y[i%n])))+d.IntN(skew+1))
	}
	return all
}

func (d *draft) minimise(terms []string, coefs []int) string {
	total := d.newVar(0, 1000*wide)
	for len(coefs) < len(terms) {
		coefs = append(coefs, 1)
	}
	d.post("int_lin_eq(%s, %s, 0) :: defines_var(%s)", list(append(coefs, -1)), list(append(terms, total)), total)
	return d.solve("minimize " + total)
}

func (d *draft) solve(goal string) string {
	return d.arrays.String() + d.vars.String() + d.constraints.String() + "solve " + d.annotation + " " + goal + ";\n"
}

// successors posts a global on a tour, and returns it with the length of each leg.
func (d *draft) successors(global string, n, skew int) (next, legs []string) {
	next, distances := d.newVars(n, 1, n), d.distances(n, skew)
	d.post("leapfrog_%s(%s, 1)", global, list(next))
	for i, x := range next {
		if distances[i*n+i] = 0; global == "subcircuit" {
			distances[i*n+i] = 100 + d.IntN(400) // for leaving the node out
		}
		legs = append(legs, d.define("array_int_element(%s, %s", x, d.table(distances[i*n:][:n])))
	}
	return next, legs
}

func tourModel(global string, n, skew int) string {
	d := newDraft()
	_, legs := d.successors(global, n, skew)
	return d.minimise(legs, nil)
}

// windowsModel is a tour on which time[next[i]] >= time[i] + leg[i], except back to the depot.
func windowsModel(n int) string {
	d := newDraft()
	next, legs := d.successors("circuit", n, 0)
	times := []string{"0"}
	for i := 1; i < n; i++ {
		times = append(times, d.newVar(600*(n-i)-300, 600*(n-i)+2000))
	}
	for i := range n {
		arrival, away, inTime := d.define("array_var_int_element(%s, %s", next[i], list(times)), d.newBool(), d.newBool()
		d.post("int_ne_reif(%s, 1, %s)", next[i], away)
		d.post("int_lin_le_reif([1,1,-1], [%s,%s,%s], 0, %s)", times[i], legs[i], arrival, inTime)
		d.post("bool_clause([%s], [%s])", inTime, away)
	}
	return d.minimise(legs, nil)
}

// loadModel is a tour on which load[next[i]] = load[i] + demand[i] or, looking back, load[i] = load[previous[i]] + demand[i].
func loadModel(n int, back bool) string {
	d := newDraft()
	next, legs := d.successors("circuit", n, 0)
	loads := append([]string{"0"}, d.newVars(n-1, 0, 9*n)...)
	for i := 1; i < n; i++ {
		other, demand := d.define("array_var_int_element(%s, %s", next[i], list(loads)), 1+d.IntN(9)
		if back {
			d.post("int_lin_eq([1,-1], [%s,%s], %d)", loads[i], other, demand)
			continue
		}
		away, adds := d.newBool(), d.newBool()
		d.post("int_ne_reif(%s, 1, %s)", next[i], away)
		d.post("int_lin_eq_reif([1,-1], [%s,%s], %d, %s)", other, loads[i], demand, adds)
		d.post("bool_clause([%s], [%s])", adds, away)
	}
	if !back {
		d.post("array_var_int_element(%s, %s, 1)", next[0], list(loads))
	}
	return d.minimise(append(legs, loads[1:]...), nil)
}

func (d *draft) permutation(n int) []string {
	xs := d.newVars(n, 1, n)
	d.post("fzn_all_different_int(%s)", list(xs))
	return xs
}

// orderModel is a tour, or a path, as an order of visits. The positions are a second view of it.
func orderModel(n, skew int, closed bool) string {
	d := newDraft()
	positions, order, distances := d.newVars(n, 1, n), d.newVars(n, 1, n), d.table(d.distances(n, skew))
	d.post("leapfrog_inverse(%s, 1, %s, 1)", list(positions), list(order))
	var legs []string
	for i := 0; i < n-1 || closed && i < n; i++ {
		legs = append(legs, d.define("leapfrog_element2d(%s, %s, 1, 1, %d, %s", order[i], order[(i+1)%n], n, distances))
	}
	if !closed {
		legs = append(legs, d.define("array_int_element(%s, %s", order[0], d.table(d.random(n, 500))))
	}
	return d.minimise(legs, nil)
}

func quadraticModel(n int) string {
	d := newDraft()
	places, distances := d.permutation(n), d.table(d.distances(n, 0))
	var terms []string
	for i := range n {
		for j := range i {
			if d.IntN(2) == 0 {
				terms = append(terms, d.define("leapfrog_element2d(%s, %s, 1, 1, %d, %s", places[i], places[j], n, distances))
			}
		}
	}
	return d.minimise(terms, d.random(len(terms), 9))
}

// flowShopModel bounds its times by inequalities alone.
func flowShopModel(n, machines int) string {
	d := newDraft()
	jobs, ends := d.permutation(n), []string{}
	for machine := range machines {
		durations, before := d.table(d.random(n, 99)), "0"
		for k, job := range jobs {
			end, duration, above := d.newVar(0, 100*n*machines), d.define("array_int_element(%s, %s", job, durations), "0"
			if machine > 0 {
				above = ends[(machine-1)*n+k]
			}
			for _, earlier := range [...]string{before, above} {
				d.post("int_lin_le([1,1,-1], [%s,%s,%s], 0)", earlier, duration, end)
			}
			before, ends = end, append(ends, end)
		}
	}
	return d.solve("minimize " + ends[len(ends)-1])
}

// branchesModel has an if-then-else and a table that is a function, and the objective is monotone in neither.
func branchesModel(n int) string {
	d := newDraft()
	xs := d.permutation(n)
	var terms []string
	for i := range n - 1 {
		rises, result, then, otherwise, looked := d.newBool(), d.newVar(0, n), d.newBool(), d.newBool(), d.newVar(0, 20)
		d.post("int_lt_reif(%s, %s, %s)", xs[i], xs[i+1], rises)
		d.post("int_eq_reif(%s, %s, %s)", result, xs[i], then)
		d.post("int_eq_reif(%s, 0, %s)", result, otherwise)
		d.post("bool_clause([%s], [%s])", then, rises)
		d.post("bool_clause([%s,%s], [])", otherwise, rises)
		var rows []int
		for value := range n + 1 {
			rows = append(rows, value, d.IntN(21))
		}
		d.post("leapfrog_table_int([%s,%s], %s)", result, looked, list(rows))
		terms = append(terms, looked)
	}
	return d.minimise(terms, nil)
}

// matchingModel is an assignment problem on a matrix of Booleans.
func matchingModel(n int) string {
	d := newDraft()
	xs := d.newVars(n*n, 0, 1)
	for i := range n {
		var column []string
		for j := range n {
			column = append(column, xs[j*n+i])
		}
		for _, line := range [...][]string{xs[i*n:][:n], column} {
			d.post("int_lin_eq(%s, %s, 1)", list(d.random(n, 1)), list(line))
		}
	}
	return d.minimise(xs, d.random(n*n, 99))
}

// channelModel ties an order to its positions by equivalences, and has costs on both.
func channelModel(n int) string {
	d := newDraft()
	order, positions := d.permutation(n), d.permutation(n)
	var terms []string
	for i := range n {
		for k := range n {
			same := d.newBool()
			d.post("int_eq_reif(%s, %d, %s)", order[k], i+1, same)
			d.post("int_eq_reif(%s, %d, %s)", positions[i], k+1, same)
		}
		for _, x := range [...]string{order[i], positions[i]} {
			terms = append(terms, d.define("array_int_element(%s, %s", x, d.table(d.random(n, 99))))
		}
	}
	return d.minimise(terms, nil)
}

// project posts precedences among some tasks, and returns their ends.
func (d *draft) project(starts, durations []string) (ends []string) {
	for i, start := range starts {
		ends = append(ends, d.newVar(0, wide))
		d.post("int_lin_eq([1,1,-1], [%s,%s,%s], 0) :: defines_var(%[3]s)", start, durations[i], ends[i])
		if i > 2 && d.IntN(2) == 0 {
			d.post("int_le(%s, %s)", ends[d.IntN(i)], start)
		}
	}
	return ends
}

func (d *draft) minimiseLast(ends []string) string {
	last := d.newVar(0, wide)
	d.post("array_int_maximum(%s, %s)", last, list(ends))
	return d.solve("minimize " + last)
}

func numerals(values []int) []string { return strings.Fields(strings.Trim(fmt.Sprint(values), "[]")) }

// projectModel has tasks on three resources. The first has a fixed start, and the second a start with holes.
func projectModel(n int) string {
	d := newDraft()
	starts, durations := append([]string{"4"}, d.newVars(n-1, 0, 10*n)...), numerals(d.random(n, 9))
	d.post("set_in(%s, {3,11,19,27,%d})", starts[1], 9*n)
	for range 3 {
		d.post("fzn_cumulative(%s, %s, %s, 9)", list(starts), list(durations), list(d.random(n, 6)))
	}
	return d.minimiseLast(d.project(starts, durations))
}

// modesModel lets each task be short and demanding, or long and modest, and minimises the sum of the ends.
func modesModel(n int) string {
	d := newDraft()
	starts := d.newVars(n, 0, 10*n)
	var durations, demands []string
	for _, mode := range d.newVars(n, 1, 2) {
		durations = append(durations, d.define("array_int_element(%s, %s", mode, d.table([]int{1 + d.IntN(3), 4 + d.IntN(4)})))
		demands = append(demands, d.define("array_int_element(%s, %s", mode, d.table([]int{4 + d.IntN(3), 1 + d.IntN(3)})))
	}
	d.post("fzn_cumulative(%s, %s, %s, 7)", list(starts), list(durations), list(demands))
	return d.minimise(d.project(starts, durations), nil)
}

func jobShopModel(jobs, machines int) string {
	d := newDraft()
	starts, durations := make([][]string, machines), make([][]int, machines)
	var ends []string
	for range jobs {
		ready := "0"
		for _, machine := range d.Perm(machines) {
			start, duration := d.newVar(0, 100*jobs*machines), 1+d.IntN(99)
			starts[machine], durations[machine] = append(starts[machine], start), append(durations[machine], duration)
			d.post("int_le(%s, %s)", ready, start)
			ready = d.define("int_plus(%s, %d", start, duration)
		}
		ends = append(ends, ready)
	}
	for machine := range machines {
		d.post("fzn_disjunctive_strict(%s, %s)", list(starts[machine]), list(durations[machine]))
	}
	return d.minimiseLast(ends)
}

func queensModel(n int) string {
	d := newDraft()
	rows := d.permutation(n)
	for _, slope := range [...]int{1, -1} {
		diagonals := d.newVars(n, -n, 2*n)
		for i := range n {
			d.post("int_lin_eq([1,-1], [%s,%s], %d)", diagonals[i], rows[i], slope*i)
		}
		d.post("fzn_all_different_int(%s)", list(diagonals))
	}
	return d.solve("satisfy")
}

func presolved(t testing.TB, flatZinc string) *normal.Model {
	t.Helper()
	source, err := fzn.Parse(context.Background(), "model.fzn", strings.NewReader(flatZinc))
	if err != nil {
		t.Fatal(err)
	}
	m, err := normal.Read(context.Background(), source)
	if err != nil {
		t.Fatal(err)
	}
	if _, err = presolve.Run(context.Background(), m, presolve.Options{Jumps: true, KeepSolutions: true}); err != nil || m.Infeasible {
		t.Fatalf("presolve finds no solution, or %v", err)
	}
	return m
}

func walkOn(t testing.TB, flatZinc string, derive bool) *walk {
	t.Helper()
	w := newWalk(NewPlan(presolved(t, flatZinc), derive).catalogue(), rand.New(rand.NewPCG(3, 4)))
	w.derives = derive
	return w
}

// spend walks for some work, and calls found, if it is not nil, after each better solution.
func (w *walk) spend(work int64, found func()) {
	for limit := w.state.Work + work; w.state.Work < limit; w.fresh = false {
		if w.advance(limit); w.fresh && found != nil {
			found()
		}
	}
}
