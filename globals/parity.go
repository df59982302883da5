package globals

import (
	"math/bits"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// mostParityOperands is the longest exclusive or that is spelt out: 8 clauses.
const mostParityOperands = 4

// Parity posts that the number of true Booleans is odd, or that it is even. It
// is domain consistent. A long one becomes a tree of short ones.
func Parity(e *core.Engine, bs []core.Bool, odd bool) {
	var open []core.Bool
	for _, b := range slices.Sorted(slices.Values(bs)) {
		if b.Not() < b {
			b, odd = b.Not(), !odd
		}
		switch last := len(open) - 1; {
		case e.IsTrue(b):
			odd = !odd
		case e.IsFalse(b):
		case last >= 0 && open[last] == b:
			open = open[:last]
		default:
			open = append(open, b)
		}
	}
	for len(open) > mostParityOperands {
		const group = mostParityOperands - 1
		sum := e.NewBool()
		postShortParity(e, append(open[:group:group], sum), false)
		open = append(open[group:], sum)
	}
	postShortParity(e, open, odd)
}

// postShortParity forbids each assignment of the wrong parity by a clause.
func postShortParity(e *core.Engine, bs []core.Bool, odd bool) {
	clause := make([]core.Bool, len(bs))
	for assignment := range uint(1) << len(bs) {
		if (bits.OnesCount(assignment)%2 == 1) == odd {
			continue
		}
		for i, b := range bs {
			if clause[i] = b; assignment>>i&1 != 0 {
				clause[i] = b.Not()
			}
		}
		e.AddClause(clause...)
	}
}
