package floats_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/floats"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

const (
	counted = "var 0..1000: n :: output_var; var float: f; constraint int2float(n, f); "
	// x counts units of 1e-15 up to 1e18, so its square cannot be exact.
	squared = counted + `var float: x; var float: y :: output_var;
		constraint float_lin_eq([1.414213562373095, -1.0], [f, x], -1e-15); constraint float_times(x, x, y); `
)

func TestAnswers(t *testing.T) {
	for name, c := range map[string]struct{ model, status, printed, warned string }{
		"no grid":   {"var float: x :: output_var; var float: y; constraint float_lin_eq([3.0, 1.0], [x, y], 7.0); constraint float_lin_eq([3.0, -1.0], [x, y], 7.0); solve satisfy;", complete, "x = 2.3333333333333335;", ""},
		"tenths":    {"constraint float_lin_le([0.1, 0.2], [1.0, 1.0], 0.3); solve satisfy;", complete, "solutions=1", ""},
		"cancelled": {counted + "constraint float_lin_le([1.0], [f], -5.55111512312578e-17); solve satisfy;", complete, "n = 0;", ""},
		"strict":    {"var 0.0..1.0: x :: output_var; constraint float_lt(x, 0.5); solve maximize x;", complete, "x = 0.499999;", ""},
		"one point": {"var 0.0..1.0: x; constraint float_lt(x, 0.5); constraint float_le(0.5, x); solve satisfy;", unsatisfiable, "", ""},
		"empty":     {"var 1.0..0.0: x; solve satisfy;", unsatisfiable, "", ""},
		"points":    {"var {0.5, 1.25, 4.0}: x :: output_var; constraint float_le(x, 2.0); solve satisfy;", complete, "solutions=2", ""},
		"assigned":  {"var 0.0..9.0: x; var 1.5..2.5: y :: output_var = x; solve minimize x;", complete, "y = 1.5;", ""},
		"constant":  {"var 1..2: n; solve minimize 2.5;", complete, "objective=2.5", ""},
		"once each": {"var 1..3: n :: output_var; var 0.0..9.0: x :: output_var; var bool: b; constraint float_le_reif(x, 3.0, b); solve satisfy;", complete, "solutions=3", ""},
		"units":     {counted + "var float: x; constraint float_lin_eq([0.25, -1.0], [f, x], 0.1); solve maximize x;", complete, "objectiveBound=249.9\n", ""},
		"ray":       {"var float: x; var float: y; constraint float_lin_le([1.0, -0.1], [x, y], 2.0); solve maximize x;", unbounded, "", ""},
		"exact ray": {"var int: n; var float: f; var float: x; constraint int2float(n, f); constraint float_times(f, 0.1, x); solve maximize x;", unbounded, "", ""},
		"far":       {"var float: x :: output_var; var float: y; constraint float_le(x, y); constraint float_lin_le([1e-9, 1e-9], [x, y], 4e9); solve maximize x;", complete, "x = 2e+18;", ""},
		"no integer ray": {`var int: n; var float: f; var 0.0..5000.5: x; constraint int2float(n, f); constraint float_le(f, x); solve maximize n;`,
			complete, "objective=5000\n", ""},
		"open integer": {`var int: n; var float: f; var float: x; var float: cost; constraint int2float(n, f); constraint int_le(0, n); constraint float_le(0.0, x);
			constraint float_lin_le([-1.0, -1.0], [f, x], -7.5); constraint float_lin_eq([2.0, 3.0, -1.0], [f, x, cost], 0.0); solve minimize cost;`, complete, "objective=15.5\n", ""},
		"rounded":          {squared + "constraint float_le(y, 199.0); solve maximize n;", complete, "n = 9;", "they are rounded"},
		"rounded too far":  {squared + "constraint float_le(y, 199.999); solve satisfy;", "", "solutions=10\n", "only rounding allowed"},
		"rounded and near": {squared + "constraint float_lt(y, 200.0); solve maximize n;", "", "n = 9;", "cannot tell whether the search is complete"},
	} {
		t.Run(name, func(t *testing.T) {
			var first, rest string
			for _, item := range strings.SplitAfter(c.model, ";") { // FlatZinc wants declarations first
				if strings.HasPrefix(strings.TrimSpace(item), "var") {
					first += item
				} else {
					rest += item
				}
			}
			got := solve(t, first+rest, run.Options{AllSolutions: true})
			if got.err != nil || got.status() != c.status || !strings.Contains(got.stdout, c.printed) || !strings.Contains(got.stderr, c.warned) || c.warned == "" && got.stderr != "" {
				t.Errorf("want %+v, got %+v", c, got)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	for constraint, want := range map[string]string{
		"float_times(width, height, area)":     "cannot solve width * height: both are continuous",
		"float_div(area, height, width)":       "cannot solve area / height: the divisor is continuous",
		"float_sin(width, height)":             "cannot solve sin(width)",
		"float_pow(width, 0.5, height)":        "cannot solve pow(width, 0.5)",
		"float_le(width)":                      "has 1 arguments where it takes 2",
		"float_le(width, true)":                "argument 2, true, has the wrong type",
		"float_le_reif(width, height, 1)":      "the last argument must be a Boolean",
		"float_lin_le([1.0], [width, 2.0], 1)": "1 coefficients for 2 terms",
		"float_le(width, infinity)":            "a constant is infinite",
		"array_float_maximum(width, [])":       "the array is empty",
		"float_times(1e300, 1e300, area)":      "area may pass the largest float",
		"int_le(width, 1)":                     "width",
	} {
		got := solve(t, "var float: width; var float: height; var float: area;\nconstraint "+constraint+"; solve satisfy;", run.Options{})
		if got.err == nil || !strings.HasPrefix(got.err.Error(), "m.fzn:2:") || !strings.Contains(got.err.Error(), want) {
			t.Errorf("%s: want an error with %q, got %+v", constraint, want, got)
		}
	}
}

func TestGapIsKept(t *testing.T) {
	for seed := range uint64(60) {
		m := newMixedModel(seed)
		if _, best := m.answer(); best != nil && m.sense != 0 {
			want, _ := best.Float64()
			got, sense := solve(t, m.text, run.Options{Gap: 0.5}), float64(m.sense)
			if objective := got.statistic("objective"); !(sense*(objective-want) <= 0.5*max(1, math.Abs(objective)) && sense*(got.statistic("objectiveBound")-want) <= 1e-3) {
				t.Errorf("seed %d: the optimum is %v, got %+v", seed, want, got)
			}
		}
	}
}

func TestVerifyFindsViolations(t *testing.T) {
	for constraint, wrong := range map[string][2]float64{
		"float_le(x, y)": {1.00001, 1}, "float_lt(x, y)": {1, 1}, "float_ne(x, y)": {2, 2}, "float_eq(x, y)": {1, 1.00001},
		"float_le_reif(x, y, false)": {1, 1}, "float_lin_le([2.0, 1.0], [x, y], 3.0)": {1, 1.1}, "float_abs(x, y)": {-1, -1},
		"float_max(x, 2.0, y)": {1, 1}, "array_var_float_element(2, [y, x], y)": {1, 2}, "float_le(y, x)": {9.1, 0},
	} {
		model, err := fzn.Parse(t.Context(), "m.fzn", strings.NewReader("var -9.0..9.0: x; var float: y; constraint "+constraint+"; solve satisfy;"))
		if err != nil {
			t.Fatal(err)
		}
		l, err := floats.Lower(t.Context(), model, run.DefaultGap)
		if err != nil {
			t.Fatal(err)
		}
		if l.Verify([]int64{int64(math.Float64bits(wrong[0])), int64(math.Float64bits(wrong[1]))}) == nil {
			t.Errorf("%s passes with %v", constraint, wrong)
		}
	}
}

// Compound interest outgrows every unit within a few steps, and each step magnifies the rounding of the last.
func TestRoundingDoesNotPileUp(t *testing.T) {
	for _, rate := range []float64{1.0137, 1.0000123, math.Sqrt(1.03)} {
		const months = 60
		var declarations, constraints strings.Builder
		for k := 1; k <= months; k++ {
			fmt.Fprintf(&declarations, "var float: owed%d;\n", k)
			fmt.Fprintf(&constraints, "constraint float_lin_eq([%v, -1.0, -1.0], [owed%d, paid, owed%d], 0.0);\n", rate, k-1, k)
		}
		got := solve(t, fmt.Sprintf("float: owed0 = 1e6; var 0..1000000: n; var float: paid;\n%s%s constraint int2float(n, paid); constraint float_le(owed%d, 0.0); solve minimize n;",
			&declarations, &constraints, months), run.Options{})
		if want := math.Ceil(1e6 * (rate - 1) / (1 - math.Pow(rate, -months))); got.status() != complete || got.statistic("objective") != want {
			t.Errorf("at the rate %v, want %v, got %+v", rate, want, got)
		}
	}
}
