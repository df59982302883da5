package detect

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// Limits on what a condition may ask beyond its premise. Past them it holds
// too seldom, or too late in search, to repay the cost of watching it.
const (
	mostBurden = 24  // where a literal of a two-valued decision counts 1
	testBurden = 13  // of any other test, so that there is room for one
	mostPrice  = 200 // of one test
	shortRow   = 8   // the most terms of a row that a test repeats
)

// candidate is a move to be proved. All its forms speak of the solution before the move.
type candidate struct {
	kind    Kind
	a, b    int64
	changes []change // by rank
	premise []form   // truth values, all true where the move is to be made
	facts   []form   // at most zero under the premise
	// earlier says that under the premise the move wins a tie in cost.
	earlier bool
	// settled asks that the premise alone keeps the cost from rising.
	settled bool
}

// change is the value of an atom before and after a move, under its premise.
type change struct {
	atom          atomID
	before, after form
}

// prover finds the condition under which a move meets the proof obligation.
type prover struct {
	*system
	stamp   int
	effects []effect // by atom of the model
	impacts []impact // by row
	cone    []atomID // the atoms that the move may change
	touched []int    // the rows that they occur in
	facts   []form   // at most zero under the condition
	needs   []form   // the condition: truth values that must all be true
	burden  int      // of needs
	known   []form   // the touched rows before the move, sorted; empty until needed
}

type effect struct {
	stamp         int
	before, after form
	drift         fzn.Range // of after - before
}

type impact struct {
	stamp int
	gain  sum // after - before
	drift fzn.Range
}

func newProver(s *system) *prover {
	return &prover{system: s, effects: make([]effect, len(s.places)), impacts: make([]impact, len(s.rows))}
}

// prove returns the condition of a move, or false if it has none that is of use.
func (p *prover) prove(c candidate) ([]form, bool) {
	const setUpWork = 16
	p.stamp, p.work = p.stamp+1, p.work+setUpWork
	p.facts, p.needs, p.known = append(p.facts[:0], c.facts...), p.needs[:0], p.known[:0]
	for _, f := range c.premise {
		if !p.need(f) {
			return nil, false
		}
	}
	p.burden = 0
	p.trace(c.changes)
	if !p.improves(c) {
		return nil, false
	}
	for _, i := range p.touched {
		if i != costRow && !p.keeps(i) {
			return nil, false
		}
	}
	if slices.ContainsFunc(p.touched, p.rulesOutPremise) {
		return nil, false
	}
	return slices.Clone(p.needs), true
}

// rulesOutPremise reports whether a short row shows that no solution meets the condition.
func (p *prover) rulesOutPremise(i int) bool {
	w := p.rows[i].form
	return i != costRow && len(w.terms) <= shortRow && p.within(p.rewritten(w, beforeMove)).Lo > 0
}

// trace follows the changes of some decisions up through the atoms to the rows.
func (p *prover) trace(changes []change) {
	p.cone, p.touched = p.cone[:0], p.touched[:0]
	for _, c := range changes {
		p.effects[c.atom] = effect{p.stamp, c.before, c.after, p.within(p.minus(c.after, c.before))}
		p.cone = append(p.cone, c.atom)
	}
	for i := 0; i < len(p.cone); i++ {
		for _, parent := range p.places[p.cone[i]].parents {
			if e := &p.effects[parent]; e.stamp != p.stamp {
				e.stamp, p.cone = p.stamp, append(p.cone, parent)
			}
		}
	}
	slices.Sort(p.cone)
	for _, id := range p.cone {
		if p.atoms[id].op != opVariable {
			p.derive(id)
		}
		e := &p.effects[id]
		if sameForm(e.before, e.after) {
			continue
		}
		for _, u := range p.places[id].uses {
			im := &p.impacts[u.row]
			if im.stamp != p.stamp {
				*im, p.touched = impact{stamp: p.stamp, gain: sum{terms: im.gain.terms[:0]}}, append(p.touched, u.row)
			}
			p.add(&im.gain, u.coef, e.after)
			p.add(&im.gain, -u.coef, e.before)
			im.drift = p.addRange(im.drift, u.coef, e.drift)
		}
	}
}

// derive works out the effect on an atom from that on its arguments.
func (p *prover) derive(id atomID) {
	at := p.atoms[id]
	before, after := make([]form, len(at.args)), make([]form, len(at.args))
	var moved fzn.Range // holds zero, and the drift of every argument
	for i, arg := range at.args {
		before[i], after[i] = p.rewritten(arg, beforeMove), p.rewritten(arg, afterMove)
		if !sameForm(before[i], after[i]) {
			moved = hull(moved, meet(p.within(p.minus(after[i], before[i])), p.driftOf(arg)))
		}
	}
	e := &p.effects[id]
	if e.before = single(id); !slices.EqualFunc(before, at.args, sameForm) {
		e.before = p.apply(id, before)
	}
	e.after = p.apply(id, after)
	e.drift = p.within(p.minus(e.after, e.before))
	switch at.op {
	case opMaximum:
		e.drift = meet(e.drift, moved)
	case opAtMostZero:
		e.drift = meet(e.drift, fzn.Range{Lo: -min(moved.Hi, 1), Hi: min(-moved.Lo, 1)})
	}
}

func beforeMove(e *effect) form { return e.before }
func afterMove(e *effect) form  { return e.after }

// rewritten returns a form of the model as it is before or after the move.
func (p *prover) rewritten(f form, when func(*effect) form) form {
	p.work += 1 + len(f.terms)
	if !slices.ContainsFunc(f.terms, func(t term) bool { return p.effects[t.atom].stamp == p.stamp }) {
		return f
	}
	s := sum{make([]term, 0, len(f.terms)), f.constant}
	for _, t := range f.terms {
		if e := &p.effects[t.atom]; e.stamp == p.stamp {
			p.add(&s, t.coef, when(e))
		} else {
			s.terms = append(s.terms, t)
		}
	}
	return p.total(s)
}

func (p *prover) driftOf(f form) (r fzn.Range) {
	for _, t := range f.terms {
		if e := &p.effects[t.atom]; e.stamp == p.stamp {
			r = p.addRange(r, t.coef, e.drift)
		}
	}
	return r
}

// within returns the bounds of f, tightened by each fact that f holds a multiple of.
func (p *prover) within(f form) fzn.Range {
	r := p.bounds(f)
	p.work += len(p.facts)
	for _, fact := range p.facts {
		if lead := fact.terms[0]; f.coefOf(lead.atom) != 0 {
			k, known := f.coefOf(lead.atom)/lead.coef, p.bounds(fact)
			known.Hi = min(known.Hi, 0)
			r = meet(r, p.addRange(p.bounds(p.plus(f, -k, fact)), k, known))
		}
	}
	return r
}

// gain returns how much a row grows, and the bounds of that.
func (p *prover) gain(i int) (form, fzn.Range) {
	im := &p.impacts[i]
	if im.stamp != p.stamp {
		return form{}, point(0)
	}
	gain := p.total(sum{slices.Clone(im.gain.terms), im.gain.constant})
	return gain, meet(im.drift, p.within(gain))
}

// improves makes sure that the move leads to an earlier assignment.
func (p *prover) improves(c candidate) bool {
	gain, drift := p.gain(costRow)
	most := int64(-1)
	if c.earlier && !p.strict() {
		most = 0
	}
	if drift.Hi <= most {
		return true
	}
	return !c.settled && drift.Lo <= most && p.needAtMostZero(p.shifted(gain, -most))
}

// keeps makes sure that a row holds after the move.
func (p *prover) keeps(i int) bool {
	w := p.rows[i]
	gain, drift := p.gain(i)
	switch {
	case drift.Hi <= 0:
		return true
	case !w.brief.isConstant():
		p.burden -= testBurden - 1 // the objective is seldom near the better end of its domain
		return p.needAtMostZero(p.plus(w.brief, 1, gain))
	case gain.isConstant() && len(w.terms) > shortRow:
		return false
	}
	after := p.rewritten(w.form, afterMove)
	switch {
	case p.within(after).Hi <= 0 || p.heldBefore(after):
		return true
	case len(after.terms) <= shortRow && p.testable(after):
		return p.needAtMostZero(after)
	default:
		return drift.Lo <= 0 && p.needAtMostZero(gain)
	}
}

// heldBefore reports whether f is one of the touched rows as it was before the move.
func (p *prover) heldBefore(f form) bool {
	if len(p.known) == 0 {
		for _, i := range p.touched {
			if i != costRow {
				p.known = append(p.known, p.rewritten(p.rows[i].form, beforeMove))
			}
		}
		slices.SortFunc(p.known, compareForms)
	}
	_, found := slices.BinarySearchFunc(p.known, f, compareForms)
	return found
}

func (p *prover) needAtMostZero(f form) bool {
	if p.within(f).Lo > 0 || !p.testable(f) || !p.need(p.atMostZero(f)) {
		return false
	}
	if f, _ = reduced(f); !f.isConstant() {
		p.facts = append(p.facts, f)
	}
	return p.burden <= mostBurden
}

// need adds a truth value to the condition, and reports whether that can still hold.
func (p *prover) need(f form) bool {
	if f.isConstant() {
		return f.constant == 1
	}
	for _, g := range p.needs {
		if len(f.terms) == 1 && len(g.terms) == 1 && f.terms[0].atom == g.terms[0].atom {
			return sameForm(f, g) // or else it is the negation
		}
	}
	p.needs = append(p.needs, f)
	if at := &p.atoms[f.terms[0].atom]; len(f.terms) == 1 && at.op == opVariable {
		p.burden++
	} else {
		p.burden += testBurden
	}
	return true
}

// testable reports whether the model's variables and a few tests on them give the value of f.
func (p *prover) testable(f form) bool { return p.price(f) <= mostPrice }
