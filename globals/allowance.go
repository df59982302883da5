package globals

import "github.com/leapfrog-solver/leapfrog/core"

// Strong propagation is there to save conflicts. On thousands of variables it
// takes quadratic time and memory for one descent, which a search without
// conflicts never earns back. So work that a large constraint can do without
// comes out of an allowance for each branch, and conflicts raise that until it
// limits nothing.

// What counts as large, and what it may spend.
const (
	mostOrdinaryVars  = 256     // a constraint on no more has no limit
	mostListedPairs   = 1 << 18 // of a variable and a value, for each to get a literal;
	listedPairsPerVar = 32      // or so many for each variable, if that is more

	firstAllowance       = 1 << 19 // in visits to a variable, or to one of its values
	inferenceCost        = 4       // in visits, for the room that it takes on the trail
	conflictsPerDoubling = 12
	mostDoublings        = 24
)

// allowance counts the work that a propagator has done on this branch. The zero value has no limit.
type allowance struct {
	limited bool
	spent   core.Cell
}

func newAllowance(e *core.Engine, vars int) allowance {
	if vars <= mostOrdinaryVars {
		return allowance{}
	}
	return allowance{true, e.NewCell(0)}
}

// remains reports whether there is any left. The root is not limited.
func (a allowance) remains(e *core.Engine) bool {
	return !a.limited || e.Load(a.spent) < firstAllowance<<min(e.Conflicts()/conflictsPerDoubling, mostDoublings)
}

func (a allowance) charge(e *core.Engine, visits int) {
	if a.limited && e.Level() > e.Floor() {
		e.Store(a.spent, e.Load(a.spent)+int64(visits))
	}
}

// affords charges for a run, unless nothing remains.
func (a allowance) affords(e *core.Engine, visits int) bool {
	if !a.remains(e) {
		return false
	}
	a.charge(e, visits)
	return true
}

// listable reports whether a constraint that keeps xs apart can afford a literal
// for each value that one of them could lose to another.
func listable(e *core.Engine, xs []core.IntVar) bool {
	n := int64(len(xs))
	var pairs int64
	for _, x := range xs {
		pairs += min(e.Size(x), n)
	}
	return pairs <= max(mostListedPairs, listedPairsPerVar*n)
}
