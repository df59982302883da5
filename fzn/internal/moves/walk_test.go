package moves

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

func problemOf(m *normal.Model) (*load.Instance, search.Problem) {
	in := load.New(context.Background(), m)
	in.PostNeeded()
	p := search.Problem{Engine: in.Engine}
	if !m.Objective().IsConstant() {
		p.Goal, p.Objective = search.Minimise, in.Var(m.Objective())
	}
	return in, p
}

// verified returns a function that checks the best solution of a walk against the source.
func verified(t *testing.T, w *walk) func() {
	t.Helper()
	s := w.NewState()
	return func() {
		if !s.Load(w.best) || s.Cost() != w.bestCost {
			t.Fatalf("the best solution costs %d, not %d", s.Cost(), w.bestCost)
		}
		if err := w.Model.Verify(slices.Clone(s.Values())); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheWalkAloneFindsTheOptimum(t *testing.T) {
	for _, c := range []struct {
		name, model string
		decisions   int
		families    string
	}{
		{"tour", tourModel("circuit", 10, 0), 10, "2-opt, or-opt"},
		{"asymmetric tour", tourModel("circuit", 10, 300), 10, "2-opt, or-opt"},
		{"subtour", tourModel("subcircuit", 9, 50), 9, "2-opt, or-opt, visits"},
		{"time windows", windowsModel(8), 8, "2-opt, or-opt"},
		{"loads", loadModel(7, false), 7, "2-opt, or-opt"},
		{"loads by predecessor", loadModel(7, true), 7, "2-opt, or-opt"},
		{"order of visits", orderModel(7, 0, true), 7, "2-opt, or-opt, swaps"},
		{"path", orderModel(7, 300, false), 7, "2-opt, or-opt, swaps"},
		{"quadratic assignment", quadraticModel(7), 7, "swaps, insertions, reversals"},
		{"flow shop", flowShopModel(6, 3), 6, "swaps, insertions, reversals"},
		{"branches", branchesModel(6), 6, "swaps, insertions, reversals"},
		{"channel", channelModel(6), 6, "swaps, insertions, reversals"},
		{"matching", matchingModel(6), 36, "transfers"},
		{"project", projectModel(12), 11, "reorderings, justified reorderings"},
		{"modes", modesModel(5), 10, "reorderings, justified reorderings"},
		{"job shop", jobShopModel(5, 4), 20, "reorderings, justified reorderings"},
	} {
		t.Run(c.name, func(t *testing.T) {
			w := walkOn(t, c.model, true)
			if got := len(w.Order.Decisions); got > c.decisions {
				t.Errorf("%d decisions, want %d", got, c.decisions)
			}
			if summary := strings.Join(NewPlan(w.Model, true).Summary(), "\n"); !strings.Contains(summary, ": "+c.families) {
				t.Errorf("want %s in\n%s", c.families, summary)
			}
			w.spend(5e6, verified(t, w))
			_, p := problemOf(w.Model)
			if want := search.Solve(t.Context(), p, search.Options{}); !want.Complete || w.bestCost != want.Objective {
				t.Errorf("the walk reaches %d, and search %+v", w.bestCost, want)
			}
		})
	}
}

func TestMovesOnATourKeepItAndKnowTheirCost(t *testing.T) {
	for name, model := range map[string]string{
		"symmetric": tourModel("circuit", 30, 0), "asymmetric": tourModel("circuit", 30, 200), "subcircuit": tourModel("subcircuit", 30, 200),
		"closed order": orderModel(30, 200, true), "open order": orderModel(30, 200, false),
	} {
		w := walkOn(t, model, true)
		w.spend(1e5, nil)
		w.state.Load(w.best)
		estimates := 0
		for i := range 5000 {
			c, cost := &w.choices[i%len(w.choices)], w.state.Cost()
			w.allowance = math.Inf(1)
			if a, at := w.aim(c); !w.propose(c.kind, a, at) {
				continue
			}
			for _, set := range w.settings {
				w.state.Set(set.v, set.value)
			}
			if !w.state.Propagate() || w.state.Broken() > 0 {
				t.Fatalf("%s: %v breaks the tour", name, c.kind)
			}
			if w.state.Commit(); w.estimated != nil {
				if estimates++; w.estimated.estimate != float64(w.state.Cost()-cost) {
					t.Fatalf("%s: %v adds %d, not %v", name, c.kind, w.state.Cost()-cost, w.estimated.estimate)
				}
			}
		}
		if estimates < 300 {
			t.Errorf("%s: only %d moves had an estimate", name, estimates)
		}
	}
}

func TestADeclaredFamilyHasAllItsMovesAndNoOthers(t *testing.T) {
	for _, c := range []struct {
		kind           kind
		width, columns int
		from, want     string
	}{
		{swaps, 1, 3, "123", "132 213 321"},
		{swaps, 2, 2, "1234", "3412"},
		{reversals, 1, 4, "1234", "1243 1324 1432 2134 3214 4321"},
		{insertions, 1, 3, "123", "132 213 231 312"},
		{changes, 1, 1, "2", "1 3 4"},
		{rowSwaps, 1, 2, "112234", "113422 221134 342211"},
		{columnSwaps, 1, 2, "112234", "112243"},
		{valueSwaps, 1, 3, "112", "113 114 221 332 442"},
		{twoOpt, 1, 4, "2341", "2413 3421 4123"},
		{orOpt, 1, 3, "231", "312"},
	} {
		d := newDraft()
		xs := d.newVars(len(c.from), 1, 4)
		d.annotation = fmt.Sprintf(":: leapfrog_dominance([], [leapfrog_family(%d, %s, %d, %d, 1)])", c.kind, list(xs), c.width, c.columns)
		w := walkOn(t, d.minimise(xs, nil), false)
		for i := range xs {
			w.best[i] = int64(c.from[i] - '0')
		}
		w.state.Load(w.best)
		var got []string
		for range 1000 {
			if a, at := w.aim(&w.choices[0]); w.propose(c.kind, a, at) {
				image := []byte(c.from)
				for _, set := range w.settings {
					image[set.v] = byte('0' + set.value)
				}
				got = append(got, string(image))
			}
		}
		if slices.Sort(got); strings.Join(slices.Compact(got), " ") != c.want {
			t.Errorf("%v of %s: got %v, want %s", c.kind, c.from, slices.Compact(slices.DeleteFunc(got, func(s string) bool { return s == "" })), c.want)
		}
	}
}

func TestWeightsLeadToAFirstSolution(t *testing.T) {
	w, solutions := walkOn(t, queensModel(200), true), 0
	check := verified(t, w)
	w.spend(3e7, func() {
		solutions++
		check()
	})
	if solutions != 1 {
		t.Errorf("%d solutions, with %d constraints broken at best", solutions, w.fewest)
	}
}

// finders searches until a number of ticks, and returns who found each solution.
func finders(t *testing.T, p search.Problem, solved func() *load.Instance, ticks int64) (names []string) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	p.Tactics = append(p.Tactics, search.Claim{Tactic: alarm{p.Engine, ticks, cancel}, Most: 1, Least: 1})
	search.Solve(ctx, p, search.Options{
		Free: true,
		OnSolution: func() bool {
			if err := solved().Verify(nil); err != nil {
				t.Error(err)
			}
			return true
		},
		OnProgress: func(at search.Progress) { names = append(names, at.Finder) },
	})
	return names
}

// An alarm is a tactic that only watches the ticks.
type alarm struct {
	engine *core.Engine
	ticks  int64
	ring   func()
}

func (a alarm) Take(*search.Turn) bool { return false }

func (a alarm) Ready(*search.Turn) bool {
	if a.engine.Ticks() > a.ticks {
		a.ring()
	}
	return false
}

func TestASolutionThatTheEngineRefusesIsConfirmedOnItsTwin(t *testing.T) {
	m := presolved(t, quadraticModel(16))
	in, p := problemOf(m)
	twin, _ := problemOf(m)
	twin.Engine.Seal()
	for v := range normal.Var(8) { // as dominance might
		in.Engine.Require(in.Int(v).Is(int64(v + 1)).Not())
		in.Engine.Require(in.Int(v).AtMost(9))
	}
	w, witnessed := NewPlan(m, true).Join(&p, in, func() *load.Instance { return twin }), int64(0)
	finders(t, p, func() *load.Instance {
		if w.Witness() == nil {
			return in
		}
		witnessed++
		return w.Witness()
	}, 3*firstTicks)
	if s := w.Statistics(); witnessed == 0 || s.Solutions < witnessed {
		t.Errorf("%d solutions on the twin, of %+v", witnessed, s)
	}
}

func TestTheWalkEarnsItsTime(t *testing.T) {
	share := func(model string, ticks int64) (float64, []string) {
		in, p := problemOf(presolved(t, model))
		w := NewPlan(in.Model, true).Join(&p, in, nil)
		names := finders(t, p, func() *load.Instance { return in }, ticks)
		return float64(w.charged) / workPerTick / float64(in.Engine.Ticks()), names
	}
	if got, _ := share(quadraticModel(5), 100*firstTicks); got > 0 {
		t.Errorf("the walk has %.3f of a short search", got)
	}
	if got, names := share(flowShopModel(30, 8), 16*firstTicks); got < 0.2 || !slices.Contains(names, finder) {
		t.Errorf("the walk has %.3f of a search whose solutions are by %v", got, names)
	}
	if got, _ := share(quadraticModel(11), 40*firstTicks); got == 0 || got > 0.1 {
		t.Errorf("the walk has %.3f of a proof", got)
	}
}

func benchmarks() map[string]string {
	return map[string]string{
		"tour-200": tourModel("circuit", 200, 0), "order-200": orderModel(200, 0, true), "qap-40": quadraticModel(40), "flow-shop-50x10": flowShopModel(50, 10),
		"project-120": projectModel(120),
	}
}

func TestMovesDoNotAllocate(t *testing.T) {
	models := benchmarks()
	models["windows"], models["matching"] = windowsModel(20), matchingModel(10)
	models["modes"], models["job shop"] = modesModel(20), jobShopModel(10, 5)
	for name, model := range models {
		w := walkOn(t, model, true)
		w.spend(1e7, nil)
		if allocations := testing.AllocsPerRun(5, func() { w.spend(1e6, nil) }); allocations > 0 {
			t.Errorf("%s: %v allocations", name, allocations)
		}
	}
}

// BenchmarkWalk counts the moves that are drawn, of which a tour rules most out by their arcs alone.
func BenchmarkWalk(b *testing.B) {
	for name, model := range benchmarks() {
		b.Run(name, func(b *testing.B) {
			w := walkOn(b, model, true)
			w.spend(1e7, nil)
			start := w.moves
			b.ReportAllocs()
			for b.Loop() {
				w.spend(1e6, nil)
			}
			b.ReportMetric(float64(w.moves-start)/b.Elapsed().Seconds(), "moves/s")
		})
	}
}
