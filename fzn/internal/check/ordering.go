package check

import "slices"

func addOrdering(t table) {
	order := func(a call) int { return slices.Compare(a.array(0).ints(), a.array(1).ints()) }
	for kind, xs := range map[string]param{"int": varInts, "bool": varBools} {
		t.relation("fzn_lex_less_"+kind, params{xs, xs}, func(a call) bool { return order(a) < 0 })
		t.relation("fzn_lex_lesseq_"+kind, params{xs, xs}, func(a call) bool { return order(a) <= 0 })
	}
	t.relation("fzn_value_precede_chain_int", params{parInts, varInts}, func(a call) bool {
		chain, xs := a.array(0), a.array(1).ints()
		for k := 1; k < chain.len(); k++ {
			if first := slices.Index(xs, chain.at(k)); first >= 0 && !slices.Contains(xs[:first], chain.at(k-1)) {
				return false
			}
		}
		return true
	})
	t.relation("fzn_seq_precede_chain_int", params{varInts}, func(a call) bool {
		var greatest int64
		for _, x := range a.array(0).ints() {
			if x > greatest+1 {
				return false
			}
			greatest = max(greatest, x)
		}
		return true
	})
}
