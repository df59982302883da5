package run_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

var rangedModels = flag.Uint64("ranged-models", 300, "how many random models with unbounded integers to try")

// randomRanged returns a model in which DOMAIN stands for that of x, y and z.
func randomRanged(random *rand.Rand) string {
	pick := func(options ...string) string { return options[random.IntN(len(options))] }
	number := func() string { return pick("-300", "-9", "-3", "-2", "-1", "0", "1", "2", "3", "5", "40", "200") }
	variable := func() string { return pick("x", "x", "y", "y", "z", "s") }
	operand := func() string { return pick(variable(), variable(), number()) }
	coef := func() string { return pick("-3", "-1", "-1", "1", "1", "2") }
	relation := func(name, args string) string {
		if suffix := pick("", "", "_reif", "_imp"); suffix != "" {
			return fmt.Sprintf("%s%s(%s, %s)", name, suffix, args, pick("a", "b"))
		}
		return fmt.Sprintf("%s(%s)", name, args)
	}
	var model strings.Builder
	model.WriteString("var DOMAIN: x :: output_var; var DOMAIN: y; var DOMAIN: z; var -2..3: s; var bool: a; var bool: b;\n")
	for range 1 + random.IntN(5) {
		fmt.Fprintf(&model, "constraint %s;\n", pick(
			relation(pick("int_le", "int_lt", "int_eq", "int_ne"), operand()+", "+operand()),
			relation("int_le", pick("x, "+number(), number()+", x")),
			relation(pick("int_lin_le", "int_lin_eq", "int_lin_ne"), fmt.Sprintf("[%s, %s], [%s, %s], %s", coef(), coef(), variable(), variable(), number())),
			relation("int_lin_le", fmt.Sprintf("[%s, %s, %s], [x, y, z], %s", coef(), coef(), coef(), number())),
			relation("set_in", variable()+", "+pick("{-4, 0, 7}", "2..400")),
			fmt.Sprintf("%s(%s, %s, %s)", pick("int_times", "int_div", "int_mod"), variable(), pick("s", "-3", "2", "7"), operand()),
			fmt.Sprintf("%s(%s, %s, %s)", pick("int_min", "int_max", "int_plus"), operand(), operand(), operand()),
			pick("int_abs("+variable()+", "+operand()+")", "int_pow(s, 3, "+variable()+")", "int_times(s, s, "+variable()+")"),
			fmt.Sprintf("array_var_int_element(s, [%s, %s], %s)", operand(), operand(), operand()),
			pick("bool_clause([a, b], [])", "bool_clause([a], [b])", "bool_not(a, b)"),
		))
	}
	return model.String()
}

// The oracle is the same model with declared domains, of two widths that are far
// past any finite optimum: an objective is unbounded if it differs between them.
func TestUnboundedAgreesWithWideDomains(t *testing.T) {
	outcomes := map[string]int{}
	lastX := regexp.MustCompile(`x = \S+`)
	for seed := range *rangedModels {
		random := rand.New(rand.NewPCG(seed, 1))
		model := randomRanged(random)
		goal := [...]struct{ sense, choice string }{{"minimize", "indomain_split"}, {"maximize", "indomain_reverse_split"}}[random.IntN(2)]
		oracle := func(domain string) string {
			solve := fmt.Sprintf("solve :: int_search([x, y, z], input_order, %s, complete) %s x;", goal.choice, goal.sense)
			out, _ := solveRanged(t, strings.ReplaceAll(model, "DOMAIN", domain)+solve, run.Options{})
			return out
		}
		want, outcome := oracle("-6000..6000"), "optimum"
		if want == provedNone {
			outcome = want
		} else if oracle("-9000..9000") != want {
			want, outcome = provedNoEnd, provedNoEnd
		}
		model = strings.ReplaceAll(model, "DOMAIN", "int") + "solve " + goal.sense + " x;"
		got, warnings := solveRanged(t, model, run.Options{Threads: 1 + int(seed%2)})
		if claims := strings.HasSuffix(got, "=") && got != notProved; !claims {
			outcome = "withheld"
			if strings.Count(warnings, "\n") != 1 || want != provedNoEnd && lastX.FindString(got) != lastX.FindString(want) {
				t.Errorf("seed %d: got %q with warnings %q, want %q, on\n%s", seed, got, warnings, want, model)
			}
		} else if got != want || warnings != "" {
			t.Errorf("seed %d: got %q with warnings %q, want %q, on\n%s", seed, got, warnings, want, model)
		}
		outcomes[outcome]++
	}
	t.Log(outcomes)
	if total := int(*rangedModels); outcomes["withheld"] > total/20 || min(outcomes["optimum"], outcomes[provedNone], outcomes[provedNoEnd]) < total/10 {
		t.Errorf("too many claims are withheld, or some kind is too rare: %v", outcomes)
	}
}

func TestUnboundedEnumerationAgreesWithWideDomains(t *testing.T) {
	const limit = 12
	eachX := regexp.MustCompile(`x = \S+`)
	claims := 0
	for seed := range *rangedModels / 2 {
		model := randomRanged(rand.New(rand.NewPCG(seed, 2))) + "solve satisfy;"
		list := func(domain string) (xs []string, complete bool) {
			out, _ := solveRanged(t, strings.ReplaceAll(model, "DOMAIN", domain), run.Options{MaxSolutions: limit})
			return slices.Sorted(slices.Values(eachX.FindAllString(out, -1))), strings.HasSuffix(out, "=") && out != notProved
		}
		want, finite := list("-9000..9000")
		got, complete := list("int")
		if finite && !slices.Equal(got, want) || !finite && (complete || len(slices.Compact(got)) != limit) {
			t.Errorf("seed %d: got %v (complete: %t), want %v (complete: %t), on\n%s", seed, got, complete, want, finite, model)
		}
		if complete {
			claims++
		}
	}
	if claims < int(*rangedModels)/20 {
		t.Errorf("only %d enumerations were complete", claims)
	}
}
