package run_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// started declares the status, and a Boolean that says it is START.
const started = `
var 1..5: status :: output_var; var bool: start;
constraint fzn_on_restart_status_int(status); constraint int_eq_reif(status, 1, start);`

// declarationsFirst puts the items of a model in the order that FlatZinc wants.
func declarationsFirst(model string) string {
	var declarations, rest string
	for _, item := range strings.SplitAfter(model, ";") {
		if item = strings.TrimSpace(item) + "\n"; strings.HasPrefix(item, "var ") || strings.HasPrefix(item, "array ") {
			declarations += item
		} else {
			rest += item
		}
	}
	return declarations + rest
}

func TestOnRestart(t *testing.T) {
	// After the first restart, x is at most 2 more than in the last solution.
	const steps = started + `
var {0, 2, 4, 9}: x :: output_var; var 0..9: before; var bool: near;
constraint fzn_on_restart_sol_int(x, before);
constraint int_lin_le_reif([1, -1], [x, before], 2, near); constraint bool_clause([start, near], []);`
	const upwards = "solve :: int_search([x], input_order, indomain_min, complete) maximize x;"
	const climb = "status = 1; x = 0; ---------- status = 4; x = 2; ---------- status = 4; x = 4; ----------"
	for name, c := range map[string]struct{ model, want string }{
		"a local optimum is no optimum": {steps + upwards, climb},
		"a proof with the variables free": {
			steps + "constraint int_le(x, 8);" + upwards, climb + " ==========",
		},
		"complete once a restart is refuted": {
			steps + "var bool: done; constraint int_eq_reif(status, 3, done); constraint fzn_on_restart_complete(done);" + upwards,
			climb + " ==========",
		},
		"complete is not chosen where it is free": {
			steps + "var bool: going; var bool: done; constraint bool_not(going, done); constraint fzn_on_restart_complete(done);" + upwards,
			climb,
		},
		"a counter moves on through refuted restarts": {
			steps + `var 0..99: count; var 0..99: last; var bool: first; var bool: next; var bool: done;
			constraint fzn_on_restart_last_val_int(count, last);
			constraint int_eq_reif(count, 0, first); constraint bool_clause([first], [start]);
			constraint int_lin_eq_reif([1, -1], [count, last], 1, next); constraint bool_clause([start, next], []);
			constraint int_le_reif(50, count, done); constraint fzn_on_restart_complete(done);` + upwards,
			climb + " ==========",
		},
		"a refuted start is not unsatisfiability": {
			started + "constraint int_le(5, status); solve satisfy;", "=====UNKNOWN=====",
		},
		"no solution under any values": {
			steps + "constraint int_lin_eq([1, -1], [x, before], 10); solve satisfy;", "=====UNSATISFIABLE=====",
		},
		"each solution follows from the one before": {
			strings.Replace(steps, "status :: output_var", "status", 1) + "solve :: int_search([x], input_order, indomain_min, complete) satisfy;",
			"x = 0; ---------- x = 2; ---------- x = 4; ----------",
		},
		"steps without a bound are not unboundedness": {
			started + `var int: x :: output_var; var int: before; var bool: near; var bool: done;
			constraint int_le(0, x); constraint fzn_on_restart_sol_int(x, before);
			constraint int_lin_le_reif([1, -1], [x, before], 1, near); constraint bool_clause([start, near], []);
			constraint int_le_reif(1, x, done); constraint fzn_on_restart_complete(done);` + upwards,
			"status = 1; x = 0; ---------- status = 4; x = 1; ---------- ==========",
		},
	} {
		got, warnings, err := solveText(t, declarationsFirst(c.model), run.Options{AllSolutions: true, Threads: 2})
		if got != c.want || warnings != "" || err != nil {
			t.Errorf("%s:\n got %s\nwant %s\n%s %v", name, got, c.want, warnings, err)
		}
	}
}

func TestOnRestartRefusesAnEmptyDraw(t *testing.T) {
	_, _, err := solveText(t, "var 0..9: x; constraint fzn_on_restart_uniform_int(3, 2, x); solve satisfy;", run.Options{})
	if err == nil || !strings.Contains(err.Error(), "no value to draw from 3..2") {
		t.Errorf("got %v", err)
	}
}

// Random knapsacks are searched by changing only so many items of the last solution. Each solution must keep to
// that, and an optimum that is claimed must be the knapsack's own, which the neighbourhood may never reach.
func TestOnRestartClaimsOnlyTrueOptima(t *testing.T) {
	const items = 7
	claims := map[bool]int{}
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		var weights, values []int
		var xs, changes []string
		model, radius := started, 1+random.IntN(3)
		for i := range items {
			weights, values = append(weights, 1+random.IntN(9)), append(values, 1+random.IntN(9))
			xs, changes = append(xs, fmt.Sprint("x", i)), append(changes, fmt.Sprint("c", i))
			model += strings.ReplaceAll(`var bool: x#; var bool: s#; var bool: c#;
				constraint fzn_on_restart_sol_bool(x#, s#); constraint bool_xor(x#, s#, c#);`, "#", strconv.Itoa(i))
		}
		list := func(xs any) string { return strings.ReplaceAll(fmt.Sprint(xs), " ", ",") }
		model += fmt.Sprintf(`array [1..%d] of var bool: x :: output_array([1..%[1]d]) = %s; var 0..99: gain :: output_var; var bool: near;
			constraint bool_lin_le(%s, x, 17); constraint bool_lin_eq(%s, x, gain);
			constraint bool_lin_le_reif([1,1,1,1,1,1,1], %s, %d, near); constraint bool_clause([start, near], []);
			solve :: restart_luby(2) maximize gain;`, items, list(xs), list(weights), list(values), list(changes), radius)

		var stdout strings.Builder
		options := run.Options{Input: strings.NewReader(declarationsFirst(model)), AllSolutions: true, Verify: true, Seed: seed, FreeSearch: seed%2 == 0}
		if err := run.Solve(t.Context(), "model.fzn", options, &stdout, &stdout); err != nil {
			t.Fatal(err)
		}
		var last []string
		for _, solution := range regexp.MustCompile(`\[(.*)\]`).FindAllStringSubmatch(stdout.String(), -1) {
			taken, changed := strings.Split(solution[1], ", "), 0
			for i := range last {
				if last[i] != taken[i] {
					changed++
				}
			}
			if last = taken; changed > radius {
				t.Errorf("seed %d: %d items change, but only %d may:\n%s", seed, changed, radius, &stdout)
			}
		}
		claimed := strings.Contains(stdout.String(), "==========")
		if optimal := strings.Contains(stdout.String(), fmt.Sprintf("gain = %d;", bestKnapsack(weights, values, 17))); claimed != optimal {
			t.Errorf("seed %d: claimed is %v, but optimal is %v:\n%s", seed, claimed, optimal, &stdout)
		}
		claims[claimed]++
	}
	if claims[true] == 0 || claims[false] == 0 {
		t.Errorf("the models do not try both outcomes: %v", claims)
	}
}

func bestKnapsack(weights, values []int, capacity int) int {
	if len(weights) == 0 {
		return 0
	}
	best := bestKnapsack(weights[1:], values[1:], capacity)
	if weights[0] <= capacity {
		best = max(best, values[0]+bestKnapsack(weights[1:], values[1:], capacity-weights[0]))
	}
	return best
}

func TestUniformOnRestartDrawsEachValue(t *testing.T) {
	const model = "var 0..9: x :: output_var; constraint fzn_on_restart_uniform_int(3, 6, x); solve satisfy;"
	seen := map[string]bool{}
	for seed := range uint64(40) {
		got, _, _ := solveText(t, model, run.Options{Seed: seed})
		seen[got] = true
	}
	for x := int64(3); x <= 6; x++ {
		if !seen[foundX(x)] || len(seen) != 4 {
			t.Fatalf("want each of 3..6, got %v", seen)
		}
	}
}
