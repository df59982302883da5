package core

// Lineariser is an Explainer that can also state the rule behind a bound, for
// all values at once. That lets the engine see where bounds that creep round a
// cycle of such propagators will end. Without it they get there step by step.
type Lineariser interface {
	// Linearise describes the inference that payload names, which was made on
	// this branch, in terms of the domains as they are now. It may leave rule empty.
	Linearise(e *Engine, rule *Rule, payload uint32)
}

// Rule is a consequence of one constraint: under some conditions, either a
// linear inequality, or that a variable is no less than the least of some others.
type Rule struct {
	conditions []Atom
	terms      []Term // their sum is at most constant
	constant   int64
	follower   IntVar
	leaders    []leader
	coef       int64 // set by ruleOf: that of the term which the inequality bounds
}

// leader stands for follower >= x + offset.
type leader struct {
	x      IntVar
	offset int64
}

// If makes a a condition of the rule. The rule is of use only if a holds.
func (r *Rule) If(a Atom) { r.conditions = append(r.conditions, a) }

// AtMost states that the sum of the terms, whose coefficients are positive, is at most constant.
func (r *Rule) AtMost(constant int64, terms ...Term) {
	r.terms, r.constant = append(r.terms[:0], terms...), constant
}

// Follows states x >= y + offset. Several calls, all with the same x, state that one of them holds.
func (r *Rule) Follows(x, y IntVar, offset int64) {
	r.follower, r.leaders = x, append(r.leaders, leader{y, offset})
}

// ruleOf returns the rule behind one of the reasons of a move, or nil. It is good
// until the next call. A rule with one leader is given as an inequality too.
func (e *Engine) ruleOf(m *move, which int) *Rule {
	why := m.whys[which]
	if !why.isLazy() || e.stats.Ticks > e.creep.deadline {
		return nil
	}
	p, can := e.propagators[why.source].propagator.(Lineariser)
	if !can {
		return nil
	}
	r := &e.creep.rule
	*r = Rule{conditions: r.conditions[:0], terms: r.terms[:0], leaders: r.leaders[:0]}
	p.Linearise(e, r, why.data)
	e.Spend(1 + len(r.conditions) + len(r.terms) + len(r.leaders))
	for _, a := range r.conditions {
		if !e.Holds(a) {
			return nil
		}
	}
	if len(r.leaders) == 1 {
		r.AtMost(-r.leaders[0].offset, Term{1, r.leaders[0].x}, Term{1, r.follower.Neg()})
	}
	for _, t := range r.terms {
		if t.Var == m.x.Neg() {
			r.coef += t.Coef
		}
	}
	e.auditRule(PropagatorID(why.source), r)
	if len(r.leaders) > 0 && r.follower != m.x || len(r.leaders) == 0 && r.coef == 0 {
		return nil
	}
	return r
}
