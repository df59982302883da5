package load

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// sum is a comparison's operands after presolve. It is valid until the next is read.
type sum struct {
	terms    []viewTerm
	constant int64
	// wide says that the sum may overflow. Then terms and constant are not
	// filled in, and only globals' exact arithmetic may touch the operands.
	wide     bool
	operands []operand
}

// viewTerm is a coefficient times a view that is not fixed.
type viewTerm struct {
	coef int64
	view
}

func (c call) sum(read sumReader) sum {
	s := sum{terms: c.scratch.terms[:0], operands: c.operands(read)}
	var magnitude float64
	for _, o := range s.operands {
		bounds := c.bounds(o.expr)
		size := max(1, math.Abs(float64(bounds.Lo)), math.Abs(float64(bounds.Hi)))
		if bounds.Lo == bounds.Hi {
			s.constant += o.coef * bounds.Lo
		} else if o.coef != 0 {
			v := c.views[o.expr.Var()]
			s.terms = append(s.terms, viewTerm{o.coef, v})
			size += math.Abs(float64(v.offset))
		}
		magnitude += math.Abs(float64(o.coef)) * size
	}
	c.scratch.terms = s.terms
	if magnitude >= 1<<60 {
		return sum{wide: true, operands: s.operands}
	}
	return s
}

// postSum posts guard -> s compares with zero as o says.
func (c call) postSum(guard core.Bool, s sum, o order) {
	e := c.engine
	if e.IsFalse(guard) {
		return
	}
	if b, found := c.literalFor(s, o); found {
		e.AddClause(guard.Not(), b)
		return
	}
	if len(s.terms) == 2 && c.classes[s.terms[0].root].binary() && c.classes[s.terms[1].root].binary() {
		c.postBinaryPair(guard, s, o)
		return
	}
	terms, constant := c.engineTerms(s)
	if o == atLeast || o == below {
		for i := range terms {
			terms[i].Var = terms[i].Var.Neg()
		}
		constant = -constant
	}
	switch o {
	case equal:
		globals.LinearEqual(e, guard, terms, -constant)
		if c.constraint.Consistency == fzn.ConsistencyDomain && guard == core.True {
			globals.LinearEqualValues(e, terms, -constant)
		}
	case unequal:
		globals.LinearNotEqual(e, guard, terms, -constant)
	case atMost, atLeast:
		globals.LinearAtMost(e, guard, terms, -constant)
	default:
		globals.LinearAbove(e, guard, terms, -constant)
	}
}

func (c call) engineTerms(s sum) ([]core.Term, int64) {
	terms, constant := c.scratch.sum[:0], s.constant
	for _, t := range s.terms {
		x, offset := c.offsetVar(t.view)
		terms = append(terms, core.Term{Coef: t.coef, Var: x})
		constant += t.coef * offset
	}
	for i := 0; s.wide && i < len(s.operands); i++ {
		o := s.operands[i]
		if o.expr.Kind() == fzn.KindVar {
			terms = append(terms, core.Term{Coef: o.coef, Var: c.intVar(o.expr)})
			continue
		}
		for rest := o.expr.Int(); rest != 0; { // a literal can be twice what a variable holds
			part := min(max(rest, -core.MaxValue), core.MaxValue)
			terms = append(terms, core.Term{Coef: o.coef, Var: c.constant(part)})
			rest -= part
		}
	}
	c.scratch.sum = terms
	return terms, constant
}

// literalFor returns the literal that says how s compares with zero, if s has at most one variable.
func (c call) literalFor(s sum, o order) (core.Bool, bool) {
	if s.wide || len(s.terms) > 1 {
		return 0, false
	}
	if len(s.terms) == 0 {
		return constantBool(o.holds(s.constant)), true
	}
	t := s.terms[0]
	if class := &c.classes[t.root]; class.binary() {
		low := t.applyRange(class.bounds).Lo
		whenLow, whenHigh := o.holds(t.coef*low+s.constant), o.holds(t.coef*(low+1)+s.constant)
		if whenLow == whenHigh {
			return constantBool(whenLow), true
		}
		return negateIf(c.upperBool(t.view), whenLow), true
	}
	x, offset := c.offsetVar(t.view)
	coef, target := t.coef, -s.constant-t.coef*offset // coef * x against target
	if o == atLeast || o == below {
		coef, target = -coef, -target
	}
	if coef < 0 {
		coef, x = -coef, x.Neg()
	}
	quotient, exact := target/coef, target%coef == 0
	if !exact && target < 0 {
		quotient--
	}
	a := x.AtMost(quotient)
	if o <= unequal {
		if a = x.Is(quotient); !exact {
			a = core.False.Atom()
		}
	}
	return negateIf(c.engine.BoolOf(a), o&1 != 0), true
}

// postBinaryPair forbids, with the shortest clauses, the combinations of two
// two-valued terms that break a comparison.
func (c call) postBinaryPair(guard core.Bool, s sum, o order) {
	p, q := s.terms[0], s.terms[1]
	least := s.constant + p.coef*p.applyRange(c.classes[p.root].bounds).Lo + q.coef*q.applyRange(c.classes[q.root].bounds).Lo
	broken := func(i, j int64) bool { return !o.holds(least + i*p.coef + j*q.coef) }
	for i := range int64(2) {
		for j := range int64(2) {
			notP, notQ := negateIf(c.upperBool(p.view), i == 1), negateIf(c.upperBool(q.view), j == 1)
			switch {
			case !broken(i, j):
			case broken(i, 1-j) || broken(1-i, j):
				if broken(i, 1-j) && j == 0 {
					c.engine.AddClause(guard.Not(), notP)
				}
				if broken(1-i, j) && i == 0 {
					c.engine.AddClause(guard.Not(), notQ)
				}
			default:
				c.engine.AddClause(guard.Not(), notP, notQ)
			}
		}
	}
}

// solvableFor returns id if s = 0 gives it a value of its domain whatever the
// other terms are, and else NoVar. The variable's class occurs once in s.
func (c call) solvableFor(id fzn.VarID, s sum) fzn.VarID {
	if id == fzn.NoVar {
		return id
	}
	var own int64
	rest := fzn.Range{Lo: s.constant, Hi: s.constant}
	for _, t := range s.terms {
		if t.view == c.views[id] {
			own = t.coef
			continue
		}
		r := t.applyRange(c.classes[t.root].bounds)
		rest.Lo += min(t.coef*r.Lo, t.coef*r.Hi)
		rest.Hi += max(t.coef*r.Lo, t.coef*r.Hi)
	}
	written := false // by this very name, as the checker will look for it
	for _, o := range s.operands {
		written = written || o.expr == c.model.VarExpr(id)
	}
	if written && (own == -1 && c.canTake(id, rest) || own == 1 && c.canTake(id, fzn.Range{Lo: -rest.Hi, Hi: -rest.Lo})) {
		return id
	}
	return fzn.NoVar
}

func constantBool(value bool) core.Bool { return negateIf(core.False, value) }

func negateIf(b core.Bool, negate bool) core.Bool {
	if negate {
		return b.Not()
	}
	return b
}
