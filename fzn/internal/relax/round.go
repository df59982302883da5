package relax

// Rounding a relaxed solution by decisions alone, with no solve between. Propagation repairs
// what it can. Literals that are set go first, surest first, since each settles many others. Then
// the rest are ruled out, dearest first, so that whatever is forced comes cheap. Quantities go last.

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

type rounder struct {
	active   bool
	stubborn bool // it carries on where the engine disagrees
	goals    []goal
	next     int
	since    stamp
}

// A goal is the value that a column is to get.
type goal struct {
	rank  float64
	cost  int64 // reduced, in the scale of the latest certificate
	value int64
	col   int32
}

// startRounding aims at the latest solution.
func (t *tactic) startRounding(stubborn bool) {
	r := &t.rounder
	r.active, r.stubborn, r.goals, r.next, r.since = true, stubborn, r.goals[:0], 0, stampOf(t.e)
	for j, x := range t.x {
		c := &t.all[j]
		if c.kind == hidden || int32(j) == t.ownCost || !stubborn && t.now.Lo[j] == t.now.Hi[j] {
			continue
		}
		g := goal{rank: x, cost: t.inequality.coefs[j], col: int32(j)}
		switch {
		case c.kind == integer:
			g.rank, g.value = 1, min(max(int64(math.Round(x)), t.root.Lo[j]), t.root.Hi[j])
		case x > 0.5 || x > integrality && c.atom.Relation() == core.Equal:
			g.rank, g.value = -x, 1
		}
		r.goals = append(r.goals, g)
	}
	slices.SortFunc(r.goals, func(a, b goal) int {
		if a.rank != b.rank {
			return cmp.Compare(a.rank, b.rank)
		}
		return cmp.Or(cmp.Compare(b.cost, a.cost), cmp.Compare(a.col, b.col))
	})
	t.work += int64(2*len(t.x) + 60*len(r.goals))
}

// round returns the next decision, if there is one. Unless it is stubborn, it gives up once the engine disagrees.
func (t *tactic) round() (core.Atom, bool) {
	r := &t.rounder
	if t.e.Conflicts() != r.since.conflicts || t.e.Level() < r.since.level {
		r.active, r.next, r.since = r.stubborn, 0, stampOf(t.e)
	}
	for ; r.active && r.next < len(r.goals); r.next++ {
		g := r.goals[r.next]
		c := &t.all[g.col]
		lo, hi := c.bounds(t.e, t.root.Lo[g.col], t.root.Hi[g.col])
		t.work += 4
		switch value := min(max(g.value, lo), hi); {
		case value != g.value && !r.stubborn:
			r.active = false
		case value < hi:
			return c.atMost(value), true
		case value > lo:
			return c.atLeast(value), true
		}
	}
	return core.Atom{}, false
}
