package fzn

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/arena"
)

// Type is the type of a variable or literal.
type Type uint8

// The types. Strings, arrays and annotations have TypeNone.
const (
	TypeNone Type = iota
	TypeBool
	TypeInt
	TypeFloat
	TypeSet
)

// String returns the type as FlatZinc spells it.
func (t Type) String() string {
	return [...]string{"none", "bool", "int", "float", "set of int"}[t]
}

// Kind tells what an Expr holds, and so which accessor reads it.
type Kind uint8

// The kinds of expression.
const (
	KindNone     Kind = iota // the zero Expr: nothing
	KindBool                 // Expr.Bool, or Expr.Int for 0 and 1
	KindInt                  // Expr.Int
	KindFloat                // Expr.Float
	KindSet                  // Model.Set
	KindFloatSet             // Model.Elems: the two ends of each interval in turn
	KindString               // Model.Text
	KindVar                  // Expr.Var
	KindArray                // Model.Elems
	KindCall                 // Model.Call: an annotation, with or without arguments
)

// An Expr is a resolved expression: names of parameters and arrays, and
// accesses such as a[3], have been replaced by what they stand for. Two Exprs
// are == when they are the same number, Boolean or variable, or come from the
// same named array or set.
//
//	         head           lo       hi
//	number   kind           the 64 bits
//	variable kind           VarID    Type
//	others   length | kind  chunk    offset    (in the Model's storage)
type Expr struct{ head, lo, hi uint32 }

const kindBits = 4

// IntExpr returns an integer literal.
func IntExpr(value int64) Expr { return numberExpr(KindInt, uint64(value)) }

// BoolExpr returns a Boolean literal.
func BoolExpr(value bool) Expr {
	if value {
		return numberExpr(KindBool, 1)
	}
	return numberExpr(KindBool, 0)
}

// VarExpr returns the expression that refers to a variable.
func (m *Model) VarExpr(id VarID) Expr {
	return Expr{head: uint32(KindVar), lo: uint32(id), hi: uint32(m.Var(id).Type)}
}

func numberExpr(kind Kind, bits uint64) Expr {
	return Expr{head: uint32(kind), lo: uint32(bits), hi: uint32(bits >> 32)}
}

// Kind returns what e holds.
func (e Expr) Kind() Kind { return Kind(e.head & (1<<kindBits - 1)) }

// Type returns the type of a variable or literal.
func (e Expr) Type() Type {
	switch e.Kind() {
	case KindVar:
		return Type(e.hi)
	case KindBool:
		return TypeBool
	case KindInt:
		return TypeInt
	case KindFloat:
		return TypeFloat
	case KindSet:
		return TypeSet
	default:
		return TypeNone
	}
}

// Bool returns the value of a KindBool.
func (e Expr) Bool() bool { return e.lo != 0 }

// Int returns the value of a KindInt, or 0 or 1 for a KindBool.
func (e Expr) Int() int64 { return int64(e.hi)<<32 | int64(e.lo) }

// Float returns the value of a KindFloat, or of a KindInt as a float.
func (e Expr) Float() float64 {
	if e.Kind() == KindInt {
		return float64(e.Int())
	}
	return math.Float64frombits(uint64(e.Int()))
}

// Var returns the variable of a KindVar.
func (e Expr) Var() VarID { return VarID(e.lo) }

// Value returns the value of an integer or Boolean, variable or literal, in a
// solution that is indexed by VarID and holds Booleans as 0 and 1.
func (e Expr) Value(values []int64) int64 {
	if e.Kind() == KindVar {
		return values[e.lo]
	}
	return e.Int()
}

func (e Expr) ref() arena.Ref { return arena.Ref{Chunk: e.lo, Offset: e.hi} }
func (e Expr) length() int    { return int(e.head >> kindBits) }

// Elems returns the elements of a KindArray or KindFloatSet, and nil for other kinds.
func (m *Model) Elems(e Expr) []Expr {
	if kind := e.Kind(); kind != KindArray && kind != KindFloatSet {
		return nil
	}
	return m.exprs.Slice(e.ref(), e.length())
}

// Set returns the value of a KindSet, and nil for other kinds.
func (m *Model) Set(e Expr) Set {
	if e.Kind() != KindSet {
		return nil
	}
	return m.ranges.Slice(e.ref(), e.length())
}

// Text returns the value of a KindString, and "" for other kinds.
func (m *Model) Text(e Expr) string { return string(m.bytes(e)) }

func (m *Model) bytes(e Expr) []byte {
	if e.Kind() != KindString {
		return nil
	}
	return m.text.Slice(e.ref(), e.length())
}

// Call returns the name and arguments of a KindCall, and "" for other kinds.
// Inside an annotation, an identifier that the file does not declare (such as
// first_fail) is a call without arguments, as is <>, and an array of any shape
// is a flat KindArray.
func (m *Model) Call(e Expr) (name string, args []Expr) {
	if e.Kind() != KindCall {
		return "", nil
	}
	parts := m.exprs.Slice(e.ref(), e.length())
	return m.Text(parts[0]), parts[1:]
}
