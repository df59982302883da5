package core

import "testing"

// stepper raises x by one for each run that it is owed.
type stepper struct {
	x    IntVar
	owed int
}

func (s *stepper) Due(*Engine) bool          { return s.owed > 0 }
func (s *stepper) Satisfied(Assignment) bool { return false }

func (s *stepper) Propagate(e *Engine) bool {
	s.owed--
	return e.SetMin(s.x, e.Min(s.x)+1, e.Because())
}

func TestAPollerRunsJustWhileItIsDue(t *testing.T) {
	e := New()
	s := &stepper{x: e.NewInt(0, 4)}
	e.AddPoller(s)
	for _, step := range []struct {
		owed int
		min  int64
		want Outcome
	}{{0, 0, Fixpoint}, {3, 3, Fixpoint}, {2, 4, Conflict}} {
		s.owed = step.owed
		if got := e.Propagate(); got != step.want || e.Min(s.x) != step.min {
			t.Errorf("%+v: outcome %v, with x >= %d", step, got, e.Min(s.x))
		}
	}
}
