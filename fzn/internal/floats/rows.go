package floats

// Continuous floats as columns and rows. What is not convex is a choice among rows, each under a Boolean that search decides.

import (
	"math/big"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/continuous"
)

// A form is a sum of floats of both kinds.
type form struct {
	columns []continuous.Term
	*sum
}

func (l *lowerer) formOf(addends ...addend) form {
	f := form{sum: newSum()}
	for _, a := range addends {
		if l.isOpen(a.x) {
			f = f.addColumn(a.coef, l.columns[a.x.Var()])
		} else {
			f.add(a.coef, l.valueOf(a.x))
		}
	}
	return f
}

func (f form) addColumn(coef *big.Rat, column int) form {
	if coef.Sign() != 0 {
		f.columns = append(f.columns, continuous.Term{Coef: coef, Column: column})
	}
	return f
}

func (f form) addScaled(coef *big.Rat, x *scaled) form {
	f.add(coef, x)
	return f
}

func (l *lowerer) newColumn(lo, hi *big.Rat) int {
	l.system.Columns = append(l.system.Columns, continuous.Interval{Lo: lo, Hi: hi})
	return len(l.system.Columns) - 1
}

func (l *lowerer) declareColumns() {
	for id := range fzn.VarID(l.Source.NumVars()) {
		if !l.isOpen(l.Source.VarExpr(id)) {
			continue
		}
		var hull [2]*big.Rat
		if ends := intervals(l.Source, id); len(ends) > 0 {
			if hull = l.bounds(id, slices.Min(ends), slices.Max(ends)); len(ends) == 2 && ends[0] > ends[1] {
				l.at = placeholder(l.Source.Var(id).Pos)
				l.postClause(nil, nil)
			}
		}
		l.columns[id] = l.newColumn(hull[0], hull[1])
	}
}

// postRest posts the operations that define no float.
func (l *lowerer) postRest() {
	for i := range l.operations {
		op := &l.operations[i]
		if op.done || l.err != nil {
			continue
		}
		switch l.begin(op, op.result); {
		case op.function == comparison:
			l.relate(l.formOf(op.addends...), op)
		case op.function == quotient && l.divisor(op) == nil:
			l.postQuotient(op)
		case !slices.ContainsFunc(op.inputs, l.isOpen):
			l.relate(l.formOf(addend{whole(-1), op.result}).addScaled(whole(1), l.evaluate(op)), always(equal))
		case op.function == quotient:
			l.postProduct(op.inputs[0], op.result, l.valueOf(op.inputs[1]))
		case op.function == product:
			l.postMixedProduct(op)
		case op.function == element:
			l.postElement(op)
		default:
			l.postExtremum(op)
		}
	}
}

func always(r relation) *operation { return &operation{relation: r, guard: fzn.BoolExpr(true)} }

// relate posts that a form is in a relation to zero, as an operation asks.
func (l *lowerer) relate(f form, op *operation) {
	if len(f.columns) == 0 {
		l.compare(f.sum, op)
		return
	}
	guard := continuous.Guard{Bool: op.guard}
	if l.postRow(f, 1, op.relation, guard); op.reified {
		guard.Negated = true
		l.postRow(f, -1, op.opposite(), guard)
	}
}

// postRow posts that, under a guard, sign times a form is in a relation to zero.
func (l *lowerer) postRow(f form, sign int64, r relation, guard continuous.Guard) {
	if r == unequal {
		sides := []fzn.Expr{l.newBool(), l.newBool()}
		for i, side := range sides {
			l.postRow(f, int64(1-2*i), below, continuous.Guard{Bool: side})
		}
		if guard.Negated {
			l.postClause(append(sides, guard.Bool), nil)
		} else {
			l.postClause(sides, []fzn.Expr{guard.Bool})
		}
		return
	}
	row := continuous.Row{Terms: f.columns, Guard: guard, Strict: r == below}
	for _, t := range f.terms {
		row.Counts = append(row.Counts, continuous.Count{Coef: t.coef, Of: t.of.count})
	}
	right, slack := negated(f.constant), fromFloat(f.slack)
	if r == equal || sign > 0 {
		row.Hi = plus(right, slack)
	}
	if r == equal || sign < 0 {
		row.Lo = minus(right, slack)
	}
	l.system.Rows = append(l.system.Rows, row)
}

// postExtremum says that the result is on one side of each candidate, and reaches one of them.
func (l *lowerer) postExtremum(op *operation) {
	var candidates []addend
	for _, x := range op.inputs {
		candidates = append(candidates, addend{whole(1), x})
	}
	sign := int64(1)
	switch op.function {
	case absolute:
		candidates = append(candidates, addend{whole(-1), op.inputs[0]})
	case minimum:
		sign = -1
	}
	var reached []fzn.Expr
	for _, c := range candidates {
		excess := func(sign int64) form {
			return l.formOf(scaleAddends([]addend{c, {whole(-1), op.result}}, whole(sign))...)
		}
		reached = append(reached, l.newBool())
		l.relate(excess(sign), always(atMost))
		l.relate(excess(-sign), &operation{relation: atMost, guard: reached[len(reached)-1]})
	}
	l.postClause(reached, nil)
}

func (l *lowerer) postElement(op *operation) {
	var places fzn.Set
	if len(op.inputs) > 0 {
		places = fzn.Set{{Lo: 1, Hi: int64(len(op.inputs))}}
	}
	l.post("set_in", op.index, l.draft.SetExpr(places))
	for i, x := range op.inputs {
		chosen := l.newBool()
		l.postDefinition(chosen, "int_eq_reif", op.index, fzn.IntExpr(int64(i+1)), chosen)
		l.relate(l.formOf(difference(x, op.result)...), &operation{relation: equal, guard: chosen})
	}
}

func (l *lowerer) postQuotient(op *operation) {
	divisor := l.valueOf(op.inputs[1])
	if divisor == nil {
		l.failf("cannot solve %s / %s: the divisor is continuous, and Leapfrog divides only by floats that follow from integers",
			l.Source.Format(op.inputs[0]), l.Source.Format(op.inputs[1]))
		return
	}
	l.compare(newSum().add(whole(1), divisor), always(unequal))
	if l.isOpen(op.result) {
		l.postProduct(op.inputs[0], op.result, divisor)
	} else {
		l.relate(l.formOf(addend{whole(-1), op.inputs[0]}).addScaled(whole(1), l.multiply(divisor, l.valueOf(op.result))), always(equal))
	}
}

func (l *lowerer) postMixedProduct(op *operation) {
	var open []fzn.Expr
	factor := constant(whole(1))
	for _, x := range op.inputs {
		if l.isOpen(x) {
			open = append(open, x)
		} else {
			factor = l.multiply(factor, l.valueOf(x))
		}
	}
	if len(open) > 1 {
		l.failf("cannot solve %s * %s: both are continuous, and Leapfrog multiplies only by floats that follow from integers",
			l.Source.Format(open[0]), l.Source.Format(open[1]))
		return
	}
	l.postProduct(op.result, open[0], factor)
}

// postProduct posts result = x * factor. With the factor's count in binary, the product is a sum of x or nothing for each bit.
func (l *lowerer) postProduct(result, x fzn.Expr, factor *scaled) {
	const mostBits = 40
	var bits int
	if factor.lo != nil {
		bits = new(big.Int).Sub(factor.hi, factor.lo).BitLen()
	}
	if factor.lo == nil || bits > mostBits || factor.slack > 0 {
		l.failf("cannot solve a product or quotient with %s: the part that follows from integers needs bounds, and at most 2^%d steps between them", l.Source.Format(x), mostBits)
		return
	}
	f := l.formOf(addend{whole(-1), result}, addend{times(factor.unit, fromInt(factor.lo)), x})
	weights, digits := []fzn.Expr{fzn.IntExpr(1)}, []fzn.Expr{factor.count}
	for k := range bits {
		bit, digit, part := l.newBool(), l.newCount(scaled{lo: big.NewInt(0), hi: big.NewInt(1)}).count, l.newPart(x)
		l.postDefinition(digit, "bool2int", bit, digit)
		weights, digits = append(weights, fzn.IntExpr(-1<<k)), append(digits, digit)
		l.postRow(l.formOf(addend{whole(-1), x}).addColumn(whole(1), part), 1, equal, continuous.Guard{Bool: bit})
		l.postRow(l.formOf().addColumn(whole(1), part), 1, equal, continuous.Guard{Bool: bit, Negated: true})
		f = f.addColumn(times(factor.unit, whole(1<<k)), part)
	}
	l.postSum(always(equal), "int_lin_eq", weights, digits, factor.lo)
	l.relate(f, always(equal))
}

// newPart returns a column that can be zero or any value of a continuous x.
func (l *lowerer) newPart(x fzn.Expr) int {
	within := l.system.Columns[l.columns[x.Var()]]
	if within.Lo != nil && within.Lo.Sign() > 0 {
		within.Lo = whole(0)
	}
	if within.Hi != nil && within.Hi.Sign() < 0 {
		within.Hi = whole(0)
	}
	return l.newColumn(within.Lo, within.Hi)
}
