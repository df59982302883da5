package assemble

import (
	"context"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/relax"
)

// Under on_restart some variables are set from outside, so a solution that another dominates may be the only
// one that a restart allows. Such a model gets its constraints, its own search, and nothing else.

// forOnRestart returns the options that are left to such a model.
func (o Options) forOnRestart() Options {
	return Options{Dominance: dominance.Off, Relaxation: relax.Off, NoPresolve: true, Enumerate: o.Enumerate, Region: o.Region, Continuous: o.Continuous}
}

func (p *Plan) buildOnRestart(ctx context.Context) (*Solver, error) {
	s := p.Post(ctx)
	s.Guide = dominance.Apply(&s.Problem, dominance.Off)
	if o := s.Problem.OnRestart; o != nil && len(o.Last)+len(o.Complete) > 0 {
		twin := p.Post(ctx)
		if twin.Err() != nil {
			return s, twin.Err()
		}
		o.Twin = twin.Engine
		context.AfterFunc(ctx, o.Twin.Interrupt) // search knows only its own engine
	}
	return s, s.Err()
}

// onRestart returns nil for a model that does not use it.
func (s *Solver) onRestart() *search.OnRestart {
	m, given := s.Model, s.Model.Annotations.OnRestart
	if given == nil {
		return nil
	}
	copies := func(pairs []fzn.Expr) (copies []search.Copy) {
		for pair := range slices.Chunk(s.Vars(m.Refs(pairs)), 2) {
			copies = append(copies, search.Copy{From: pair[0], To: pair[1]})
		}
		return copies
	}
	o := &search.OnRestart{Status: s.Vars(m.Refs(given.Status)), Solution: copies(given.Solution), Last: copies(given.Last)}
	for i, x := range s.Vars(m.Refs(given.Uniform)) {
		o.Uniform = append(o.Uniform, search.Draw{Var: x, Min: given.Ranges[i].Lo, Max: given.Ranges[i].Hi})
	}
	for _, b := range m.Refs(given.Complete) {
		o.Complete = append(o.Complete, s.Bool(b.Lit()))
	}
	return o
}
