package normal

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A Var numbers a variable. Those of the source keep their numbers, and any others follow.
type Var int32

// NoVar stands where there is no variable.
const NoVar Var = -1

// A Ref is an operand: a variable or its negation plus an offset (a view), or a
// constant. The zero Ref is the constant zero.
type Ref struct {
	Offset int64
	handle int32 // twice the variable's number from 1, plus one if negated
}

// Constant returns the operand that is always value.
func Constant(value int64) Ref { return Ref{Offset: value} }

// Ref returns the operand that is v itself.
func (v Var) Ref() Ref { return Ref{handle: 2 * int32(v+1)} }

// Var returns the variable of r, or NoVar for a constant.
func (r Ref) Var() Var { return Var(r.handle>>1) - 1 }

// IsConstant reports whether r has no variable.
func (r Ref) IsConstant() bool { return r.handle == 0 }

// Sign returns -1 if r negates its variable, and else 1.
func (r Ref) Sign() int64 { return 1 - 2*int64(r.handle&1) }

// Neg returns -r.
func (r Ref) Neg() Ref {
	if !r.IsConstant() {
		r.handle ^= 1
	}
	r.Offset = -r.Offset
	return r
}

// Plus returns r + offset.
func (r Ref) Plus(offset int64) Ref { return Ref{r.Offset + offset, r.handle} }

// Apply returns what r is when its variable has the given value.
func (r Ref) Apply(value int64) int64 { return r.Sign()*value + r.Offset }

// Unapply returns the value of its variable at which r is value.
func (r Ref) Unapply(value int64) int64 { return r.Sign() * (value - r.Offset) }

// Value returns r under an assignment, which is indexed by Var.
func (r Ref) Value(values []int64) int64 {
	if r.IsConstant() {
		return r.Offset
	}
	return r.Apply(values[r.Var()])
}

// With returns r with inner in place of its variable.
func (r Ref) With(inner Ref) Ref {
	if r.Sign() < 0 {
		inner = inner.Neg()
	}
	return inner.Plus(r.Offset)
}

// Solve returns the operand that r's variable equals when r equals other.
func (r Ref) Solve(other Ref) Ref {
	if other = other.Plus(-r.Offset); r.Sign() < 0 {
		return other.Neg()
	}
	return other
}

func (r Ref) applyRange(values fzn.Range) fzn.Range {
	a, b := r.Apply(values.Lo), r.Apply(values.Hi)
	return fzn.Range{Lo: min(a, b), Hi: max(a, b)}
}

func (r Ref) applySet(values fzn.Set) fzn.Set {
	if r.Sign() > 0 && r.Offset == 0 {
		return values
	}
	image := make(fzn.Set, len(values))
	for i, run := range values {
		image[i] = r.applyRange(run)
	}
	if r.Sign() < 0 {
		slices.Reverse(image)
	}
	return image
}

// A Lit says that a variable from 0 to 1 is 1, or that it is 0. The zero Lit is True.
type Lit int32

// The constant literals.
const (
	True Lit = iota
	False
)

// Lit returns the literal that v is 1.
func (v Var) Lit() Lit { return Lit(2 * (v + 1)) }

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the variable of l, or NoVar for a constant.
func (l Lit) Var() Var { return Var(l>>1) - 1 }

// Negated reports whether l says that its variable is 0.
func (l Lit) Negated() bool { return l&1 != 0 }

// Ref returns the operand that is 1 when l holds, and else 0.
func (l Lit) Ref() Ref {
	if l <= False {
		return Constant(int64(1 - l))
	}
	return Ref{Offset: int64(l & 1), handle: int32(l)}
}

// Holds reports whether l is true under an assignment, which is indexed by Var.
func (l Lit) Holds(values []int64) bool { return l.Ref().Value(values) == 1 }

// Lit is the inverse of Lit.Ref. Both r and its variable, if any, lie between 0 and 1.
func (r Ref) Lit() Lit {
	if r.IsConstant() {
		return Lit(1 - r.Offset)
	}
	return Lit(r.handle)
}
