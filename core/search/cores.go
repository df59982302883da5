package search

import (
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/linear"
)

// cores is core-guided search (Gange, Berg, Demirović and Stuckey, CPAIOR
// 2020). It assumes that every term of the cost is at its least. A set of terms
// that cannot be, a core, is replaced by a new variable for their sum, which
// starts one higher. So the cost is rewritten again and again, always as
//
//	cost >= constant + Σ weight·term + Σ weight·(sum of a pending core)
//
// and the least values on the right give an ever better bound.
type cores struct {
	*searcher
	episode  episode
	trial    episode     // of a core without one of its members
	terms    []core.Term // coefficients are weights, and positive
	constant int64
	pending  []pendingCore // disjoint cores come first, and get their variables together
	stratum  int64         // only terms at least this heavy are assumed
	members  []member      // what the episode assumes
	levels   []int
	made     int // sum variables, and
	linked   int // how many there were when the rewritten cost was last posted
	done     bool
}

// A member assumes that a term is at its least.
type member struct {
	term       int
	assumption core.Atom
}

type pendingCore struct {
	vars          []core.IntVar
	weight, least int64
}

func newCores(s *searcher) *cores {
	c := &cores{searcher: s, constant: s.Sum.Constant}
	c.episode = episode{name: "cores", brancher: &activityBrancher{s}, unguided: true}
	c.trial = c.episode
	c.trial.conflicts = shrinkConflicts
	c.trial.enough = func() bool { return int(s.Engine.Load(s.assumed)) == len(c.trial.assumptions) }
	magnitude := math.Abs(float64(c.constant))
	if s.Goal == Maximise {
		c.constant = -c.constant
	}
	for _, t := range s.Sum.Terms {
		if (t.Coef < 0) != (s.Goal == Maximise) {
			t.Var = t.Var.Neg()
		}
		if t.Coef = max(t.Coef, -t.Coef); t.Coef != 0 {
			c.terms, c.stratum = append(c.terms, t), max(c.stratum, t.Coef)
		}
		magnitude += math.Abs(float64(t.Coef)) * float64(max(1, -s.Engine.Min(t.Var), s.Engine.Max(t.Var)))
	}
	c.done = len(c.terms) < 2 || magnitude > 1<<60
	return c
}

// ready waits for a first solution. New variables cannot be made above the root, so the pruner must stand aside.
func (c *cores) ready() bool {
	return c.solved && !c.done && (c.Engine.Floor() == 0 || c.Pruner != nil)
}

func (c *cores) run() (ending, bool) {
	e := c.Engine
	before := c.team.bound.Load()
	limit, ticks := e.Conflicts()+coreConflicts, e.Ticks()+coreTicks
	for !c.done && e.Conflicts() < limit && e.Ticks() < ticks {
		if end := c.tighten(); end.final() {
			return end, false
		}
		c.assume()
		// What is hard to satisfy may be easy to refute once the pending cores are assumed too.
		narrow := len(c.pending) > 0
		if c.episode.conflicts = limit - e.Conflicts(); narrow {
			c.episode.conflicts = narrowConflicts
		}
		switch end := c.explore(&c.episode); end {
		case spent:
			if narrow {
				c.reformulate()
			}
		case refuted:
			found, end := c.shrink(c.blamed(&c.episode, c.members))
			if end != spent {
				return end, end == improved
			}
			c.relax(found)
		case improved:
			c.done = !c.widen()
			return end, true
		case exhausted, stopped:
			return end, false
		}
	}
	end := c.tighten()
	return end, float64(c.team.bound.Load()-before) > float64(c.bestCost-before)*corePace
}

// tighten requires the bound that the rewritten cost gives, and bounds each
// term by what is left below the best solution (hardening).
func (c *cores) tighten() ending {
	e := c.Engine
	if end := c.settle(); end.final() {
		return end
	}
	bound := c.constant
	for _, t := range c.terms {
		bound += t.Coef * e.Min(t.Var)
	}
	for _, p := range c.pending {
		bound += p.weight * p.least
	}
	e.Require(c.cost.AtLeast(bound))
	if gap := e.Max(c.cost) - bound; gap >= 0 {
		for _, t := range c.terms {
			e.Require(t.Var.AtMost(min(e.Max(t.Var), e.Min(t.Var)+gap/t.Coef)))
		}
	}
	e.Spend(2 * len(c.terms))
	end := c.propagate()
	if !end.final() {
		c.team.raiseBound(e.Min(c.cost))
	}
	return end
}

// assume puts the terms of the stratum at their least.
func (c *cores) assume() {
	for {
		c.members = c.members[:0]
		for i, t := range c.terms {
			if t.Coef >= c.stratum && !c.Engine.Fixed(t.Var) {
				c.members = append(c.members, member{i, t.Var.AtMost(c.Engine.Min(t.Var))})
			}
		}
		if c.episode.assumeAll(c.members); len(c.members) > 0 {
			return
		}
		if c.done = !c.widen(); c.done {
			return
		}
	}
}

func (ep *episode) assumeAll(members []member) {
	ep.assumptions, ep.strict = ep.assumptions[:0], len(members)
	for _, m := range members {
		ep.assumptions = append(ep.assumptions, m.assumption)
	}
}

// widen gives the next episode more to assume, and reports whether there was any.
func (c *cores) widen() bool {
	if len(c.pending) > 0 {
		c.reformulate()
		return true
	}
	var next int64
	for _, t := range c.terms {
		if t.Coef < c.stratum {
			next = max(next, t.Coef)
		}
	}
	c.stratum = max(1, min(next, c.stratum/2))
	return next > 0
}

// blamed returns the core among the members that an episode was refuted with. They keep their order.
func (c *cores) blamed(ep *episode, members []member) (found []member) {
	e := c.Engine
	c.levels = e.AppendBlame(c.levels[:0], ep.assumptions[ep.violated].Not())
	slices.Sort(c.levels)
	levels := c.levels
	for _, m := range members[:ep.violated] { // they were decided in order
		if len(levels) > 0 && e.Decision(levels[0]) == m.assumption {
			found, levels = append(found, m), levels[1:]
		}
	}
	if len(levels) > 0 {
		panic("search: a core rests on a decision that is no assumption")
	}
	return append(found, members[ep.violated])
}

// shrink tries a core without each of its members. A small core gives a sum that propagates sooner, and leaves more terms to others.
func (c *cores) shrink(found []member) ([]member, ending) {
	limit := c.Engine.Ticks() + shrinkTicks
	for i := 0; i < len(found)-1 && len(found) > 2 && c.Engine.Ticks() < limit; {
		rest := slices.Delete(slices.Clone(found), i, i+1)
		c.trial.assumeAll(rest)
		switch end := c.explore(&c.trial); end {
		case refuted:
			found = c.blamed(&c.trial, rest)
		case spent:
			i++
		default:
			return nil, end
		}
	}
	return found, spent
}

// relax takes the least weight off each term of a core.
func (c *cores) relax(found []member) {
	p := pendingCore{weight: math.MaxInt64, least: 1}
	for _, m := range found {
		t := c.terms[m.term]
		least := c.Engine.RootMin(t.Var)
		if len(found) == 1 || least != -m.assumption.Value() {
			return // its bound has risen at the root since it was assumed
		}
		p.vars, p.weight, p.least = append(p.vars, t.Var), min(p.weight, t.Coef), p.least+least
	}
	for _, m := range found {
		c.terms[m.term].Coef -= p.weight
	}
	c.terms = slices.DeleteFunc(c.terms, func(t core.Term) bool { return t.Coef == 0 })
	c.pending = append(c.pending, p)
	if len(c.pending) >= mostPending {
		c.reformulate()
	}
}

// reformulate gives each pending core its variable.
func (c *cores) reformulate() {
	e := c.Engine
	e.Backtrack(0)
	for _, p := range c.pending {
		var most int64
		terms := make([]core.Term, 0, len(p.vars)+1)
		for _, x := range p.vars {
			terms, most = append(terms, core.Term{Coef: 1, Var: x}), most+e.Max(x)
		}
		sum := e.NewInt(p.least, most)
		linear.Equal(e, core.True, append(terms, core.Term{Coef: -1, Var: sum}), 0)
		c.terms = append(c.terms, core.Term{Coef: p.weight, Var: sum})
	}
	c.made += len(c.pending)
	c.pending = c.pending[:0]
	// The rewritten cost propagates far better than the first, which helps every tactic.
	if c.made > c.linked+c.linked/2 {
		c.linked = c.made
		linear.AtMost(e, core.True, append(slices.Clip(c.terms), core.Term{Coef: -1, Var: c.cost}), -c.constant)
	}
}
