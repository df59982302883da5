package relax

// Branch and bound, in stretches. Each stretch makes the last one's decisions again, and the nogoods that
// closed its branches do the rest, so the tree carries on. There is no queue of open nodes to take the best
// from. Instead the tree is searched under a target for the cost, which rises each time that it is refuted.

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

type tree struct {
	ticks int64
	path  []core.Atom // the decisions at which the last stretch ended

	stride    int64 // from the bound to the target; zero before the first
	target    int64
	hasTarget bool
	aimed     int64 // the ticks when it was set
	conflicts int64 // since the last restart,
	patience  int64 // and before the next
}

func (t *tactic) branchAndBound() {
	e, tr := t.e, &t.tree
	start, conflicts := e.Ticks(), e.Conflicts()
	ep := search.Episode{Name: "relaxation", Conflicts: math.MaxInt32}
	if t.aim(); tr.hasTarget {
		ep.Assumptions, ep.Strict = []core.Atom{t.costVar.AtMost(tr.target)}, 1
	}
	if len(tr.path) == 0 {
		t.returnToRoot()
	}
	path, deadline := tr.path, int64(math.MaxInt64)
	retrace := func() (core.Atom, bool) {
		for len(path) > 0 && e.Conflicts() == conflicts {
			a := path[0]
			if path = path[1:]; t.isOpen(a) {
				return a, true
			}
		}
		if deadline == math.MaxInt64 && t.stamp.level == e.Level() {
			deadline = start + max(stretchTicks+tr.ticks/stretchGrowth, retraceShare*(e.Ticks()-start))
		}
		return core.Atom{}, false
	}
	ep.Enough = func() bool {
		if e.Ticks() < deadline {
			return false
		}
		tr.path = nil
		for level := e.Floor() + 1; level <= e.Level(); level++ {
			tr.path = append(tr.path, e.Decision(level))
		}
		if t.solved {
			t.heuristics.recent = append(t.heuristics.recent[:0], t.x...)
		}
		return true
	}
	if t.explore(ep, t.byPseudoCosts, retrace) != search.Spent {
		tr.path = nil
	}
	tr.ticks += e.Ticks() - start
	if tr.conflicts += e.Conflicts() - conflicts; tr.conflicts > firstRestart+tr.patience {
		tr.path, tr.conflicts, tr.patience = nil, 0, 2*tr.patience+firstRestart
	}
}

// aim keeps the target while it stands, and else sets the next, or none once the gap is small.
func (t *tactic) aim() {
	tr := &t.tree
	lower, upper := t.e.Min(t.costVar), t.e.Max(t.costVar)
	if !t.optimising() || tr.hasTarget && lower <= tr.target && tr.target < upper {
		return
	}
	switch gap := upper - lower; {
	case tr.stride == 0:
		tr.stride = 1 + min(gap/firstTargetShare, int64(max(0, float64(lower)-t.budget.trivial))/firstTargetGain)
	case tr.hasTarget && lower > tr.target:
		growth := min(tr.stride, gap) / 2
		if tr.ticks-tr.aimed < tr.aimed/2+stretchTicks/4 { // the last came easily
			growth *= 2
		}
		tr.stride, tr.aimed = tr.stride+min(growth+1, max(0, gap-tr.stride)), tr.ticks
		tr.path = nil
	}
	tr.hasTarget = tr.stride < (upper-lower)/3*2
	if tr.hasTarget {
		tr.target = lower + tr.stride - 1
	}
}
