package dominate

import (
	"context"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// TriesMoves reports whether try_move has any effect on a model.
func TriesMoves(m *normal.Model, mode dominance.Mode) bool {
	return Jumps(mode) && m.Goal != fzn.Satisfy &&
		slices.ContainsFunc(m.Annotations.Groups, func(g annotations.Group) bool { return len(g.Tries) > 0 })
}

// Climber makes p's search try moves on twin, a second instance that is built as far as
// p's was before its declarations. The twin gets the images of those moves, and none of the conditions.
func Climber(ctx context.Context, p *search.Problem, twin *load.Instance, seed uint64) (*dominance.Climber, error) {
	m := twin.Model
	var observed []normal.Ref
	for _, g := range m.Annotations.Groups {
		for _, try := range g.Tries {
			observed = append(appendOperands(observed, m, try), m.Ref(try.Guard))
		}
	}
	twin.Engine.SetAuxiliary(true)
	twin.Observe(observed)
	var neighbourhoods []dominance.Neighbourhood
	for _, g := range m.Annotations.Groups {
		n := dominance.Neighbourhood{Decisions: twin.Vars(m.Refs(g.Decisions))}
		for _, try := range g.Tries {
			guard := core.True
			if try.Guarded() {
				guard = twin.Bool(m.Ref(try.Guard).Lit())
			}
			n.Moves = append(n.Moves, move(twin, try).When(guard))
		}
		neighbourhoods = append(neighbourhoods, n)
	}
	twin.PostObserved()
	twin.Engine.SetAuxiliary(false)
	if twin.Err() != nil {
		return nil, twin.Err()
	}
	context.AfterFunc(ctx, twin.Engine.Interrupt) // search knows only its own engine
	return dominance.Try(p, twin.Engine, seed, neighbourhoods...), nil
}
