package detect

import (
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// conditional is result = if condition then a else b, which MiniZinc compiles to
//
//	p <-> result = a    condition -> p
//	q <-> result = b    condition \/ q
//
// These imply the definition, and are still read as rows beside it.
type conditional struct {
	result    normal.Var
	condition normal.Lit
	values    [2]normal.Ref // where the condition is false, and true
}

// findConditionals looks for the pattern round each variable that has no definer.
func (r *reader) findConditionals() {
	type branch struct {
		result normal.Var
		guard  normal.Lit
	}
	m := r.model
	var guards map[normal.Lit][]normal.Lit
	values := map[branch]normal.Ref{}
	for _, c := range m.Needed() {
		if !c.Reified || !c.IsEquation() || c.Arity() > 2 {
			continue
		}
		for _, t := range m.Terms(c) {
			value, solved := m.SolveFor(c, t.Var)
			if origin := m.Origin(t.Var); !solved || r.states[t.Var].definer > 0 || origin == fzn.NoVar || !m.Source.Var(origin).Introduced {
				continue
			}
			if guards == nil {
				guards = r.implications()
			}
			for _, guard := range guards[c.Enforcer] {
				if r.work++; r.abandoned() {
					return
				}
				values[branch{t.Var, guard}] = value
				if other, found := values[branch{t.Var, guard.Not()}]; found {
					r.states[t.Var].branches = &conditional{t.Var, guard, [2]normal.Ref{other, value}}
				}
			}
		}
	}
}

// implications returns, for each literal, those that imply it by a clause of two.
func (r *reader) implications() map[normal.Lit][]normal.Lit {
	guards := map[normal.Lit][]normal.Lit{}
	for _, c := range r.model.Needed() {
		if c.Kind == normal.Clause && c.Enforced() && c.Arity() == 2 {
			p, q := r.model.Lits(c)[0], r.model.Lits(c)[1]
			guards[p], guards[q] = append(guards[p], q.Not()), append(guards[q], p.Not())
		}
	}
	return guards
}

func (r *reader) defineByCases(st *state) {
	c := st.branches
	st.branches = nil // so that a cycle makes it a decision
	f := r.element(r.shifted(r.value(c.condition.Ref()), 1), []form{r.value(c.values[0]), r.value(c.values[1])})
	if !st.known {
		r.define(c.result.Ref(), f)
	}
}
