//go:build checked

package core

import (
	"fmt"
	"slices"
)

// Checked reports whether this build verifies explanations and learnt clauses.
const Checked = true

type auditor struct {
	observer func(premises []Atom, conclusion Atom)
	refuter  refuter
}

// Audit shows observer every explanation that a propagator gives and, with the
// conclusion False, every nogood learnt. Premises may leave out what holds at
// the root, and nogoods what holds at the floor.
func (e *Engine) Audit(observer func(premises []Atom, conclusion Atom)) { e.audit.observer = observer }

// auditInference checks a propagator's reason at the time that it is given.
func (e *Engine) auditInference(a Atom, why Reason) {
	if why.source != byDecision {
		e.verify(e.running, e.premisesNow(a, why), a, int32(len(e.trail)))
	}
}

// auditExplanation checks a lazy reason again, as conflict analysis sees it.
func (e *Engine) auditExplanation(premises []Atom, inferred Atom, at int32) {
	ev := e.trail[at]
	if ev.flags&alsoOldBound != 0 {
		premises = append(slices.Clip(premises), IntVar(ev.subject).AtLeast(ev.old))
	}
	e.verify(PropagatorID(ev.why.source), premises, inferred, at)
}

func (e *Engine) verify(p PropagatorID, premises []Atom, conclusion Atom, before int32) {
	propagator := e.propagators[p].propagator
	then := Explanation{engine: e, before: before}
	for _, a := range premises {
		if !then.Holds(a) {
			panic(fmt.Sprintf("core: %T explains %v by %v, but %v did not hold", propagator, conclusion, premises, a))
		}
	}
	if values, found := e.audit.refuter.refute(e, propagator, premises, conclusion); found {
		panic(fmt.Sprintf("core: %T explains %v by %v, but %v is a counter-example", propagator, conclusion, premises, values))
	}
	if e.audit.observer != nil {
		e.audit.observer(premises, conclusion)
	}
}

func (e *Engine) auditDecision(a Atom) {
	if e.Holds(a) || e.Holds(a.Not()) {
		panic(fmt.Sprintf("core: the decision %v is not open", a))
	}
	if len(e.pending) > 0 || len(e.changed) > 0 || e.queue.occupied != 0 {
		panic(fmt.Sprintf("core: the decision %v comes before a fixpoint", a))
	}
}

// auditNogood checks that the clause just built is false, sorted by level, and
// asserting: it has one literal of its highest level.
func (e *Engine) auditNogood() {
	clause := e.analysis.clause
	nogood := make([]Atom, len(clause))
	for i, b := range clause {
		nogood[i] = b.Not().Atom()
	}
	for i, b := range clause {
		level := e.levelOf(b)
		if !e.IsFalse(b) || level <= e.floor || slices.Contains(clause[:i], b) ||
			i > 0 && (level > e.levelOf(clause[i-1]) || level == e.levelOf(clause[0])) {
			panic(fmt.Sprintf("core: the nogood %v is not asserting at %v", nogood, nogood[i]))
		}
	}
	if e.audit.observer != nil {
		e.audit.observer(nogood, False.Atom())
	}
}

// auditRule holds a rule against its propagator's constraint, at the present bounds.
func (e *Engine) auditRule(p PropagatorID, r *Rule) {
	for _, bounded := range r.terms {
		var exact checked
		premises, room := slices.Clone(r.conditions), r.constant
		for _, t := range r.terms {
			if t.Var != bounded.Var {
				premises = append(premises, t.Var.AtLeast(e.Min(t.Var)))
				room = exact.plus(room, exact.times(-t.Coef, e.Min(t.Var)))
			}
		}
		if most := floorDiv(room, bounded.Coef); !exact.overflowed && len(premises)-len(r.conditions) == len(r.terms)-1 && max(most, -most) < MaxValue {
			e.verify(p, premises, bounded.Var.AtMost(most), int32(len(e.trail)))
		}
	}
	if len(r.leaders) > 1 {
		premises, least := slices.Clone(r.conditions), int64(MaxValue)
		for _, l := range r.leaders {
			premises, least = append(premises, l.x.AtLeast(e.Min(l.x))), min(least, e.Min(l.x)+l.offset)
		}
		e.verify(p, premises, r.follower.AtLeast(least), int32(len(e.trail)))
	}
}

// auditDerivation checks an inference that the engine has drawn from several rules.
func (e *Engine) auditDerivation(premises []Atom, conclusion Atom) {
	for _, a := range premises {
		if !e.Holds(a) {
			panic(fmt.Sprintf("core: a cycle explains %v by %v, but %v does not hold", conclusion, premises, a))
		}
	}
	if e.audit.observer != nil {
		e.audit.observer(premises, conclusion)
	}
}
