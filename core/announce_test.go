package core_test

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/linear"
)

// lateRefusal is x != 1, which it only infers when a decision is announced.
type lateRefusal struct{ x core.IntVar }

func (p lateRefusal) Satisfied(a core.Assignment) bool { return a.Value(p.x) != 1 }

func (p lateRefusal) Propagate(e *core.Engine) bool {
	v, announced := e.AnnouncedValue(p.x)
	return len(e.Changes()) == 0 || !announced || v != 1 || e.Remove(p.x, 1, e.Because())
}

func TestAnnounceWakesListenersWhileTheirCellIsSet(t *testing.T) {
	e := core.New()
	x, y, listening := e.NewInt(0, 5), e.NewInt(0, 5), e.NewCell(0)
	e.WatchDecisions(e.Add(lateRefusal{x}, core.Instant), x, 0, listening)
	one := e.BoolOf(x.Is(1)).Atom()
	e.Propagate()
	if e.Announce(one) {
		t.Error("woken while the cell is zero")
	}
	if e.Store(listening, 1); e.Announce(y.Is(1)) {
		t.Error("woken for another variable")
	}
	if !e.Announce(one) || e.Propagate() != core.Fixpoint || e.Has(x, 1) {
		t.Error("the announcement of a literal of x did not arrive")
	}
}

func TestAnnounceFollowsShifts(t *testing.T) {
	e := core.New()
	x, y, z := e.NewInt(0, 1000), e.NewInt(10, 1010), e.NewInt(-1015, -15)
	e.WatchDecisions(e.Add(lateRefusal{x}, core.Instant), x, 0, e.NewCell(1))
	linear.Equal(e, core.True, []core.Term{{Coef: 1, Var: y}, {Coef: -1, Var: x}}, 10)
	linear.Equal(e, core.True, []core.Term{{Coef: -1, Var: z}, {Coef: -1, Var: y}}, 5)
	e.Propagate()
	if !e.Announce(z.Is(-16)) || e.Propagate() != core.Fixpoint || e.Has(x, 1) {
		t.Error("z = -16 was not announced as x = 1")
	}
	if e.Withdraw(z.Is(-17)) || !e.Withdraw(z.Is(-16)) || e.Has(z, -16) {
		t.Error("just the value that x lost should go from z")
	}
}
