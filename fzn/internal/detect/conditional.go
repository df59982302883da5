package detect

import "github.com/leapfrog-solver/leapfrog/fzn"

// conditional is result = if condition then a else b, which MiniZinc compiles to
//
//	p <-> result = a    condition -> p
//	q <-> result = b    condition \/ q
//
// These imply the definition, and are still read as rows beside it.
type conditional struct {
	result    fzn.VarID
	condition fzn.Expr
	values    [2]fzn.Expr // where the condition is false, and true
}

// literal says that a Boolean has the value 0 or 1.
type literal struct {
	boolean fzn.Expr
	value   int
}

// findConditionals looks for the pattern round each variable that has no definer.
func (r *reader) findConditionals() {
	type branch struct {
		result fzn.VarID
		guard  literal
	}
	var guards map[fzn.Expr][]literal
	values := map[branch]fzn.Expr{}
	for _, i := range r.Constraints {
		c := r.Model.Constraint(i)
		if r.Model.PredicateName(c) != "int_eq_reif" {
			continue
		}
		args := r.Model.Args(c)
		for side, result := range args[:2] {
			if result.Kind() != fzn.KindVar || r.stateOf(result).definer > 0 || !r.Model.Var(result.Var()).Introduced {
				continue
			}
			if guards == nil {
				guards = r.implications()
			}
			for _, guard := range guards[args[2]] {
				if r.work++; r.abandoned() {
					return
				}
				values[branch{result.Var(), guard}] = args[1-side]
				if other, found := values[branch{result.Var(), literal{guard.boolean, 1 - guard.value}}]; found {
					found := &conditional{result: result.Var(), condition: guard.boolean}
					found.values[guard.value], found.values[1-guard.value] = args[1-side], other
					r.stateOf(result).branches = found
				}
			}
		}
	}
}

// implications returns, for each Boolean, the literals that imply it by a clause of two.
func (r *reader) implications() map[fzn.Expr][]literal {
	guards := map[fzn.Expr][]literal{}
	for _, i := range r.Constraints {
		var positives, negatives []fzn.Expr
		switch c := r.call(i); r.Model.PredicateName(r.Model.Constraint(i)) {
		case "bool_clause":
			positives, negatives = c.elems(0), c.elems(1)
		case "array_bool_or":
			if !c.controlled() || c.args[1] == fzn.BoolExpr(true) {
				positives = c.elems(0)
			}
		}
		switch {
		case len(positives) == 1 && len(negatives) == 1:
			guards[positives[0]] = append(guards[positives[0]], literal{negatives[0], 1})
		case len(positives) == 2 && len(negatives) == 0:
			guards[positives[0]] = append(guards[positives[0]], literal{positives[1], 0})
			guards[positives[1]] = append(guards[positives[1]], literal{positives[0], 0})
		}
	}
	return guards
}

func (r *reader) defineByCases(st *state) {
	c := st.branches
	st.branches = nil // so that a cycle makes it a decision
	f := r.element(r.shifted(r.value(c.condition), 1), []form{r.value(c.values[0]), r.value(c.values[1])})
	if !st.known {
		r.define(c.result, f)
	}
}
