package normal

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// addFunctions adds the functions that are not linear.
func addFunctions(t table) {
	// function takes the positions of the result, and then of the inputs.
	function := func(name string, kind Kind, positions ...int) {
		t.relation(name, len(positions), func(r *reader) { r.addArgs(kind, r.arrays(positions...)...) })
	}
	function("int_times", Product, 2, 0, 1)
	function("int_div", Quotient, 2, 0, 1)
	function("int_mod", Remainder, 2, 0, 1)
	function("int_pow", Power, 2, 0, 1)
	function("int_pow_fixed", Power, 2, 0, 1)
	function("int_abs", Abs, 1, 0)
	function("int_max", Maximum, 2, 0, 1)
	function("array_int_maximum", Maximum, 0, 1)
	function("fzn_count_eq", Counting, 2, 1, 0)
	function("fzn_nvalue", NValue, 0, 1)
	t.relation("int_min", 3, func(r *reader) { r.addArgs(Maximum, negated(slices.Concat(r.arrays(2, 0, 1)...))) })
	t.relation("array_int_minimum", 2, func(r *reader) { r.addArgs(Maximum, negated(slices.Concat(r.arrays(0, 1)...))) })

	for _, cells := range []string{"int", "bool", "var_int", "var_bool"} {
		t.relation("array_"+cells+"_element", 3, func(r *reader) {
			r.lookUp(r.ref(2), Constant(0), r.indexes(0, Constant(1))[0], int64(len(r.elems(1))), 1)
		})
	}
	// leapfrog_element2d(row, column, first_row, first_column, columns, cells, result)
	t.relation("leapfrog_element2d", 7, func(r *reader) {
		r.lookUp(r.ref(6), r.indexes(0, r.ref(2))[0], r.indexes(1, r.ref(3))[0], r.args[4].Int(), 5)
	})
	// leapfrog_arg_max_bool(xs, first_index, index)
	t.global("leapfrog_arg_max_bool", 3, func(r *reader) { r.addArgs(FirstTrue, r.indexes(2, r.ref(1)), r.array(0)) })
	t.global("leapfrog_arg_min_bool", 3, func(r *reader) {
		xs := r.array(0)
		for i, x := range xs {
			xs[i] = x.Neg().Plus(1)
		}
		r.addArgs(FirstTrue, r.indexes(2, r.ref(1)), xs)
	})
}

func (r *reader) arrays(positions ...int) [][]Ref {
	arrays := make([][]Ref, len(positions))
	for i, position := range positions {
		arrays[i] = r.array(position)
	}
	return arrays
}

func negated(refs []Ref) []Ref {
	for i, x := range refs {
		refs[i] = x.Neg()
	}
	return refs
}

// lookUp adds an Element on the array at a position.
func (r *reader) lookUp(result, row, column Ref, columns int64, cells int) {
	var c *Constraint
	_, stored := r.shared[r.args[cells]]
	if own := []Ref{result, row, column}; stored || !slices.ContainsFunc(r.elems(cells), func(x fzn.Expr) bool { return !r.held(x).IsConstant() }) {
		c = r.addArgs(Element, own)
		c.data = r.constants(cells)
	} else {
		c = r.addArgs(Element, own, r.array(cells))
	}
	c.split = int32(min(columns, int64(len(r.elems(cells)))))
}

// addGlobals adds the globals that are not functions.
func addGlobals(t table) {
	t.global("fzn_all_different_int", 1, func(r *reader) { r.addArgs(AllDifferent, r.array(0)) })
	t.global("fzn_alldifferent_except", 2, func(r *reader) { store(&r.ranges, &r.addArgs(AllDifferent, r.array(0)).data, r.set(1)) })
	t.global("leapfrog_inverse", 4, func(r *reader) { r.addArgs(Inverse, r.indexes(0, r.ref(3)), r.indexes(2, r.ref(1))) })
	t.global("leapfrog_circuit", 2, func(r *reader) { r.addArgs(Circuit, r.indexes(0, r.ref(1))) })
	t.global("leapfrog_subcircuit", 2, func(r *reader) { r.addArgs(Subcircuit, r.indexes(0, r.ref(1))) })
	t.global("leapfrog_bin_packing_load", 4, func(r *reader) {
		r.addArgs(BinPacking, r.array(0), r.indexes(1, r.ref(3))).data = r.constants(2)
	})
	for suffix, closed := range map[string]bool{"": false, "_closed": true} {
		t.global("fzn_global_cardinality"+suffix, 3, func(r *reader) { r.cardinality(r.array(2), closed) })
		t.global("fzn_global_cardinality_low_up"+suffix, 4, func(r *reader) { r.cardinality(r.newCounts(), closed) })
	}

	// The optional form of each constraint on tasks ends with their presences.
	onTasks := func(name string, arity int, kind Kind, strict bool) {
		read := func(r *reader) {
			present := slices.Repeat([]Ref{Constant(1)}, len(r.elems(0)))
			if len(r.args) > arity {
				present = r.array(arity)
			}
			r.addArgs(kind, slices.Insert(r.arrays([]int{0, 1, 2, 3}[:arity]...), 2, present)...).Strict = strict
		}
		t.global("fzn_"+name, arity, read)
		t.global("leapfrog_"+name+"_opt", arity+1, read)
	}
	onTasks("cumulative", 4, Cumulative, false)
	onTasks("disjunctive", 2, Disjunctive, false)
	onTasks("disjunctive_strict", 2, Disjunctive, true)
	t.global("fzn_diffn", 4, func(r *reader) { r.addArgs(Diffn, r.arrays(0, 1, 2, 3)...).Strict = true })
	t.global("fzn_diffn_nonstrict", 4, func(r *reader) { r.addArgs(Diffn, r.arrays(0, 1, 2, 3)...) })

	for _, of := range []string{"int", "bool"} {
		t.relation("leapfrog_table_"+of, 2, (*reader).table)
		t.global("fzn_lex_less_"+of, 2, func(r *reader) { r.addArgs(Lex, r.arrays(0, 1)...).Strict = true })
		t.global("fzn_lex_lesseq_"+of, 2, func(r *reader) { r.addArgs(Lex, r.arrays(0, 1)...) })
	}
	t.global("leapfrog_regular", 6, (*reader).regular)
	t.global("fzn_value_precede_chain_int", 2, func(r *reader) { r.addArgs(ValuePrecede, r.array(1)).data = r.constants(0) })
	t.global("fzn_seq_precede_chain_int", 1, func(r *reader) { r.addArgs(SeqPrecede, r.array(0)) })
}

// cardinality reads global_cardinality(xs, cover, ...).
func (r *reader) cardinality(counts []Ref, closed bool) {
	c := r.addArgs(Cardinality, counts, r.array(0))
	if c.data = r.constants(1); closed {
		cover := SetOf(r.Ints(c))
		for _, x := range r.array(0) {
			r.SetMember(r.Add(Member, r.index), x, cover)
		}
	}
}

// newCounts returns a variable for each count of global_cardinality_low_up(xs, cover, lower, upper).
func (r *reader) newCounts() []Ref {
	counts := make([]Ref, len(r.elems(2)))
	for i, lower := range r.elems(2) {
		counts[i] = r.NewVar(fzn.Range{Lo: max(lower.Int(), 0), Hi: min(r.elems(3)[i].Int(), int64(len(r.elems(0))))}, fzn.NoVar).Ref()
	}
	return counts
}

// regular reads leapfrog_regular(xs, states, first_symbol, next, start, accepting).
func (r *reader) regular() {
	c, states := r.addArgs(Regular, r.indexes(0, r.ref(2))), r.args[1].Int()
	ints := make([]int64, 1+states, 1+int(states)+len(r.elems(3)))
	ints[0] = r.args[4].Int()
	for state := int64(1); state <= states; state++ {
		if r.set(5).Contains(state) {
			ints[state] = 1
		}
	}
	for _, next := range r.elems(3) {
		ints = append(ints, next.Int())
	}
	c.split = int32(states)
	store(&r.ints, &c.data, ints)
}

// SetOf returns the set of some values.
func SetOf(values []int64) (set fzn.Set) {
	for _, value := range slices.Compact(slices.Sorted(slices.Values(values))) {
		if last := len(set) - 1; last >= 0 && set[last].Hi+1 == value {
			set[last].Hi = value
		} else {
			set = append(set, Exactly(value))
		}
	}
	return set
}
