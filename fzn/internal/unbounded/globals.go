package unbounded

import "github.com/leapfrog-solver/leapfrog/fzn"

// confineGlobal requires the bounds that a global constraint implies for its
// arguments. A global that is not listed implies none, which is safe.
func (r *reader) confineGlobal(name string, a []fzn.Expr) {
	count := func(i int) int64 { return int64(len(r.model.Elems(a[i]))) }
	// indexes confines argument i to the n values that start at argument first.
	indexes := func(i, first int, n int64) { r.confine(a[i], r.side(a[first]), 0, n-1) }
	zero := r.constant(0)
	switch name {
	case "fzn_count_eq", "fzn_global_cardinality", "fzn_global_cardinality_closed":
		r.confine(a[2], zero, 0, count(0))
	case "fzn_nvalue":
		r.confine(a[0], zero, 0, count(1))
	case "leapfrog_arg_max_bool", "leapfrog_arg_min_bool":
		indexes(2, 1, count(0))
	case "fzn_cumulative", "leapfrog_cumulative_opt":
		if count(0) > 0 {
			for _, amounts := range a[1:4] {
				r.confine(amounts, zero, 0, infinite)
			}
		}
	case "fzn_disjunctive", "fzn_disjunctive_strict", "leapfrog_disjunctive_opt", "leapfrog_disjunctive_strict_opt":
		r.confine(a[1], zero, 0, infinite)
	case "leapfrog_circuit", "leapfrog_subcircuit":
		indexes(0, 1, count(0))
	case "leapfrog_inverse":
		indexes(0, 3, count(2))
		indexes(2, 1, count(0))
	case "leapfrog_element2d":
		if columns := a[4].Int(); columns > 0 {
			indexes(0, 2, count(5)/columns)
			indexes(1, 3, columns)
		}
		r.require(rule{kind: oneOf, args: r.sides(a[6], a[5])})
	case "leapfrog_bin_packing_load":
		var total int64
		for _, weight := range r.model.Elems(a[2]) {
			total = addUp(total, abs(weight.Int()))
		}
		r.confine(a[0], zero, -total, total)
		indexes(1, 3, count(0))
	case "leapfrog_table_int":
		xs, cells := r.sides(a[0]), r.model.Elems(a[1])
		for i, x := range xs {
			if r.eitherOpen(x) {
				column := []side{x}
				for ; i < len(cells); i += len(xs) {
					column = append(column, r.side(cells[i]))
				}
				r.require(rule{kind: oneOf, args: column})
			}
		}
	}
	if name == "fzn_global_cardinality_closed" || name == "fzn_global_cardinality_low_up_closed" {
		for _, x := range r.sides(a[0]) {
			if r.eitherOpen(x) {
				r.require(rule{kind: oneOf, args: append([]side{x}, r.sides(a[1])...)})
			}
		}
	}
}

// confine keeps the open variables of an expression from origin + lo to origin + hi.
func (r *reader) confine(xs fzn.Expr, origin side, lo, hi int64) {
	for _, x := range r.sides(xs) {
		if r.eitherOpen(x) && hi != infinite {
			r.require(unitSum(atMost, hi, x, origin.neg()))
		}
		if r.eitherOpen(x) {
			r.require(unitSum(atMost, -lo, x.neg(), origin))
		}
	}
}
