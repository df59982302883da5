package load

import (
	"context"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

// triesMoves reports whether try_move has any effect on the model.
func (l *loader) triesMoves(mode dominance.Mode) bool {
	return jumps(mode) && len(l.solve.objective) > 0 && !l.engine.Inconsistent() &&
		slices.ContainsFunc(l.solve.groups, func(g declarationGroup) bool { return len(g.tries) > 0 })
}

// loadClimber posts the model a second time, for p's search to try moves on.
// This twin has the images of those moves, and none of the conditions.
func (l *loader) loadClimber(p *search.Problem, options Options) (*dominance.Climber, error) {
	twin, err := newLoader(l.ctx, l.model, l.region)
	if err != nil {
		return nil, err
	}
	for i := range twin.solve.groups {
		twin.solve.groups[i].declarations = nil
	}
	twin.trying, options.Detect = true, false
	twin.postModel(&search.Problem{Engine: twin.engine}, options)
	var neighbourhoods []dominance.Neighbourhood
	for _, g := range twin.solve.groups {
		n := dominance.Neighbourhood{Decisions: twin.intVars(g.decisions)}
		for _, try := range g.tries {
			move := twin.move(try)
			if try.guarded() {
				move = move.When(twin.boolean(try.guard))
			}
			n.Moves = append(n.Moves, move)
		}
		neighbourhoods = append(neighbourhoods, n)
	}
	twin.postConstraints(observing)
	twin.engine.SetAuxiliary(false)
	if twin.err != nil {
		return nil, twin.err
	}
	context.AfterFunc(l.ctx, twin.engine.Interrupt) // search knows only its own engine
	return dominance.Try(p, twin.engine, options.Seed, neighbourhoods...), nil
}
