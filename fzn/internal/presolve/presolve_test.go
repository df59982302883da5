package presolve_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/presolve"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

func read(t *testing.T, text string) *normal.Model {
	t.Helper()
	source, err := fzn.Parse(t.Context(), "model.fzn", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	m, err := normal.Read(t.Context(), source)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// A draft is a random model made of the patterns that the passes look for, which chance alone seldom makes.
type draft struct {
	*rand.Rand
	variables, constraints strings.Builder
	introduced             int
}

const booleans, integers = 6, 4

const vast = "-4000000000000000000..4000000000000000000"

func (d *draft) boolean() string { return fmt.Sprint("b", d.IntN(booleans)) }
func (d *draft) integer() string { return fmt.Sprint("x", d.IntN(integers)) }
func (d *draft) small() int      { return d.IntN(9) - 4 }

func (d *draft) post(format string, args ...any) {
	fmt.Fprintf(&d.constraints, "constraint "+format+";\n", args...)
}

// define introduces a variable. The format calls it @.
func (d *draft) define(domain, format string, args ...any) string {
	d.introduced++
	name := fmt.Sprint("t", d.introduced)
	fmt.Fprintf(&d.variables, "var %s: %s :: var_is_introduced :: is_defined_var;\n", domain, name)
	d.post(strings.ReplaceAll(format+" :: defines_var(@)", "@", name), args...)
	return name
}

func (d *draft) zeroOne() string { return d.define("0..1", "bool2int(%s, @)", d.boolean()) }

func (d *draft) pattern() {
	a, b, c, x, y, z := d.boolean(), d.boolean(), d.boolean(), d.integer(), d.integer(), d.integer()
	switch d.IntN(11) {
	case 0: // a clique, or nearly
		members := d.Perm(booleans)[:4+d.IntN(2)]
		for i, p := range members {
			for _, q := range members[:i] {
				if d.IntN(12) > 0 {
					d.post("bool_clause([], [b%d, b%d])", p, q)
				}
			}
		}
	case 1:
		d.post("bool_clause([%s], [%s])", a, b)
		d.post("bool_clause([%s], [%s])", b, c)
		d.post("bool_clause([%s], [%s])", c, d.boolean())
	case 2: // two bounds on one sum
		d.post("int_lin_le([1, 1, -1, -1], [x0, x1, x2, x3], %d)", d.IntN(2))
		d.post("int_lin_le([-1, -1, 1, 1], [x0, x1, x2, x3], %d)", d.IntN(2))
	case 3: // a conditional
		d.post("bool_clause([%s], [%s])", d.define("bool", "int_eq_reif(%s, %s, @)", x, y), a)
		d.post("bool_clause([%s, %s], [])", d.define("bool", "int_lin_eq_reif([1, %d], [%s, %s], %d, @)", d.IntN(3)-1, x, z, d.IntN(3)), a)
	case 4:
		relation := []string{"le", "eq", "ne"}[d.IntN(3)]
		holds := d.define("bool", "int_lin_%s_reif([%d, %d], [%s, %s], %d, @)", relation, d.small(), d.small(), x, y, d.small())
		d.post([]string{"bool_clause([%s], [%s])", "bool_clause([], [%s, %s])"}[d.IntN(2)], holds, a)
	case 5: // a big-M row
		d.post("int_lin_le([%d, %d, %d], [%s, %s, %s], %d)", d.small(), d.small(), 10*d.small(), x, y, d.zeroOne(), 2*d.small()+3)
	case 6: // sums of the same terms
		p, q, sign := d.small(), d.small(), 1-2*d.IntN(2)
		form := []string{"int_lin_le([%d, %d], [%s, %s], %d)%.0s", "int_lin_le_reif([%d, %d], [%s, %s], %d, %s)"}[d.IntN(2)]
		bound := d.small()
		d.post(form, p, q, x, y, bound, a)
		d.post(form, sign*p, sign*q, x, y, sign*bound+d.IntN(3)-1, b)
	case 7:
		function := []string{"int_times", "int_max", "int_min"}[d.IntN(3)]
		d.post("int_lin_le([1, 2], [%s, %s], 9)", d.define("-16..16", "%s(%s, %s, @)", function, x, y), d.define("-9..9", "%s(%s, %s, @)", function, x, y))
	case 8:
		sum := d.define([]string{"-40..40", vast}[d.IntN(2)], "int_lin_eq([%d, %d, -1], [%s, %s, @], %d)", d.small(), d.small(), x, y, d.small())
		d.post("int_lin_%s([%d, 1], [%s, %s], %d)", []string{"le", "ne"}[d.IntN(2)], d.small(), sum, z, d.small())
	case 9:
		d.post("int_lin_le([%d, %d, %d], [%s, %s, %s], %d)", d.small(), d.small(), 1, d.zeroOne(), d.zeroOne(), d.zeroOne(), d.IntN(3))
	default:
		d.post("int_le(%s, %s)", d.define("-9..9", "array_int_element(%s, [3, -2, 5, 0], @)", x), d.define("0..1", "int_times(%s, %s, @)", d.zeroOne(), d.zeroOne()))
	}
}

func randomModel(seed uint64) (text, objective string) {
	d := &draft{Rand: rand.New(rand.NewPCG(seed, 0))}
	for i := range booleans {
		fmt.Fprintf(&d.variables, "var bool: b%d :: output_var;\n", i)
	}
	for i := range integers {
		lo := d.IntN(3) - 1
		fmt.Fprintf(&d.variables, "var %d..%d: x%d :: output_var;\n", lo, lo+1+d.IntN(2), i)
	}
	for range 2 + d.IntN(4) {
		d.pattern()
	}
	objective = d.define("-99..99", "int_lin_eq([%d, %d, %d, -1], [%s, %s, %s, @], 0)", d.small(), d.small(), d.small(), d.integer(), d.integer(), d.zeroOne())
	return d.variables.String() + d.constraints.String(), objective
}

// answer returns the verified solutions in order and the status or, for an optimisation, the optimum and the status.
func answer(t *testing.T, text string, options run.Options) []string {
	t.Helper()
	var stdout strings.Builder
	optimising := !options.AllSolutions
	options.Input, options.Verify, options.Statistics = strings.NewReader(text), true, optimising
	if err := run.Solve(t.Context(), "model.fzn", options, &stdout, &stdout); err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	if optimising {
		return regexp.MustCompile(`objective=.*|=====.*`).FindAllString(stdout.String(), -1)
	}
	return slices.Sorted(strings.SplitSeq(stdout.String(), "----------\n"))
}

// The solver without presolve is held to brute force in package run.
func TestPassesChangeNoAnswer(t *testing.T) {
	jobs := map[string]int{}
	for seed := range uint64(300) {
		text, objective := randomModel(seed)
		for _, goal := range []string{"satisfy", "minimize " + objective, "maximize " + objective} {
			model := text + "solve " + goal + ";"
			options := run.Options{AllSolutions: goal == "satisfy", NoDetection: true}
			got := answer(t, model, options)
			if options.NoPresolve = true; !slices.Equal(got, answer(t, model, options)) {
				t.Fatalf("seed %d: presolve changes the answer of\n%s", seed, model)
			}
			report, err := presolve.Run(t.Context(), read(t, model), presolve.Options{KeepSolutions: options.AllSolutions})
			if err != nil {
				t.Fatal(err)
			}
			for _, effect := range report.Effects {
				jobs[effect.Job]++
			}
		}
	}
	for _, job := range []string{
		"merged variables", "unread definitions", "tightened bounds", "constraints that the domains settle", "constraints restated more simply",
		"sums divided by a common factor", "tightened coefficients", "big-M rows made conditional", "common subexpressions",
		"duplicate constraints", "subsumed constraints", "equivalent literals", "variables fixed at their best bound",
		"conditionals recognised", "sums enforced by their condition", "clauses gathered into cliques",
	} {
		if jobs[job] < 10 {
			t.Errorf("only %d models had %s; all jobs: %v", jobs[job], job, slices.Sorted(maps.Keys(jobs)))
		}
	}
}

func TestAVastTotalIsBoundedByItsTerms(t *testing.T) {
	for _, sign := range []int{1, -1} {
		m := read(t, fmt.Sprintf(`var -1..2: x; var 0..3: y; var %s: total;
			constraint int_lin_eq([%d, %d, %d], [x, y, total], %d); solve minimize total;`, vast, 5*sign, -7*sign, -sign, 10*sign))
		if _, err := presolve.Run(t.Context(), m, presolve.Options{KeepSolutions: true}); err != nil {
			t.Fatal(err)
		}
		if got, want := m.Bounds(m.Objective()), (fzn.Range{Lo: -36, Hi: 0}); got != want {
			t.Errorf("5x - 7y - 10 is in %v, want %v", got, want)
		}
	}
}

func TestDifferencesAreInlined(t *testing.T) {
	const marks = 6
	d := &draft{}
	var differences []string
	for i := range marks {
		fmt.Fprintf(&d.variables, "var 0..18: m%d :: output_var;\n", i)
		for j := range i {
			differences = append(differences, d.define("1..18", "int_lin_eq([1, -1, -1], [m%d, m%d, @], 0)", i, j))
		}
	}
	d.post("fzn_all_different_int([%s])", strings.Join(differences, ", "))
	text := d.variables.String() + d.constraints.String()
	m := read(t, text+"solve satisfy;")
	if _, err := presolve.Run(t.Context(), m, presolve.Options{}); err != nil {
		t.Fatal(err)
	}
	for _, c := range m.Needed() {
		if c.Kind == normal.AllDifferent {
			t.Error("all_different is still there")
		}
	}
	if got := answer(t, text+"solve minimize m5;", run.Options{}); !slices.Equal(got, []string{"==========", "objective=17"}) {
		t.Errorf("the shortest ruler of six marks gives %v, want 17", got)
	}
	all := run.Options{AllSolutions: true}
	got := answer(t, text+"solve satisfy;", all)
	if all.NoPresolve = true; !slices.Equal(got, answer(t, text+"solve satisfy;", all)) {
		t.Error("inlining changes the rulers")
	}
}

func TestOnlyDualFixingRemovesSolutions(t *testing.T) {
	const text = "var 0..9: x :: output_var;\nvar 0..9: y :: output_var;\nconstraint int_lin_le([2, 3], [x, y], 20);\nsolve satisfy;"
	for keep, want := range map[bool]int{false: 0, true: 2} {
		report, err := presolve.Run(t.Context(), read(t, text), presolve.Options{KeepSolutions: keep})
		if err != nil || report.After.Variables != want {
			t.Errorf("with KeepSolutions %t, %d variables are left (%v), want %d", keep, report.After.Variables, err, want)
		}
	}
}

func TestCreepingEndsWithTheBudget(t *testing.T) {
	m := read(t, "var 0..1000000000000: a;\nvar 0..1000000000000: b;\nvar 0..1000000000000: c;\n"+
		"constraint int_lt(a, b);\nconstraint int_lt(b, c);\nconstraint int_lt(c, a);\nsolve satisfy;")
	if _, err := presolve.Run(t.Context(), m, presolve.Options{}); err != nil || m.Range(0).Lo == 0 || m.Range(0).Lo > 1000 {
		t.Errorf("a is left with %v (%v), want a few laps of the cycle", m.Range(0), err)
	}
}

func TestStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := presolve.Run(ctx, read(t, "var 0..9: x;\nsolve satisfy;"), presolve.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the error of the context", err)
	}
}
