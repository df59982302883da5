package core

// Snapshot is a copy of a solution, which outlives backtracking.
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

// Adopt makes s a copy of a snapshot from a twin of e, for the variables that they share.
func (s *Snapshot) Adopt(e *Engine, from *Snapshot) {
	s.engine = e
	s.min, s.truth = append(s.min[:0], from.min[:e.shared.ints]...), append(s.truth[:0], from.truth[:e.shared.bools]...)
}

// Knows reports whether s holds a solution that covers the variable of a.
func (s *Snapshot) Knows(a Atom) bool {
	if s.engine == nil {
		return false
	}
	if a = s.engine.Meaning(a); a.relation == Boolean {
		return int(a.subject) < len(s.truth)
	}
	return int(a.subject) < len(s.min)
}

// Value returns the value of x, which s must cover.
func (s *Snapshot) Value(x IntVar) int64 {
	if mirror := s.engine.sides[x].mirror; mirror != True { // may be newer than its Boolean
		if low := -int64(x & 1); !s.IsTrue(mirror) {
			return low
		}
		return 1 - int64(x&1)
	}
	return s.min[x]
}

// IsTrue reports whether b, which s must cover, holds.
func (s *Snapshot) IsTrue(b Bool) bool { return s.Holds(b.Atom()) }

// Holds reports whether a, which s must cover, holds.
func (s *Snapshot) Holds(a Atom) bool {
	if a = s.engine.Meaning(a); a.relation == Boolean {
		return s.truth[a.subject] == isTrue
	}
	return a.Allows(s.min[a.subject])
}
