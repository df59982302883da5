package dominance

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// bench drives a guide by hand.
type bench struct {
	*testing.T
	e     *core.Engine
	x     []core.IntVar
	guide *Guide
}

func newBench(t *testing.T, vars int, most int64) *bench {
	b := &bench{T: t, e: core.New()}
	for range vars {
		b.x = append(b.x, b.e.NewInt(1, most))
	}
	return b
}

// greater returns a condition for x > y.
func (b *bench) greater(x, y core.IntVar) core.Bool {
	b.e.SetAuxiliary(true)
	condition, terms := b.e.NewBool(), []core.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}
	globals.LinearAbove(b.e, condition, terms, 0)
	globals.LinearAtMost(b.e, condition.Not(), terms, 0)
	return condition
}

// all returns a condition for some atoms holding together.
func (b *bench) all(atoms ...core.Atom) core.Bool {
	b.e.SetAuxiliary(true)
	condition := b.e.NewBool()
	clause := []core.Bool{condition}
	for _, a := range atoms {
		clause = append(clause, b.e.BoolOf(a).Not())
		b.e.AddClause(condition.Not(), b.e.BoolOf(a))
	}
	b.e.AddClause(clause...)
	return condition
}

// descend declares, and then decides while the guide has no objection.
func (b *bench) descend(declarations []Declaration, decisions ...core.Atom) {
	b.Helper()
	b.guide = Apply(&search.Problem{Engine: b.e}, Jump, Group{Decisions: b.x, Declarations: declarations})
	b.propagate()
	b.guide.Steer()
	for _, a := range decisions {
		if b.propagate(); b.guide.Steer() {
			b.Fatalf("the guide took over before %v", a)
		}
		b.e.Decide(a)
	}
	b.propagate()
}

func (b *bench) propagate() {
	b.Helper()
	if b.e.Propagate() != core.Fixpoint {
		b.Fatal("unexpected conflict")
	}
}

// expectJump checks the level that the jump returns to, and the decisions that it then makes.
func (b *bench) expectJump(level int, replayed ...core.Atom) {
	b.Helper()
	if !b.guide.Steer() || b.guide.Statistics().Jumps != 1 || b.e.Statistics().Nogoods != 1 {
		b.Fatalf("want one jump and its nogood, got %+v and %d", b.guide.Statistics(), b.e.Statistics().Nogoods)
	}
	if b.e.Level() != level {
		b.Errorf("backtracked to level %d, want %d", b.e.Level(), level)
	}
	var got []core.Atom
	for b.propagate(); b.guide.Steer(); b.propagate() {
		got = append(got, b.e.Decision(b.e.Level()))
	}
	if !slices.Equal(got, replayed) {
		b.Errorf("replayed %v, want %v", got, replayed)
	}
}

// The first jump of the paper's Example 2. Person 1 wants to stand beside
// person 6, so places 2 to 6 are reversed.
func TestJumpByReversal(t *testing.T) {
	b := newBench(t, 6, 6)
	x := b.x
	globals.AllDifferent(b.e, x)
	reversal := Reassign(x[1:], []core.IntVar{x[5], x[4], x[3], x[2], x[1]})
	b.descend([]Declaration{{b.all(x[0].Is(1), x[1].Is(2), x[5].Is(6)), reversal}},
		x[0].Is(1), x[1].Is(2), x[2].Is(3), x[3].Is(4), x[4].Is(5))
	b.expectJump(1, x[1].Is(6), x[2].Is(5), x[3].Is(4), x[4].Is(3))
	if !b.e.Holds(x[5].Is(2)) {
		t.Error("the last place should follow by propagation")
	}
}

// The paper's Example 3: the condition holds while its first variable is open.
func TestJumpFromUnfixedVariables(t *testing.T) {
	b := newBench(t, 4, 6)
	x := b.x
	globals.AllDifferent(b.e, x)
	globals.LinearAtMost(b.e, core.True, []core.Term{{Coef: 1, Var: x[0]}, {Coef: 1, Var: x[1]}, {Coef: 1, Var: x[2]}, {Coef: 1, Var: x[3]}}, 12)
	b.descend([]Declaration{{b.greater(x[0], x[1]), Reassign(x[:2], []core.IntVar{x[1], x[0]})}}, x[1].Is(1))
	b.expectJump(0, x[0].Is(1))
	if b.e.Min(x[1]) != 2 || b.e.Max(x[1]) != 6 {
		t.Errorf("the second variable has %d..%d, want 2..6", b.e.Min(x[1]), b.e.Max(x[1]))
	}
}

func TestJumpReplaysEqualitiesThenBoundsThenHoles(t *testing.T) {
	b := newBench(t, 3, 9)
	x := b.x
	swap := Reassign(x[1:], []core.IntVar{x[2], x[1]})
	b.descend([]Declaration{{b.greater(x[1], x[2]), swap}},
		x[0].AtMost(7), x[1].IsNot(6), x[1].AtLeast(4), x[1].AtMost(8), x[2].Is(3))
	// The second decision holds in the target too, where its variable is 3.
	b.expectJump(2, x[1].Is(3), x[2].AtLeast(4), x[2].AtMost(8), x[2].IsNot(6))
}

func TestJumpBySwappingValues(t *testing.T) {
	b := newBench(t, 4, 5)
	x := b.x
	b.descend([]Declaration{{b.all(x[0].Is(5), x[3].Is(4)), SwapValues(x, 1, 4)}},
		x[0].Is(5), x[1].AtMost(2), x[2].Is(1), x[3].Is(4))
	// The second variable goes from {1, 2} to {2, 4}.
	b.expectJump(1, x[2].Is(4), x[3].Is(1), x[1].AtLeast(2), x[1].AtMost(4), x[1].IsNot(3))
}

func TestConditionsPruneOnlyWhenBreaking(t *testing.T) {
	for mode, want := range map[Mode]int64{Off: 6, Jump: 6, Break: 3} {
		b := newBench(t, 2, 6)
		x := b.x
		Apply(&search.Problem{Engine: b.e}, mode, Group{Decisions: x, Declarations: []Declaration{{b.greater(x[0], x[1]), Reassign(x, []core.IntVar{x[1], x[0]})}}})
		b.propagate()
		b.e.Decide(x[1].Is(3))
		if b.propagate(); b.e.Max(x[0]) != want {
			t.Errorf("%v: the bound is %d, want %d", mode, b.e.Max(x[0]), want)
		}
	}
}
