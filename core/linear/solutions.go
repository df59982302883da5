package linear

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// mostLinearTuples bounds the table that stands for an equation.
const mostLinearTuples = 1 << 12

// Solutions lists the solutions of sum(terms) = value over its open variables, row after row.
// It returns no variables if there are too many rows, or if Equal has no need of them.
func Solutions(e *core.Engine, terms []core.Term, value int64) (xs []core.IntVar, rows []int64) {
	if mayOverflow(e, terms, value) {
		return nil, nil
	}
	s := normalise(e, terms, value)
	if len(s.terms) < 2 || s.isUnitPair() {
		return nil, nil
	}
	// The variable with the most values is solved for, and the rest enumerated.
	slices.SortStableFunc(s.terms, func(a, b core.Term) int { return cmp.Compare(e.Size(a.Var), e.Size(b.Var)) })
	xs, tuples := make([]core.IntVar, len(s.terms)), 1.0
	for i, t := range s.terms {
		if xs[i] = t.Var; i < len(xs)-1 {
			tuples *= float64(e.Size(t.Var))
		}
	}
	if tuples > mostLinearTuples {
		return nil, nil
	}
	var extend func(row []int64, rest int64)
	extend = func(row []int64, rest int64) {
		t := s.terms[len(row)]
		if len(row) < len(xs)-1 {
			for v := range e.Values(t.Var) {
				extend(append(row, v), rest-t.Coef*v)
			}
		} else if rest%t.Coef == 0 && e.Has(t.Var, rest/t.Coef) {
			rows = append(append(rows, row...), rest/t.Coef)
		}
	}
	extend(make([]int64, 0, len(xs)), s.constant)
	return xs, rows
}
