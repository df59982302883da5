package core

import "math"

// A bound that follows the least of several, as that of a minimum or an element
// does, has no inequality to add up. But take a set of bounds that each follow
// one of their leaders, and call what a solution has above a bound its excess.
// A follower's excess is at least its leader's plus the lag: how far that leader
// would raise it now. If no lag is negative and each cycle has a positive one,
// going from follower to leader cannot go round. So it leaves the set, and every
// excess is at least the least lag on a way out. With no way out there is no solution.

// shiftCycle gathers such a set, from a move and its leaders, and lets the move leap.
func (e *Engine) shiftCycle(start *move) verdict {
	c := &e.creep
	e.forgetVisits()
	c.premises, c.members = c.premises[:0], append(c.members[:0], start.x)
	start.visits++
	shift := int64(math.MaxInt64)
	for i := 0; i < len(c.members); i++ {
		m := c.moveOf(c.members[i])
		leaders := e.leadersOf(m)
		if leaders == nil {
			return undecided
		}
		for _, l := range leaders {
			var exact checked
			lag := exact.plus(e.Min(l.x)-e.Min(m.x), l.offset)
			switch n := c.moving(l.x); {
			case exact.overflowed || lag < 0:
				return undecided
			case n == nil || lag > e.Max(m.x)-e.Min(m.x):
				if shift = min(shift, lag); shift <= e.distanceMoved(start) {
					return undecided
				}
				c.premises = append(c.premises, l.x.AtLeast(e.Min(l.x)))
			case lag == 0 && n.at >= m.at: // steps without lag go back in time, so they form no cycle
				return undecided
			case n.visits == 0:
				n.visits, c.members = 1, append(c.members, n.x)
			}
		}
	}
	if shift == math.MaxInt64 {
		return e.refuteCycle()
	}
	return e.leap(start.x, e.Min(start.x)+min(shift, e.Max(start.x)-e.Min(start.x)+1))
}

// leadersOf returns what a move follows, or nil, and adds the conditions to the
// premises. In an inequality that is the latest moving term of the same weight,
// with the other terms at their bounds.
func (e *Engine) leadersOf(m *move) []leader {
	c, r := &e.creep, e.ruleOf(m, 0)
	if r == nil {
		return nil
	}
	c.premises = append(c.premises, r.conditions...)
	if len(r.leaders) > 0 {
		return r.leaders
	}
	var latest *move
	var place int
	for i, t := range r.terms {
		if n := c.moving(t.Var); n != nil && t.Coef == r.coef && t.Var != m.x.Neg() && (latest == nil || n.at > latest.at) {
			latest, place = n, i
		}
	}
	if latest == nil {
		return nil
	}
	var exact checked
	room := r.constant
	for i, t := range r.terms {
		if i != place && t.Var != m.x.Neg() {
			room = exact.plus(room, exact.times(-t.Coef, e.Min(t.Var)))
			c.premises = append(c.premises, t.Var.AtLeast(e.Min(t.Var)))
		}
	}
	if exact.overflowed {
		return nil
	}
	r.Follows(m.x, latest.x, -floorDiv(room, r.coef))
	return r.leaders
}
