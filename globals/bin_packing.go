package globals

import "github.com/leapfrog-solver/leapfrog/core"

// BinPacking posts that item i goes in bin bins[i], and that loads[b] is the
// weight of the items in bin first+b. Each load is a sum of literals, and the
// loads add up to the weights, so that room wasted in one bin fills the others.
func BinPacking(e *core.Engine, loads, bins []core.IntVar, weights []int64, first int64) {
	var balance []core.Term
	for i, bin := range bins {
		e.Require(bin.AtLeast(first))
		e.Require(bin.AtMost(first + int64(len(loads)) - 1))
		// As a term, since the weights may add up to more than 64 bits.
		balance = append(balance, core.Term{Coef: weights[i], Var: e.Constant(1)})
	}
	for b, load := range loads {
		contents := occurrencesOf(e, bins, first+int64(b))
		for i := range contents {
			contents[i].Coef = weights[i]
		}
		postTotal(e, core.True, contents, load)
		balance = append(balance, core.Term{Coef: -1, Var: load})
	}
	LinearEqual(e, core.True, balance, 0)
}
