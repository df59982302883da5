package assemble

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/dominate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/randmodel"
)

func planOf(ctx context.Context, t *testing.T, flatZinc string, options Options) *Plan {
	t.Helper()
	model, err := fzn.Parse(ctx, "model.fzn", strings.NewReader(flatZinc))
	if err != nil {
		t.Fatal(err)
	}
	m, err := normal.Read(ctx, model)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := Prepare(ctx, m, options)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// knapsack has so many items of a few kinds, and room for a share of their weight.
func knapsack(items, percent int) string {
	var names, weights, profits []string
	total := 0
	for i := range items {
		weight := 20 + i*i%7
		names, weights, profits = append(names, fmt.Sprint("x", i)), append(weights, fmt.Sprint(weight)), append(profits, fmt.Sprint(weight+i%3))
		total += weight
	}
	x := strings.Join(names, ", ")
	return vars("0..1", names...) + vars("0..99999", "o") + constraints(
		fmt.Sprintf("int_lin_le([%s], [%s], %d)", strings.Join(weights, ", "), x, total*percent/100),
		fmt.Sprintf("int_lin_eq([%s, -1], [%s, o], 0)", strings.Join(profits, ", "), x),
	) + "solve :: int_search([" + x + "], input_order, indomain_max) maximize o;"
}

func TestOnlyALongSearchPaysForALongAnalysis(t *testing.T) {
	solve := func(model string, mode dominance.Mode) (detected int, ticks int64) {
		plan := planOf(t.Context(), t, model, Options{Detect: true, Dominance: mode, NoPresolve: true})
		s, err := plan.Build(t.Context(), mode, 0)
		if err != nil || plan.Detection.Complete() {
			t.Fatalf("the analysis is to be under way: %v", err)
		}
		if !search.Solve(t.Context(), s.Problem, search.Options{}).Complete {
			t.Fatal("no proof")
		}
		return s.Guide.Statistics().Declarations, s.Engine.Ticks()
	}
	roomy := strings.ReplaceAll(knapsack(200, 900), "0..1:", "0..9:")
	for _, mode := range []dominance.Mode{dominance.Auto, dominance.Break, dominance.Jump} {
		if detected, _ := solve(roomy, mode); detected > 0 {
			t.Errorf("under %v, one descent paid for %d declarations", mode, detected)
		}
	}
	detected, ticks := solve(knapsack(90, 10), dominance.Break)
	if _, again := solve(knapsack(90, 10), dominance.Break); detected == 0 || again != ticks {
		t.Errorf("a long search got %d declarations, and took %d ticks and then %d", detected, ticks, again)
	}
}

func TestAnalysisFindsTheSameHoweverItIsPaid(t *testing.T) {
	options := Options{Detect: true}
	want := planOf(t.Context(), t, knapsack(90, 50), options).Detection.Finish()
	analysis, payments := planOf(t.Context(), t, knapsack(90, 50), options).Detection, int64(0)
	for !analysis.Earn(1000 * payments) {
		payments++
	}
	if got := analysis.Result(); payments < 10 || len(want.Declarations) == 0 || !reflect.DeepEqual(got, want) {
		t.Errorf("%d payments found %d declarations, and one found %d", payments, len(got.Declarations), len(want.Declarations))
	}
}

func TestAutoJumpsBeforeItLoadsConditions(t *testing.T) {
	model := vars("1..9", "x", "y") + vars("0..99", "o") + "var bool: c;\nvar 0..9: d;\n" + constraints(
		"int_lin_eq([1, 5, -1], [x, y, o], 0)", "int_lin_eq([1, 1], [x, y], 10)", "int_lt_reif(y, x, c) :: defines_var(c)", "int_max(x, y, d) :: defines_var(d)",
	) + `solve :: int_search([y], input_order, indomain_min) :: leapfrog_dominance([x, y], [leapfrog_dominated_if(c, leapfrog_reassign([x, y], [y, d]), "")]) maximize o;`
	solve := func(mode dominance.Mode) (search.Result, int) {
		s, err := planOf(t.Context(), t, model, Options{Dominance: mode, NoPresolve: true}).Build(t.Context(), mode, 0)
		if err != nil {
			t.Fatal(err)
		}
		size := s.Engine.Statistics()
		return search.Solve(t.Context(), s.Problem, search.Options{}), size.IntVars + size.BoolVars + size.Propagators
	}
	_, plain := solve(dominance.Off)
	if got, size := solve(dominance.Auto); size != plain || got.Solutions != 2 || got.Objective != 46 {
		t.Errorf("got %+v from an engine of size %d, want one jump to 46 and the size %d", got, size, plain)
	}
}

// late is a source that is ready at a given node.
type late struct {
	dominance.Source
	nodes int
}

func (l *late) Ready(int64) bool {
	l.nodes--
	return l.nodes < 0
}

func TestDeclarationsThatJoinLateKeepTheOptimum(t *testing.T) {
	joined := 0
	for seed := range uint64(150) {
		c := randmodel.NearSymmetric(seed)
		if len(c.Solutions) == 0 {
			continue
		}
		var objectives []int64
		for _, s := range c.Solutions {
			objectives = append(objectives, s.Objective)
		}
		want := slices.Min(objectives)
		if c.Model.Solve.Goal == fzn.Maximize {
			want = slices.Max(objectives)
		}
		for _, mode := range []dominance.Mode{dominance.Auto, dominance.Break, dominance.Jump} {
			plan := planOf(t.Context(), t, c.FlatZinc, Options{Detect: true, Dominance: mode, NoPresolve: true})
			analysis := plan.Detection
			analysis.Finish()
			plan.Detection = nil
			s, err := plan.Build(t.Context(), mode, seed)
			if err != nil {
				t.Fatal(err)
			}
			before := s.Guide.Statistics().Declarations
			s.Guide.Await(&late{dominate.Awaited(s.Instance, analysis, mode), int(seed % 12)})
			if got := search.Solve(t.Context(), s.Problem, search.Options{Free: seed%2 == 0}); !got.Complete || got.Objective != want {
				t.Fatalf("seed %d, %v: got %+v, want %d\n%s", seed, mode, got, want, c.FlatZinc)
			}
			joined += min(1, s.Guide.Statistics().Declarations-before)
		}
	}
	if joined < 100 {
		t.Errorf("declarations joined only %d searches", joined)
	}
}
