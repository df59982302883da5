package relax

// Rounds of cuts, at the root for as long as they raise the bound. Cuts rest on
// the root's bounds alone, so they hold in every node and under every dominance mode.

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/cuts"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// cutting is the state of a series of rounds.
type cutting struct {
	rounds, stalled int
	first, latest   float64 // the bound before them, and after the last that gained
	done            bool

	rows        []*exact.Row
	multipliers []cuts.Multiplier
}

// bound returns the relaxation's bound on the cost, in floating point.
func (r *Relaxation) bound() float64 {
	if r.objective == nil {
		return 0
	}
	c := &r.all[r.cost()]
	return (r.value-float64(r.objective.Hi))*float64(c.unit) + float64(c.offset)
}

// cutRound adds cuts that the solution violates, and reports whether it did. If not, the series is over.
func (r *Relaxation) cutRound() bool {
	c := &r.cutting
	if c.done {
		return false
	}
	switch bound := r.bound(); {
	case c.rounds == 0:
		c.first, c.latest, c.stalled = bound, bound, 0
	case bound-c.latest > max(integrality, leastProgress*(bound-c.first)):
		c.latest, c.stalled = bound, 0
	default:
		c.stalled++
	}
	c.rounds++
	c.done = c.rounds > mostRounds || c.stalled >= stalledRounds || !r.separate()
	if c.done {
		r.retire(r.lp, 1)
	} else {
		r.retire(r.lp, 3)
	}
	return !c.done
}

func (r *Relaxation) separate() bool {
	s, c := &r.separator, &r.cutting
	c.rows = c.rows[:0]
	for _, row := range r.in {
		c.rows = append(c.rows, &row.Row)
	}
	for _, row := range r.out {
		if !row.isCut {
			c.rows = append(c.rows, &row.Row)
		}
	}
	s.Begin(r.root, r.x, c.rows)
	for _, separator := range [...]func(){r.subtours, s.ImpliedBounds, s.Covers, s.Cliques, s.Roundings, r.gomory} {
		if r.e.Interrupted() {
			return false
		}
		r.allowWork()
		separator()
	}
	return r.addCuts()
}

func (r *Relaxation) allowWork() {
	r.separator.Limit = r.separator.Work + min(leastWork+roundWork*int64(r.modelTerms), mostWork)
}

func (r *Relaxation) subtours() {
	for i := range r.tours {
		r.separator.Subtours(&r.tours[i])
	}
}

// cutSubtours adds the subtour cuts that the solution violates. They are part of the model, so any node may.
func (r *Relaxation) cutSubtours() bool {
	if len(r.tours) == 0 {
		return false
	}
	r.separator.Begin(r.root, r.x, nil)
	r.allowWork()
	r.subtours()
	return r.addCuts()
}

// gomory rounds the tableau rows of the most fractional columns whose rows are short.
func (r *Relaxation) gomory() {
	var basic []candidate
	for j, value := range r.x {
		if f := value - math.Floor(value); min(f, 1-f) > leastFraction {
			basic = append(basic, candidate{col: int32(j), score: f * (1 - f) / r.lp.EdgeWeight(j)})
		}
	}
	slices.SortStableFunc(basic, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	s, c := &r.separator, &r.cutting
	s.Duals(c.convert(r.lp.Duals()))
	for _, b := range basic[:min(len(basic), mostGomory)] {
		if s.Work > s.Limit || r.e.Interrupted() {
			return
		}
		s.Gomory(c.convert(r.lp.InverseRow(int(b.col))))
	}
}

func (c *cutting) convert(multipliers []simplex.Term) []cuts.Multiplier {
	c.multipliers = c.multipliers[:0]
	for _, y := range multipliers {
		c.multipliers = append(c.multipliers, cuts.Multiplier{Row: int32(y.Index), Value: y.Value})
	}
	return c.multipliers
}

func (r *Relaxation) addCuts() bool {
	best := r.separator.Best(min(leastCuts+len(r.x)/columnsPerCut, mostCuts))
	for _, cut := range best {
		r.enter(r.lp, newRow(cut, r.root, true))
	}
	r.stats.Cuts += int64(len(best))
	r.outdated = r.outdated || len(best) > 0
	return len(best) > 0
}
