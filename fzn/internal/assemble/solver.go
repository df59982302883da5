package assemble

import (
	"context"
	"sync"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/continuous"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/dominate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/moves"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/relax"
)

// A Solver is one thread's engine, and the problem to search on it.
type Solver struct {
	*load.Instance
	Problem    search.Problem
	Guide      *dominance.Guide
	Climber    *dominance.Climber // nil unless there are moves to try that the walk cannot
	Walker     *moves.Walker      // or nil
	Relaxation *relax.Relaxation  // nil unless it is in use
	Continuous *continuous.Theory // nil unless there are continuous variables
}

// Post returns a solver that has the model and its search annotations, and knows nothing of dominance.
func (p *Plan) Post(ctx context.Context) *Solver {
	s := &Solver{Instance: load.New(ctx, p.Model)}
	s.Problem.Engine = s.Engine
	if s.PostNeeded(); s.Alive() {
		p.describeSearch(s)
		s.Continuous = p.continuous.Attach(s.Instance, &s.Problem)
	}
	return s
}

// Build returns a complete solver. Its mode may be Break where the plan's is Auto, and the seed is for
// the choices among moves. If ctx ends first it returns the error of ctx; every other error is a *fzn.Error.
func (p *Plan) Build(ctx context.Context, mode dominance.Mode, seed uint64) (*Solver, error) {
	if p.Model.Annotations.OnRestart != nil {
		return p.buildOnRestart(ctx)
	}
	s := p.Post(ctx)
	s.Engine.SetAuxiliary(true)
	detecting := !p.Detection.Complete()
	groups := dominate.Declared(s.Instance, mode)
	if !detecting {
		groups = append(groups, dominate.Detected(s.Instance, p.Detection.Result(), mode)...)
	}
	s.Guide = dominance.Apply(&s.Problem, mode, groups...)
	if detecting {
		s.Guide.Await(dominate.Awaited(s.Instance, p.Detection, mode))
	}
	s.Problem.Revisit = mode == dominance.Auto && len(groups) > 0
	s.Problem.StridesIfCrawling = p.options.Dominance == dominance.Auto
	s.Problem.Widen = p.options.Dominance == dominance.Auto && !p.Model.Annotations.RestartsGiven
	s.Engine.SetAuxiliary(false)
	s.Relaxation = p.relaxation.Attach(s.Instance, &s.Problem)
	err := s.Err()
	if s.Alive() && p.Moves != nil && dominate.Jumps(mode) {
		s.Walker = p.Moves.Join(&s.Problem, s.Instance, p.twin(ctx, detecting || len(groups) > 0))
	}
	if s.Alive() && dominate.TriesMoves(p.Model, mode) && !p.Moves.TakesTries() && p.continuous == nil {
		s.Climber, err = dominate.Climber(ctx, &s.Problem, p.Post(ctx).Instance, seed)
	}
	return s, err
}

// twin returns what posts the model once more when first called, if an optimisation is pruned by dominance.
func (p *Plan) twin(ctx context.Context, pruned bool) func() *load.Instance {
	if !pruned || !p.optimising() {
		return nil
	}
	return sync.OnceValue(func() *load.Instance {
		twin := p.Post(ctx)
		if !twin.Alive() {
			return nil
		}
		twin.Engine.Seal()
		context.AfterFunc(ctx, twin.Engine.Interrupt) // search knows only its own engine
		return twin.Instance
	})
}

// Solved returns the instance that holds the solution which search is reporting.
func (s *Solver) Solved() *load.Instance {
	if s.Walker != nil && s.Walker.Witness() != nil {
		return s.Walker.Witness()
	}
	return s.Instance
}
