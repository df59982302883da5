package core

import "testing"

// step is guard -> x < y.
type step struct {
	guard Bool
	x, y  IntVar
}

func (p *step) Satisfied(a Assignment) bool { return !a.IsTrue(p.guard) || a.Value(p.x) < a.Value(p.y) }

func (p *step) Propagate(e *Engine) bool {
	least := e.Min(p.x)
	return !e.IsTrue(p.guard) || least < e.Min(p.y) || e.SetMin(p.y, least+1, e.Because(p.guard.Atom(), p.x.AtLeast(least)))
}

func TestCreepingKeepsTheTrailShort(t *testing.T) {
	for _, supposed := range []bool{false, true} {
		e := New()
		x, y, guard, other := e.NewInt(0, 3*leastCreep), e.NewInt(0, 3*leastCreep), e.NewBool(), e.NewBool()
		for _, p := range []*step{{guard, x, y}, {guard, y, x}} {
			id := e.Add(p, Instant)
			e.Watch(id, p.x, OnMin)
			e.WatchBool(id, guard)
		}
		if e.Propagate(); supposed {
			e.Suppose([]Atom{guard.Atom()})
			if e.Propagate() != Conflict || e.Learn() {
				t.Error("the cycle should refute the floor")
			}
		} else if decideAll(t, e, other.Atom(), guard.Atom()) != Conflict || !e.Learn() || !e.IsFalse(guard) {
			t.Error("the cycle should refute its guard")
		}
		if cap(e.trail) > 2*leastCreep {
			t.Errorf("the trail grew to %d events", cap(e.trail))
		}
	}
}
