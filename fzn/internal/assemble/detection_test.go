package assemble

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/detect"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/unbounded"
)

// detected returns each detected declaration as "condition, move".
func detected(t *testing.T, flatZinc string, options Options) (declarations []string) {
	t.Helper()
	model, err := fzn.Parse(t.Context(), "model.fzn", strings.NewReader(flatZinc))
	if err != nil {
		t.Fatal(err)
	}
	m, err := normal.Read(t.Context(), model)
	if err != nil {
		t.Fatal(err)
	}
	if analysis := unbounded.Analyse(t.Context(), m); analysis != nil {
		options.Region = analysis.WidestRegion()
	}
	options.NoPresolve = true // which would solve most of these by itself
	plan, err := Prepare(t.Context(), m, options)
	if err != nil {
		t.Fatal(err)
	}
	found := plan.Detection.Finish()
	words := detect.NewWords(plan.Model, found)
	for _, d := range found.Declarations {
		declarations = append(declarations, strings.TrimSuffix(strings.TrimPrefix(words.Declaration(d), "dominated_if("), ")"))
	}
	return declarations
}

// vars declares printed variables with one domain.
func vars(domain string, names ...string) (text string) {
	for _, name := range names {
		text += fmt.Sprintf("var %s: %s :: output_var;\n", domain, name)
	}
	return text
}

func constraints(calls ...string) (text string) {
	for _, call := range calls {
		text += "constraint " + call + ";\n"
	}
	return text
}

func TestDetection(t *testing.T) {
	const (
		profit   = "int_lin_eq([3, 2, -1], [a, b, o], 0) :: defines_var(o)"
		maximise = "solve maximize o;"
		minimise = "solve minimize o;"
		swap     = `a <= 0 /\ b >= 1, swap_vars(a, b)`
	)
	// Exactly two of a, b and c are 1, and c stays out of every move.
	items := func(objectiveDomain string, more ...string) string {
		return vars("0..1", "a", "b", "c") + vars(objectiveDomain, "o") +
			constraints("int_lin_eq([1, 1, 1], [a, b, c], 2)", "leapfrog_table_int([c], [0, 1])") + constraints(more...)
	}
	// x and y differ, and the greater is to be small.
	pair := func(x, y string, more ...string) string {
		return vars(x, "x") + vars(y, "y") + vars("0..99", "o", "z") +
			constraints("fzn_all_different_int([x, y, z])", "int_div(z, 1, z)", "int_max(x, y, o) :: defines_var(o)") + constraints(more...)
	}
	colours := vars("1..3", "x", "y") + vars("1..2", "o") + constraints("fzn_nvalue(o, [x, y])")
	for _, c := range []struct {
		name, model string
		want        []string
	}{
		{"objective tied by =", items("0..5", profit) + maximise, []string{swap}},
		{"objective tied by = without defines_var", items("0..5", "int_lin_eq([3, 2, -1], [a, b, o], 0)") + maximise, []string{swap}},
		{"objective tied by <=", items("0..2", "int_lin_le([-3, -2, 1], [a, b, o], 0)") + maximise, []string{swap}},
		{"objective tied by <= and unbounded", items("int", "int_lin_le([-3, -2, 1], [a, b, o], 0)") + maximise, []string{swap}},
		{"objective tied by >=", items("0..5", "int_lin_le([3, 2, -1], [a, b, o], 0)") + minimise, []string{`a >= 1 /\ b <= 0, swap_vars(a, b)`}},
		{"objective bounded by its domain", items("0..4", profit) + maximise, []string{`a <= 0 /\ b >= 1 /\ o <= 3, swap_vars(a, b)`}},
		{"objective with a hole", items("{0, 2, 5}", profit) + maximise, nil},
		{"objective read elsewhere", items("0..5", profit, "int_mod(o, 2, 0)") + maximise, nil},
		{"satisfaction", items("0..5", profit) + "solve satisfy;", nil},
		{"a predicate that is not understood", items("0..5", profit, "leapfrog_table_int([a], [0, 1])") + maximise, nil},
		{"symmetry breaking by an inequality", items("0..5", profit, "int_le(a, b)") + maximise, nil},
		{"symmetry breaking by a global", items("0..5", profit, "fzn_lex_lesseq_int([a], [b])") + maximise, nil},
		{"a conflict with a neighbour", vars("0..1", "n") + items("0..5", profit, "int_lin_le([1, 1], [a, n], 1)", "int_div(n, 1, n)") + maximise,
			[]string{`a <= 0 /\ b >= 1 /\ n <= 0, swap_vars(a, b)`}},
		{"a neighbour in common", items("0..5", profit, "int_lin_le([1, 1], [a, c], 1)", "int_lin_le([1, 1], [b, c], 1)") + maximise, []string{swap}},
		{"an unbounded variable", vars("int", "u") + items("0..5", profit, "int_le(c, u)") + maximise, nil},

		{"a tie", pair("1..20", "1..20") + minimise, []string{"x - y > 0, swap_vars(x, y)"}},
		{"a tie broken as the search goes", pair("1..20", "1..20") + "solve :: int_search([x, y], input_order, indomain_max) minimize o;", []string{"x - y <= -1, swap_vars(x, y)"}},
		{"equal holes", pair("{1, 5, 9}", "{1, 5, 9}") + minimise, []string{"x - y > 0, swap_vars(x, y)"}},
		{"unequal holes", pair("{1, 5, 9}", "{1, 4, 9}") + minimise, nil},
		{"unequal bounds", pair("1..20", "1..21") + minimise, nil},
		{"an alias with an offset", "var 0..99: w;\n" + strings.Replace(pair("1..20", "1..20", "int_plus(y, 1, w)"), "[x, y, z]", "[x, w, z]", 1) + minimise, nil},
		{"the domain of a defined variable", "var 10..40: w;\n" + pair("1..20", "1..20", "int_lin_eq([2, -1], [x, w], 0) :: defines_var(w)") + minimise,
			[]string{`x - y > 0 /\ y > 4, swap_vars(x, y)`}},

		{"fixing", vars("0..50", "x", "o") + vars("0..9", "y") + constraints("int_div(y, 1, y)", "int_max(x, y, o) :: defines_var(o)") + minimise,
			[]string{"x > 0, reassign([x], [0])"}},
		{"flipping through xor", vars("bool", "s", "t", "u") + vars("0..5", "o") + "var bool: p;\nvar bool: q;\n" + constraints(
			"leapfrog_table_bool([t, u], [0, 1, 1, 0])", "bool_xor(s, t, p) :: defines_var(p)", "bool_xor(s, u, q) :: defines_var(q)",
			"bool_lin_eq([3, 2], [p, q], o) :: defines_var(o)") + maximise,
			[]string{`s <= 0 /\ 3*t + 2*u <= 2, reassign([s], [1])`, `s >= 1 /\ 3*t + 2*u > 2, reassign([s], [0])`}},
		{"costs from a table", vars("1..3", "x", "y") + vars("0..9", "p", "q") + vars("0..18", "o") + constraints("fzn_all_different_int([x, y])",
			"array_int_element(x, [1, 2, 9], p)", "array_int_element(y, [1, 5, 9], q)", "int_plus(p, q, o)") + minimise,
			[]string{`x = 1 /\ y = 2, swap_vars(x, y)`, `x = 3 /\ y = 2, swap_vars(x, y)`}},
		{"interchangeable values", colours + minimise, []string{
			"x - y > 0, swap_vars(x, y)",
			"(x = 1) - (x = 2) - (y = 2) <= -1, swap_values([x, y], 1, 2)",
			"(x = 2) - (x = 3) - (y = 3) <= -1, swap_values([x, y], 2, 3)",
		}},
		{"a value that differs", "var 1..2: n;\n" + colours + constraints("fzn_nvalue(n, [x, 3])", "int_le(2, n)") + minimise, []string{
			"(x = 1) - (x = 2) - (y = 2) <= -1, swap_values([x, y], 1, 2)",
		}},

		{"beside a declaration, a gain", items("0..5", profit) + `solve :: leapfrog_dominance([c], [leapfrog_dominated_if(false, leapfrog_reassign([c], [0]), "")]) maximize o;`, []string{swap}},
		{"beside a declaration, a tie", pair("1..20", "1..20") + `solve :: leapfrog_dominance([z], [leapfrog_dominated_if(false, leapfrog_reassign([z], [0]), "")]) minimize o;`, nil},
		{"beside a declaration, a gain that the domain may not allow", items("{0, 2}", "int_lin_le([-3, -2, 1], [a, b, o], 0)") +
			`solve :: leapfrog_dominance([c], [leapfrog_dominated_if(false, leapfrog_reassign([c], [0]), "")]) maximize o;`,
			[]string{`o = 0 /\ 3*a + 2*b > 1, reassign([o], [2])`}},
		{"a move that is declared already", items("0..5", profit) + `solve :: leapfrog_dominance([a, b], [leapfrog_dominated_if(false, leapfrog_reassign([a, b], [b, a]), "")]) maximize o;`, nil},
		{"numbers too large", vars("0..1", "a", "b") + vars("0..4000000000000000000", "o") +
			constraints("int_lin_eq([3000000000000000000, 2, -1], [a, b, o], 0)") + maximise, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, mode := range []dominance.Mode{dominance.Auto, dominance.Break, dominance.Jump} {
				if got := detected(t, c.model, Options{Detect: true, Dominance: mode}); !slices.Equal(got, c.want) {
					t.Fatalf("under %v, detected\n%s\nwant\n%s", mode, strings.Join(got, "\n"), strings.Join(c.want, "\n"))
				}
			}
			for _, options := range []Options{{}, {Detect: true, Dominance: dominance.Off}} {
				if got := detected(t, c.model, options); got != nil {
					t.Errorf("with %+v, detected %q", options, got)
				}
			}
		})
	}
}
