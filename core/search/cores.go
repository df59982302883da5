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
	terms    []core.Term // coefficients are weights, and positive
	constant int64
	pending  []pendingCore // disjoint cores come first, and get their variables together
	stratum  int64         // only terms at least this heavy are assumed
	assumed  []int         // by assumption: its term
	levels   []int
	made     int // sum variables, and
	linked   int // how many there were when the rewritten cost was last posted
	done     bool
}

type pendingCore struct {
	vars          []core.IntVar
	weight, least int64
}

func newCores(s *searcher) *cores {
	c := &cores{searcher: s, constant: s.Sum.Constant}
	c.episode = episode{name: "cores", brancher: &activityBrancher{s}, unguided: true}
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

// ready waits for a first solution, and for the root: new variables cannot be made above it.
func (c *cores) ready() bool { return c.solved && !c.done && c.Engine.Floor() == 0 }

func (c *cores) run() (ending, bool) {
	e := c.Engine
	before := c.team.bound.Load()
	limit, ticks := e.Conflicts()+coreConflicts, e.Ticks()+coreTicks
	for !c.done && e.Conflicts() < limit && e.Ticks() < ticks {
		if end := c.tighten(); end.final() {
			return end, false
		}
		c.assume()
		c.episode.conflicts = limit - e.Conflicts()
		switch end := c.explore(&c.episode); end {
		case refuted:
			c.extractCore()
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
	ep := &c.episode
	for {
		ep.assumptions, c.assumed = ep.assumptions[:0], c.assumed[:0]
		for i, t := range c.terms {
			if t.Coef >= c.stratum && !c.Engine.Fixed(t.Var) {
				ep.assumptions, c.assumed = append(ep.assumptions, t.Var.AtMost(c.Engine.Min(t.Var))), append(c.assumed, i)
			}
		}
		if ep.strict = len(ep.assumptions); ep.strict > 0 {
			return
		}
		if c.done = !c.widen(); c.done {
			return
		}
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

// extractCore takes the least weight off each term in the core that refuted the episode.
func (c *cores) extractCore() {
	e, ep := c.Engine, &c.episode
	c.levels = e.AppendBlame(c.levels[:0], ep.assumptions[ep.violated].Not())
	if len(c.levels) == 0 {
		return // the term's bound has risen at the root
	}
	slices.Sort(c.levels)
	members, levels := []int{ep.violated}, c.levels
	for i, a := range ep.assumptions[:ep.violated] { // they were decided in order
		if len(levels) > 0 && e.Decision(levels[0]) == a {
			members, levels = append(members, i), levels[1:]
		}
	}
	if len(levels) > 0 {
		panic("search: a core rests on a decision that is no assumption")
	}
	p := pendingCore{weight: math.MaxInt64, least: 1}
	for _, i := range members {
		t := c.terms[c.assumed[i]]
		if e.RootMin(t.Var) != -ep.assumptions[i].Value() {
			return // its bound has risen since it was assumed
		}
		p.vars, p.weight, p.least = append(p.vars, t.Var), min(p.weight, t.Coef), p.least+e.RootMin(t.Var)
	}
	for _, i := range members {
		c.terms[c.assumed[i]].Coef -= p.weight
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
