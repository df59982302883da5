package floats

// FlatZinc's float predicates, read as a few kinds of operation.

import (
	"math"
	"math/big"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A relation compares a sum with zero.
type relation uint8

const (
	atMost relation = iota
	below
	equal
	unequal
)

type function uint8

const (
	comparison function = iota // no function, but a sum and a relation
	absolute
	maximum
	minimum
	product
	quotient
	power
	element
)

// An addend is a multiple of an integer or float of the source, variable or literal.
type addend struct {
	coef *big.Rat
	x    fzn.Expr
}

// An operation is a constraint on floats.
type operation struct {
	source *fzn.Constraint
	function
	done bool

	// A comparison holds if its guard does and, if reified, only then.
	addends []addend
	relation
	guard   fzn.Expr
	reified bool

	result fzn.Expr
	inputs []fzn.Expr
	index  fzn.Expr // of an element, from 1
	array  fzn.Expr
}

func isFloatPredicate(name string) bool {
	return strings.HasPrefix(name, "float_") || strings.HasPrefix(name, "array_float_") || name == "array_var_float_element" || name == "int2float"
}

func (l *lowerer) read() {
	m := l.Source
	for id := range fzn.VarID(m.NumVars()) {
		if v := m.Var(id); v.Type == fzn.TypeFloat && v.Value.Kind() != fzn.KindNone {
			l.at = placeholder(v.Pos)
			l.operations = append(l.operations, operation{source: l.at, addends: difference(m.VarExpr(id), v.Value), relation: equal, guard: fzn.BoolExpr(true)})
		}
	}
	for i := range m.NumConstraints() {
		if l.at = m.Constraint(i); isFloatPredicate(m.PredicateName(l.at)) && l.err == nil {
			op := operation{source: l.at, guard: fzn.BoolExpr(true)}
			if name, args := m.PredicateName(l.at), m.Args(l.at); !l.readFunction(&op, name, args) && !l.readComparison(&op, name, args) {
				l.refuse(name, args)
			}
			l.operations = append(l.operations, op)
		}
	}
}

func (l *lowerer) refuse(name string, args []fzn.Expr) {
	if len(args) == 0 {
		l.failf("unknown predicate")
		return
	}
	l.failf("cannot solve %s(%s): on floats Leapfrog has sums, comparisons, abs, min, max, array access, and products with a factor that follows from integers",
		strings.TrimPrefix(name, "float_"), l.Source.Format(args[0]))
}

// difference returns the last of some operands, taken from the others.
func difference(xs ...fzn.Expr) []addend {
	addends := make([]addend, len(xs))
	for i, x := range xs {
		addends[i] = addend{whole(1), x}
	}
	addends[len(xs)-1].coef = whole(-1)
	return addends
}

// vet reports whether the arguments have some types: f a float, c a constant one, i an integer, and a capital an array.
func (l *lowerer) vet(args []fzn.Expr, types string) bool {
	if len(args) != len(types) {
		l.failf("has %d arguments where it takes %d, not counting a last one that reifies it", len(args), len(types))
		return false
	}
	for i, arg := range args {
		letter, elems, fits := strings.ToLower(types[i:i+1]), args[i:i+1], true
		if letter != types[i:i+1] {
			elems, fits = l.Source.Elems(arg), arg.Kind() == fzn.KindArray
		}
		for _, x := range elems {
			number := x.Kind() == fzn.KindFloat || x.Kind() == fzn.KindInt
			fits = fits && (letter == "c" && number || letter == "f" && (number || x.Type() == fzn.TypeFloat) || letter == "i" && x.Type() == fzn.TypeInt)
		}
		if !fits {
			l.failf("argument %d, %s, has the wrong type", i+1, l.Source.Format(arg))
			return false
		}
	}
	return true
}

func (l *lowerer) readFunction(op *operation, name string, args []fzn.Expr) bool {
	switch name {
	case "float_abs":
		if l.vet(args, "ff") {
			op.function, op.result, op.inputs = absolute, args[1], args[:1]
		}
	case "float_max", "float_min", "float_times", "float_div", "float_pow":
		if l.vet(args, "fff") {
			op.function = map[string]function{"float_max": maximum, "float_min": minimum, "float_times": product, "float_div": quotient, "float_pow": power}[name]
			op.result, op.inputs = args[2], args[:2]
		}
		if op.function == power {
			l.readPower(op)
		}
	case "array_float_maximum", "array_float_minimum":
		if l.vet(args, "fF") {
			if op.function, op.result, op.inputs = maximum, args[0], l.Source.Elems(args[1]); name == "array_float_minimum" {
				op.function = minimum
			}
			if len(op.inputs) == 0 {
				l.failf("the array is empty")
			}
		}
	case "array_float_element", "array_var_float_element":
		if l.vet(args, "iFf") {
			op.function, op.index, op.array, op.inputs, op.result = element, args[0], args[1], l.Source.Elems(args[1]), args[2]
		}
	default:
		return false
	}
	return true
}

// readPower makes a small whole power a product.
func (l *lowerer) readPower(op *operation) {
	const highest = 16
	base, exponent := op.inputs[0], op.inputs[1]
	if n := exponent.Float(); exponent.Kind() == fzn.KindVar || n != math.Trunc(n) || n < 0 || n > highest {
		l.failf("cannot solve pow(%s, %s): the exponent must be a fixed whole number from 0 to %d", l.Source.Format(base), l.Source.Format(exponent), highest)
		return
	}
	op.function, op.inputs = product, []fzn.Expr{fzn.IntExpr(1)}
	for range int(exponent.Float()) {
		op.inputs = append(op.inputs, base)
	}
}

func (l *lowerer) readComparison(op *operation, name string, args []fzn.Expr) bool {
	name, op.reified = strings.CutSuffix(name, "_reif")
	name, implied := strings.CutSuffix(name, "_imp")
	if last := len(args) - 1; op.reified || implied {
		if last < 0 || args[last].Type() != fzn.TypeBool {
			l.failf("the last argument must be a Boolean")
			return true
		}
		op.guard, args = args[last], args[:last]
	}
	suffix, weighted := strings.CutPrefix(strings.TrimPrefix(name, "float_"), "lin_")
	switch suffix {
	case "le", "ge":
		op.relation = atMost
	case "lt", "gt":
		op.relation = below
	case "ne":
		op.relation = unequal
	case "eq", "plus", "int2float":
		op.relation = equal
	default:
		return false
	}
	types := "ff"
	switch {
	case weighted:
		types = "CFf"
	case suffix == "plus":
		types = "fff"
	case suffix == "int2float":
		types = "if"
	}
	switch {
	case !l.vet(args, types):
	case weighted:
		op.addends = l.weightedSum(l.Source.Elems(args[0]), l.Source.Elems(args[1]), args[2])
	default:
		op.addends = difference(args...)
	}
	if suffix == "ge" || suffix == "gt" {
		op.addends = scaleAddends(op.addends, whole(-1))
	}
	if op.reified && op.guard == fzn.BoolExpr(false) {
		op.guard = fzn.BoolExpr(true)
		if op.relation = op.opposite(); op.relation == atMost || op.relation == below {
			op.addends = scaleAddends(op.addends, whole(-1))
		}
	}
	op.reified = op.reified && op.guard.Kind() == fzn.KindVar
	return true
}

// opposite returns the relation that the negated sum is in when the sum is not in r.
func (r relation) opposite() relation { return r ^ 1 }

func scaleAddends(addends []addend, by *big.Rat) []addend {
	for i := range addends {
		addends[i].coef = times(addends[i].coef, by)
	}
	return addends
}

// weightedSum returns the left side minus the right, with one addend for each variable.
func (l *lowerer) weightedSum(coefs, xs []fzn.Expr, right fzn.Expr) []addend {
	if len(coefs) != len(xs) {
		l.failf("%d coefficients for %d terms", len(coefs), len(xs))
		return nil
	}
	largest := 0.0
	for _, c := range coefs {
		largest = max(largest, math.Abs(c.Float()))
	}
	cancelled := func(c fzn.Expr) bool {
		return c.Kind() == fzn.KindFloat && math.Abs(c.Float()) < residue*min(largest, 1) && digitsOf(c.Float()) > literalDigits
	}
	var addends []addend
	places := map[fzn.Expr]int{}
	add := func(coef *big.Rat, x fzn.Expr) {
		if i, known := places[x]; known {
			addends[i].coef = plus(addends[i].coef, coef)
		} else {
			places[x], addends = len(addends), append(addends, addend{coef, x})
		}
	}
	for i, c := range coefs {
		if !cancelled(c) {
			add(l.number(c), xs[i])
		}
	}
	if !cancelled(right) {
		add(whole(-1), right)
	}
	return addends
}

// number returns the value of an integer or float literal.
func (l *lowerer) number(x fzn.Expr) *big.Rat {
	if x.Kind() == fzn.KindInt {
		return whole(x.Int())
	}
	return l.fraction(x.Float())
}
