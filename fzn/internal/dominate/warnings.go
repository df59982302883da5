package dominate

import (
	"fmt"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
)

// Warnings looks for moves that change the result of an expression, such as x[p] for a variable p.
// That is a copy: a new value for it is none for the variable that it was read from.
func Warnings(m *normal.Model) []string {
	if len(m.Annotations.Groups) == 0 || m.Infeasible {
		return nil
	}
	source, own := m.Source, map[normal.Var]bool{normal.NoVar: true}
	for id := range fzn.VarID(source.NumVars()) {
		if v := source.Var(id); !v.Introduced || v.Output {
			own[m.Ref(source.VarExpr(id)).Var()] = true
		}
	}
	for _, x := range m.Refs(slices.Concat(m.Annotations.Decisions()...)) {
		own[x.Var()] = true
	}
	var temporaries []fzn.Expr // one for each move
	for _, move := range m.Annotations.Moves() {
		if at := slices.IndexFunc(move.Vars, func(x fzn.Expr) bool { return !own[m.Ref(x).Var()] }); at >= 0 {
			temporaries = append(temporaries, move.Vars[at])
		}
	}
	if len(temporaries) == 0 {
		return nil
	}
	example := "an expression"
	if id := temporaries[0].Var(); source.UserName(id) != source.VarName(id) {
		example = source.UserName(id)
	}
	return []string{fmt.Sprint(source.Errorf(source.Solve.Pos,
		"in %s the target is a temporary, such as the value of %s, so no variable of the model gets the new value; "+
			"use fixed indices and a guard, as in guarded(swap_vars(x[i], x[i + 1]), p = i)",
		output.Counted(len(temporaries), "move"), example))}
}
