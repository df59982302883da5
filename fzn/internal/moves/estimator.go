package moves

import "math"

// An estimator says what a move will add to the cost before it is made, and keeps count of how often it is right.
type estimator struct {
	estimate       float64 // of the last move
	checked, wrong int64
}

// trusted reports whether the estimates have been right. They are not if there is more to the objective than they know.
func (e *estimator) trusted() bool { return e.wrong*trustRatio <= e.checked }

// check compares the last estimate with what the move did add to the cost.
func (e *estimator) check(added float64) {
	if e.checked++; math.Abs(added-e.estimate) > 1e-9*math.Abs(added) {
		e.wrong++
	}
}

// affords reports whether a move that is estimated to add some cost is worth evaluating.
func (p *proposer) affords(e *estimator, added float64) bool {
	if e.estimate = added; added > p.allowance && e.trusted() {
		p.refused = added
		return false
	}
	p.estimated = e
	return true
}
