package check

import (
	"cmp"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// orderings gives, for each suffix of a comparison, its test on the sign of left - right.
func orderings() map[string]func(sign int) bool {
	return map[string]func(int) bool{
		"eq": func(sign int) bool { return sign == 0 },
		"ne": func(sign int) bool { return sign != 0 },
		"le": func(sign int) bool { return sign <= 0 },
		"lt": func(sign int) bool { return sign < 0 },
		"ge": func(sign int) bool { return sign >= 0 },
		"gt": func(sign int) bool { return sign > 0 },
	}
}

func addComparisons(t table) {
	for suffix, test := range orderings() {
		holds := func(a call) bool { return test(cmp.Compare(a.int(0), a.int(1))) }
		t.relation("bool_"+suffix, params{varBool, varBool}, holds)
		t.relation("int_"+suffix, params{varInt, varInt}, holds)
	}
	t[signature{"int_eq", 2}].solve = func(a call, v fzn.VarID) (int64, bool) {
		switch a.model.VarExpr(v) {
		case a.args[0]:
			return a.int(1), true
		case a.args[1]:
			return a.int(0), true
		default:
			return 0, false
		}
	}
	t.relation("set_in", params{varInt, parSet}, func(a call) bool { return a.set(1).Contains(a.int(0)) })
}
