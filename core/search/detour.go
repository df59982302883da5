package search

// An annotation that fixes a wide variable before the choices that decide a
// cycle refutes it one value at a time. So when nogoods have crawled for long,
// search takes a detour from the current node, deciding on the most active
// atoms. It only learns there: it turns back short of any solution, which leaves
// the order of solutions to the annotation.

// detour is the state of that excursion.
type detour struct {
	stage detourStage
	level int   // the deepest that has none of its decisions
	until int64 // the conflict at which the stage ends
}

type detourStage uint8

const (
	onCourse detourStage = iota
	scoring              // conflicts count towards activity, which an annotation does without
	away
)

// takeDetour is called at each fixpoint, and reports whether it moved the engine.
func (s *searcher) takeDetour() bool {
	e, d := s.Engine, &s.detour
	switch d.stage {
	case onCourse:
		if crawled := e.Crawled(); crawled > 0 && crawled%detourAfter == 0 && e.Conflicts() > d.until {
			d.stage, d.until = scoring, e.Conflicts()+scoringConflicts
		}
		return false
	case scoring:
		if e.TrackActivity(true); e.Conflicts() < d.until {
			return false
		}
		d.stage, d.level, d.until = away, e.Level(), e.Conflicts()+detourAfter
	}
	if d.level = min(d.level, e.Level()); e.Conflicts() < d.until {
		if a, found := e.MostActive(); found {
			e.Decide(a)
			return true
		}
	}
	d.stage, d.until = onCourse, e.Conflicts()
	e.TrackActivity(false)
	e.Backtrack(d.level)
	return true
}
