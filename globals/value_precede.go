package globals

import "github.com/leapfrog-solver/leapfrog/core"

// ValuePrecedeChain posts that each value of order, after the first, occurs in
// xs only after an occurrence of the one before it. It is made of clauses over
// "this value has occurred by this position", and domain consistent for two values.
func ValuePrecedeChain(e *core.Engine, order []int64, xs []core.IntVar) {
	postPrecedeChain(e, order, xs, core.IntVar.Is)
}

// SeqPrecedeChain is ValuePrecedeChain for the order 1, 2, 3 and so on. It is domain consistent.
func SeqPrecedeChain(e *core.Engine, xs []core.IntVar) {
	var order []int64
	for _, x := range xs {
		next := int64(len(order)) + 1
		e.Require(x.AtMost(next))
		if e.Has(x, next) {
			order = append(order, next)
		}
	}
	postPrecedeChain(e, order, xs, core.IntVar.AtLeast)
}

// postPrecedeChain takes in reaches(x, v) an atom that x = v implies, and that
// can only hold once v has occurred, at x or before it.
func postPrecedeChain(e *core.Engine, order []int64, xs []core.IntVar, reaches func(core.IntVar, int64) core.Atom) {
	if len(order) < 2 {
		return
	}
	seen := make([]core.Bool, len(order)) // in the variables so far
	for k := range seen {
		seen[k] = core.False
	}
	for _, x := range xs {
		for k := len(order) - 1; k >= 0; k-- {
			allowed := core.True
			if k > 0 {
				allowed = seen[k-1]
			}
			switch {
			case e.IsFalse(allowed):
				e.Require(x.IsNot(order[k]))
			case k == len(order)-1: // nothing waits for the last value
				e.AddClause(e.BoolOf(x.IsNot(order[k])), allowed)
			default:
				seen[k] = eitherOf(e, seen[k], e.BoolOf(x.Is(order[k])))
				e.AddClause(e.BoolOf(reaches(x, order[k])).Not(), seen[k])
				e.AddClause(seen[k].Not(), allowed)
			}
		}
	}
}
