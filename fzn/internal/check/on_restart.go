package check

import "fmt"

// addOnRestart defines the calls of experimental/on_restart.mzn, as far as a solution alone can
// show them: most speak of the search that led to it.
func addOnRestart(t table) {
	always := func(call) bool { return true }
	t.relation("fzn_on_restart_complete", params{varBool}, always)
	for _, role := range []string{"sol", "last_val"} {
		t.relation("fzn_on_restart_"+role+"_int", params{varInt, varInt}, always)
		t.relation("fzn_on_restart_"+role+"_bool", params{varBool, varBool}, always)
	}
	t.relation("fzn_on_restart_status_int", params{varInt}, func(a call) bool { return 1 <= a.int(0) && a.int(0) <= 5 })
	t.relation("fzn_on_restart_uniform_int", params{parInt, parInt, varInt}, func(a call) bool {
		return a.int(0) <= a.int(2) && a.int(2) <= a.int(1)
	}).wellFormed = func(a call) error {
		if a.int(0) > a.int(1) {
			return fmt.Errorf("there is no value to draw from %d..%d", a.int(0), a.int(1))
		}
		return nil
	}
}
