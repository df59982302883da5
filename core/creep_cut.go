package core

import "math"

// Adding up the inequalities round a cycle cancels the bounds that creep:
// a - b <= -1 and b - a <= 0 make 0 <= -1. With other coefficients something may
// be left, which says at once where the bounds converge. Dividing by a common
// factor and rounding down after each step (a Chvátal-Gomory cut) also catches
// what creeps only because values are whole, as in x = 2a and x = 2b + 1.

// cut is an inequality being derived: the sum of its terms is at most constant.
type cut struct {
	checked
	terms    []Term  // of positive variables, so with coefficients of either sign
	places   []int32 // by IntVar.index: its index in terms, if that entry agrees
	constant int64
}

// addUpCycle starts from the inequality behind a move, and replaces the other
// moving bounds in it by what moved them, until it fails or lets the move leap.
// A bound that two rules move by turns gets them by turns, from the given one.
func (e *Engine) addUpCycle(start *move, turn int) verdict {
	c, sum := &e.creep, &e.creep.cut
	e.forgetVisits()
	c.premises = c.premises[:0]
	sum.clear(len(e.intFlags))
	for m, coef := start, int64(1); m != nil; m, coef = e.nextToCancel(start) {
		r := e.ruleOf(m, (turn+m.visits)%len(m.whys))
		if m.visits++; r == nil || r.coef == 0 {
			continue
		}
		c.premises = append(c.premises, r.conditions...)
		if m == start && m.visits == 1 {
			coef = r.coef
		}
		common := gcd(coef, r.coef)
		sum.combine(r.coef/common, r, coef/common)
		if e.roundCut(); sum.overflowed {
			break
		}
		if v := e.applyCut(start); v != undecided {
			return v
		}
	}
	return undecided
}

// nextToCancel picks a moving term of the cut, and returns its coefficient.
// Terms take turns, so that one with a cycle of its own does not starve the rest.
func (e *Engine) nextToCancel(start *move) (next *move, coef int64) {
	const mostVisits = 3
	c := &e.creep
	if e.Spend(len(c.cut.terms)); e.stats.Ticks > c.deadline {
		return nil, 0
	}
	for _, t := range c.cut.terms {
		t = t.upright()
		m := c.moving(t.Var)
		if m == nil || t.Var == start.x.Neg() || m.visits >= mostVisits {
			continue
		}
		if next == nil || m.visits < next.visits || m.visits == next.visits && m.at > next.at {
			next, coef = m, t.Coef
		}
	}
	return next, coef
}

// roundCut divides the cut by the common factor of its moving variables. Other
// terms that lack the factor give way to their bounds.
func (e *Engine) roundCut() {
	c, sum := &e.creep, &e.creep.cut
	var factor int64
	for _, t := range sum.terms {
		if c.moving(t.Var) != nil || c.moving(t.Var.Neg()) != nil {
			factor = gcd(factor, t.upright().Coef)
		}
	}
	if factor < 2 {
		return
	}
	for i, t := range sum.terms {
		if t.Coef%factor != 0 {
			t = t.upright()
			c.premises = append(c.premises, t.Var.AtLeast(e.Min(t.Var)))
			sum.constant, t.Coef = sum.plus(sum.constant, sum.times(-t.Coef, e.Min(t.Var))), 0
		}
		sum.terms[i].Coef = t.Coef / factor
	}
	sum.constant = floorDiv(sum.constant, factor)
	sum.dropZeros()
}

// applyCut propagates the cut, if that fails or takes a move further than the window did.
func (e *Engine) applyCut(m *move) verdict {
	var exact checked
	var coef int64
	slack := e.creep.cut.constant
	for _, t := range e.creep.cut.terms {
		t = t.upright()
		if slack = exact.plus(slack, exact.times(-t.Coef, e.Min(t.Var))); t.Var == m.x.Neg() {
			coef = t.Coef
		}
	}
	switch {
	case exact.overflowed:
	case slack < 0:
		e.explainCut(-slack-1, -1)
		return e.refuteCycle()
	case coef > 0 && slack/coef < e.Max(m.x)-e.Min(m.x)-e.distanceMoved(m):
		e.explainCut(coef-1-slack%coef, m.x.Neg())
		return e.leap(m.x, e.Max(m.x)-slack/coef)
	}
	return undecided
}

// explainCut adds the bounds of the terms but one to the premises, weakened by excess in all.
func (e *Engine) explainCut(excess int64, except IntVar) {
	c := &e.creep
	for _, t := range c.cut.terms {
		if t = t.upright(); t.Var != except {
			given := min(excess/t.Coef, e.Min(t.Var)-e.RootMin(t.Var))
			excess -= given * t.Coef
			c.premises = append(c.premises, t.Var.AtLeast(e.Min(t.Var)-given))
		}
	}
}

func (s *cut) clear(variables int) {
	if len(s.places) < variables {
		s.places = make([]int32, 2*variables)
	}
	s.terms, s.constant, s.overflowed = s.terms[:0], 0, false
}

// combine multiplies the cut by scale, and adds a multiple of an inequality.
func (s *cut) combine(scale int64, r *Rule, multiple int64) {
	for i := range s.terms {
		s.terms[i].Coef = s.times(s.terms[i].Coef, scale)
	}
	s.constant = s.plus(s.times(s.constant, scale), s.times(r.constant, multiple))
	for _, t := range r.terms {
		x, coef := positive(t.Var, s.times(t.Coef, multiple))
		if i := int(s.places[x.index()]); i < len(s.terms) && s.terms[i].Var == x {
			s.terms[i].Coef = s.plus(s.terms[i].Coef, coef)
		} else {
			s.places[x.index()], s.terms = int32(len(s.terms)), append(s.terms, Term{coef, x})
		}
	}
	s.dropZeros()
}

func (s *cut) dropZeros() {
	kept := s.terms[:0]
	for _, t := range s.terms {
		if t.Coef != 0 {
			s.places[t.Var.index()], kept = int32(len(kept)), append(kept, t)
		}
	}
	s.terms = kept
}

// upright returns the same term with a coefficient that is not negative.
func (t Term) upright() Term {
	if t.Coef < 0 {
		return Term{-t.Coef, t.Var.Neg()}
	}
	return t
}

// checked is arithmetic that remembers whether a result, or its negation, did not fit. That result is zero.
type checked struct{ overflowed bool }

func (c *checked) plus(a, b int64) int64 {
	if sum := a + b; (sum > a) == (b > 0) && sum != math.MinInt64 {
		return sum
	}
	c.overflowed = true
	return 0
}

func (c *checked) times(a, b int64) int64 {
	if product := a * b; a == 0 || product/a == b && product != math.MinInt64 {
		return product
	}
	c.overflowed = true
	return 0
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// floorDiv returns a / b rounded down, for a positive b.
func floorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}
