package search

import "github.com/leapfrog-solver/leapfrog/core"

// stride keeps branch and bound from crawling. While better solutions come
// easily it demands that the next be better by twice as much.
type stride struct {
	*searcher
	step int64 // by how much the next solution should be better; below 2, no demand
}

// appendDemand appends the assumption on the cost, if there is one.
func (s *stride) appendDemand(assumptions []core.Atom) []core.Atom {
	if !s.solved {
		return assumptions
	}
	if s.step = min(s.step, (s.bestCost-s.team.bound.Load())/2); s.step < 2 {
		return assumptions
	}
	return append(assumptions, s.cost.AtMost(s.bestCost-s.step))
}

// attempt explores, and adapts the step to the outcome.
func (s *stride) attempt(ep *episode) ending {
	conflicts, before, solved := s.Engine.Conflicts(), s.bestCost, s.solved
	end := s.explore(ep)
	switch {
	case end != improved || !solved:
		s.step /= strideRetreat
	case s.Engine.Conflicts()-conflicts <= easyConflicts:
		s.step = max(strideGrowth*s.step, before-s.bestCost)
	}
	return end
}

// crawl tells when a search that was asked not to stride needs to: many solutions
// have come easily, and at their pace the bound is a long way off. A short run
// never qualifies, and so prints every solution that its annotation leads to.
type crawl struct {
	*searcher
	seen      bool
	easy      int64 // solutions in this batch
	from      int64 // the cost of its first,
	conflicts int64 // and the conflicts by then
}

// note is called at each better solution.
func (c *crawl) note() {
	if c.easy == 0 || c.Engine.Conflicts()-c.conflicts > easyConflicts*crawlSolutions {
		c.easy, c.from, c.conflicts = 0, c.bestCost, c.Engine.Conflicts()
	}
	if c.easy++; c.easy > crawlSolutions {
		pace := float64(c.from-c.bestCost) / crawlSolutions
		c.seen, c.easy = c.seen || float64(c.bestCost-c.team.bound.Load()) > pace*crawlAhead, 0
	}
}
