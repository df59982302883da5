package globals

import "github.com/leapfrog-solver/leapfrog/core"

// BoolArgMaximum posts that bs[index-first] is the first true Boolean, or the
// first of all if none is true. It is posted as clauses, three for each Boolean.
func BoolArgMaximum(e *core.Engine, index core.IntVar, first int64, bs []core.Bool) {
	if !confineIndex(e, index, first, len(bs)) {
		return
	}
	picks := newSelector(e, index, first, len(bs)).picks
	for i, b := range bs {
		e.AddClause(b.Not(), e.BoolOf(index.AtMost(first+int64(i))))
		if i > 0 {
			e.AddClause(picks[i].Not(), b)
			e.AddClause(picks[0].Not(), b.Not(), bs[0])
		}
	}
}

// BoolArgMinimum posts that bs[index-first] is the first false Boolean, or the
// first of all if none is false.
func BoolArgMinimum(e *core.Engine, index core.IntVar, first int64, bs []core.Bool) {
	negated := make([]core.Bool, len(bs))
	for i, b := range bs {
		negated[i] = b.Not()
	}
	BoolArgMaximum(e, index, first, negated)
}
