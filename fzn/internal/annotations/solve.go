// Package annotations reads and vets those of the solve item: search, restarts,
// warm starts and dominance. They stay in terms of the model's own expressions.
package annotations

import (
	"fmt"

	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// Solve is what the annotations of a solve item say.
type Solve struct {
	WarmStarts  []Phase // those outside any seq_search, which come first
	Phases      []Phase
	Restarts    search.Restarts
	Relaxed     []fzn.Expr // by relax_and_reconstruct
	KeepPercent int
	Groups      []Group
	OnRestart   *OnRestart // or nil
	// RestartsGiven says that there is a restart annotation, if only restart_none.
	RestartsGiven bool
	// Coupled is set by whoever solves rows on continuous variables beside the model, to the variables that those mention.
	Coupled []fzn.Expr

	// Warnings are for the annotations, anywhere in the model, that are ignored. Each is one line, with its place.
	Warnings []string
}

// Branched returns the arrays whose variables the search annotations set.
func (s *Solve) Branched() (arrays [][]fzn.Expr) {
	for _, p := range s.Phases {
		if !p.WarmStart {
			arrays = append(arrays, p.Vars)
		}
	}
	return arrays
}

// Searched returns all the arrays whose variables search itself handles.
func (s *Solve) Searched() [][]fzn.Expr {
	arrays := append(s.OnRestart.variables(), s.Relaxed, s.Coupled)
	for _, phases := range [][]Phase{s.WarmStarts, s.Phases} {
		for _, p := range phases {
			arrays = p.appendSearched(arrays)
		}
	}
	return arrays
}

// Read returns the annotations of a model whose constraints are well typed, or a *fzn.Error.
func Read(m *fzn.Model) (*Solve, error) {
	if m.Solve.Goal != fzn.Satisfy && !IsInteger(m.Solve.Objective) {
		return nil, m.Errorf(m.Solve.Pos, "the objective %s is not an integer", m.Format(m.Solve.Objective))
	}
	r := &reader{Solve: &Solve{}, model: m, warned: map[string]bool{}}
	if objective := m.Solve.Objective; objective.Kind() == fzn.KindInt {
		r.holdable(objective.Int())
	}
	for _, unknown := range m.UnknownAnnotations {
		r.warnIgnored(unknown.Name, unknown.Pos)
	}
	r.findGuardedMoves()
	r.findOnRestart()
	for _, a := range m.Solve.Annotations {
		r.annotation(a).read(&r.WarmStarts)
	}
	r.Phases = append(r.Phases, r.defaults...)
	if r.OnRestart != nil && len(r.Groups) > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprint(m.Errorf(m.Solve.Pos, "ignoring dominance, as the model uses on_restart")))
	}
	return r.Solve, r.err
}

type reader struct {
	*Solve
	model    *fzn.Model
	guarded  guardedMoves
	defaults []Phase         // for the variables that the others leave
	warned   map[string]bool // by annotation
	err      error           // the first
}

func (r *reader) failf(format string, args ...any) {
	if r.err == nil {
		r.err = r.model.Errorf(r.model.Solve.Pos, format, args...)
	}
}

func (r *reader) warnIgnored(name string, pos fzn.Pos) {
	if r.warned[name] {
		return
	}
	warning := r.model.Errorf(pos, "ignoring the unknown annotation %.80s", name)
	if what, place := misplaced(name); place != "" {
		warning = r.model.Errorf(pos, "ignoring %s, which belongs %s", what, place)
	}
	r.warned[name], r.Warnings = true, append(r.Warnings, fmt.Sprint(warning))
}
