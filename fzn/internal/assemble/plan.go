// Package assemble puts a solver together. A [Plan] holds all that can be worked out
// once, from presolve to detection, and each thread builds its [Solver] from that.
package assemble

import (
	"context"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/continuous"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/detect"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/dominate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/moves"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/presolve"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/relax"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/unbounded"
)

// Options say how a model will be solved.
type Options struct {
	Dominance dominance.Mode
	// Detect adds the declarations that can be derived from an optimisation model.
	Detect bool
	// Enumerate prepares a satisfaction problem for more than one solution.
	Enumerate  bool
	NoPresolve bool
	Relaxation relax.Mode
	// Region, if the model has variables that the engine cannot hold as declared, is the part of it to solve.
	Region *unbounded.Region
	// Continuous, unless nil, holds rows that solutions must satisfy too. Whatever takes the model for the whole problem stands aside.
	Continuous *continuous.System
}

// A Plan is a presolved model and what has been derived from it. Threads share it, and only read it.
type Plan struct {
	Model    *normal.Model
	Presolve presolve.Report
	Moves    *moves.Plan // or nil
	// Detection is the exception: it goes on as search pays for it.
	Detection *detect.Analysis

	options    Options
	objective  objectiveSum
	decisions  []normal.Ref
	relaxation *relax.Plan
	continuous *continuous.Programme
}

// Prepare makes a plan. Without a region it takes the model over. It fails only if ctx ends first.
func Prepare(ctx context.Context, m *normal.Model, options Options) (*Plan, error) {
	if options.Region != nil {
		m = options.Region.Model()
	}
	if m.Annotations.OnRestart != nil {
		options = options.forOnRestart()
	}
	p := &Plan{Model: m, options: options}
	ownBounds := p.hasOwnBounds()
	if options.Continuous != nil {
		m.Annotations.Coupled = options.Continuous.Discrete()
	}
	var err error
	p.Presolve, err = presolve.Run(ctx, m, presolve.Options{
		Off:           options.NoPresolve,
		KeepSolutions: options.Enumerate || options.Continuous != nil || !ownBounds || m.Annotations.Declarations() > 0,
		Jumps:         options.Dominance != dominance.Off,
	})
	if err != nil || m.Infeasible {
		return p, err
	}
	if p.optimising() {
		p.objective, p.decisions = flattenObjective(m), decisions(m)
	}
	if p.continuous = continuous.NewProgramme(options.Continuous, m); p.continuous != nil {
		return p, nil
	}
	p.relaxation = relax.NewPlan(m, options.Relaxation)
	if dominate.Jumps(options.Dominance) && !options.Enumerate {
		p.Moves = moves.NewPlan(m, options.Detect)
	}
	if options.Detect && options.Dominance != dominance.Off && ownBounds {
		p.Detection = detect.Start(ctx, m)
	}
	return p, nil
}

// hasOwnBounds reports whether no variable but the objective has a range that the model did not give it.
// What keeps an optimum within that range does all that the search of a region is asked for.
func (p *Plan) hasOwnBounds() bool {
	region := p.options.Region
	if region == nil {
		return true
	}
	for v := range region.Bounds {
		if region.Clips(v) && v != p.Model.Objective().Var() {
			return false
		}
	}
	return len(region.Ignored) == 0
}

// Warnings returns what the user should hear about the model, each one line with its place.
func (p *Plan) Warnings() []string {
	return append(slices.Clip(p.Model.Annotations.Warnings), dominate.Warnings(p.Model)...)
}
