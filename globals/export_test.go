package globals

import "github.com/leapfrog-solver/leapfrog/core"

// The propagators for large constraints, on any number of variables, so that
// brute force can check them. Each has so many visits of its allowance left.

func allowanceOf(e *core.Engine, left int64) allowance {
	return allowance{true, e.NewCell(firstAllowance - left)}
}

func LargeAllDifferent(e *core.Engine, xs []core.IntVar, exempt []core.Range, left int64) {
	postTakenValues(e, distinct{xs, exempt}, allowanceOf(e, left))
}

func LargeInverse(e *core.Engine, f []core.IntVar, fFirst int64, g []core.IntVar, gFirst int64) {
	if len(f) != len(g) {
		e.AddClause()
	} else if requireOwnIndices(e, f, gFirst) && requireOwnIndices(e, g, fFirst) {
		postLargeInverse(e, f, fFirst, g, gFirst)
	}
}

func ConfinedInverse(e *core.Engine, f []core.IntVar, fFirst int64, g []core.IntVar, gFirst int64) {
	if len(f) == len(g) && requireOwnIndices(e, f, gFirst) {
		confineToPreimages(e, f, fFirst, g, gFirst)
	}
	Inverse(e, f, fFirst, g, gFirst)
}

func LargeCumulative(e *core.Engine, tasks []Task, demands []core.IntVar, capacity core.IntVar, left int64) {
	requireSizes(e, tasks, demands, capacity)
	if r := newResource(e, tasks, demands, capacity); r.contended(e) {
		postEnergyCheck(e, postTimetableWithin(e, r, allowanceOf(e, left)))
	}
}

func LargeDiffn(e *core.Engine, rectangles []Rectangle, strict bool, left int64) {
	postSeparation(e, rectangles, strict, allowanceOf(e, left))
}

func LargeTable(e *core.Engine, xs []core.IntVar, rows []int64) {
	if len(xs) == 0 {
		return
	}
	if xs, tuples := openTuples(e, xs, rows); len(tuples) == 0 {
		e.AddClause()
	} else {
		postCompactTable(e, xs, tuples)
	}
}
