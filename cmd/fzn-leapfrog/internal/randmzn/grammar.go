package randmzn

// productions returns what a symbol can stand for. One that is listed twice is twice as likely.
// Sets are never ordered, for Gecode orders them otherwise than MiniZinc does.
func productions(symbol string) []string {
	return map[string][]string{
		"constraint": {
			"<global>", "<global>", "<global>", "<global>", "<global> \\/ <test>", "<b> <-> <global>", "<test> -> <global>",
			"not <global>", "<rootGlobal>", "<rootGlobal>", "<test> \\/ <test>", "<test> xor <test>", "<test>",
		},
		"test": {
			"(<sum> <order> <sum>)", "(<term> <order> <term>)", "(<term> <order> <term>)", "(<x> in <domain>)", "<b>",
			"(<x> in <s>)", "(<s> subset <s>)", "(<s> intersect <s> = <s> diff {<value>})", "(<s> union {<value>} != <s>)",
			"absent(<o>)", "(<o> <order> <x>)", "(<o> = <o>)",
		},
		"order": {"=", "!=", "!=", "<=", "<=", ">=", "<", ">"},
		"sum":   {"<weight> * <x> + <weight> * <term>", "<x> + <weight> * <x> - <term>", "<term>"},
		"term": {
			"<x>", "<x>", "<value>", "<x> * <x>", "(<x> div <x>)", "(<x> mod <x>)", "abs(<x>)", "max(<3*int>)", "min(<x>, <x>)",
			"<ints>[<x>]", "array1d(<indexes>, <3*value>)[<x>]", "array2d(<indexes>, 0..1, <6*int>)[<x>, <n>]",
			"bool2int(<x> <order> <x>)", "(if <b> then <x> else <int> endif)", "card(<s>)", "sum(<3*optional>)",
			"count(<3*int>, <int>)", "arg_max(<ints>)", "arg_min(<ints>)",
		},
		"global": {
			"all_different(<ints>)", "(all_different(<3*int>) :: domain)", "all_different(<3*optional>)",
			"alldifferent_except_0(<4*int>)", "alldifferent_except(<4*int>, {<value>, <value>})",
			"inverse(<ints>, <ints>)", "symmetric_all_different(<ints>)",
			"cumulative(<3*int>, <3*size>, <3*size>, <capacity>)", "cumulative(<4*int>, <4*positive>, <4*positive>, <capacity>)",
			"cumulative(<3*optional>, <3*size>, <3*size>, <capacity>)",
			"disjunctive(<3*int>, <3*size>)", "disjunctive_strict(<3*int>, <3*size>)",
			"disjunctive(<3*optional>, <3*size>)", "disjunctive_strict(<3*optional>, <3*size>)",
			"diffn(<3*int>, <3*int>, <3*size>, <3*size>)", "diffn_nonstrict(<3*int>, <3*int>, <3*size>, <3*size>)",
			"table(<2*int>, array2d(1..5, 1..2, <10*value>))",
			"count_<relation>(<ints>, <int>, <size>)", "(count(<4*int>, <value>) <order> <size>)",
			"among(<size>, <4*int>, {<value>, <value>})", "nvalue(<capacity>, <ints>)",
			"global_cardinality(<3*int>, <cover>, <2*count>)", "global_cardinality_closed(<3*int>, <cover>, <2*count>)",
			"global_cardinality(<4*int>, <cover>, [0, 1], <2*positive>)", "global_cardinality_closed(<3*int>, <cover>, [1, 0], [2, 3])",
			"bin_packing(3, <3*int>, <3*state>)", "bin_packing_capa(array1d(<indexes>, [2, 3, 1]), <3*int>, <3*state>)",
			"bin_packing_load(array1d(<indexes>, <3*count>), <2*int>, <2*state>)",
			"lex_less(<ints>, <2*int>)", "lex_lesseq(<2*int>, <ints>)", "lex_less(<ints>, <ints>)",
			"lex_less(<2*bool>, <3*bool>)", "lex_lesseq(<3*bool>, <3*bool>)",
			"maximum(<x>, <ints>)", "minimum(<x>, <ints>)", "maximum_arg(<ints>, <x>)", "minimum_arg(<3*bool>, <x>)",
			"increasing(<ints>)", "member(<ints>, <x>)", "all_disjoint([<s>, <s>, {<value>}])",
		},
		"rootGlobal": { // the standard library cannot reify these
			"circuit(<ints>)", "subcircuit(<ints>)", "table(<2*bool>, array2d(1..3, 1..2, <6*truth>))",
			"regular([i - <first> + 1 | i in <3*int>], 2, 3, array2d(1..2, 1..3, <6*state>), <positive>, {<positive>})",
			"regular(<3*int>, 2, <indexes>, array2d(1..2, <indexes>, <6*state>), <positive>, {<positive>})",
			"value_precede(<value>, <value>, <ints>)", "value_precede_chain(<cover>, <4*int>)", "seq_precede_chain(<ints>)",
			"(<weight> * <x> <order> nvalue(<3*int>))",
		},
		"relation": {"eq", "neq", "leq", "lt", "geq", "gt"},
		"domain":   {"<indexes>", "<indexes>", "<indexes>", "<first> - 1..<first> + 2", "{<first>, <first> + 2, <first> + 3}"},
		"cover":    {"[<first>, <first> + 1]", "[<first> + 2, <first>]"},
		"ints":     {"array1d(<indexes>, <3*int>)"},
		"int":      {"<x>", "<x>", "<x>", "<x>", "<x>", "<value>"},
		"optional": {"<o>", "<o>", "<x>"},
		"bool":     {"<b>", "<b>", "<x> <order> <x>", "<truth>"},
		"truth":    {"true", "false"},
		"size":     {"0", "1", "1", "2", "<n>"},
		"count":    {"<n>", "abs(<x>)", "abs(<x>)", "1"},
		"capacity": {"2", "3", "<n>"},
		"positive": {"1", "2"},
		"state":    {"0", "1", "1", "2", "2"},
		"weight":   {"(-3)", "(-1)", "2", "5"},
	}[symbol]
}
