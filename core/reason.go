package core

import "github.com/leapfrog-solver/leapfrog/core/internal/raw"

// Reason says why an atom was inferred. It is good until the level is undone.
type Reason struct {
	source source
	data   uint32
}

// source is a PropagatorID, for a lazy reason, or one of the constants.
type source int32

const (
	byDecision   source = -1 - iota
	byLiteral           // data is a true Bool
	byClause            // data is a clauseRef; the clause's first literal was inferred
	byStored            // data is the index in Engine.stored of a count, which the atoms follow
	byEquality          // data is the true literal [x = v] of the same variable
	byLowerBound        // x != v because x > v
	byUpperBound        // x != v because x < v
	byBothBounds        // x = v because x >= v and x <= v
	byHoles             // a bound moved over removed values
)

func (r Reason) isLazy() bool { return r.source >= 0 }

// Lazy returns a reason that the running propagator, an Explainer, spells out
// only if conflict analysis asks. Most inferences are never asked about.
func (e *Engine) Lazy(payload uint32) Reason { return Reason{source(e.running), payload} }

// Because returns the reason that the given atoms hold. It copies them.
func (e *Engine) Because(atoms ...Atom) Reason {
	at := len(e.stored)
	e.stored = append(e.stored, Atom{value: int64(len(atoms))})
	e.stored = append(e.stored, atoms...)
	return Reason{byStored, uint32(at)}
}

func (e *Engine) storedAtoms(why Reason) []Atom {
	return e.stored[why.data+1:][:e.stored[why.data].value]
}

// premisesNow spells out a propagator's reason for a, which is not yet on the trail.
func (e *Engine) premisesNow(a Atom, why Reason) []Atom {
	switch {
	case why.isLazy():
		return e.explain(why, int32(len(e.trail)), a)
	case why.source == byStored:
		return e.storedAtoms(why)
	default:
		return nil
	}
}

// cause is a trail event that something depends on. For a bound, need is how
// much of it: the event may have raised the bound further.
type cause struct {
	need  int64
	event int32
}

// literalCause returns the cause of the true b.
func (e *Engine) literalCause(b Bool) cause {
	l := raw.At(e.literals, b.index())
	if b.negated() {
		return cause{1 - l.value, l.event}
	}
	return cause{l.value, l.event}
}

func (e *Engine) appendLiteralCause(causes []cause, b Bool) []cause {
	if c := e.literalCause(b); c.event >= e.floorEnd {
		return append(causes, c)
	}
	return causes
}

func (e *Engine) appendBoundCause(causes []cause, x IntVar, v int64) []cause {
	switch s := raw.At(e.sides, x); {
	case v <= s.rootMin:
	case s.mirror != True:
		return e.appendLiteralCause(causes, s.mirror)
	default:
		if at := e.eventOf(x, v); at >= e.floorEnd {
			return append(causes, cause{v, at})
		}
	}
	return causes
}

// appendAtomCauses appends the events that make the atoms true, leaving out facts.
func (e *Engine) appendAtomCauses(causes []cause, atoms []Atom) []cause {
	for _, a := range atoms {
		switch a.relation {
		case AtLeast:
			causes = e.appendBoundCause(causes, a.Var(), a.value)
		case Boolean:
			causes = e.appendLiteralCause(causes, a.Bool())
		default:
			causes = e.appendValueCauses(causes, a)
		}
	}
	return causes
}

func (e *Engine) appendValueCauses(causes []cause, a Atom) []cause {
	x, v := a.Var(), a.value
	switch equal := e.equalLiteral(x, v); {
	case equal != True && a.relation == Equal:
		return e.appendLiteralCause(causes, equal)
	case equal != True:
		return e.appendLiteralCause(causes, equal.Not())
	case a.relation == Equal:
		return e.appendBoundCause(e.appendBoundCause(causes, x, v), x.Neg(), -v)
	case v < e.RootMin(x) || v > e.RootMax(x) || e.roundUp(x, v) != v:
		return causes
	case v < e.Min(x):
		return e.appendBoundCause(causes, x, v+1)
	default:
		return e.appendBoundCause(causes, x.Neg(), 1-v)
	}
}

// appendReason appends the causes of c, which is not a decision.
func (e *Engine) appendReason(causes []cause, c cause) []cause {
	ev := raw.At(e.trail, c.event)
	switch why := ev.why; why.source {
	case byLiteral, byEquality:
		return e.appendLiteralCause(causes, Bool(why.data))
	case byClause:
		for _, b := range e.clauses.literals(clauseRef(why.data))[1:] {
			causes = e.appendLiteralCause(causes, b.Not())
		}
		return causes
	case byLowerBound, byUpperBound, byBothBounds:
		return e.appendBoundsBehind(causes, Bool(ev.subject), why.source)
	case byHoles:
		return e.appendHolesBehind(causes, IntVar(ev.subject), ev.old, c.need)
	case byStored:
		causes = e.appendAtomCauses(causes, e.storedAtoms(why))
	default:
		inferred := e.atomOf(c)
		if inferred.relation == AtLeast {
			inferred.value = e.weakest(inferred.Var(), c.need)
		}
		premises := e.explain(why, c.event, inferred)
		e.auditExplanation(premises, inferred, c.event)
		causes = e.appendAtomCauses(causes, premises)
	}
	if ev.flags&alsoOldBound != 0 {
		causes = e.appendBoundCause(causes, IntVar(ev.subject), ev.old)
	}
	return causes
}

// appendBoundsBehind appends the bounds that decided an equality literal.
func (e *Engine) appendBoundsBehind(causes []cause, equal Bool, how source) []cause {
	l := e.literals[equal.index()]
	x, v := l.owner, l.value
	switch how {
	case byLowerBound:
		return e.appendBoundCause(causes, x, v+1)
	case byUpperBound:
		return e.appendBoundCause(causes, x.Neg(), 1-v)
	default:
		return e.appendBoundCause(e.appendBoundCause(causes, x, v), x.Neg(), -v)
	}
}

// appendHolesBehind appends the causes of x >= need, reached from old over removed values.
func (e *Engine) appendHolesBehind(causes []cause, x IntVar, old, need int64) []cause {
	causes = e.appendBoundCause(causes, x, old)
	for v := old; v < need; v = e.roundUp(x, v+1) {
		causes = e.appendLiteralCause(causes, e.equalLiteral(x, v).Not())
	}
	return causes
}

// atomOf returns what a cause states.
func (e *Engine) atomOf(c cause) Atom {
	ev := raw.At(e.trail, c.event)
	if ev.flags&isBound != 0 {
		return IntVar(ev.subject).AtLeast(c.need)
	}
	return Bool(ev.subject).Atom()
}

// literalOf returns the true literal for a cause, making it if needed.
func (e *Engine) literalOf(c cause) Bool {
	ev := raw.At(e.trail, c.event)
	if ev.flags&isBound != 0 {
		return e.boundLiteral(IntVar(ev.subject), c.need)
	}
	return Bool(ev.subject)
}
