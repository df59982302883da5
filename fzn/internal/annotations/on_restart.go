package annotations

import (
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// OnRestart is what experimental/on_restart.mzn asks of search. It comes as constraints, which
// rule nothing out: they only say which variables are to be set at each restart.
type OnRestart struct {
	Status, Complete []fzn.Expr
	// These are pairs, end to end: a variable, and the one that gets its value.
	Solution, Last []fzn.Expr
	Uniform        []fzn.Expr
	Ranges         []fzn.Range // of each of Uniform
}

// OnRestartPrefix begins the name of each of those constraints.
const OnRestartPrefix = "fzn_on_restart_"

func (r *reader) findOnRestart() {
	m := r.model
	roles := make([]string, len(m.Predicates))
	for i, name := range m.Predicates {
		if role, found := strings.CutPrefix(name, OnRestartPrefix); found {
			roles[i], r.OnRestart = role, &OnRestart{}
		}
	}
	for i := 0; r.OnRestart != nil && i < m.NumConstraints(); i++ {
		o, c := r.OnRestart, m.Constraint(i)
		switch args := m.Args(c); roles[c.Predicate] {
		case "status_int":
			o.Status = append(o.Status, args...)
		case "complete":
			o.Complete = append(o.Complete, args...)
		case "sol_int", "sol_bool":
			o.Solution = append(o.Solution, args...)
		case "last_val_int", "last_val_bool":
			o.Last = append(o.Last, args...)
		case "uniform_int":
			o.Uniform, o.Ranges = append(o.Uniform, args[2]), append(o.Ranges, fzn.Range{Lo: args[0].Int(), Hi: args[1].Int()})
		}
	}
}

func (o *OnRestart) variables() [][]fzn.Expr {
	if o == nil {
		return nil
	}
	return [][]fzn.Expr{o.Status, o.Complete, o.Solution, o.Last, o.Uniform}
}
