package search

import "github.com/leapfrog-solver/leapfrog/core"

// searchFreely alternates the model's strategy with activity search.
func (s *searcher) searchFreely() ending {
	s.Engine.TrackActivity()
	restarts := Restarts{Kind: RestartLuby, Scale: 100}
	active := activityBrancher{s}
	for run := int64(1); ; run++ {
		if end := s.explore(s.strategy, restarts.limit(run)); end.final() {
			return end
		}
		if end := s.explore(active, restarts.limit(run)); end.final() {
			return end
		}
	}
}

// activityBrancher decides on the atom most active in recent conflicts, as the
// best solution has it, or else as it last was.
type activityBrancher struct{ *searcher }

func (b activityBrancher) next() (core.Atom, bool) {
	a, found := b.Engine.MostActive()
	if !found {
		return b.strategy.next()
	}
	if b.best.Taken() && !b.best.Holds(a) {
		a = a.Not()
	}
	return a, true
}
