package continuous

// The tactic: branch and bound by the relaxed solution, with pseudo-costs that a few pivots on each side measure until they
// can be trusted (Achterberg, Koch and Martin, 2005). Once nothing is fractional it decides its way to that solution.

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

type tactic struct {
	*Theory
	conflicts  float64      // that the next episode may take
	pseudo     []pseudoCost // by column
	average    pseudoCost
	candidates []candidate
	basis      simplex.Basis

	// The latest branch, until its gain is known.
	last struct {
		candidate
		direction, level int
		parent           float64
		conflicts        int64
	}
}

// A pseudoCost is how much the bound has risen for each unit that branching moved a column down, and up.
type pseudoCost [2]struct{ gains, count float64 }

// A candidate is a column whose value is between below and below + 1.
type candidate struct {
	column    int
	below     int64
	distances [2]float64
	gains     [2]float64
}

func (c *candidate) score() float64 {
	return (c.gains[0] + integrality*c.distances[0]) * (c.gains[1] + integrality*c.distances[1])
}

func newTactic(t *Theory) *tactic {
	return &tactic{Theory: t, conflicts: firstConflicts, pseudo: make([]pseudoCost, len(t.columns))}
}

// Ready implements search.Tactic.
func (t *tactic) Ready(*search.Turn) bool { return true }

// Take implements search.Tactic.
func (t *tactic) Take(turn *search.Turn) (progress bool) {
	t.last.level = 0
	outcome := turn.Explore(search.Episode{Name: "simplex", Conflicts: int64(t.conflicts), Next: t.next})
	if outcome == search.Spent {
		t.conflicts *= episodeGrowth
	}
	return outcome == search.Improved
}

func (t *tactic) next() (core.Atom, bool) {
	t.follow()
	if t.leaf || t.solve(simplex.Limits{}) != simplex.Optimal {
		return core.Atom{}, false
	}
	value := t.lp.Objective()
	if l := &t.last; l.level > 0 && l.level == t.e.Level() && l.conflicts == t.e.Conflicts() {
		t.learn(&l.candidate, l.direction, value-l.parent)
	}
	t.last.level, t.candidates = 0, t.candidates[:0]
	var towards core.Atom
	urgency := 0
	for j := t.continuous; j < len(t.columns); j++ {
		x := t.vars[j]
		if t.e.Fixed(x) || t.grid == nil && t.costSign != 0 && j == t.cost {
			continue
		}
		lo, hi := t.e.Min(x), t.e.Max(x)
		wanted := t.wantedValue(j)
		nearest := min(max(int64(math.Round(wanted)), lo), hi)
		switch f := wanted - math.Floor(wanted); {
		case min(f, 1-f) > integrality && float64(lo) < wanted && wanted < float64(hi):
			t.candidates = append(t.candidates, candidate{column: j, below: int64(math.Floor(wanted)), distances: [2]float64{f, 1 - f}})
		case nearest > lo && urgency < 2: // setting a Boolean says more than ruling it out
			towards, urgency = x.AtLeast(nearest), 2
		case urgency < 1:
			towards, urgency = x.AtMost(nearest), 1
		}
	}
	if len(t.candidates) > 0 {
		return t.branch(value), true
	}
	return towards, urgency > 0
}

// wantedValue returns that of a discrete column's variable in the relaxed solution. For a guard, the rows have a say.
func (t *tactic) wantedValue(j int) float64 {
	c := &t.columns[j]
	value := t.lp.Value(j) / c.scale
	if len(c.guarded[0])+len(c.guarded[1]) == 0 {
		return value
	}
	possible := [2]bool{t.satisfies(c.guarded[0]), t.satisfies(c.guarded[1])}
	end := min(max(int(math.Round(value-c.lo)), 0), 1)
	if c.free && (len(c.guarded[0]) == 0 || len(c.guarded[1]) == 0) { // it only picks one of several rows
		end = min(len(c.guarded[1]), 1)
	}
	switch integral := math.Abs(value-math.Round(value)) <= integrality; {
	case possible[end] && (integral || c.free):
		return c.lo + float64(end)
	case possible[1-end] && c.free && len(c.guarded[1-end]) > 0, possible[1-end] && integral && math.Round(value-c.lo) == float64(1-end):
		return c.lo + float64(1-end)
	case integral:
		return c.lo + 0.5
	}
	return value
}

func (t *tactic) satisfies(rows []int) bool {
	for _, i := range rows {
		r, activity := &t.rows[i], 0.0
		for _, term := range r.terms {
			activity += term.Value * t.lp.Value(term.Index)
		}
		if t.e.Spend(len(r.terms)); max(r.lo-activity, activity-r.hi) > r.norm*strictMargin/4 {
			return false
		}
	}
	return true
}

// branch returns the decision that promises to raise the bound most on both sides, from its present value.
func (t *tactic) branch(value float64) core.Atom {
	for i := range t.candidates {
		c := &t.candidates[i]
		for d, own := range t.pseudo[c.column] {
			if own.count == 0 {
				own = t.average[d]
			}
			c.gains[d] = own.gains / max(1, own.count) * c.distances[d]
		}
	}
	slices.SortStableFunc(t.candidates, func(a, b candidate) int { return cmp.Compare(b.score(), a.score()) })
	best := &t.candidates[0]
	for i := range t.candidates[:min(len(t.candidates), mostTrials)] {
		c := &t.candidates[i]
		if own := &t.pseudo[c.column]; t.costSign != 0 && min(own[0].count, own[1].count) < reliability {
			for d := range own {
				if !t.try(c, d, value) {
					return t.decide(c, d, value) // the engine learns why it fails
				}
			}
		}
		if c.score() > best.score() {
			best = c
		}
	}
	if best.gains[0] < best.gains[1] && best.distances[0] < best.distances[1] {
		return t.decide(best, 0, value)
	}
	return t.decide(best, 1, value)
}

func (t *tactic) decide(c *candidate, direction int, value float64) core.Atom {
	l := &t.last
	l.candidate, l.direction, l.parent, l.level, l.conflicts = *c, direction, value, t.e.Level()+1, t.e.Conflicts()
	if direction == 0 {
		return t.vars[c.column].AtMost(c.below)
	}
	return t.vars[c.column].AtLeast(c.below + 1)
}

// try measures one side of a candidate, and reports whether it may have a solution that is wanted.
func (t *tactic) try(c *candidate, direction int, value float64) bool {
	j := c.column
	from, to := t.from[j], t.to[j]
	if t.lp.Save(&t.basis); direction == 0 {
		t.confine(j, from, c.below)
	} else {
		t.confine(j, c.below+1, to)
	}
	reached := math.Inf(1)
	if t.solve(simplex.Limits{Iterations: trialIterations}) != simplex.Infeasible {
		reached = t.lp.Objective()
	}
	t.confine(j, from, to)
	t.lp.Restore(&t.basis)
	t.learn(c, direction, min(reached, t.cutoff())-value)
	return reached < t.cutoff()
}

func (t *tactic) learn(c *candidate, direction int, gain float64) {
	if !(gain > 0) || math.IsInf(gain, 0) {
		gain = 0
	}
	c.gains[direction] = gain
	for _, p := range []*pseudoCost{&t.pseudo[c.column], &t.average} {
		p[direction].gains += gain / c.distances[direction]
		p[direction].count++
	}
}
