package annotations

import (
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// These are the annotations of Chuffed and Gecode, which our own chuffed.mzn and gecode.mzn declare.

// readForeign reads one of them, and reports whether it is one.
func (a annotation) readForeign() bool {
	switch a.name {
	case "priority_search":
		phase := a.priorityPhase()
		a.Phases = append(a.Phases, phase)
	case "int_assign":
		a.Phases = append(a.Phases, Phase{Vars: a.variables(0), Selection: search.InputOrder, Choice: a.nested(1).choice()})
	case "int_default_search":
		a.defaults = append([]Phase{a.defaultPhase(fzn.TypeInt)}, a.defaults...)
	case "bool_default_search":
		a.defaults = append(a.defaults, a.defaultPhase(fzn.TypeBool))
	case "float_default_search": // floats follow from integers, or from the simplex
	default:
		return false
	}
	return true
}

// priorityPhase reads priority_search(delegates, searches, selection, exploration).
func (a annotation) priorityPhase() Phase {
	p := Phase{Delegates: a.variables(0), Selection: a.nested(2).selection(), Searches: [][]Phase{}}
	a.vetExploration(3)
	outer := a.Phases
	for _, x := range a.annotations(1) {
		a.Phases = nil
		a.annotation(x).read(&a.Phases)
		p.Searches = append(p.Searches, a.Phases)
		for _, inner := range a.Phases {
			if !inner.WarmStart {
				p.Vars, p.Choice = append(p.Vars, inner.Vars...), inner.Choice
			}
		}
	}
	if a.Phases = outer; len(p.Searches) != len(p.Delegates) {
		a.failf("priority_search: %d variables but %d searches", len(p.Delegates), len(p.Searches))
	}
	return p
}

// appendSearched appends the arrays whose variables a phase handles.
func (p Phase) appendSearched(arrays [][]fzn.Expr) [][]fzn.Expr {
	if p.Searches == nil {
		return append(arrays, p.Vars)
	}
	for _, phases := range p.Searches {
		for _, inner := range phases {
			arrays = inner.appendSearched(arrays)
		}
	}
	return append(arrays, p.Delegates)
}

// defaultPhase reads a default search as one over the modeller's own variables of a type, but for the objective.
func (a annotation) defaultPhase(of fzn.Type) Phase {
	m, p := a.model, Phase{Selection: a.nested(0).selection(), Choice: a.nested(1).choice()}
	for id := range fzn.VarID(m.NumVars()) {
		if v := m.Var(id); v.Type == of && !v.Introduced && !v.Defined && m.VarExpr(id) != m.Solve.Objective {
			p.Vars = append(p.Vars, m.VarExpr(id))
		}
	}
	return p
}
