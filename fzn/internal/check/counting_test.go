package check_test

import (
	"strings"
	"testing"
)

func TestTablesCountsAndOrderings(t *testing.T) {
	// Each row has calls that hold, a bar, and calls that do not.
	for name, row := range map[string]string{
		"leapfrog_table_int":  "([3,4],[1,2,3,4]) | ([2,3],[1,2,3,4]) ([1],[])",
		"leapfrog_table_bool": "([true,false],[0,0,1,0]) | ([false,true],[0,0,1,0])",
		"leapfrog_regular": "([0,1],2,0,[2,1,0,1],1,{1}) ([],1,0,[0],1,{1}) |" +
			"([0,0],2,0,[2,1,0,1],1,{1}) ([0],2,0,[2,1,0,1],1,{1}) ([2],2,0,[2,1,0,1],1,{1})",
		"fzn_count_eq":                         "([1,2,1],1,2) ([],1,0) | ([1,2,1],2,2)",
		"fzn_global_cardinality":               "([1,2,1],[1,1,3],[2,2,0]) | ([1,2,1],[1],[1]) ([1],[1],[2])",
		"fzn_global_cardinality_closed":        "([1,2,1],[2,1],[1,2]) | ([1,2,1],[1],[2])",
		"fzn_global_cardinality_low_up":        "([1,2,1],[1],[MIN],[2]) | ([1,1],[1],[0],[1]) ([2],[1],[1],[MAX])",
		"fzn_global_cardinality_low_up_closed": "([1,1],[1],[0],[2]) | ([1,2],[1],[0],[2])",
		"fzn_nvalue":                           "(2,[5,3,5]) (0,[]) | (3,[5,3,5]) (1,[5,3])",
		"leapfrog_bin_packing_load":            "([5,0],[0,0],[2,3],0) | ([2,3],[0,0],[2,3],0) ([0],[2],[0],1) ([-2],[1,1],[MAX,MAX],1)",
		"fzn_lex_less_int":                     "([1,9],[2,0]) ([1],[1,0]) | ([1],[1]) ([1,0],[1])",
		"fzn_lex_lesseq_int":                   "([1],[1]) ([],[]) | ([2,0],[1,9]) ([1,0],[1])",
		"fzn_lex_less_bool":                    "([false],[true]) | ([true],[true])",
		"fzn_lex_lesseq_bool":                  "([true],[true]) | ([true],[false])",
		"fzn_value_precede_chain_int":          "([3,1,2],[7,3,1,3]) ([],[1]) | ([3,1,2],[3,2,1]) ([1,1],[1,1])",
		"fzn_seq_precede_chain_int":            "([-4,1,0,2,1,3]) ([]) | ([2]) ([1,3,2])",
	} {
		for i, calls := range strings.Split(row, "|") {
			for args := range strings.FieldsSeq(calls) {
				expectTruth(t, name+args, i == 0)
			}
		}
	}
}

func TestMalformedTablesAndCounts(t *testing.T) {
	for constraint, want := range map[string]string{
		"leapfrog_table_int([1,2],[1,2,3])":              "3 cells do not make tuples for 2 variables",
		"leapfrog_table_int([],[])":                      "0 cells do not make tuples for 0 variables",
		"leapfrog_regular([1],0,1,[1],1,{1})":            "1 transitions do not make rows for 0 states",
		"leapfrog_regular([1],1,1,[1],2,{1})":            "the start state 2 is not in 1..1",
		"leapfrog_regular([1],1,1,[2],1,{1})":            "a transition leads to 2",
		"fzn_global_cardinality_low_up([1],[1],[0],[])":  "argument 2 has 1 elements, but argument 4 has 0",
		"leapfrog_bin_packing_load([1],[1,1],[1,2,3],1)": "argument 2 has 2 elements, but argument 3 has 3",
	} {
		if _, err := load(t, "constraint "+constraint+";"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", constraint, err, want)
		}
	}
}
