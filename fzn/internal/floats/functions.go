package floats

// The functions of floats that follow from integers. A product has the product of the units.
// The others pick among their inputs, which must first be counted in one unit.

import (
	"math/big"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// evaluate returns the value of a function whose inputs all follow from integers.
func (l *lowerer) evaluate(op *operation) *scaled {
	switch op.function {
	case absolute:
		return l.absolute(l.valueOf(op.inputs[0]))
	case product:
		result := l.valueOf(op.inputs[0])
		for _, x := range op.inputs[1:] {
			result = l.multiply(result, l.valueOf(x))
		}
		return result
	case quotient:
		return l.total(newSum().add(over(whole(1), l.divisor(op)), l.valueOf(op.inputs[0])))
	case element:
		t := l.tables[op.array]
		if t == nil {
			t = l.tabulate(op.inputs)
			l.tables[op.array] = t
		}
		result := l.newCount(t.scaled)
		l.postDefinition(result.count, t.predicate, op.index, t.counts, result.count)
		return result
	default:
		t := l.tabulate(op.inputs)
		result := l.newCount(t.scaled)
		l.postDefinition(result.count, map[function]string{maximum: "array_int_maximum", minimum: "array_int_minimum"}[op.function], result.count, t.counts)
		return result
	}
}

// divisor returns that of a quotient if it is a constant other than zero, and else nil.
func (l *lowerer) divisor(op *operation) *big.Rat {
	if y := l.valueOf(op.inputs[1]); y != nil && y.count.Kind() != fzn.KindVar && y.count.Int() != 0 && y.slack == 0 {
		return times(y.unit, whole(y.count.Int()))
	}
	return nil
}

func (l *lowerer) absolute(x *scaled) *scaled {
	value := scaled{unit: x.unit, slack: x.slack}
	if x.lo != nil {
		value.lo, value.hi = new(big.Int), slices.MaxFunc([]*big.Int{new(big.Int).Abs(x.lo), new(big.Int).Abs(x.hi)}, (*big.Int).Cmp)
	}
	result := l.newCount(value)
	l.postDefinition(result.count, "int_abs", x.count, result.count)
	return result
}

func (l *lowerer) multiply(x, y *scaled) *scaled {
	if y.count.Kind() != fzn.KindVar {
		x, y = y, x
	}
	if x.count.Kind() != fzn.KindVar && x.slack == 0 {
		return l.total(newSum().add(times(x.unit, whole(x.count.Int())), y))
	}
	var value scaled
	if x.lo != nil && y.lo != nil {
		if x.most() > y.most() {
			x, y = y, x
		}
		if x.most()*y.most() >= 1<<(countBits-1) {
			l.noteRounding()
			x = l.coarsen(x, factorDigits)
			y = l.coarsen(y, 2*factorDigits-len(big.NewInt(int64(x.most())).String()))
		}
		var corners []*big.Int
		for _, a := range []*big.Int{x.lo, x.hi} {
			corners = append(corners, new(big.Int).Mul(a, y.lo), new(big.Int).Mul(a, y.hi))
		}
		value.lo, value.hi = slices.MinFunc(corners, (*big.Int).Cmp), slices.MaxFunc(corners, (*big.Int).Cmp)
	}
	if value.unit = times(x.unit, y.unit); x.slack > 0 || y.slack > 0 {
		if value.lo == nil {
			l.failf("a factor is rounded, so both need bounds")
			return x
		}
		value.slack = x.slack*y.size() + y.slack*x.size() + x.slack*y.slack
	}
	result := l.newCount(value)
	l.postDefinition(result.count, "int_times", x.count, y.count, result.count)
	return result
}

// A table is some numbers counted in one unit, and a range and slack that cover them all.
type table struct {
	scaled
	counts    fzn.Expr
	predicate string // that looks one up
}

func (l *lowerer) tabulate(xs []fzn.Expr) *table {
	values, units, size := make([]*scaled, len(xs)), make([]*big.Rat, len(xs)), 0.0
	for i, x := range xs {
		values[i] = l.valueOf(x)
		if units[i], size = values[i].unit, max(size, values[i].size()); values[i].most() == 0 {
			units[i] = whole(0)
		}
	}
	t := &table{scaled: scaled{unit: commonUnit(units...)}, predicate: "array_int_element"}
	bounded := !slices.ContainsFunc(values, func(v *scaled) bool { return v.lo == nil })
	if bounded && !fits(ceiling(over(fromFloat(size), t.unit))) {
		t.unit = decimalUnit(size, roundedDigits)
		l.noteRounding()
	}
	counts := make([]fzn.Expr, len(xs))
	lo, hi := new(big.Int), new(big.Int)
	for i, v := range values {
		v = l.convert(v, t.unit)
		if counts[i], t.slack = v.count, max(t.slack, v.slack); v.count.Kind() == fzn.KindVar {
			t.predicate = "array_var_int_element"
		}
		if bounded && (i == 0 || v.lo.Cmp(lo) < 0) {
			lo = v.lo
		}
		if bounded && (i == 0 || v.hi.Cmp(hi) > 0) {
			hi = v.hi
		}
	}
	if t.counts = l.draft.ArrayExpr(counts); bounded {
		t.lo, t.hi = lo, hi
	}
	return t
}
