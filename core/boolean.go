package core

import "github.com/leapfrog-solver/leapfrog/core/internal/raw"

type truth int8

const (
	isFalse truth = iota - 1
	unknown
	isTrue
)

type boolFlags uint8

const (
	meansBound    boolFlags = 1 << iota // [owner >= value]
	meansEqual                          // [owner = value]
	mirrored                            // AsInt was called on it or on its negation
	auxiliaryBool                       // see SetAuxiliary
	lastFalse                           // the saved phase
	rejoinsHeap                         // has activity, and may have left the heap
)

// literal is what the engine knows of a Boolean variable besides its truth.
type literal struct {
	value int64
	owner IntVar
	event int32 // the trail event that assigned it; zero at the root
}

// NewBool returns a new Boolean variable.
func (e *Engine) NewBool() Bool {
	var flags boolFlags
	if e.auxiliary {
		flags = auxiliaryBool
	}
	b := e.newLiteral(literal{}, flags)
	e.plain = append(e.plain, b)
	return b
}

func (e *Engine) newLiteral(l literal, flags boolFlags) Bool {
	b := Bool(len(e.truth))
	e.truth = append(e.truth, unknown, unknown)
	e.boolFlags = append(e.boolFlags, flags|lastFalse)
	e.literals = append(e.literals, l)
	e.mirrors = append(e.mirrors, 0, 0)
	e.watches.Extend(2)
	return b
}

// IsTrue reports whether b is true.
func (e *Engine) IsTrue(b Bool) bool { return *raw.At(e.truth, b) == isTrue }

// IsFalse reports whether b is false.
func (e *Engine) IsFalse(b Bool) bool { return *raw.At(e.truth, b) == isFalse }

// Holds reports whether a is true of every value left.
func (e *Engine) Holds(a Atom) bool {
	switch a.relation {
	case Boolean:
		return e.IsTrue(a.Bool())
	case AtLeast:
		return e.Min(a.Var()) >= a.value
	case Equal:
		return e.Min(a.Var()) == a.value && e.Max(a.Var()) == a.value
	default:
		return !e.Has(a.Var(), a.value)
	}
}

// AsInt returns the variable that is 1 when b is true and 0 when it is false.
// It is a second face of b, not a variable with a constraint. Call it at the root.
func (e *Engine) AsInt(b Bool) IntVar {
	switch {
	case e.IsTrue(b):
		return e.Constant(1)
	case e.IsFalse(b):
		return e.Constant(0)
	case e.mirrors[b] != 0:
		return e.mirrors[b]
	}
	x := e.newInt(0, 1)
	e.sides[x].mirror, e.sides[x.Neg()].mirror = b, b.Not()
	e.intFlags[x.index()] = isMirror
	e.mirrors[b] = x
	e.boolFlags[b.index()] |= mirrored
	return x
}

// Meaning restates a in terms of the variable that it is really about: an
// integer variable for a Boolean that BoolOf made, a Boolean for AsInt's result.
func (e *Engine) Meaning(a Atom) Atom {
	if a.relation != Boolean {
		if e.sides[a.Var()].mirror == True {
			return a
		}
		a = e.mirroredBool(a).Atom()
	}
	b := a.Bool()
	switch l, flags := e.literals[b.index()], e.boolFlags[b.index()]; {
	case flags&meansBound != 0:
		a = l.owner.AtLeast(l.value)
	case flags&meansEqual != 0:
		a = l.owner.Is(l.value)
	default:
		return a
	}
	if b.negated() {
		return a.Not()
	}
	return a
}

// mirroredBool returns the Boolean equal to an atom about the result of AsInt.
func (e *Engine) mirroredBool(a Atom) Bool {
	x := a.Var()
	low := -int64(x & 1)
	switch whenLow, whenHigh := a.Allows(low), a.Allows(low+1); {
	case whenLow && whenHigh:
		return True
	case whenHigh:
		return e.sides[x].mirror
	case whenLow:
		return e.sides[x].mirror.Not()
	default:
		return False
	}
}
