package presolve

import (
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// probe propagates each value of each Boolean in turn (Savelsbergh, 1994). A value
// that fails is ruled out, and a bound that follows from both holds in any case.
func (p *presolver) probe() {
	n, reserve := newNarrower(p), p.work-p.work/probingShare
	var whenTrue []change // with the bounds that it led to
	for v := range normal.Var(len(n.ranges)) {
		if p.work <= reserve || p.Infeasible {
			return
		}
		if !p.Open(v) || !p.IsBool(v) || len(n.uses.Of(v)) < 2 {
			continue
		}
		n.assign(v.Lit())
		canBeTrue := n.propagate(reserve)
		whenTrue = whenTrue[:0]
		for _, c := range n.trail {
			whenTrue = append(whenTrue, change{c.v, n.ranges[c.v]})
		}
		n.undo()
		n.assign(v.Lit().Not())
		if canBeFalse := n.propagate(reserve); canBeTrue {
			for i, c := range whenTrue {
				if other := n.ranges[c.v]; canBeFalse {
					whenTrue[i].old = fzn.Range{Lo: min(c.old.Lo, other.Lo), Hi: max(c.old.Hi, other.Hi)}
				}
			}
			n.undo()
			for _, c := range whenTrue {
				n.limit(c.v.Ref(), c.old)
			}
			n.propagate(reserve)
		}
		n.commit("bounds found by probing")
	}
}
