package globals

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/linear"
)

// LinearAtMost posts guard -> sum(terms) <= bound.
func LinearAtMost(e *core.Engine, guard core.Bool, terms []core.Term, bound int64) {
	linear.AtMost(e, guard, terms, bound)
}

// LinearAbove posts guard -> sum(terms) > bound, the negation of LinearAtMost.
func LinearAbove(e *core.Engine, guard core.Bool, terms []core.Term, bound int64) {
	linear.Above(e, guard, terms, bound)
}

// LinearEqual posts guard -> sum(terms) = value. It propagates bounds.
func LinearEqual(e *core.Engine, guard core.Bool, terms []core.Term, value int64) {
	linear.Equal(e, guard, terms, value)
}

// LinearNotEqual posts guard -> sum(terms) != value.
func LinearNotEqual(e *core.Engine, guard core.Bool, terms []core.Term, value int64) {
	linear.NotEqual(e, guard, terms, value)
}

// LinearEqualValues adds domain consistency to LinearEqual, if the equation has
// few enough solutions to list. Otherwise it does nothing.
func LinearEqualValues(e *core.Engine, terms []core.Term, value int64) {
	if xs, rows := linear.Solutions(e, terms, value); xs != nil {
		Table(e, xs, rows)
	}
}
