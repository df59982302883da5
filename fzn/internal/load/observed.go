package load

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// Observe brings back the unread definitions that some operands depend on. It makes their
// variables now, and leaves their constraints to PostObserved. Call it once, with the engine set to auxiliary.
func (in *Instance) Observe(operands []normal.Ref) {
	m := in.Model
	wanted := make([]bool, m.NumVars())
	for _, x := range operands {
		if !x.IsConstant() {
			wanted[x.Var()] = true
		}
	}
	var vars []normal.Var
	for _, d := range slices.Backward(m.Unread) {
		if wanted[d.Var] {
			in.observed, vars = append(in.observed, d), append(vars, d.Var)
			for v := range m.Vars(&m.Constraints[d.Constraint]) {
				wanted[v] = true
			}
		}
	}
	slices.Reverse(in.observed)
	slices.Sort(vars)
	in.createVariables(vars, func(yield func(int32) bool) {
		for _, d := range in.observed {
			if !yield(d.Constraint) {
				return
			}
		}
	})
}

// The ticks that posting takes, roughly.
const (
	ClauseCost     = 10
	PropagatorCost = 200
)

// UnreadCost estimates the ticks that Observe and PostObserved take at most.
func (in *Instance) UnreadCost() (ticks int64) {
	for _, d := range in.Model.Unread {
		if c := &in.Model.Constraints[d.Constraint]; c.Kind.IsLogic() || c.Kind == normal.Linear && c.Arity() == 1 {
			ticks += ClauseCost
		} else {
			ticks += PropagatorCost
		}
	}
	return ticks
}

// PostObserved posts the constraints that Observe left, unless it has already.
func (in *Instance) PostObserved() {
	for _, d := range in.observed {
		in.Post(d.Constraint)
	}
	in.observed = nil
}
