package search

// vivifying is the tactic of shortening the nogoods that the others have learnt.
type vivifying struct {
	*searcher
	lastAt int64 // in conflicts
}

func (v *vivifying) ready() bool { return v.Engine.Conflicts() > v.lastAt+vivifyConflicts }

func (v *vivifying) run() (ending, bool) {
	if end := v.settle(); end.final() {
		return end, false
	}
	v.lastAt = v.Engine.Conflicts()
	v.Engine.Vivify(vivifyTicks)
	return v.settle(), false
}
