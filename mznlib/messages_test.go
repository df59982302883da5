package mznlib_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn/run"
)

// solveText solves FlatZinc, and returns what the solver prints and what it complains of.
func solveText(t *testing.T, flatZinc string, options run.Options) (printed, complaints string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "model.fzn")
	must(t, os.WriteFile(path, []byte(flatZinc), 0o644))
	var stdout, stderr strings.Builder
	if err := run.Solve(t.Context(), path, options, &stdout, &stderr); err != nil {
		stderr.WriteString("Error: " + err.Error() + "\n")
	}
	return stdout.String(), stderr.String()
}

// eachCompiled compiles the models with each compiler, and visits their FlatZinc.
func eachCompiled(t *testing.T, models []model, visit func(t *testing.T, i int, flatZinc string)) {
	for name, compile := range compilers() {
		t.Run(name, func(t *testing.T) {
			for i, compiled := range compileAll(t, compile, models) {
				t.Run(models[i].name, func(t *testing.T) {
					if compiled.Code != 0 {
						t.Fatal(compiled.Stderr)
					}
					visit(t, i, compiled.Stdout)
				})
			}
		})
	}
}

func TestMessagesUseTheModellersWords(t *testing.T) {
	const (
		head = `include "dominance.mzn"; array[1..3] of var 1..3: x; var 1..3: p; var bool: a; var bool: b;
			ann: swap = swap_vars(x[1], x[2]); annotation lds;`
		inList = "which belongs in the list of solve :: dominance(decisions, [...])"
		inTry  = "a move, which belongs in dominated_if(condition, move) or try_move(move)"
	)
	cases := []struct{ name, items, kind, want string }{
		{"bare_move_in_list", "solve :: dominance(x, [swap])", "Error", "found " + inTry},
		{"bare_move_on_solve", "solve :: swap_values(x, 1, 2)", "Warning", "ignoring " + inTry},
		{"declaration_on_solve", "solve :: dominated_if(a, swap)", "Warning", "ignoring dominated_if, " + inList},
		{"try_in_search", "solve :: seq_search([try_move(swap)])", "Warning", "ignoring try_move, " + inList},
		{"declaration_on_constraint", "constraint (x[1] < x[2]) :: dominated_if(a, swap); solve", "Warning", "ignoring dominated_if, " + inList},
		{"declaration_as_move", "solve :: dominance(x, [try_move(dominated_if(a, swap))])", "Error", "try_move: expected a move, found dominated_if"},
		{"declaration_in_guarded", "solve :: dominance(x, [try_move(guarded(try_move(swap)))])", "Error", "guarded: expected a move, found try_move"},
		{"nested_dominance", "solve :: dominance(x, [dominance(x, [try_move(swap)])])", "Error", "found dominance, which belongs on the solve item"},
		{"guarded_as_constraint", "constraint guarded(swap); solve", "Error", "guarded(...) is a move, not a constraint"},
		{"boolean_as_move", "solve :: dominance(x, [dominated_if(guarded(swap), a)])", "Error", "dominated_if: expected a move or guarded(move, guard)"},
		{"two_moves", `solve :: dominance(x, [try_move(guarded(swap) /\ guarded(reverse_vars(x)))])`, "Error", "two moves are joined"},
		{"temporary", "solve :: dominance(x, [try_move(swap_vars(x[p], x[p + 1]))])", "Warning", "in 1 move the target is a temporary, such as the value of x[p]"},
		{
			"guarded_temporaries", "solve :: dominance(x, [try_move(guarded(reassign([x[i] * p], [1]))) | i in 1..3])",
			"Warning", "in 3 moves the target is a temporary, such as the value of (x[1] * p)",
		},
		{"no_temporary", "solve :: dominance([x[1] * p], [try_move(swap_vars(a, b)), try_move(reassign([x[1] * p], [x[p]]))])", "", ""},
		{"named_guarded_move", "var bool: m = guarded(swap); solve :: dominance(x, [try_move(m)])", "", ""},
		{"empty_search", "solve :: seq_search([empty_annotation, int_search(x, input_order, indomain_min)])", "", ""},
		{"exploration", "solve :: int_search(x, input_order, indomain_min, lds)", "Warning", "ignoring the unknown annotation lds"},
	}
	var models []model
	for _, c := range cases {
		models = append(models, model{name: c.name + ".mzn", text: head + c.items + " maximize sum(x);"})
	}
	eachCompiled(t, models, func(t *testing.T, i int, flatZinc string) {
		_, got := solveText(t, flatZinc, run.Options{Dominance: dominance.Auto, Verify: true})
		c := cases[i]
		if !strings.HasPrefix(got, c.kind) || !strings.Contains(got, c.want) || strings.Count(got, "\n") != min(len(c.kind), 1) ||
			strings.Contains(got, "leapfrog_") || strings.Contains(got, "X_INTRODUCED") {
			t.Errorf("got %q, want %s %q", got, c.kind, c.want)
		}
	})
}

// The annotation climbs one step at a time, so a move that applies is always tried.
func TestGuardDecidesWhetherAMoveIsTried(t *testing.T) {
	cases := []struct {
		name, move string
		tried      bool
	}{
		{"holds", "guarded(reassign([x], [x + 7]), y = 0)", true},
		{"fails", "guarded(reassign([x], [x + 7]), y = 1)", false},
		{"defined", "guarded(reassign([x], [x + [7, 8][y + 1]]))", true},
		{"undefined", "guarded(reassign([x], [x + [7, 8][y]]))", false},
	}
	var models []model
	for _, c := range cases {
		models = append(models, model{name: c.name + ".mzn", text: `include "dominance.mzn"; var 0..20: x; var 0..2: y;
			constraint x * y = 0 /\ y <= x;
			solve :: dominance([x, y], [try_move(` + c.move + `)]) :: int_search([x, y], input_order, indomain_min) maximize x;`})
	}
	eachCompiled(t, models, func(t *testing.T, i int, flatZinc string) {
		got, complaints := solveText(t, flatZinc, run.Options{Dominance: dominance.Jump, NoDetection: true, Statistics: true, Verify: true})
		if tried := !strings.Contains(got, "dominanceTrials=0\n"); tried != cases[i].tried || outcome(got) != "objective=20" || complaints != "" {
			t.Errorf("want tried to be %t, got\n%s%s", cases[i].tried, got, complaints)
		}
	})
}
