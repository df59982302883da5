package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// order is how a sum compares with zero. Opposites differ in the last bit.
type order uint8

const (
	equal order = iota
	unequal
	atMost
	above
	atLeast
	below
)

func (o order) negated() order { return o ^ 1 }

func (o order) holds(sum int64) bool {
	return [...]bool{equal: sum == 0, unequal: sum != 0, atMost: sum <= 0, above: sum > 0, atLeast: sum >= 0, below: sum < 0}[o]
}

// operand is a term of a sum as the model wrote it.
type operand struct {
	coef int64
	expr fzn.Expr
}

// sumReader appends the operands of a predicate that compares a sum with zero.
type sumReader func(operands []operand, c call) []operand

func difference(operands []operand, c call) []operand {
	return append(operands, operand{1, c.args[0]}, operand{-1, c.args[1]})
}

func weightedSum(operands []operand, c call) []operand {
	coefs := c.elems(0)
	for i, x := range c.elems(1) {
		operands = append(operands, operand{coefs[i].Int(), x})
	}
	return append(operands, operand{-1, c.args[2]})
}

func addition(operands []operand, c call) []operand {
	return append(operands, operand{1, c.args[0]}, operand{1, c.args[1]}, operand{-1, c.args[2]})
}

// addComparisons adds the predicates that are linear, from int_eq to bool_lin_le.
func addComparisons(t table) {
	for suffix, o := range map[string]order{"eq": equal, "ne": unequal, "le": atMost, "gt": above, "ge": atLeast, "lt": below} {
		for _, prefix := range []string{"int_", "bool_"} {
			t.comparison(prefix+suffix, 2, difference, o)
			t.comparison(prefix+"lin_"+suffix, 3, weightedSum, o)
		}
	}
	t.comparison("int_plus", 3, addition, equal)
	t.comparison("bool2int", 2, difference, equal)
	t.comparison("bool_not", 2, difference, unequal)
	t.comparison("bool_xor", 2, difference, unequal)
	t[signature{"bool_xor", 3}] = t[signature{"bool_xor_reif", 3}]
	for _, name := range []string{"bool_ne", "bool_not", "bool_xor"} {
		t[signature{name, 2}].alias = complement
	}
}

func (t table) comparison(name string, arity int, read sumReader, o order) {
	plain, reified := t.relation(name, arity, func(c call, guard core.Bool, negated bool) {
		if negated {
			c.postSum(guard, c.sum(read), o.negated())
		} else {
			c.postSum(guard, c.sum(read), o)
		}
	})
	reified.literal = func(c call) (core.Bool, bool) { return c.literalFor(c.sum(read), o) }
	plain.read, plain.order = read, o
	if o == equal {
		plain.alias = func(c call) (fzn.VarID, view, bool) { return aliasIn(c.operands(read)) }
		plain.defines = func(c call) fzn.VarID { return c.solvableFor(c.constraint.Defines, c.sum(read)) }
	}
}

func (c call) operands(read sumReader) []operand {
	c.scratch.operands = read(c.scratch.operands[:0], c)
	return c.scratch.operands
}

// aliasIn recognises ±x ± y + constant = 0.
func aliasIn(operands []operand) (fzn.VarID, view, bool) {
	var vars [2]operand
	var count, constant int64
	for _, o := range operands {
		switch {
		case o.coef != 1 && o.coef != -1:
			return 0, view{}, false
		case o.expr.Kind() == fzn.KindVar && count < 2:
			vars[count] = o
			count++
		case o.expr.Kind() != fzn.KindVar && small(o.expr.Int()) && small(constant+o.coef*o.expr.Int()):
			constant += o.coef * o.expr.Int()
		default:
			return 0, view{}, false
		}
	}
	if count < 2 {
		return 0, view{}, false
	}
	x, y := vars[0], vars[1]
	return x.expr.Var(), view{offset: -x.coef * constant, root: y.expr.Var(), negated: x.coef == y.coef}, true
}

func small(v int64) bool { return -largestOffset <= v && v <= largestOffset }

// complement recognises x = 1 - y in a disequality of Booleans.
func complement(c call) (fzn.VarID, view, bool) {
	x, y := c.args[0], c.args[1]
	if x.Kind() != fzn.KindVar || y.Kind() != fzn.KindVar {
		return 0, view{}, false
	}
	return x.Var(), view{offset: 1, root: y.Var(), negated: true}, true
}
