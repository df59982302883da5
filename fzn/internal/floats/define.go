package floats

// Which floats follow from integers. One does if it has finitely many values, if it is a function of some
// that do, or if it is the only other one in an equation. Each that is found may settle more.

import (
	"math"
	"math/big"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/continuous"
)

func (l *lowerer) isOpen(x fzn.Expr) bool {
	return x.Kind() == fzn.KindVar && x.Type() == fzn.TypeFloat && l.exact[x.Var()] == nil
}

// operands returns what an operation reads.
func (op *operation) operands() []fzn.Expr {
	if op.function != comparison {
		return op.inputs
	}
	var xs []fzn.Expr
	for _, a := range op.addends {
		if a.coef.Sign() != 0 {
			xs = append(xs, a.x)
		}
	}
	return xs
}

func (l *lowerer) defineExact() {
	l.defineDiscrete()
	readers, open := make([][]int32, l.Source.NumVars()), make([]int, len(l.operations))
	// Functions go first, so that an equation with a result restricts it rather than defines it.
	var functions, equations []int32
	consider := func(i int32) {
		switch op := &l.operations[i]; {
		case op.function != comparison && open[i] == 0:
			functions = append(functions, i)
		case op.function == comparison && open[i] == 1 && op.relation == equal && op.guard == fzn.BoolExpr(true):
			equations = append(equations, i)
		}
	}
	for i := range l.operations {
		for _, x := range l.operations[i].operands() {
			if l.isOpen(x) {
				readers[x.Var()] = append(readers[x.Var()], int32(i))
				open[i]++
			}
		}
		consider(int32(i))
	}
	for len(functions)+len(equations) > 0 && l.err == nil {
		queue := &functions
		if len(functions) == 0 {
			queue = &equations
		}
		op := &l.operations[(*queue)[0]]
		*queue = (*queue)[1:]
		if id := l.define(op); id != fzn.NoVar {
			if x := l.exact[id]; x.lo != nil && math.IsInf(x.size(), 0) {
				l.failf("%s may pass the largest float; give the variables tighter bounds", l.Source.UserName(id))
			}
			l.definitions = append(l.definitions, definition{op, l.Source.VarExpr(id)})
			for _, i := range readers[id] {
				open[i]--
				consider(i)
			}
		}
	}
}

// begin makes an operation the one that messages and new variables refer to.
func (l *lowerer) begin(op *operation, subjects ...fzn.Expr) {
	l.at, l.named = op.source, fzn.Var{Pos: op.source.Pos}
	for _, x := range subjects {
		if x.Kind() == fzn.KindVar {
			l.named = *l.Source.Var(x.Var())
		}
	}
}

// define gives a variable its value by an operation that is ready, and returns it; NoVar if there is none left to.
func (l *lowerer) define(op *operation) fzn.VarID {
	if op.function != comparison {
		if l.begin(op, op.result); !l.isOpen(op.result) || op.function == quotient && l.divisor(op) == nil {
			return fzn.NoVar
		}
		l.exact[op.result.Var()], op.done = l.evaluate(op), true
		return op.result.Var()
	}
	for _, own := range op.addends {
		if own.coef.Sign() != 0 && l.isOpen(own.x) {
			l.begin(op, own.x)
			s := newSum()
			for _, a := range op.addends {
				if a.x != own.x && a.coef.Sign() != 0 {
					s.add(negated(over(a.coef, own.coef)), l.valueOf(a.x))
				}
			}
			l.exact[own.x.Var()], op.done = l.total(s), true
			return own.x.Var()
		}
	}
	return fzn.NoVar
}

// intervals returns the ends of each interval of a float's domain in turn.
func intervals(m *fzn.Model, id fzn.VarID) []float64 {
	domain := m.Var(id).Domain
	if domain.Kind() == fzn.KindNone {
		return []float64{math.Inf(-1), math.Inf(1)}
	}
	var ends []float64
	for _, end := range m.Elems(domain) {
		x := end.Float()
		if math.Abs(x) >= continuous.Infinite {
			x = math.Inf(int(math.Copysign(1, x)))
		}
		ends = append(ends, x)
	}
	return ends
}

// defineDiscrete makes a float whose domain is some points a choice among them.
func (l *lowerer) defineDiscrete() {
	for id := range fzn.VarID(l.Source.NumVars()) {
		v := l.Source.Var(id)
		if v.Type != fzn.TypeFloat {
			continue
		}
		ends, written := intervals(l.Source, id), l.Source.Elems(v.Domain)
		var points []fzn.Expr
		for i := 0; i < len(ends) && ends[i] == ends[i+1] && !math.IsInf(ends[i], 0); i += 2 {
			points = append(points, written[i])
		}
		if len(points) == 0 || 2*len(points) < len(ends) {
			continue
		}
		if l.at, l.named = placeholder(v.Pos), *v; len(points) == 1 {
			l.exact[id] = l.valueOf(points[0])
			continue
		}
		t := l.tabulate(points)
		choice := l.newCount(scaled{lo: big.NewInt(1), hi: big.NewInt(int64(len(points)))})
		l.draft.Var(choice.count.Var()).Defined = false
		l.exact[id] = l.newCount(t.scaled)
		l.postDefinition(l.exact[id].count, t.predicate, choice.count, t.counts, l.exact[id].count)
	}
}

// bounds returns the ends of an interval of a float's domain, with nil for an infinite one. If the compiler may have worked
// them out, from constants that it then rounded in print, they are moved apart so as to cut no value off.
func (l *lowerer) bounds(id fzn.VarID, from, to float64) (ends [2]*big.Rat) {
	size := 0.0
	for _, end := range []float64{from, to} {
		if !math.IsInf(end, 0) {
			size = max(size, math.Abs(end))
		}
	}
	derived := l.exact[id] != nil || l.Source.Var(id).Defined || l.Source.Var(id).Introduced
	for i, end := range []float64{from, to} {
		if math.IsInf(end, 0) {
			continue
		}
		var recognised bool
		if ends[i] = l.fractions[end]; ends[i] == nil {
			ends[i], recognised = recoverFraction(end)
		} else {
			recognised = true // or else l.unrecognised is set
		}
		if derived && (l.unrecognised || !recognised) {
			ends[i] = plus(ends[i], times(whole(int64(2*i-1)), decimalUnit(size, literalDigits)))
		}
	}
	return ends
}

// postDomains posts those that the bounds of a column do not cover.
func (l *lowerer) postDomains() {
	for id := range fzn.VarID(l.Source.NumVars()) {
		v := l.Source.Var(id)
		if v.Type != fzn.TypeFloat {
			continue
		}
		ends := intervals(l.Source, id)
		if l.exact[id] == nil && len(ends) == 2 {
			continue
		}
		l.at, l.named = placeholder(v.Pos), *v
		var choices []fzn.Expr
		for i := 0; i < len(ends); i += 2 {
			within := operation{relation: atMost, guard: fzn.BoolExpr(true)}
			if len(ends) > 2 {
				within.guard = l.newBool()
			}
			choices = append(choices, within.guard)
			for side, end := range l.bounds(id, ends[i], ends[i+1]) {
				if sign := whole(int64(2*side - 1)); end != nil {
					l.relate(l.formOf(addend{sign, l.Source.VarExpr(id)}).addScaled(negated(sign), constant(end)), &within)
				}
			}
		}
		if len(choices) != 1 {
			l.postClause(choices, nil)
		}
	}
}

func (l *lowerer) postClause(positives, negatives []fzn.Expr) {
	l.post("bool_clause", l.draft.ArrayExpr(positives), l.draft.ArrayExpr(negatives))
}
