package load

import "github.com/leapfrog-solver/leapfrog/globals"

// addOrdering adds the constraints that break symmetries of variables and of values.
func addOrdering(t table) {
	for _, kind := range []string{"int", "bool"} {
		t.global("fzn_lex_less_"+kind, 2, func(c call) { globals.LexLess(c.engine, c.varInts(0), c.varInts(1)) })
		t.global("fzn_lex_lesseq_"+kind, 2, func(c call) { globals.LexLessEq(c.engine, c.varInts(0), c.varInts(1)) })
	}
	t.global("fzn_value_precede_chain_int", 2, func(c call) { globals.ValuePrecedeChain(c.engine, c.parInts(0), c.varInts(1)) })
	t.global("fzn_seq_precede_chain_int", 1, func(c call) { globals.SeqPrecedeChain(c.engine, c.varInts(0)) })
}
