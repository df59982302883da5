package core

import "github.com/leapfrog-solver/leapfrog/core/internal/raw"

// The methods here narrow a domain for a reason. Each returns false if that
// would empty it, after recording the conflict; the caller must then stop.

// SetMin infers x >= v.
func (e *Engine) SetMin(x IntVar, v int64, why Reason) bool {
	return v <= e.Min(x) || e.setHigherMin(x, v, why)
}

// SetMax infers x <= v, which is SetMin on -x.
func (e *Engine) SetMax(x IntVar, v int64, why Reason) bool { return e.SetMin(x^1, -v, why) }

func (e *Engine) setHigherMin(x IntVar, v int64, why Reason) bool {
	if top := e.Max(x); v > top {
		if why.isLazy() {
			v = top + 1 // a lazy explanation can be weaker for it
		}
		return e.failAgainst(x.AtLeast(v), why)
	}
	e.auditInference(x.AtLeast(v), why)
	e.raise(x, v, why, 0)
	return true
}

// Remove infers x != v.
func (e *Engine) Remove(x IntVar, v int64, why Reason) bool {
	if !e.Has(x, v) {
		return true
	}
	if e.Fixed(x) {
		return e.failAgainst(x.IsNot(v), why)
	}
	e.auditInference(x.IsNot(v), why)
	switch equal := e.equalLiteral(x, v); {
	case equal != True:
		e.assign(equal.Not(), why)
	case v == e.Min(x):
		e.raise(x, v+1, why, alsoOldBound)
	case v == e.Max(x):
		e.raise(x.Neg(), 1-v, why, alsoOldBound)
	default:
		e.assign(e.openEqualLiteral(x, v).Not(), why)
	}
	return true
}

// Fix infers x = v.
func (e *Engine) Fix(x IntVar, v int64, why Reason) bool {
	if !e.Has(x, v) {
		return e.failAgainst(x.Is(v), why)
	}
	if e.Fixed(x) {
		return true
	}
	e.auditInference(x.Is(v), why)
	if equal := e.equalLiteral(x, v); equal != True {
		e.assign(equal, why)
	} else {
		e.pinch(x, v, why)
	}
	return true
}

// SetTrue infers b.
func (e *Engine) SetTrue(b Bool, why Reason) bool {
	switch e.truth[b] {
	case isFalse:
		return e.failAgainst(b.Atom(), why)
	case unknown:
		e.auditInference(b.Atom(), why)
		e.assign(b, why)
	}
	return true
}

// Set infers any atom.
func (e *Engine) Set(a Atom, why Reason) bool {
	switch a.relation {
	case Boolean:
		return e.SetTrue(a.Bool(), why)
	case AtLeast:
		return e.SetMin(a.Var(), a.value, why)
	case Equal:
		return e.Fix(a.Var(), a.value, why)
	default:
		return e.Remove(a.Var(), a.value, why)
	}
}

// Fail reports a conflict: the atoms of the reason cannot hold together.
func (e *Engine) Fail(why Reason) bool { return e.failAgainst(False.Atom(), why) }

// Require makes a hold for good. Call it at the root or the floor.
func (e *Engine) Require(a Atom) {
	if e.inconsistent {
		return
	}
	if e.floor > 0 {
		e.facts = append(e.facts, a)
	}
	e.inconsistent = !e.Set(a, Reason{source: byDecision})
}

// failAgainst records that why implies a, which is false.
func (e *Engine) failAgainst(a Atom, why Reason) bool {
	e.auditInference(a, why)
	e.conflict = append(e.conflict[:0], e.premisesNow(a, why)...)
	e.conflict = append(e.conflict, a.Not())
	return false
}

// raise moves the lower bound of x up to v, which is at most the upper bound.
func (e *Engine) raise(x IntVar, v int64, why Reason, note eventFlags) {
	flags := *raw.At(e.intFlags, x.index())
	s := raw.At(e.sides, x)
	if flags&(isMirror|hasGaps) != 0 {
		if flags&isMirror != 0 {
			e.assign(s.mirror, why)
			return
		}
		v = e.skipGap(x, v)
	}
	old := e.Min(x)
	var at int32
	if level := len(e.levels); level > 0 {
		at = int32(len(e.trail))
		e.trail = append(e.trail, event{old, int32(x), s.event, why, int32(level), note | isBound, 0})
	} else if e.creep.tracing {
		e.noteRaise(x, old, why)
	}
	e.moveMin(x, v, at)
	if flags&hasLadder != 0 {
		e.climb(x, old, at, why)
	}
}

// moveMin stores a bound and notes that the watchers of x must hear of it.
func (e *Engine) moveMin(x IntVar, v int64, at int32) {
	s, bound, flags := raw.At(e.sides, x), raw.At(e.min, x), raw.At(e.intFlags, x.index())
	if moved := minChanged << (x & 1); *flags&moved == 0 {
		if *flags&anyChange == 0 {
			e.changed = append(e.changed, x&^1)
		}
		*flags |= moved
		s.woken = *bound
	}
	*bound, s.event = v, at
	if at == 0 {
		s.rootMin = v
	}
}

// pinch moves both bounds of x to v, one of its values.
func (e *Engine) pinch(x IntVar, v int64, why Reason) {
	if v > e.Min(x) {
		e.raise(x, v, why, 0)
	}
	if v < e.Max(x) {
		e.raise(x.Neg(), -v, why, 0)
	}
}

// assign makes the unknown b true, with all that this means for its owner.
func (e *Engine) assign(b Bool, why Reason) {
	flags := *raw.At(e.boolFlags, b.index())
	if flags&(meansBound|meansEqual) == 0 {
		e.recordBool(b, why)
		return
	}
	l := raw.At(e.literals, b.index())
	x, v := l.owner, l.value
	if flags&meansBound != 0 {
		if b.negated() {
			x, v = x.Neg(), 1-v
		}
		e.raise(x, v, why, 0)
		return
	}
	e.recordBool(b, why)
	switch {
	case !b.negated():
		e.pinch(x, v, Reason{source: byEquality, data: uint32(b)})
	case v == e.Min(x):
		e.skipHoles(x)
	case v == e.Max(x):
		e.skipHoles(x.Neg())
	default:
		raw.At(e.ladders, x.index()).holes++
		if len(e.levels) > 0 {
			e.trail[len(e.trail)-1].flags = isHole
		}
		owner := raw.At(e.intFlags, x.index())
		if *owner&anyChange == 0 {
			e.changed = append(e.changed, x)
		}
		*owner |= holeMade
	}
}

// recordBool makes b true in a trail event of its own. Bound literals have
// none: they share the event of the bound.
func (e *Engine) recordBool(b Bool, why Reason) {
	var at int32
	if level := len(e.levels); level > 0 {
		at = int32(len(e.trail))
		e.trail = append(e.trail, event{subject: int32(b), why: why, level: int32(level)})
	}
	e.makeTrue(b, at)
}

func (e *Engine) makeTrue(b Bool, at int32) {
	e.setTruth(b, at)
	e.pending = append(e.pending, b)
	if *raw.At(e.boolFlags, b.index())&mirrored != 0 {
		if x := e.mirrors[b]; x != 0 {
			e.moveMin(x, 1, at)
		}
		if x := e.mirrors[b.Not()]; x != 0 {
			e.moveMin(x.Neg(), 0, at)
		}
	}
}

func (e *Engine) setTruth(b Bool, at int32) {
	*raw.At(e.truth, b), *raw.At(e.truth, b^1) = isTrue, isFalse
	raw.At(e.literals, b.index()).event = at
}
