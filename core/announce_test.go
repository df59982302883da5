package core_test

import (
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
)

// lateRefusal is x != 1, which it only infers when a decision is announced.
type lateRefusal struct{ x core.IntVar }

func (p lateRefusal) Satisfied(a core.Assignment) bool { return a.Value(p.x) != 1 }

func (p lateRefusal) Propagate(e *core.Engine) bool {
	return len(e.Changes()) == 0 || e.Announced() != p.x.Is(1) || e.Remove(p.x, 1, e.Because())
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
