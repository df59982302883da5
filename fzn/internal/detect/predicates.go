package detect

import (
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// meaning is what a predicate says. At most one of its functions is set, and
// none if the predicate is not understood.
type meaning struct {
	arity int // without the Boolean that controls a reified form
	half  bool

	operands func(call) []operand // of a sum that compares with zero as in comparison
	comparison
	relation func(call) relation
	function func(call) form // gives the argument at result
	global   func(call)      // gives the array at result, if that is not negative
	result   int
}

// comparison is the relation of sign * sum to zero.
type comparison struct {
	sign           int64
	equal, negated bool
}

type operand struct {
	coef int64
	expr fzn.Expr
}

// call is one constraint being read.
type call struct {
	*reader
	meaning
	index int
	args  []fzn.Expr
}

func meaningOf(name string) meaning {
	name, half := strings.CutSuffix(name, "_imp")
	m := plainMeaning(strings.TrimSuffix(name, "_reif"))
	m.half = half
	return m
}

func plainMeaning(name string) meaning {
	switch name {
	case "bool2int":
		return plainMeaning("int_eq")
	case "bool_not", "bool_xor":
		return plainMeaning("int_ne")
	case "int_plus":
		return meaning{arity: 3, comparison: comparison{sign: 1, equal: true}, operands: func(c call) []operand {
			return []operand{{1, c.args[0]}, {1, c.args[1]}, {-1, c.args[2]}}
		}}
	case "bool_or":
		return meaning{arity: 2, relation: func(c call) relation { return c.atLeast(1, c.values(c.args[:2])) }}
	case "bool_and":
		return meaning{arity: 2, relation: func(c call) relation { return c.atLeast(2, c.values(c.args[:2])) }}
	case "array_bool_or":
		return meaning{arity: 1, relation: func(c call) relation { return c.atLeast(1, c.array(0)) }}
	case "array_bool_and":
		return meaning{arity: 1, relation: func(c call) relation { return c.atLeast(len(c.elems(0)), c.array(0)) }}
	case "bool_clause":
		return meaning{arity: 2, relation: func(c call) relation {
			return c.atLeast(1-len(c.elems(1)), append(c.array(0), c.scaled(-1, c.sumOf(c.array(1)))))
		}}
	case "set_in":
		return meaning{arity: 2, relation: func(c call) relation { return c.holds(c.member(c.arg(0), c.Model.Set(c.args[1]))) }}
	case "fzn_all_different_int":
		return meaning{arity: 1, relation: func(c call) relation { return c.atLeast(len(c.elems(0)), []form{c.distinct(c.array(0))}) }}
	case "array_bool_xor":
		return symmetricIn(1, 1)
	case "fzn_alldifferent_except":
		return symmetricIn(1, 2)
	case "fzn_disjunctive", "fzn_disjunctive_strict":
		return symmetricIn(2, 2)
	case "fzn_cumulative":
		return symmetricIn(3, 4)
	case "fzn_global_cardinality", "fzn_global_cardinality_closed":
		return meaning{arity: 3, result: 2, global: func(c call) { c.cardinality(strings.HasSuffix(name, "_closed")) }}
	case "fzn_global_cardinality_low_up", "fzn_global_cardinality_low_up_closed":
		return meaning{arity: 4, result: -1, global: func(c call) { c.cardinality(strings.HasSuffix(name, "_closed")) }}
	case "leapfrog_bin_packing_load":
		return meaning{arity: 4, result: 0, global: call.binPacking}
	}
	if m, found := comparisonMeaning(name); found {
		return m
	}
	return functionMeaning(name)
}

func comparisonMeaning(name string) (meaning, bool) {
	kind, rest, _ := strings.Cut(name, "_")
	rest, weighted := strings.CutPrefix(rest, "lin_")
	how, found := map[string]comparison{
		"eq": {1, true, false}, "ne": {1, true, true},
		"le": {1, false, false}, "gt": {1, false, true},
		"ge": {-1, false, false}, "lt": {-1, false, true},
	}[rest]
	found = found && (kind == "int" || kind == "bool")
	if !weighted {
		return meaning{arity: 2, comparison: how, operands: func(c call) []operand { return []operand{{1, c.args[0]}, {-1, c.args[1]}} }}, found
	}
	return meaning{arity: 3, comparison: how, operands: func(c call) []operand {
		operands := append(make([]operand, 0, len(c.elems(1))+1), operand{-1, c.args[2]})
		for i, x := range c.elems(1) {
			operands = append(operands, operand{c.checked(c.elems(0)[i].Int()), x})
		}
		return operands
	}}, found
}

func functionMeaning(name string) meaning {
	function := func(arity, result int, f func(call) form) meaning {
		return meaning{arity: arity, result: result, function: f}
	}
	switch name {
	case "int_times":
		return function(3, 2, func(c call) form { return c.product(c.arg(0), c.arg(1)) })
	case "int_abs":
		return function(2, 1, func(c call) form { return c.maximum([]form{c.arg(0), c.scaled(-1, c.arg(0))}) })
	case "int_max":
		return function(3, 2, func(c call) form { return c.extreme(1, c.values(c.args[:2])) })
	case "int_min":
		return function(3, 2, func(c call) form { return c.extreme(-1, c.values(c.args[:2])) })
	case "array_int_maximum":
		return function(2, 0, func(c call) form { return c.extreme(1, c.array(1)) })
	case "array_int_minimum":
		return function(2, 0, func(c call) form { return c.extreme(-1, c.array(1)) })
	case "array_int_element", "array_var_int_element", "array_bool_element", "array_var_bool_element":
		return function(3, 2, func(c call) form { return c.lookUp(c.arg(0), c.array(1)) })
	case "leapfrog_element2d":
		return function(7, 6, call.lookUp2D)
	case "fzn_count_eq":
		return function(3, 2, func(c call) form { return c.count(c.array(0), c.arg(1), nil) })
	case "fzn_nvalue":
		return function(2, 0, func(c call) form { return c.distinct(c.array(1)) })
	}
	return meaning{}
}

func (c call) elems(i int) []fzn.Expr { return c.Model.Elems(c.args[i]) }
func (c call) arg(i int) form         { return c.value(c.args[i]) }
func (c call) array(i int) []form     { return c.values(c.elems(i)) }

func (c call) values(xs []fzn.Expr) []form {
	fs := make([]form, len(xs))
	for i, x := range xs {
		fs[i] = c.value(x)
	}
	return fs
}

func (c call) controlled() bool { return len(c.args) > c.arity }
func (c call) isRelation() bool { return c.operands != nil || c.relation != nil }

// results returns the variables that the constraint seems to define.
func (c call) results() []fzn.Expr {
	switch {
	case c.controlled() && c.isRelation() && !c.half:
		return c.args[c.arity:]
	case c.controlled():
	case c.function != nil:
		return c.args[c.result : c.result+1]
	case c.global != nil && c.result >= 0:
		return c.elems(c.result)
	case c.operands != nil && c.equal && !c.negated:
		return c.widestOperand()
	}
	return nil
}

// widestOperand returns the objective, or else the variable that has more values than any other.
func (c call) widestOperand() (widest []fzn.Expr) {
	var most int64
	for _, o := range c.operands(c) {
		if o.expr.Kind() != fzn.KindVar {
			continue
		}
		switch n := size(c.Domain(c.Alias(o.expr.Var()).Root)); {
		case o.expr == c.Model.Solve.Objective:
			return []fzn.Expr{o.expr}
		case n > most:
			widest, most = []fzn.Expr{o.expr}, n
		case n == most:
			widest = nil
		}
	}
	return widest
}

func (c call) interpret() {
	switch {
	case c.isRelation() && c.controlled():
		c.control(c.asRelation())
	case c.operands != nil && c.equal && !c.negated:
		c.equation()
	case c.isRelation():
		c.require(c.asRelation())
	case c.function != nil && !c.controlled():
		c.equate(c.args[c.result], c.function(c))
	case c.global != nil && !c.controlled():
		c.global(c)
	default:
		c.pin(c.args)
	}
}

func (c call) control(rel relation) {
	control := c.args[c.arity]
	switch {
	case control.Kind() != fzn.KindVar && control.Bool():
		c.require(rel)
	case c.half:
		c.addRow(c.minus(c.value(control), c.truthOf(rel)))
	case control.Kind() != fzn.KindVar:
		rel.negated = !rel.negated
		c.require(rel)
	default:
		c.equate(control, c.truthOf(rel))
	}
}

func (c call) asRelation() relation {
	if c.relation != nil {
		return c.relation(c)
	}
	return relation{c.weighted(c.sign, c.operands(c)), c.equal, c.negated}
}

func (c call) weighted(sign int64, operands []operand) form {
	s := sum{terms: make([]term, 0, len(operands))}
	for _, o := range operands {
		c.add(&s, sign*o.coef, c.value(o.expr))
	}
	return c.total(s)
}

// equation solves a linear equation for the variable that it defines, if there is one.
func (c call) equation() {
	operands := c.operands(c)
	at := slices.IndexFunc(operands, func(o operand) bool { return max(o.coef, -o.coef) == 1 && c.defines(o.expr) })
	if at < 0 {
		c.require(c.asRelation())
		return
	}
	own := operands[at]
	c.equate(own.expr, c.weighted(-own.coef, slices.Delete(operands, at, at+1)))
}

func (c call) atLeast(n int, fs []form) relation {
	return relation{form: c.minus(constant(int64(n)), c.sumOf(fs))}
}

// impossible stands for the value of a function that has none.
func (c call) impossible() form {
	c.addRow(constant(1))
	return form{}
}

// extreme returns the greatest of some forms, or with the sign -1 the least.
func (c call) extreme(sign int64, fs []form) form {
	if len(fs) == 0 {
		return c.impossible()
	}
	for i, f := range fs {
		fs[i] = c.scaled(sign, f)
	}
	return c.scaled(sign, c.maximum(fs))
}

func (c call) lookUp(index form, cells []form) form {
	if len(cells) == 0 {
		return c.impossible()
	}
	c.confine(index, fzn.Set{{Lo: 1, Hi: int64(len(cells))}})
	return c.element(index, cells)
}

// lookUp2D reads leapfrog_element2d(row, column, first_row, first_column, columns, cells, result).
func (c call) lookUp2D() form {
	row, column, columns := c.minus(c.arg(0), c.arg(2)), c.minus(c.arg(1), c.arg(3)), c.arg(4).constant
	if columns <= 0 {
		return c.impossible()
	}
	cells := c.array(5)
	c.confine(column, fzn.Set{{Lo: 0, Hi: columns - 1}})
	return c.lookUp(c.plus(c.shifted(column, 1), columns, row), cells[:len(cells)-len(cells)%int(columns)])
}

// count adds up the weights, or else ones, of the forms that equal a value.
func (c call) count(fs []form, value form, weights []form) form {
	var s sum
	for i := 0; i < len(fs) && !c.abandoned(); i++ {
		weight := int64(1)
		if weights != nil {
			weight = weights[i].constant
		}
		c.add(&s, weight, c.isZero(c.minus(fs[i], value)))
	}
	return c.total(s)
}

// cardinality reads global_cardinality(xs, cover, counts) or (xs, cover, lower, upper).
func (c call) cardinality(closed bool) {
	xs, cover := c.array(0), c.array(1)
	for i, value := range cover {
		if n := c.count(xs, value, nil); len(c.args) == 3 {
			c.equate(c.elems(2)[i], n)
		} else {
			c.addRow(c.minus(c.value(c.elems(2)[i]), n))
			c.addRow(c.minus(n, c.value(c.elems(3)[i])))
		}
	}
	for i := 0; closed && i < len(xs); i++ {
		c.addRow(c.not(c.count(cover, xs[i], nil)))
	}
}

// binPacking reads leapfrog_bin_packing_load(loads, bins, weights, first_bin).
func (c call) binPacking() {
	loads, bins, weights, first := c.elems(0), c.array(1), c.array(2), c.arg(3)
	for _, bin := range bins {
		c.confine(c.minus(bin, first), fzn.Set{{Lo: 0, Hi: int64(len(loads) - 1)}})
	}
	for i, load := range loads {
		c.equate(load, c.count(bins, c.shifted(first, int64(i)), weights))
	}
}

// symmetricIn is the meaning of a predicate whose first arguments are arrays,
// and whose truth stays if all these are permuted alike.
func symmetricIn(arrays, arity int) meaning {
	return meaning{arity: arity, relation: func(c call) relation {
		params, shared := []int64{int64(c.Model.Constraint(c.index).Predicate), 0}, []form(nil)
		for _, x := range c.args[arrays:arity] {
			if isSet := x.Kind() == fzn.KindSet; !isSet {
				shared = append(shared, c.value(x))
			}
			for _, r := range c.Model.Set(x) {
				params = append(params, r.Lo, r.Hi)
			}
		}
		params[1] = int64(arrays + len(shared))
		var args []form
		for i := range c.elems(0) {
			for array := range arrays {
				args = append(args, c.value(c.elems(array)[i]))
			}
			args = append(args, shared...)
		}
		if len(args) == 0 { // no tuple carries the shared arguments
			c.opaque = append(c.opaque, shared...)
		}
		return c.holds(c.symmetric(params, args))
	}}
}
