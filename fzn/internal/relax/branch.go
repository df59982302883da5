package relax

// Reliability branching (Achterberg, Koch and Martin, 2005). A column's pseudo-costs are how much the bound has risen,
// for each unit that branching moved it down or up. Until they can be trusted, a few pivots on each side measure them.

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

type direction uint8

const (
	down direction = iota
	up
)

type pseudoCost [2]struct{ gains, count float64 }

func (p *pseudoCost) record(d direction, gain float64) {
	p[d].gains, p[d].count = p[d].gains+gain, p[d].count+1
}

// A candidate is a column with a fractional value.
type candidate struct {
	col      int32
	fraction float64
	gains    [2]float64
	score    float64
}

func (c *candidate) distance(d direction) float64 {
	if d == up {
		return 1 - c.fraction
	}
	return c.fraction
}

// rate scores a candidate by the product of its gains. Where there are none, the most fractional wins.
func (c *candidate) rate() {
	c.score = (c.gains[down] + integrality*c.fraction) * (c.gains[up] + integrality*(1-c.fraction))
}

// brancher chooses among the candidates of a solved relaxation.
type brancher struct {
	*Relaxation
	candidates []candidate
	average    pseudoCost // over all columns
	basis      simplex.Basis
	trials     int64 // the iterations of strong branching

	// The latest branch, until its gain is known.
	last struct {
		candidate
		direction
		parent float64
		child  stamp
	}
}

// findCandidates lists the columns that the engine can branch on to cut the solution off.
func (b *brancher) findCandidates() []candidate {
	b.candidates = b.candidates[:0]
	for j, value := range b.x {
		if f := value - math.Floor(value); min(f, 1-f) > integrality && b.all[j].kind != hidden && int32(j) != b.ownCost &&
			value > float64(b.now.Lo[j]) && value < float64(b.now.Hi[j]) {
			b.candidates = append(b.candidates, candidate{col: int32(j), fraction: f})
		}
	}
	b.work += int64(len(b.x))
	return b.candidates
}

// branch returns the decision that moves a candidate one way.
func (b *brancher) branch(c candidate, d direction) core.Atom {
	b.last.candidate, b.last.direction, b.last.parent, b.last.child = c, d, b.value, stampOf(b.e)
	b.last.child.decisions++
	b.last.child.level++
	below := b.all[c.col].atMost(int64(math.Floor(b.x[c.col])))
	if d == up {
		return below.Not()
	}
	return below
}

// observe is called after each solve, and learns from the first below a branch.
func (b *brancher) observe() {
	if l := &b.last; l.child == b.stamp && l.child.level > 0 {
		b.learn(&l.candidate, l.direction, b.value-l.parent, l.parent)
		l.child = stamp{}
	}
}

// learn notes that moving a candidate raised the objective by some gain from a value.
func (b *brancher) learn(c *candidate, d direction, gain, from float64) {
	if gain = min(gain, b.cutoff()-from); !(gain > 0) || math.IsInf(gain, 0) {
		gain = 0
	}
	c.gains[d] = gain
	b.pseudo[c.col].record(d, gain/max(c.distance(d), leastFraction))
	b.average.record(d, gain/max(c.distance(d), leastFraction))
}

func (b *brancher) estimate(c *candidate) {
	for d, own := range b.pseudo[c.col] {
		if own.count == 0 {
			own = b.average[d]
		}
		c.gains[d] = own.gains / max(1, own.count) * c.distance(direction(d))
	}
	c.rate()
}

// byPseudoCosts returns the branch that promises to raise the bound most on both sides.
func (b *brancher) byPseudoCosts(candidates []candidate) core.Atom {
	for i := range candidates {
		b.estimate(&candidates[i])
	}
	slices.SortStableFunc(candidates, func(p, q candidate) int { return cmp.Compare(q.score, p.score) })
	b.work += 30 * int64(len(candidates))
	best, tried, futile := &candidates[0], 0, 0
	for i := 0; i < len(candidates) && tried < mostTrials && futile < mostFutile && b.mayTry(); i++ {
		c := &candidates[i]
		if own := &b.pseudo[c.col]; min(own[down].count, own[up].count) < reliability {
			if tried++; tried == 1 {
				b.lp.Save(&b.basis)
			}
			for _, d := range [...]direction{up, down} {
				if !b.try(c, d) {
					return b.branch(*c, d) // the engine learns why it fails
				}
			}
			c.rate()
			futile++
		}
		if c.score > best.score {
			best, futile = c, 0
		}
	}
	return b.branch(*best, b.preferred(best))
}

// preferred returns the side to search first. Setting a literal says more than ruling it out.
func (b *brancher) preferred(c *candidate) direction {
	if c.fraction > 0.5 || b.all[c.col].kind == literal && c.fraction > upwardBias {
		return up
	}
	return down
}

func (b *brancher) mayTry() bool {
	return b.objective != nil && float64(b.trials) < firstTrials+trialShare*float64(b.stats.Iterations-b.trials) && !b.e.Interrupted()
}

// try measures one side of a candidate, and reports whether it may have a solution that is wanted.
func (b *brancher) try(c *candidate, d direction) bool {
	j := int(c.col)
	lo, hi, below := b.now.Lo[j], b.now.Hi[j], int64(math.Floor(b.x[j]))
	if d == up {
		b.setBounds(j, below+1, hi)
	} else {
		b.setBounds(j, lo, below)
	}
	before, value := b.lp.Stats().Iterations, math.Inf(1)
	if b.lp.Solve(simplex.Limits{Iterations: trialIterations}) != simplex.Infeasible {
		value = b.lp.Objective()
	}
	b.trials += b.lp.Stats().Iterations - before
	b.setBounds(j, lo, hi)
	b.lp.Restore(&b.basis)
	b.learn(c, d, value-b.value, b.value)
	return !(value > b.cutoff())
}
