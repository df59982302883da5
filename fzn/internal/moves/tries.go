package moves

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/evaluate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A try is one try_move. The model does not read its guard or its
// images, so they are no part of the evaluator, and are worked out when it is drawn.
type try struct {
	annotations.Move
	cone []normal.Definition
}

// newTries returns the model's try_move, or none unless the decisions of each determine the rest.
func newTries(n *evaluate.Network) (all []try) {
	m := n.Model
	cones := newCones(m)
	for _, d := range m.Unread {
		cones.definitions[d.Var] = d.Constraint
	}
	for _, g := range m.Annotations.Groups {
		if len(g.Tries) == 0 {
			continue
		}
		listed := map[normal.Var]bool{}
		for _, r := range m.Refs(g.Decisions) {
			listed[r.Var()] = true
		}
		for _, move := range g.Tries {
			var reads []normal.Var
			for _, x := range slices.Concat(move.Images, move.Vars) {
				reads = append(reads, m.Ref(x).Var())
			}
			sets := reads[len(move.Images):]
			for _, v := range sets {
				listed[v] = true
			}
			if !slices.ContainsFunc(sets, n.IsDecision) && slices.ContainsFunc(sets, func(v normal.Var) bool { return v != normal.NoVar && m.Open(v) }) {
				return nil // only propagation can tell what it does to the decisions
			}
			if move.Guarded() {
				reads = append(reads, m.Ref(move.Guard).Var())
			}
			all = append(all, try{move, cones.cone(reads)})
		}
		if slices.ContainsFunc(n.Order.Decisions, func(v normal.Var) bool { return !listed[v] }) {
			return nil
		}
	}
	return all
}

// try draws a try_move.
func (p *proposer) try() {
	t, m := &p.tries[p.random.IntN(len(p.tries))], p.Model
	values := p.state.Values() // where nothing else uses the unread variables
	for _, d := range t.cone {
		m.Evaluate(d, values)
	}
	p.state.Work += probeWork * int64(len(t.cone))
	if t.Guarded() && m.Ref(t.Guard).Value(values) == 0 {
		return
	}
	for i, x := range t.Vars {
		if r := m.Ref(x); t.Swap {
			p.swapValue(r, t.A, t.B)
		} else {
			p.put(r, m.Ref(t.Images[i]).Value(values))
		}
	}
}
