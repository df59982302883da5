package core

import "fmt"

// MaxValue is the largest magnitude that a variable can take. The sum or
// difference of two values therefore fits in an int64.
const MaxValue = 1<<62 - 1

// IntVar is an integer variable or its negation: handle 2k is variable k and
// 2k+1 is minus that. An upper bound is thus the lower bound of a neighbour,
// and the engine needs one code path for both.
type IntVar int32

// Neg returns -x.
func (x IntVar) Neg() IntVar { return x ^ 1 }

func (x IntVar) index() int32  { return int32(x >> 1) }
func (x IntVar) negated() bool { return x&1 != 0 }

// AtLeast returns the atom x >= v.
func (x IntVar) AtLeast(v int64) Atom { return Atom{v, int32(x), AtLeast} }

// AtMost returns the atom x <= v, which is -x >= -v.
func (x IntVar) AtMost(v int64) Atom { return Atom{-v, int32(x ^ 1), AtLeast} }

// Is returns the atom x = v.
func (x IntVar) Is(v int64) Atom { return Atom{v, int32(x), Equal} }

// IsNot returns the atom x != v.
func (x IntVar) IsNot(v int64) Atom { return Atom{v, int32(x), NotEqual} }

// Bool is a Boolean variable or its negation, numbered like IntVar.
type Bool int32

// The constant Booleans.
const (
	True Bool = iota
	False
)

// Not returns the negation of b.
func (b Bool) Not() Bool { return b ^ 1 }

// Atom returns the atom that b holds.
func (b Bool) Atom() Atom { return Atom{0, int32(b), Boolean} }

func (b Bool) index() int32  { return int32(b >> 1) }
func (b Bool) negated() bool { return b&1 != 0 }

// Relation is the form of an Atom.
type Relation uint8

// The forms of an Atom.
const (
	Boolean Relation = iota
	AtLeast
	Equal
	NotEqual
)

// Atom is a fact about one variable. Propagators infer atoms and explain
// them by atoms; whether one has a literal is the engine's business.
// The zero Atom is True.
type Atom struct {
	value    int64
	subject  int32
	relation Relation
}

// Relation returns the form of a.
func (a Atom) Relation() Relation { return a.relation }

// Var returns the variable of an atom that is not Boolean.
func (a Atom) Var() IntVar { return IntVar(a.subject) }

// Value returns the constant of an atom that is not Boolean.
func (a Atom) Value() int64 { return a.value }

// Bool returns the subject of a Boolean atom.
func (a Atom) Bool() Bool { return Bool(a.subject) }

// Not returns the negation of a.
func (a Atom) Not() Atom {
	switch a.relation {
	case Boolean:
		return a.Bool().Not().Atom()
	case AtLeast:
		return a.Var().AtMost(a.value - 1)
	case Equal:
		return a.Var().IsNot(a.value)
	default:
		return a.Var().Is(a.value)
	}
}

// Allows reports whether an atom that is not Boolean holds when a.Var() is v.
func (a Atom) Allows(v int64) bool {
	if a.relation == AtLeast {
		return v >= a.value
	}
	return (v == a.value) == (a.relation == Equal)
}

func (a Atom) String() string {
	if a.relation == Boolean {
		if b := a.Bool(); b.negated() {
			return fmt.Sprintf("not b%d", b.index())
		}
		return fmt.Sprintf("b%d", a.Bool().index())
	}
	x, v := a.Var(), a.value
	operator := [...]string{AtLeast: ">=", Equal: "=", NotEqual: "!="}[a.relation]
	if x.negated() {
		v = -v
		if a.relation == AtLeast {
			operator = "<="
		}
	}
	return fmt.Sprintf("x%d %s %d", x.index(), operator, v)
}

// positive returns x and v as seen from the variable itself, not its negation.
func positive(x IntVar, v int64) (IntVar, int64) {
	if x.negated() {
		return x.Neg(), -v
	}
	return x, v
}
