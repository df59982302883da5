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
	numbers := make([]int64, len(loads))
	for b := range numbers {
		numbers[b] = first + int64(b)
	}
	holders := holdersOf(e, bins, numbers)
	for b, load := range loads {
		postTotal(e, core.True, occurrencesAt(e, bins, numbers[b], holders[numbers[b]], weights), load)
		balance = append(balance, core.Term{Coef: -1, Var: load})
	}
	LinearEqual(e, core.True, balance, 0)
}
