package mznlib_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn/run"
	"github.com/leapfrog-solver/leapfrog/mznlib"
)

// Exactly one element is in a set, or else exactly one is out of it. So the first solution shows the first decision.
func TestSetSearchIsObeyed(t *testing.T) {
	const (
		oneIn  = `constraint sum(s in x)(card(s)) = 1; constraint forall(i in 1..4, e in u[i])(e in x[i] -> first = 100 * i + e);`
		oneOut = `constraint sum(s in x)(card(s)) = 11; constraint forall(i in 1..4, e in u[i])(e in x[i] \/ first = 100 * i + e);`
	)
	cases := []struct{ constraint, search, want string }{
		{oneIn, "x, input_order, indomain_min", "103"},
		{oneIn, "x, first_fail, indomain_max, complete", "206"},
		{oneIn, "array2d(0..1, 0..1, x), anti_first_fail, indomain_min", "302"},
		{oneIn, "array3d(1..1, 1..2, 1..2, x), smallest, indomain_median, complete", "404"},
		{oneOut, "x, input_order, outdomain_min", "103"},
		{oneOut, "array1d(0..3, x), largest, outdomain_max", "309"},
	}
	var models []model
	for _, c := range cases {
		models = append(models, model{name: c.want + regexp.MustCompile(`\w+domain\w+`).FindString(c.search) + ".mzn", text: `
			array[1..4] of set of int: u = [3..5, 5..6, {2, 3, 4, 9}, {1, 4, 7}]; var 0..500: first;
			var set of u[1]: a; var set of u[2]: b; var set of u[3]: c; var set of u[4]: d;
			array[1..4] of var set of int: x = [a, b, c, d];` + c.constraint + "solve :: set_search(" + c.search + ") satisfy;"})
	}
	eachCompiled(t, models, func(t *testing.T, i int, flatZinc string) {
		if got, complaints := solveText(t, flatZinc, run.Options{Verify: true}); !strings.Contains(got, "first = "+cases[i].want+";") || complaints != "" {
			t.Errorf("want first = %s, got\n%s%s", cases[i].want, got, complaints)
		}
	})
}

// The compiler rebuilds sets from Booleans for the output. Gecode stands in for Leapfrog, which the newest cannot start.
func TestSetsArePrinted(t *testing.T) {
	files := map[string]string{"model.mzn": `enum E = {A, B, C};
		var set of {-1, 2, 4}: s; array[0..1] of var set of E: t; var set of int: both = s union {7}; var set of 1..0: none;
		constraint card(s) = 2 /\ not (2 in s) /\ t[0] = {B} /\ set_diff(E, t[0], t[1]);
		output ["\(s) \(t[0]) \(t[1]) \(both) \(card(none))"];`}
	files["sets.mzn"] = readLibrary(t, mznlib.Files())["nosets.mzn"]
	for name, solve := range compilers() {
		t.Run(name, func(t *testing.T) {
			got := solve(t, files, [][]string{{"--solver", "gecode", "-G", "std", "model.mzn", "sets.mzn"}})[0]
			if !slices.Contains(strings.Split(strings.ReplaceAll(got.Stdout, ", ", ","), "\n"), "{-1,4} {B} {A,C} {-1,4,7} 0") {
				t.Errorf("got %+v", got)
			}
		})
	}
}
