package normal

import "github.com/leapfrog-solver/leapfrog/fzn"

// A comparison says that sign * sum is in a range or, if negated, is not.
type comparison struct {
	sign    int64
	within  fzn.Range
	negated bool
}

// addComparisons adds the predicates that are linear, from int_eq to bool_lin_le.
func addComparisons(t table) {
	add := func(name string, arity int, read func(*reader), how comparison) {
		t.relation(name, arity, func(r *reader) {
			r.sum = r.sum[:0]
			read(r)
			r.compare(how)
		})
	}
	equal, unequal := comparison{1, Exactly(0), false}, comparison{1, Exactly(0), true}
	for suffix, how := range map[string]comparison{
		"eq": equal, "ne": unequal,
		"le": {1, AtMost(0), false}, "lt": {1, AtMost(-1), false},
		"ge": {-1, AtMost(0), false}, "gt": {-1, AtMost(-1), false},
	} {
		for _, prefix := range []string{"int_", "bool_"} {
			add(prefix+suffix, 2, (*reader).difference, how)
			add(prefix+"lin_"+suffix, 3, (*reader).weightedSum, how)
		}
	}
	add("int_plus", 3, (*reader).difference, equal)
	add("bool2int", 2, (*reader).difference, equal)
	add("bool_not", 2, (*reader).difference, unequal)
	add("bool_xor", 2, (*reader).difference, unequal)
	t[signature{"bool_xor", 3}] = t[signature{"bool_xor_reif", 3}]
}

// difference takes the last argument from the others.
func (r *reader) difference() {
	last := len(r.args) - 1
	for _, x := range r.args[:last] {
		r.sum.Add(1, operand(x))
	}
	r.sum.Add(-1, operand(r.args[last]))
}

func (r *reader) weightedSum() {
	coefs := r.elems(0)
	for i, x := range r.elems(1) {
		r.sum.Add(coefs[i].Int(), operand(x))
	}
	r.sum.Add(-1, operand(r.args[2]))
}

func (r *reader) compare(how comparison) {
	for i := range r.sum {
		r.sum[i].coef *= how.sign
	}
	c := r.add(Linear)
	switch {
	case how.negated && c.Reified:
		c.Enforcer = c.Enforcer.Not()
	case how.negated:
		c.Kind = NotEqual
	}
	r.SetSum(c, c.Kind, r.sum, how.within)
}

// addLogic adds clauses, the Boolean connectives and set membership.
func addLogic(t table) {
	// FlatZinc reifies a connective by one more argument, under the same name.
	connective := func(name string, arity int, read func(*reader)) {
		t.relation(name, arity, read)
		t[signature{name, arity + 1}] = t[signature{name + "_reif", arity + 1}]
	}
	or := func(r *reader) { r.clause(r.junction(), nil) }
	connective("bool_or", 2, or)
	connective("array_bool_or", 1, or)
	connective("bool_and", 2, (*reader).conjunction)
	connective("array_bool_and", 1, (*reader).conjunction)
	connective("array_bool_xor", 1, func(r *reader) { r.SetLits(r.add(Parity), Parity, r.literals(r.elems(0), nil)) })
	t.relation("bool_clause", 2, func(r *reader) { r.clause(r.elems(0), r.elems(1)) })
	t.relation("set_in", 2, func(r *reader) {
		if x := operand(r.args[0]); x.IsConstant() { // which need not be holdable
			r.clause([]fzn.Expr{fzn.BoolExpr(r.set(1).Contains(x.Offset))}, nil)
		} else {
			r.SetMember(r.add(Member), x, r.set(1))
		}
	})
}

// junction returns the operands of a connective: its one array, or its two arguments.
func (r *reader) junction() []fzn.Expr {
	if len(r.args) == 1 {
		return r.elems(0)
	}
	return r.args
}

func (r *reader) literals(positives, negatives []fzn.Expr) []Lit {
	r.scratch = r.scratch[:0]
	for _, x := range positives {
		r.scratch = append(r.scratch, operand(x).Lit())
	}
	for _, x := range negatives {
		r.scratch = append(r.scratch, operand(x).Lit().Not())
	}
	return r.scratch
}

func (r *reader) clause(positives, negatives []fzn.Expr) {
	r.disjunction(r.literals(positives, negatives))
}

// disjunction adds a clause. Unless it is reified, its enforcer becomes another literal.
func (r *reader) disjunction(lits []Lit) {
	c := r.add(Clause)
	if !c.Reified && !c.Enforced() {
		lits, c.Enforcer = append(lits, c.Enforcer.Not()), True
	}
	r.SetLits(c, Clause, lits)
}

func (r *reader) conjunction() {
	xs := r.junction()
	if r.reified {
		r.enforcer = r.enforcer.Not()
		r.clause(nil, xs)
		return
	}
	for i := range xs {
		r.clause(xs[i:i+1], nil)
	}
}
