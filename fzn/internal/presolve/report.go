package presolve

import (
	"fmt"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A Report says what presolve did.
type Report struct {
	Before, After Size
	Effects       []Effect // in the order of their first occurrence
}

// Size counts what search has to deal with.
type Size struct{ Variables, Constraints int }

// An Effect is how often presolve did a job, which is a phrase such as "merged variables".
type Effect struct {
	Job   string
	Count int
}

func sizeOf(m *normal.Model) (s Size) {
	for v := range normal.Var(m.NumVars()) {
		if m.Open(v) {
			s.Variables++
		}
	}
	for range m.Needed() {
		s.Constraints++
	}
	return s
}

// did notes that a pass has changed the model.
func (p *presolver) did(job string) {
	p.changes++
	for i := range p.report.Effects {
		if effect := &p.report.Effects[i]; effect.Job == job {
			effect.Count++
			return
		}
	}
	p.report.Effects = append(p.report.Effects, Effect{job, 1})
}

// Summary returns a few lines for the user, or none if presolve did nothing.
func (r Report) Summary() []string {
	if len(r.Effects) == 0 {
		return nil
	}
	lines := []string{fmt.Sprintf("Presolve left %d of %d variables and %d of %d constraints:",
		r.After.Variables, r.Before.Variables, r.After.Constraints, r.Before.Constraints)}
	for _, effect := range r.Effects {
		lines = append(lines, fmt.Sprintf("  %s: %d", effect.Job, effect.Count))
	}
	return lines
}
