package randmodel

import "slices"

func (r *rows) global(name string, s shape) { *r = append(*r, row{name: name, shape: s, global: true}) }

// controlledGlobal adds a global with its _reif and _imp forms.
func (r *rows) controlledGlobal(name string, s shape) {
	r.relation(name, s)
	(*r)[len(*r)-3].global = true
}

func (r *rows) addPermutations() {
	r.global("fzn_all_different_int", func(d *draft) { d.varInts(d.permutation(6, -1)[:d.length()]) })
	r.global("fzn_alldifferent_except", func(d *draft) { d.array(d.length(), false); d.parSet(-1, 2) })
	r.global("leapfrog_inverse", func(d *draft) {
		n, firstF, firstG := d.length(), d.firstIndex(), d.firstIndex()
		f, g := d.permutation(n, firstG), make([]int64, n)
		for i, j := range f {
			g[j-firstG] = firstF + int64(i)
		}
		d.varInts(f)
		d.parInt(firstF)
		d.varInts(g)
		d.parInt(firstG)
	})
	for _, name := range []string{"leapfrog_circuit", "leapfrog_subcircuit"} {
		r.global(name, func(d *draft) {
			first := d.firstIndex()
			d.varInts(d.permutation(d.length()+d.IntN(2), first))
			d.parInt(first)
		})
	}
}

func (r *rows) addScheduling() {
	onTasks := func(name string, more func(d *draft, n int)) {
		tasks := func(d *draft) {
			n := d.length()
			d.varInts(d.values(n, -1, 5))
			d.varInts(d.values(n, 0, 3))
			d.args[1].variable = d.chance(50)
			more(d, n)
		}
		r.global("fzn_"+name, tasks)
		r.global("leapfrog_"+name+"_opt", func(d *draft) { tasks(d); d.varBools(len(d.args[0].terms)) })
	}
	onTasks("cumulative", func(d *draft, n int) {
		d.varInts(d.values(n, 0, 3))
		d.args[2].variable = d.chance(50)
		d.varInt(d.between(0, 4))
	})
	onTasks("disjunctive", func(*draft, int) {})
	onTasks("disjunctive_strict", func(*draft, int) {})
	for _, name := range []string{"fzn_diffn", "fzn_diffn_nonstrict"} {
		r.global(name, func(d *draft) {
			n := d.length()
			for i := range 4 {
				d.varInts(d.values(n, 0, 3))
				d.args[i].variable = i < 2 || d.chance(50)
			}
		})
	}
}

func (r *rows) addCounting() {
	count := func(d *draft) {
		d.varInts(d.values(d.length(), 0, 2))
		d.varInt(d.between(0, 2))
		d.varInt(d.between(-1, 3))
		d.defines()
	}
	nvalue := func(d *draft) { d.varInt(d.between(0, 4)); d.defines(); d.array(d.length(), false) }
	r.relation("fzn_count_eq", count)
	r.relation("fzn_nvalue", nvalue)
	r.global("fzn_nvalue", nvalue)
	r.global("fzn_count_eq", count)
	for _, suffix := range []string{"", "_closed"} {
		r.global("fzn_global_cardinality"+suffix, func(d *draft) { d.varInts(d.cardinalities()) })
		r.global("fzn_global_cardinality_low_up"+suffix, func(d *draft) {
			lower := d.cardinalities()
			upper := slices.Clone(lower)
			for i := range lower {
				lower[i] -= d.between(0, 1)
				upper[i] += d.between(0, 1)
			}
			d.parInts(lower)
			d.parInts(upper)
		})
	}
	r.global("leapfrog_bin_packing_load", func(d *draft) {
		loads, n, first := make([]int64, 1+d.IntN(3)), d.length(), d.firstIndex()
		bins, weights := d.values(n, first, first+int64(len(loads))-1), d.values(n, 0, 3)
		for i, bin := range bins {
			loads[bin-first] += weights[i]
		}
		d.varInts(loads)
		d.varInts(bins)
		d.parInts(weights)
		d.parInt(first)
	})
}

// cardinalities adds an array and a cover, which may repeat a value, and returns the counts.
func (d *draft) cardinalities() []int64 {
	xs, cover := d.values(d.length(), -1, 2), d.permutation(4, -1)[:d.IntN(5)]
	if d.chance(15) {
		cover = append(cover, d.small())
	}
	d.varInts(xs)
	d.parInts(cover)
	counts := make([]int64, len(cover))
	for i, value := range cover {
		for _, x := range xs {
			if x == value {
				counts[i]++
			}
		}
	}
	return counts
}

func (r *rows) addOrdering() {
	for _, name := range []string{"fzn_lex_less", "fzn_lex_lesseq"} {
		r.global(name+"_int", func(d *draft) { d.varInts(d.values(d.length(), 0, 1)); d.varInts(d.values(d.length(), 0, 1)) })
		r.global(name+"_bool", func(d *draft) { d.varBools(d.length()); d.varBools(d.length()) })
	}
	r.global("fzn_value_precede_chain_int", func(d *draft) { d.parInts(d.values(d.IntN(4), -1, 3)); d.array(d.length(), false) })
	r.global("fzn_seq_precede_chain_int", func(d *draft) { d.array(d.length(), false) })
	for _, name := range []string{"leapfrog_arg_max_bool", "leapfrog_arg_min_bool"} {
		r.global(name, func(d *draft) {
			n, first := d.length(), d.firstIndex()
			d.varBools(n)
			d.parInt(first)
			d.varInt(first + d.between(0, int64(n)))
			d.defines()
		})
	}
}

func (r *rows) addExtensional() {
	r.controlledGlobal("leapfrog_table_int", func(d *draft) {
		n := 1 + d.IntN(3)
		d.varInts(d.values(n, -1, 2))
		d.parInts(d.values(n*d.IntN(14), -1, 2))
	})
	r.controlledGlobal("leapfrog_table_bool", func(d *draft) {
		n := 1 + d.IntN(4)
		d.varBools(n)
		d.parInts(d.values(n*d.IntN(8), 0, 1))
	})
	r.global("leapfrog_regular", func(d *draft) {
		states, symbols, first := d.between(1, 4), d.between(1, 3), d.firstIndex()
		d.varInts(d.values(d.length(), first, first+symbols-1))
		d.parInt(states)
		d.parInt(first)
		d.parInts(d.values(int(states*symbols), 0, states))
		d.parInt(d.between(1, states))
		d.parSet(1, states)
	})
}
