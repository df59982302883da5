package dominance

// inspector finds the conditions that hold in a solution by evaluating their
// definitions, where the watcher would have the engine propagate them.
type inspector struct {
	next   int // the rule to try first
	ties   int // moves made since the last better solution
	values []int64
}

// mostTiesPerDecision ends a chain that wrong declarations would lead round in a circle.
const mostTiesPerDecision = 20

// firing returns a rule whose condition holds in the engine's solution, or nil.
// It takes the rules in turn, so most of those that it tries are fresh.
func (s *inspector) firing(g *Guide) *rule {
	if s.ties++; s.ties > mostTiesPerDecision*len(g.rules[0].group.Decisions) {
		return nil
	}
	for _, d := range g.definitions {
		d.Forget()
	}
	for range g.rules {
		r := &g.rules[s.next]
		s.next = (s.next + 1) % len(g.rules)
		if r.group.Definitions != nil && r.group.Definitions.Holds(r.index) {
			return r
		}
	}
	return nil
}

// move returns the move of a rule, with the values that its images have in the engine's solution.
func (s *inspector) move(r *rule) (Move, []int64) {
	if lazy, ok := r.group.Definitions.(Lazy); ok {
		vars, values := lazy.Apply(r.index)
		return Reassign(vars, vars), values
	}
	s.values = s.values[:0]
	for i := range r.Move.images {
		s.values = append(s.values, r.group.Definitions.Image(r.index, i))
	}
	return r.Move, s.values
}
