package run_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// solveRanged solves a model under verification, and returns its output on one line, and its warnings.
func solveRanged(t *testing.T, model string, options run.Options) (stdout, stderr string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "m.fzn")
	if err := os.WriteFile(path, []byte(model), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
	defer cancel()
	var out, warnings strings.Builder
	options.Verify = true
	if err := run.Solve(ctx, path, options, &out, &warnings); err != nil || ctx.Err() != nil {
		t.Fatalf("error %v, context %v, on\n%s", err, ctx.Err(), model)
	}
	return strings.Join(strings.Fields(out.String()), " "), strings.ReplaceAll(warnings.String(), path, "m.fzn")
}

const (
	printedX    = "var int: x :: output_var;"
	provedNone  = "=====UNSATISFIABLE====="
	provedNoEnd = "=====UNBOUNDED====="
	notProved   = "=====UNKNOWN====="
	// threePigeons has no solution, which bounds alone do not show.
	threePigeons = "constraint int_ne(p, q); constraint int_ne(q, r); constraint int_ne(p, r);"
	twoHoles     = "var 1..2: p; var 1..2: q; var 1..2: r;"
)

func foundX(x int64) string { return fmt.Sprintf("x = %d; ----------", x) }
func bestX(x int64) string  { return foundX(x) + " ==========" }

func TestUnboundedVariablesKeepTheirClaims(t *testing.T) {
	for name, c := range map[string]struct{ model, want string }{
		"small value":          {printedX + "constraint int_ne(x, 0); solve satisfy;", foundX(1)},
		"small negative value": {printedX + "constraint int_lt(x, -5); solve satisfy;", foundX(-6)},
		"inferred bound":       {printedX + "var 0..1000: y; constraint int_lin_le([-1, -1], [x, y], 0); solve satisfy;", foundX(0)},
		"large constant":       {printedX + "constraint int_le(3000000000000000, x); solve minimize x;", bestX(3000000000000000)},
		"large optimum": {printedX + `var int: k; constraint int_le(1, k); constraint int_lin_eq([1, -7000003], [x, k], 5);
			constraint int_lin_le([1, 1], [x, k], 50000000); solve maximize x;`, bestX(49000026)},
		"makespan": {printedX + `var int: s; var int: u; var bool: a; var bool: b;
			constraint int_le(0, s); constraint int_le(0, u); constraint bool_clause([a, b], []);
			constraint int_lin_le_reif([1, -1], [s, u], -3000, a); constraint int_lin_le_reif([1, -1], [u, s], -4000, b);
			constraint int_lin_le([1, -1], [s, x], -3000); constraint int_lin_le([1, -1], [u, x], -4000); solve minimize x;`, bestX(7000)},
		"reified objective": {printedX + `var bool: a; var bool: b; var 1..5: s; constraint bool_clause([a, b], []);
			constraint int_eq_reif(x, s, a); constraint int_lin_eq_imp([1, -3], [x, s], 0, b); solve maximize x;`, bestX(15)},
		"power":                {printedX + "var 2..9: b; var 0..15: e; constraint int_pow(b, e, x); solve maximize x;", bestX(205891132094649)},
		"square root":          {printedX + "var 0..1000000000000000000: z; constraint int_times(x, x, z); solve maximize x;", bestX(1000000000)},
		"against the strategy": {printedX + "constraint int_le(x, 1000000000000); solve :: int_search([x], input_order, indomain_min, complete) maximize x;", bestX(1000000000000)},
		"least square":         {printedX + "var int: y; constraint int_times(y, y, x); constraint int_ne(y, 0); solve minimize x;", bestX(1)},
		"far product":          {printedX + "var int: y; var int: z; constraint int_times(x, y, z); constraint int_eq(x, y); constraint int_le(5000000, x); solve satisfy;", foundX(5000000)},
		"count":                {printedX + twoHoles + "constraint fzn_count_eq([p, q, r], 1, x); solve maximize x;", bestX(3)},
		"capacity":             {printedX + twoHoles + "constraint fzn_cumulative([p, q, r], [1, 1, 1], [2, 3, 4], x); solve minimize x;", bestX(5)},
		"arg_max":              {printedX + "var bool: a; var bool: b; constraint leapfrog_arg_max_bool([a, b, true], 4, x); solve maximize x;", bestX(6)},
		"table":                {printedX + "var int: y; constraint leapfrog_table_int([x, y], [1, 2, 90000, 4]); solve maximize x;", bestX(90000)},
		"idle":                 {printedX + twoHoles + threePigeons + "solve satisfy;", provedNone},
		"dangling pair":        {printedX + twoHoles + "var int: y;" + threePigeons + "constraint int_lt(x, y); solve satisfy;", provedNone},
		"open objective":       {printedX + twoHoles + threePigeons + "constraint int_le(p, x); solve maximize x;", provedNone},
		"beside optimum":       {"var 1..9: x :: output_var; var int: y; var int: z; var 1..9: w; constraint int_times(w, w, x); constraint int_ne(w, 3); constraint int_lt(y, z); solve maximize x;", bestX(4)},
		"cycle":                {printedX + "var int: y; constraint int_lt(x, y); constraint int_le(y, x); solve satisfy;", provedNone},
		"conditional cycle": {printedX + `var int: y; var int: z; var bool: a; var bool: b; constraint bool_clause([a, b], []); constraint int_le(z, x);
			constraint int_lt_reif(x, y, a); constraint int_le(y, z); constraint int_lin_eq_imp([1, -1], [x, z], -9, b); solve satisfy;`, provedNone},
		"long way by differences": {printedX + `var int: y; var int: z; var bool: a; var bool: b; constraint bool_clause([a, b], []); constraint int_le(0, z);
			constraint int_lin_le_reif([1, -1], [z, y], -5000, a); constraint int_lin_le_reif([1, -1], [z, y], -6000, b);
			constraint int_lin_le([1, -1], [y, x], -5000); solve minimize x;`, bestX(10000)},
		"parity":          {printedX + "var int: y; constraint int_lin_eq([2, -2], [x, y], 1); solve satisfy;", provedNone},
		"declared widely": {"var 7..9000000000000000000: x :: output_var; solve minimize x;", bestX(7)},

		"ray":               {printedX + "solve minimize x;", provedNoEnd},
		"scaled ray":        {printedX + "var int: k; constraint int_lin_eq([1, -7000003], [x, k], 5); solve maximize x;", provedNoEnd},
		"ray of two steps":  {printedX + "var int: k; constraint int_lin_eq([7, -11], [x, k], 1); solve minimize x;", provedNoEnd},
		"ray after a split": {printedX + "var bool: b; constraint int_le_reif(x, 500, b); solve maximize x;", provedNoEnd},
		"ray of a product":  {printedX + "var int: y; var 2..3: k; constraint int_times(k, y, x); solve maximize x;", provedNoEnd},
		"ray of a modulo":   {printedX + "constraint int_mod(x, 7, 3); solve maximize x;", provedNoEnd},
		"ray of a distance": {printedX + "var int: y; constraint int_abs(y, x); solve maximize x;", provedNoEnd},
	} {
		t.Run(name, func(t *testing.T) {
			if got, warnings := solveRanged(t, c.model, run.Options{}); got != c.want || warnings != "" {
				t.Errorf("got %q with warnings %q, want %q", got, warnings, c.want)
			}
		})
	}
}

func TestClaimsThatRestOnARangeAreWithheld(t *testing.T) {
	const (
		limit    = " ±4611686018427387903 (2^62 - 1), the limit on Leapfrog's values; "
		mustPass = " would have to pass" + limit + "scale the model down"
		mayPass  = " may pass" + limit + "declare bounds that keep it within that"
		none     = "cannot tell whether there is no solution: "
		optimal  = "cannot tell whether the last solution is optimal: "
		square   = printedX + "var int: y; constraint int_times(x, x, y);"
	)
	for name, c := range map[string]struct{ model, want, warning string }{
		"power past the limit":    {printedX + "var 70..80: e; constraint int_pow(2, e, x); solve satisfy;", notProved, "1:10: " + none + "x" + mayPass},
		"square past the limit":   {square + "constraint int_le(3000000000, x); solve satisfy;", notProved, "1:35: " + none + "y" + mustPass},
		"declared past the limit": {"var -9000000000000000000..-9000000000000000000: y; solve satisfy;", notProved, "1:49: " + none + "y" + mustPass},
		"square of either sign": {
			square + "var {-3000000000, 3000000000}: z; constraint int_eq(x, z); solve satisfy;", notProved, "1:35: " + none + "y" + mayPass,
		},
		"nameless square": {
			printedX + `var int: X_INTRODUCED_3_; constraint int_times(x, x, X_INTRODUCED_3_) :: defines_var(X_INTRODUCED_3_);
			constraint int_le(3000000000, x); solve satisfy;`, notProved, "1:35: " + none + "(x * x)" + mustPass,
		},
		"square without end": {
			printedX + "var int: y; constraint int_times(y, y, x); solve maximize x;", foundX((1<<31 - 1) * (1<<31 - 1)), "1:10: " + optimal + "x" + mayPass,
		},
		"optimum past the limit": {"var 0..9000000000000000000: x :: output_var; solve maximize x;", foundX(1<<62 - 1), "1:29: " + optimal + "x" + mustPass},
		"far from the limit": {
			printedX + twoHoles + `var int: y; constraint int_le(0, x); constraint int_lin_eq([2, -1], [x, y], 0);
			constraint fzn_all_different_int([p, q, r, y]); solve satisfy;`, notProved,
			"1:10: " + none + "x is not bounded, and was searched in full only over 0..1099511627776; declare it with the bounds that it needs",
		},
	} {
		t.Run(name, func(t *testing.T) {
			if got, warnings := solveRanged(t, c.model, run.Options{}); got != c.want || warnings != "Warning: m.fzn:"+c.warning+"\n" {
				t.Errorf("got %q with warnings %q, want %q", got, warnings, c.want)
			}
		})
	}
}

func TestObjectiveBoundIgnoresArtificialRanges(t *testing.T) {
	for model, want := range map[string]string{
		printedX + "var int: y; constraint int_times(y, y, x); solve maximize x;": "",
		printedX + "solve maximize x;":                                            "",
		printedX + "constraint int_le(4, x); solve minimize x;":                   "objectiveBound=4",
		"var 0..9000000000000000000: x; solve maximize x;":                        "objectiveBound=9000000000000000000",
	} {
		out, _ := solveRanged(t, model, run.Options{Statistics: true})
		if got := regexp.MustCompile(`objectiveBound=\S+`).FindString(out); got != want {
			t.Errorf("%s: got %q, want %q", model, got, want)
		}
	}
}

func TestEnumerationAcrossRanges(t *testing.T) {
	for name, c := range map[string]struct {
		model     string
		limit     int
		solutions int
		complete  bool
	}{
		"bounded by cases": {printedX + `var bool: a; var bool: b; var -2..3: s; constraint bool_xor(a, b, true);
			constraint int_lin_eq_imp([1, -1], [x, s], 4, a); constraint int_lin_eq_imp([1, 3], [x, s], 0, b); solve satisfy;`, 0, 10, true},
		"hidden pair":          {"var 1..3: x :: output_var; var int: y; var int: z; constraint int_plus(x, y, z); solve satisfy;", 0, 3, true},
		"past the first range": {printedX + "constraint int_mod(x, 500, 0); solve satisfy;", 40, 40, false},
	} {
		t.Run(name, func(t *testing.T) {
			out, warnings := solveRanged(t, c.model, run.Options{AllSolutions: true, MaxSolutions: c.limit})
			distinct := map[string]bool{}
			for _, solution := range regexp.MustCompile(`x = \S+`).FindAllString(out, -1) {
				distinct[solution] = true
			}
			if len(distinct) != c.solutions || strings.Count(out, "----------") != c.solutions || strings.HasSuffix(out, "==========") != c.complete || warnings != "" {
				t.Errorf("got %q with warnings %q", out, warnings)
			}
		})
	}
}
