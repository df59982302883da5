package core

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/internal/raw"
)

// denseSpan is the widest domain that gets a rung for every value at once,
// which makes finding a literal a subtraction instead of a binary search.
const denseSpan = 128

// rung holds the literals of one value. True stands for a literal not made yet.
type rung struct {
	value   int64
	atLeast Bool // [x >= value]
	equal   Bool // [x = value]
}

// ladder ties a variable's literals to its bounds. Rungs are sorted, and two
// cursors follow the bounds:
//
//	rungs:   0 ... low-1 | low ... high-1 | high ...
//	values:  below Min   | Min to Max     | above Max
//
// Moving a bound assigns the literals that it passes and assigning a literal
// moves the bound, at once, so the two never disagree and need no clauses.
// The least and the greatest value need no equality literal: a bound says the same.
type ladder struct {
	rungs     []rung
	first     int64 // if dense: rungs[i].value is first + i
	low, high int32
	holes     int32 // values removed from between the bounds, which may have passed them since
	dense     bool
}

// holed returns the rungs between the bounds, unless none of them can be a hole.
func (l *ladder) holed() []rung {
	if l.holes == 0 {
		return nil
	}
	return l.rungs[l.low:l.high]
}

// find returns the place of v among the rungs, and whether it is there.
func (l *ladder) find(v int64) (int, bool) {
	if l.dense {
		return int(v - l.first), uint64(v-l.first) < uint64(len(l.rungs))
	}
	return l.search(v)
}

func (l *ladder) search(v int64) (int, bool) {
	lo, hi := 0, len(l.rungs)
	for lo < hi {
		if mid := int(uint(lo+hi) / 2); raw.At(l.rungs, mid).value < v {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo, lo < len(l.rungs) && l.rungs[lo].value == v
}

// equalLiteral returns [x = v], or True if that literal does not exist.
func (e *Engine) equalLiteral(x IntVar, v int64) Bool {
	_, v = positive(x, v)
	l := raw.At(e.ladders, x.index())
	if i, found := l.find(v); found {
		return raw.At(l.rungs, i).equal
	}
	return True
}

// HasValueLiteral reports whether [x = v] exists, so that removing v makes no literal.
func (e *Engine) HasValueLiteral(x IntVar, v int64) bool { return e.equalLiteral(x, v) != True }

// rungOf returns the rung of v, a declared value of a positive x, adding it if needed.
func (e *Engine) rungOf(x IntVar, v int64) *rung {
	l := &e.ladders[x.index()]
	if flags := &e.intFlags[x.index()]; *flags&hasLadder == 0 {
		*flags |= hasLadder
		if lo, hi := e.RootMin(x), e.RootMax(x); hi-lo < denseSpan && *flags&hasGaps == 0 {
			l.rungs, l.first, l.dense = make([]rung, hi-lo+1), lo, true
			for i := range l.rungs {
				l.rungs[i].value = lo + int64(i)
			}
			l.low, l.high = int32(e.Min(x)-lo), int32(e.Max(x)-lo+1)
		}
	}
	i, found := l.find(v)
	if !found {
		l.rungs = slices.Insert(l.rungs, i, rung{value: v})
		if v < e.Min(x) {
			l.low++
		}
		if v <= e.Max(x) {
			l.high++
		}
	}
	return &l.rungs[i]
}

func (e *Engine) newRungLiteral(x IntVar, v int64, meaning boolFlags) Bool {
	if e.intFlags[x.index()]&auxiliaryInt != 0 {
		meaning |= auxiliaryBool
	}
	return e.newLiteral(literal{value: v, owner: x}, meaning)
}

// boundRung turns x >= v into the positive variable and the value whose rung holds its literal.
func (e *Engine) boundRung(x IntVar, v int64) (IntVar, int64) {
	if x.negated() {
		x, v = x.Neg(), 1-v
	}
	return x, e.roundUp(x, v)
}

// boundLiteral returns [x >= v] for a v that the root leaves open, making it
// if needed. A new literal takes the truth that it would have had all along.
func (e *Engine) boundLiteral(x IntVar, v int64) Bool {
	sign := Bool(x & 1)
	x, v = e.boundRung(x, v)
	r := e.rungOf(x, v)
	if r.atLeast == True {
		b := e.newRungLiteral(x, v, meansBound)
		r.atLeast = b
		if v <= e.Min(x) {
			e.setTruth(b, e.eventOf(x, v))
		} else if v > e.Max(x) {
			e.setTruth(b.Not(), e.eventOf(x.Neg(), 1-v))
		}
	}
	return r.atLeast ^ sign
}

// openEqualLiteral returns [x = v] for a value of an unfixed x, making it if needed.
func (e *Engine) openEqualLiteral(x IntVar, v int64) Bool {
	x, v = positive(x, v)
	r := e.rungOf(x, v)
	if r.equal == True {
		r.equal = e.newRungLiteral(x, v, meansEqual)
	}
	return r.equal
}

// BoolOf returns a Boolean that is true exactly when a holds. Call it at the root.
func (e *Engine) BoolOf(a Atom) Bool {
	x, v := a.Var(), a.value
	switch {
	case e.Holds(a):
		return True
	case e.Holds(a.Not()):
		return False
	case a.relation == Boolean:
		return a.Bool()
	case e.sides[x].mirror != True:
		return e.mirroredBool(a)
	case a.relation == AtLeast:
		return e.boundLiteral(x, v)
	case a.relation == NotEqual:
		return e.BoolOf(a.Not()).Not()
	}
	if e.equalLiteral(x, v) == True {
		switch v {
		case e.Min(x):
			return e.boundLiteral(x.Neg(), -v)
		case e.Max(x):
			return e.boundLiteral(x, v)
		}
	}
	return e.openEqualLiteral(x, v)
}

// EncodeValues gives each value of x its equality literal now. Nogoods can
// then say "x is not 3" where they would have said "x is above 3", so a
// constraint that reasons on values should ask for this, at the root.
// Domains too large to list are left to get their literals on demand.
func (e *Engine) EncodeValues(x IntVar) {
	const mostValues = 1 << 12
	x &^= 1
	if e.Size(x) > mostValues {
		return
	}
	for v := range e.Values(x) {
		e.BoolOf(x.Is(v))
	}
	if l := &e.ladders[x.index()]; e.intFlags[x.index()]&hasGaps == 0 && len(l.rungs) > 0 {
		e.rungOf(x, e.Min(x))
		first, last := l.rungs[0].value, l.rungs[len(l.rungs)-1].value
		l.first, l.dense = first, first <= e.Min(x) && last >= e.Max(x) && last-first == int64(len(l.rungs)-1)
	}
}

// climb assigns the literals that the lower bound of x has just passed, on its
// way up from old in the given trail event. If the bound comes from an equality
// literal, why names it; it is a better reason than the bound for the other values.
func (e *Engine) climb(x IntVar, old int64, event int32, why Reason) {
	l := raw.At(e.ladders, x.index())
	var reached *rung
	if x.negated() {
		reached = e.lowerHigh(l, e.Max(x.Neg()), event, why)
	} else {
		reached = e.raiseLow(l, old, e.Min(x), event, why)
	}
	switch {
	case reached == nil || reached.equal == True:
	case e.IsFalse(reached.equal):
		e.skipHoles(x)
	case e.Fixed(x) && !e.IsTrue(reached.equal):
		e.recordBool(reached.equal, Reason{source: byBothBounds})
	}
}

func (e *Engine) raiseLow(l *ladder, old, bound int64, event int32, why Reason) (reached *rung) {
	if why.source != byEquality {
		why = Reason{source: byLowerBound}
	}
	for ; l.low < l.high; l.low++ {
		r := raw.At(l.rungs, l.low)
		if r.value > bound {
			break
		}
		if r.atLeast != True && r.value > old {
			e.makeTrue(r.atLeast, event)
		}
		if r.value == bound {
			return r
		}
		if *raw.At(e.truth, r.equal) == unknown {
			e.recordBool(r.equal.Not(), why)
		}
	}
	return nil
}

func (e *Engine) lowerHigh(l *ladder, bound int64, event int32, why Reason) (reached *rung) {
	if why.source != byEquality {
		why = Reason{source: byUpperBound}
	}
	for ; l.high > l.low; l.high-- {
		r := raw.At(l.rungs, l.high-1)
		if r.value == bound {
			return r
		}
		if r.value < bound {
			break
		}
		if r.atLeast != True {
			e.makeTrue(r.atLeast.Not(), event)
		}
		if *raw.At(e.truth, r.equal) == unknown {
			e.recordBool(r.equal.Not(), why)
		}
	}
	return nil
}

// skipHoles moves the lower bound of x off a removed value.
func (e *Engine) skipHoles(x IntVar) {
	e.raise(x, e.Next(x, e.Min(x)), Reason{source: byHoles}, 0)
}

// descend undoes climb, for a bound that is about to fall back to old.
func (e *Engine) descend(x IntVar, old int64) {
	l := raw.At(e.ladders, x.index())
	if x.negated() {
		for ; int(l.high) < len(l.rungs) && raw.At(l.rungs, l.high).value <= -old; l.high++ {
			if b := raw.At(l.rungs, l.high).atLeast; b != True {
				e.unassign(b.Not())
			}
		}
		return
	}
	if int(l.low) < len(l.rungs) {
		if r := raw.At(l.rungs, l.low); r.value == e.Min(x) && r.atLeast != True {
			e.unassign(r.atLeast)
		}
	}
	for ; l.low > 0; l.low-- {
		r := raw.At(l.rungs, l.low-1)
		if r.value < old {
			break
		}
		if r.atLeast != True && r.value > old {
			e.unassign(r.atLeast)
		}
	}
}
