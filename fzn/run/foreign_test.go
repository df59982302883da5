package run_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// solveText solves FlatZinc, verifying, and returns its output on one line.
func solveText(t *testing.T, model string, options run.Options) (stdout, stderr string, err error) {
	t.Helper()
	var out, log strings.Builder
	options.Input, options.Verify = strings.NewReader(model), true
	err = run.Solve(t.Context(), "model.fzn", options, &out, &log)
	return strings.Join(strings.Fields(out.String()), " "), log.String(), err
}

// Six variables differ and take their least values, so each gets the number of its turn. a, b and c are delegates.
const turns = `
var 3..9: a; var 2..4: b; var 5..6: c;
var 1..6: a1; var 1..6: a2; var 1..6: b1; var 1..6: b2; var 1..6: c1; var 1..6: c2;
array [1..6] of var int: turn :: output_array([1..6]) = [a1, a2, b1, b2, c1, c2];
constraint fzn_all_different_int(turn);
solve :: %s satisfy;`

func TestPrioritySearchFinishesEachSearchInTurn(t *testing.T) {
	inOrder := func(vars string) string { return "int_search([" + vars + "], input_order, indomain_min, complete)" }
	priority := func(delegates, selection string, searches ...string) string {
		return fmt.Sprintf("priority_search([%s], [%s], %s, complete)", delegates, strings.Join(searches, ", "), selection)
	}
	a, b, c := inOrder("a1, a2"), "seq_search(["+inOrder("b1")+", "+inOrder("b2")+"])", inOrder("c1, c2")
	for annotation, want := range map[string]string{
		priority("a, b, c", "input_order", a, b, c):                             "1, 2, 3, 4, 5, 6",
		priority("a, b, c", "smallest", a, b, c):                                "3, 4, 1, 2, 5, 6",
		priority("a, b, c", "smallest_largest", a, b, c):                        "5, 6, 1, 2, 3, 4",
		priority("a, b, c", "largest_smallest", a, b, c):                        "3, 4, 5, 6, 1, 2",
		priority("1, 3, 2", "largest", a, b, c):                                 "5, 6, 1, 2, 3, 4",
		priority("a1, b1, c1", "largest", a, b, c):                              "1, 2, 3, 4, 5, 6", // b1 outranks a1 before a2 is fixed
		priority("a, b", "smallest", a, priority("b, c", "first_fail", b, c)):   "5, 6, 3, 4, 1, 2",
		"int_default_search(input_order, indomain_max) :: " + inOrder("b1, b2"): "6, 5, 1, 2, 4, 3",
		"int_assign([c2, c1, b2, b1, a2], indomain_min)":                        "6, 5, 4, 3, 2, 1",
		"relax_and_reconstruct(turn, 50, [2, 1, 4, 3, 6, 5])":                   "2, 1, 4, 3, 6, 5",
	} {
		got, warnings, err := solveText(t, fmt.Sprintf(turns, annotation), run.Options{})
		if !strings.Contains(got, "["+want+"]") || warnings != "" || err != nil {
			t.Errorf("%s gives %s, want %s; %s %v", annotation, got, want, warnings, err)
		}
	}
	_, _, err := solveText(t, fmt.Sprintf(turns, priority("a, b", "smallest", a)), run.Options{})
	if err == nil || !strings.Contains(err.Error(), "priority_search: 2 variables but 1 searches") {
		t.Errorf("arrays of different lengths give %v", err)
	}
}

func TestForeignSelections(t *testing.T) {
	// Whichever is selected first gets its greatest value, and leaves the others their least.
	const model = `
var 7..8: p :: output_var; var 0..9: q :: output_var; var 1..3: r :: output_var; var 2..9: s :: output_var;
constraint leapfrog_table_int([p, q, r, s], [8, 0, 1, 2,  7, 9, 1, 2,  7, 0, 3, 2,  7, 0, 1, 9]);
solve :: int_search([p, q, r, s], %s, indomain_max, complete) satisfy;`
	first := func(selection string, seed uint64) string {
		got, warnings, err := solveText(t, fmt.Sprintf(model, selection), run.Options{Seed: seed, NoPresolve: true})
		if warnings != "" || err != nil {
			t.Errorf("%s: %s %v", selection, warnings, err)
		}
		return got
	}
	for selection, want := range map[string]string{"smallest_largest": "r = 3", "largest_smallest": "p = 8"} {
		if got := first(selection, 0); !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", selection, got, want)
		}
	}
	for _, selection := range []string{"random", "random_order"} {
		seen := map[string]bool{}
		for seed := range uint64(40) {
			seen[first(selection, seed)] = true
		}
		if len(seen) != 4 {
			t.Errorf("%s selects %d of the 4 variables first", selection, len(seen))
		}
	}
}

func TestSelectionsByFailures(t *testing.T) {
	// p and q differ, and the one selected gets 1. p is in more constraints, but has more values for each.
	const model = `
var 1..50: p :: output_var; var 1..3: q :: output_var; var 1..99: u :: output_var; var 1..99: v :: output_var;
constraint int_lin_ne([1, -1], [p, q], 0);
constraint int_lin_le([1, 1, 1], [p, u, v], 100);
constraint int_lin_le([1, 2, -1], [p, u, v], 100);
solve :: int_search([p, q], %s, indomain_min, complete) satisfy;`
	for _, family := range []string{"afc", "activity", "action"} {
		for suffix, want := range map[string]string{"_max": "p = 1;", "_min": "q = 1;", "_size_max": "q = 1;", "_size_min": "p = 1;"} {
			got, warnings, err := solveText(t, fmt.Sprintf(model, family+suffix), run.Options{NoPresolve: true})
			if !strings.Contains(got, want) || warnings != "" || err != nil {
				t.Errorf("%s gives %s, want %s %s %v", family+suffix, got, want, warnings, err)
			}
		}
	}
}
