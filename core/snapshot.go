package core

// Snapshot is a copy of a solution, which outlives backtracking. It implements Assignment.
type Snapshot struct {
	engine *Engine
	min    []int64
	truth  []truth
}

// Take copies the values of e, whose variables are all fixed, reusing s's memory.
func (s *Snapshot) Take(e *Engine) {
	s.engine, s.min, s.truth = e, append(s.min[:0], e.min...), append(s.truth[:0], e.truth...)
	e.stats.Ticks += int64(len(s.min) / 8)
}

// Taken reports whether s holds a solution.
func (s *Snapshot) Taken() bool { return s.engine != nil }

// Value returns the value of x, which existed when s was taken.
func (s *Snapshot) Value(x IntVar) int64 { return s.min[x] }

// IsTrue reports whether b holds.
func (s *Snapshot) IsTrue(b Bool) bool { return s.Holds(b.Atom()) }

// Holds reports whether a holds. A variable newer than s counts as false, or as at its least.
func (s *Snapshot) Holds(a Atom) bool {
	switch a = s.engine.Meaning(a); {
	case a.relation == Boolean && int(a.subject) < len(s.truth):
		return s.truth[a.subject] == isTrue
	case a.relation == Boolean:
		return a.Bool().negated()
	case int(a.subject) < len(s.min):
		return a.Allows(s.min[a.subject])
	default:
		_, least := positive(a.Var(), s.engine.RootMin(a.Var()&^1))
		return a.Allows(least)
	}
}
