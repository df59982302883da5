package check_test

import (
	"strings"
	"testing"
)

func TestScheduling(t *testing.T) {
	for constraint, truth := range map[string]bool{
		"fzn_cumulative([],[],[],-1)":                               true,
		"fzn_cumulative([0],[0],[0],-1)":                            false,
		"fzn_cumulative([0,2,1],[2,2,0],[3,3,9],3)":                 true,
		"fzn_cumulative([0,1],[2,2],[2,2],3)":                       false,
		"fzn_cumulative([0],[1],[-1],3)":                            false,
		"fzn_cumulative([MAX,1],[MAX,MAX],[MAX,MAX],MAX)":           false,
		"leapfrog_cumulative_opt([0,1],[2,2],[2,2],3,[true,false])": true,
		"leapfrog_cumulative_opt([0,1],[2,2],[2,2],3,[true,true])":  false,
		"fzn_disjunctive([0,1,2],[2,0,1])":                          true,
		"fzn_disjunctive([0,1],[2,1])":                              false,
		"fzn_disjunctive([0],[-1])":                                 false,
		"fzn_disjunctive_strict([0,0,2],[2,0,0])":                   true,
		"fzn_disjunctive_strict([0,1],[2,0])":                       false,
		"leapfrog_disjunctive_opt([0,1],[2,1],[false,true])":        true,
		"leapfrog_disjunctive_strict_opt([0,1],[2,0],[true,true])":  false,
		"fzn_diffn([0,1],[0,2],[2,2],[2,2])":                        true,
		"fzn_diffn([0,1],[0,1],[2,0],[2,2])":                        false,
		"fzn_diffn_nonstrict([0,1],[0,1],[2,0],[2,2])":              true,
		"fzn_diffn_nonstrict([0,1],[0,1],[2,1],[2,2])":              false,
	} {
		expectTruth(t, constraint, truth)
	}
	const want = "argument 3 has 1 elements, but argument 1 has 2"
	if _, err := load(t, "constraint fzn_cumulative([0,1],[2,2],[2],3);"); err == nil || !strings.HasSuffix(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}
