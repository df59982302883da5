package check

import "github.com/leapfrog-solver/leapfrog/fzn"

// A call is the arguments of a constraint under a solution.
type call struct {
	model  *fzn.Model
	args   []fzn.Expr
	values []int64
}

func (a call) int(i int) int64   { return a.args[i].Value(a.values) }
func (a call) bool(i int) bool   { return a.int(i) != 0 }
func (a call) set(i int) fzn.Set { return a.model.Set(a.args[i]) }
func (a call) array(i int) array { return array{a.model.Elems(a.args[i]), a.values} }

// An array is an array of integers or Booleans under a solution, indexed from 0.
type array struct {
	elems  []fzn.Expr
	values []int64
}

func (xs array) len() int       { return len(xs.elems) }
func (xs array) at(i int) int64 { return xs.elems[i].Value(xs.values) }

// ints returns the values in a new slice.
func (xs array) ints() []int64 {
	ints := make([]int64, xs.len())
	for i := range ints {
		ints[i] = xs.at(i)
	}
	return ints
}

// count returns how many elements have the given value.
func (xs array) count(value int64) int {
	n := 0
	for i := range xs.len() {
		if xs.at(i) == value {
			n++
		}
	}
	return n
}

// A param is the type of a parameter. Where a variable may stand, so may a literal.
type param uint8

type params []param

// The low bits of a param are its fzn.Type.
const (
	isVar   param = 1 << 6
	isArray param = 1 << 7

	parInt   = param(fzn.TypeInt)
	parBool  = param(fzn.TypeBool)
	parSet   = param(fzn.TypeSet)
	varInt   = parInt | isVar
	varBool  = parBool | isVar
	parInts  = parInt | isArray
	parBools = parBool | isArray
	varInts  = varInt | isArray
	varBools = varBool | isArray
)

func (p param) String() string {
	switch {
	case p&isArray != 0:
		return "array of " + (p &^ isArray).String()
	case p&isVar != 0:
		return "var " + (p &^ isVar).String()
	default:
		return fzn.Type(p).String()
	}
}

func (p param) accepts(m *fzn.Model, arg fzn.Expr) bool {
	if p&isArray == 0 {
		return arg.Type() == fzn.Type(p&^isVar) && (p&isVar != 0 || arg.Kind() != fzn.KindVar)
	}
	for _, e := range m.Elems(arg) {
		if !(p &^ isArray).accepts(m, e) {
			return false
		}
	}
	return arg.Kind() == fzn.KindArray
}
