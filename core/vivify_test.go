package core

import (
	"slices"
	"testing"
)

func TestVivifyDropsALiteralThatAnotherImplies(t *testing.T) {
	e := New()
	a, b, c, d, via := e.NewBool(), e.NewBool(), e.NewBool(), e.NewBool(), e.NewBool()
	e.AddClause(d.Not(), via)
	e.AddClause(via.Not(), a) // so d implies a
	e.addClause([]Bool{a, b, c, d}, learnt|2<<glueShift)
	e.Propagate()
	e.Vivify(1000)
	var left [][]Bool
	for _, ref := range e.clauses.learnts {
		if *e.clauses.info(ref)&garbage == 0 {
			left = append(left, slices.Sorted(slices.Values(e.clauses.literals(ref))))
		}
	}
	if len(left) != 1 || !slices.Equal(left[0], []Bool{a, b, c}) || e.Level() != 0 {
		t.Errorf("the learnt clauses are %v at level %d, want only %v at the root", left, e.Level(), []Bool{a, b, c})
	}
}
