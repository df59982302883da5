package check_test

import "testing"

func TestPermutations(t *testing.T) {
	for constraint, truth := range map[string]bool{
		"fzn_alldifferent_except([0,1,0,5,5],{0,5})": true,
		"fzn_alldifferent_except([0,1,0,1],{0,5})":   false,
		"leapfrog_inverse([5,6,4],0,[2,0,1],4)":      true,
		"leapfrog_inverse([5,6,4],0,[1,2,0],4)":      false,
		"leapfrog_inverse([1],1,[1,1],1)":            false,
		"leapfrog_inverse([MIN],1,[1],MAX)":          false,
		"leapfrog_circuit([],1)":                     true,
		"leapfrog_circuit([0,1,-1],-1)":              true,
		"leapfrog_circuit([1],1)":                    false,
		"leapfrog_circuit([2,1,3],1)":                false,
		"leapfrog_circuit([2,3,2],1)":                false,
		"leapfrog_subcircuit([1,2],1)":               true,
		"leapfrog_subcircuit([1,3,2],1)":             true,
		"leapfrog_subcircuit([2,1,4,3],1)":           false,
		"leapfrog_subcircuit([2,3],1)":               false,
	} {
		expectTruth(t, constraint, truth)
	}
}
