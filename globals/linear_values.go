package globals

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// mostLinearTuples bounds the table that stands for an equation.
const mostLinearTuples = 1 << 12

// LinearEqualValues adds domain consistency to LinearEqual, if the equation has
// few enough solutions to list. Otherwise it does nothing.
func LinearEqualValues(e *core.Engine, terms []core.Term, value int64) {
	if mayOverflow(e, terms, value) {
		return
	}
	s := normalise(e, terms, value)
	if len(s.terms) < 2 || s.isUnitPair() {
		return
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
		return
	}
	var rows []int64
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
	Table(e, xs, rows)
}
