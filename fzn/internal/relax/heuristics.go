package relax

// Looking for solutions. A dive rounds one column after another and solves again, with few retreats. RINS (Danna,
// Rothberg and Le Pape, 2005) keeps the columns on which the best solution and a relaxed one agree, and searches the rest.

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

type heuristics struct {
	runs, dives int
	failures    int     // in a row
	ticks       float64 // each divided by the share at the time
	// keep is the chance that RINS keeps a column that agrees. What passes 1 is the chance for one that does not.
	keep   float64
	recent []float64 // a relaxed solution from within the tree
	kept   []core.Atom
}

func newHeuristics() heuristics { return heuristics{keep: 1} }

// due reports whether the heuristics are behind their share of the tree's ticks.
func (h *heuristics) due(treeTicks int64) bool {
	return h.runs < firstHeuristics || h.ticks <= float64(treeTicks)
}

func (t *tactic) improve() {
	h, start := &t.heuristics, t.e.Ticks()
	t.returnToRoot()
	var outcome search.Outcome
	if best := t.turn.Best(); best != nil && t.rootX != nil && h.runs%diveEvery != 1 && h.runs > 0 {
		outcome = t.searchNeighbourhood(best)
	} else {
		outcome = t.dive(best)
	}
	if h.runs, h.failures = h.runs+1, h.failures+1; outcome == search.Improved {
		h.failures = 0
	}
	h.ticks += float64(t.e.Ticks()-start) / max(heuristicLeast, heuristicMost/float64(1+h.failures))
}

// overdue returns a test of whether a heuristic has had its ticks, which grow with the relaxation's.
func (t *tactic) overdue() func() bool {
	deadline := t.e.Ticks() + heuristicTicks + t.budget.spent/heuristicGrowth
	return func() bool { return t.e.Ticks() >= deadline }
}

// dive rounds by one of several rules in turn. Each rates a side of a candidate, and the lowest goes first.
func (t *tactic) dive(best *core.Snapshot) search.Outcome {
	rules := []func(c *candidate, d direction) float64{
		func(c *candidate, d direction) float64 { return c.distance(d) + float64(up-d) }, // upwards
		func(c *candidate, d direction) float64 { return c.distance(d) },                 // to the nearest
		func(c *candidate, d direction) float64 { // away from the dearer side
			t.estimate(c)
			return (c.gains[d] + integrality*c.distance(d)) / (c.gains[up-d] + integrality)
		},
	}
	if best != nil {
		rules = append(rules, func(c *candidate, d direction) float64 { // towards the best solution
			if (float64(t.valueIn(best, c.col)) > t.x[c.col]) != (d == up) {
				return math.Inf(1)
			}
			return c.distance(d)
		})
	}
	h := &t.heuristics
	rule, noise := rules[h.dives%len(rules)], diveNoise*float64(min(1, h.dives/len(rules)))
	conflicts := int64(diveConflicts)
	if h.dives++; best == nil {
		conflicts *= int64(h.dives)
	}
	// A dive that runs out of ticks or of conflicts rounds the rest at once.
	overdue, limit := t.overdue(), t.e.Conflicts()+conflicts
	finish := func() (core.Atom, bool) {
		if !overdue() && t.e.Conflicts() < limit {
			return core.Atom{}, false
		}
		t.startRounding(true)
		return t.round()
	}
	return t.explore(search.Episode{Name: "dive", Conflicts: 2*conflicts + roundingConflicts}, func(candidates []candidate) core.Atom {
		choice, side, least := 0, up, math.Inf(1)
		for i := range candidates {
			for _, d := range [...]direction{up, down} {
				rating := rule(&candidates[i], d) + noise*t.turn.Random().Float64()
				if !t.root.IsBinary(candidates[i].col) {
					rating += wideLast
				}
				if rating < least {
					choice, side, least = i, d, rating
				}
			}
		}
		t.work += 10 * int64(len(candidates))
		return t.branch(candidates[choice], side)
	}, finish)
}

// valueIn returns the value of a column that is not hidden, in a solution.
func (t *tactic) valueIn(best *core.Snapshot, j int32) int64 {
	switch c := &t.all[j]; {
	case c.kind == integer:
		return best.Value(c.x)
	case best.Holds(c.atom):
		return 1
	}
	return 0
}

func (t *tactic) searchNeighbourhood(best *core.Snapshot) search.Outcome {
	h, relaxed, random := &t.heuristics, t.rootX, t.turn.Random()
	if len(h.recent) == len(relaxed) && random.IntN(2) == 0 {
		relaxed = h.recent
	}
	literals := 0
	for _, c := range t.all {
		if c.kind == literal {
			literals++
		}
	}
	h.kept = h.kept[:0]
	for j := range t.cost() {
		c := &t.all[j]
		// Quantities are best left to the simplex, where there are choices to keep.
		if c.kind == hidden || j == t.ownCost || c.kind == integer && literals > len(t.all)/choiceShare {
			continue
		}
		value, chance := t.valueIn(best, j), h.keep
		if math.Abs(float64(value)-relaxed[j]) > integrality {
			chance--
		}
		switch {
		case value < t.now.Lo[j] || value > t.now.Hi[j] || t.now.Lo[j] == t.now.Hi[j] || random.Float64() >= chance:
		case c.kind == integer:
			h.kept = append(h.kept, c.x.AtLeast(value), c.x.AtMost(value))
		case value == 1:
			h.kept = append(h.kept, c.atom)
		case c.atom.Relation() != core.Equal: // a variable is kept by the value that it has
			h.kept = append(h.kept, c.atom.Not())
		}
	}
	t.work += 20 * int64(len(t.all))
	ep := search.Episode{Name: "rins", Conflicts: neighbourConflicts, Assumptions: h.kept, Strict: len(h.kept), Enough: t.overdue()}
	outcome := t.explore(ep, t.byPseudoCosts, nil)
	switch outcome {
	case search.Refuted:
		h.keep = max(leastKeep, h.keep-keepStep)
	case search.Spent:
		h.keep = min(2-keepStep, h.keep+keepStep)
	}
	return outcome
}
