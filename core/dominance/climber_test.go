package dominance

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// hill is a model in which x in 0..9 scores at most heights[x].
type hill struct {
	search.Problem
	x core.IntVar
}

func newHill(heights [10]int64) hill {
	e := core.New()
	x, score := e.NewInt(0, 9), e.NewInt(0, 99)
	for v, height := range heights {
		e.AddClause(e.BoolOf(x.IsNot(int64(v))), e.BoolOf(score.AtMost(height)))
	}
	phases := []search.Phase{{Vars: []core.IntVar{x}}, {Vars: []core.IntVar{score}, Choose: search.InMax}}
	return hill{search.Problem{Engine: e, Goal: search.Maximise, Objective: score, Phases: phases}, x}
}

// stride returns the move that adds to x.
func (h hill) stride(by int64) Move {
	h.Engine.SetAuxiliary(true)
	image := h.Engine.NewInt(by, 9+by)
	globals.LinearEqual(h.Engine, core.True, []core.Term{{Coef: 1, Var: image}, {Coef: -1, Var: h.x}}, by)
	return Reassign([]core.IntVar{h.x}, []core.IntVar{image})
}

func (h hill) try(moves ...Move) Neighbourhood { return Neighbourhood{[]core.IntVar{h.x}, moves} }

// solve returns the values of x in the solutions reported.
func (h hill) solve(t *testing.T) (visited []int64) {
	t.Helper()
	result := search.Solve(t.Context(), h.Problem, search.Options{OnSolution: func() bool {
		visited = append(visited, h.Engine.Min(h.x))
		return true
	}})
	if !result.Complete {
		t.Error("the search is not complete")
	}
	return visited
}

func TestClimberLeadsSearch(t *testing.T) {
	rising := [10]int64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	for _, c := range []struct {
		name    string
		heights [10]int64
		stride  int64
		want    []int64
		jumps   int64
	}{
		{"for as long as a move gains", rising, 3, []int64{0, 3, 6, 9}, 3},
		{"and leaves it the rest", rising, 4, []int64{0, 4, 8, 9}, 2},
		{"across a plateau", [10]int64{1, 2, 3, 1, 4, 5, 1, 6, 7, 8}, 3, []int64{0, 9}, 1},
		{"nowhere if the move leaves the domain", rising, 10, []int64{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			h, twin := newHill(c.heights), newHill(c.heights)
			climber := Try(&h.Problem, twin.Engine, 1, twin.try(twin.stride(c.stride), twin.stride(c.stride)))
			if got := h.solve(t); !slices.Equal(got, c.want) || climber.Statistics().Jumps != c.jumps {
				t.Errorf("visited %v with %+v, want %v with %d jumps", got, climber.Statistics(), c.want, c.jumps)
			}
			if twin.Engine.Statistics().Nogoods > 0 {
				t.Error("a trial learnt a nogood")
			}
		})
	}
}

func TestClimberWalksOnFromARefusedSolution(t *testing.T) {
	heights := [10]int64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	h, twin := newHill(heights), newHill(heights)
	Apply(&h.Problem, Break, Group{Declarations: []Declaration{{Condition: h.Engine.BoolOf(h.x.Is(4))}}})
	Try(&h.Problem, twin.Engine, 1, twin.try(twin.stride(4)))
	if got, want := h.solve(t), []int64{0, 8, 9}; !slices.Equal(got, want) {
		t.Errorf("visited %v, want %v", got, want)
	}
}

func TestClimberStartsFromWhatItHears(t *testing.T) {
	heights := [10]int64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	h, twin, other := newHill(heights), newHill(heights), newHill(heights)
	climber := Try(&h.Problem, twin.Engine, 1, twin.try(SwapValues([]core.IntVar{twin.x}, 5, 9)))
	finder := evaluator{twin: other.Engine}
	if other.Engine.Propagate(); !finder.assume([]core.Atom{other.x.Is(5), other.Objective.Is(6)}) {
		t.Fatal("5 does not score 6")
	}
	var heard core.Snapshot
	heard.Take(other.Engine)
	climber.Hear(&heard)
	if got, want := h.solve(t), []int64{9}; !slices.Equal(got, want) {
		t.Errorf("visited %v, want %v", got, want)
	}
}

func TestTryLeavesSatisfactionAlone(t *testing.T) {
	h, twin := newHill([10]int64{}), newHill([10]int64{})
	h.Goal = search.Satisfy
	if Try(&h.Problem, twin.Engine, 1, twin.try(twin.stride(1))); h.Guide != nil {
		t.Error("the problem has a guide")
	}
}

func TestTrialsShareTheirPrefix(t *testing.T) {
	b := newBench(t, 4, 3)
	v := evaluator{twin: b.e}
	v.assume([]core.Atom{b.x[0].Is(1), b.x[1].Is(2), b.x[2].Is(3), b.x[3].Is(1)})
	v.assume([]core.Atom{b.x[0].Is(1), b.x[1].Is(2), b.x[2].Is(1), b.x[3].Is(3)})
	if got := b.e.Statistics().Decisions; got != 6 || b.e.Min(b.x[2]) != 1 || b.e.Min(b.x[3]) != 3 {
		t.Errorf("%d decisions led to %d, %d; want 6 and 1, 3", got, b.e.Min(b.x[2]), b.e.Min(b.x[3]))
	}
}

func TestBudgetFollowsSuccess(t *testing.T) {
	var b budget
	earned := func() float64 {
		b.credit = 0
		b.earn(b.seen + 320)
		return b.credit
	}
	got := []float64{earned()}
	b.spend(idlePatience)
	got = append(got, earned())
	b.spend(1000 * idlePatience)
	got = append(got, earned())
	b.reward()
	if got, want := append(got, earned()), []float64{640, 320, 10, 640}; !slices.Equal(got, want) {
		t.Errorf("320 ticks of search earned %v, want %v", got, want)
	}
}
