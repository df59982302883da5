package run

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/assemble"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/unbounded"
)

// ranges is the state of a run on a model with unbounded integers. Such a run
// searches ever wider regions, until one is shown to hold all that matters.
type ranges struct {
	analysis *unbounded.Analysis // nil if all variables have bounds
	region   *unbounded.Region   // what the runner's instance holds

	printed map[string]bool // the outputs so far, where a later search may meet them again
	values  []int64         // scratch, by normal.Var
	latest  []int64         // the best solution in full, while the objective may be unbounded

	endless bool // the objective is proved unbounded
	noBound bool // the result's bound on the objective means nothing
}

func (r *runner) enumerating() bool { return !r.optimising() && r.limit() != 1 }

// searchRanges returns a result that holds for the model itself, not just for
// the ranges that its variables were given.
func (r *runner) searchRanges(ctx context.Context) search.Result {
	g := &r.ranges
	if g.analysis == nil {
		return r.search(ctx)
	}
	defer recoverFault(&r.err)
	if r.enumerating() && !g.region.Exact() {
		g.printed = map[string]bool{}
	}
	var total search.Result
	var doubt *unbounded.Escape
	for relaxedAt := -1; ; {
		if !r.options.FreeSearch {
			r.instance.Problem.Strides = true
		}
		result := r.search(ctx)
		total.Restarts, total.Bound = total.Restarts+result.Restarts, result.Bound
		improved := r.optimising() && result.Solutions > 0
		if improved {
			total.Objective = result.Objective
		}
		if total.Complete = result.Complete && g.region.Exact() || result.Declared; total.Complete || !result.Complete {
			break
		}
		if improved {
			if g.endless = g.latest != nil && g.analysis.ProvesUnbounded(g.latest); g.endless {
				break
			}
			g.analysis.Improve(result.Objective)
		}
		r.narrowByRows(ctx, total.Objective)
		escape, escapes := g.analysis.Escape(g.region, r.enumerating())
		if escapes && relaxedAt != r.solutions {
			escapes, relaxedAt = !r.relaxationIsExhausted(ctx), r.solutions
		}
		if total.Complete, doubt = !escapes, &escape; total.Complete || !r.widen(ctx) {
			break
		}
	}
	r.settleBound(&total)
	if !g.endless && doubt != nil && !total.Complete && r.err == nil && (r.solutions == 0 || r.solutions != r.limit()) {
		r.warnOfRange(*doubt)
	}
	return total
}

// admits reports whether a solution counts. It does not if an earlier region
// had it too, if it is wrong, or if it shows that the objective is unbounded.
func (r *runner) admits(in *assemble.Solver) bool {
	g := &r.ranges
	if g.printed != nil {
		key := r.outputKey(in)
		if g.printed[key] {
			return false
		}
		g.printed[key] = true
	}
	if !g.analysis.MayBeUnbounded() || in.Problem.OnRestart != nil { // restarts need not follow a ray
		return true
	}
	g.latest = g.values
	if r.err = verify(in, g.latest); r.err != nil {
		return false
	}
	// Looking for a ray costs as much as loading, so it happens ever more rarely.
	g.endless = bits.OnesCount(uint(r.solutions+1)) == 1 && g.analysis.ProvesUnbounded(g.latest)
	return !g.endless
}

// outputKey returns what the current solution of an instance prints, in short.
func (r *runner) outputKey(in *assemble.Solver) string {
	in.Outputs(r.ranges.values)
	var key []byte
	for _, output := range r.model.Outputs {
		for _, x := range output.Elems {
			if x.Kind() == fzn.KindVar {
				key = binary.AppendVarint(key, r.ranges.values[x.Var()])
			}
		}
	}
	return string(key)
}

// relaxationIsExhausted reports whether there is no new or better solution even
// without the constraints on the variables that are still open.
func (r *runner) relaxationIsExhausted(ctx context.Context) bool {
	region := r.ranges.analysis.Relaxation(r.enumerating() && r.solutions > 0)
	if region == nil || r.system() != nil {
		return false
	}
	options := r.planOptions(region)
	options.Dominance = dominance.Off
	plan, err := assemble.Prepare(ctx, r.normal, options)
	if err != nil {
		return false
	}
	relaxed, err := plan.Build(ctx, dominance.Off, r.options.Seed)
	if err != nil {
		return false
	}
	defer r.memory.guard(relaxed)()
	relaxed.Problem.OnRestart = nil // a proof must leave its variables free
	return search.Solve(ctx, relaxed.Problem, search.Options{Free: r.options.FreeSearch, Seed: r.options.Seed, OnSolution: func() bool {
		return r.enumerating() && r.ranges.printed[r.outputKey(relaxed)]
	}}).Complete
}

// widen loads the next region, if there is one that the engine can hold.
func (r *runner) widen(ctx context.Context) bool {
	g := &r.ranges
	if ctx.Err() != nil || !g.analysis.Widen() {
		return false
	}
	region := g.analysis.Region()
	err := r.loadTeam(ctx, r.planOptions(region))
	if err == nil {
		g.region = region
		return true
	}
	// The model has loaded before, so a refusal can only be of the width.
	if refusal := (*fzn.Error)(nil); ctx.Err() == nil && !errors.As(err, &refusal) {
		r.err = err
	}
	return false
}

// settleBound replaces a bound on the objective that rests on artificial ranges.
func (r *runner) settleBound(result *search.Result) {
	g := &r.ranges
	switch {
	case !r.optimising():
		return
	case result.Complete:
		result.Bound = result.Objective
	case !g.region.Exact():
		bound, found := g.analysis.Bound()
		result.Bound, g.noBound = bound, !found
	}
	// Later regions hold only better solutions, and their bounds ignore the best so far.
	if r.solutions > 0 && (result.Bound < result.Objective) == (r.model.Solve.Goal == fzn.Maximize) {
		result.Bound = result.Objective
	}
}

func (r *runner) warnOfRange(escape unbounded.Escape) {
	claim := "these are all the solutions"
	switch {
	case r.solutions == 0:
		claim = "there is no solution"
	case r.optimising():
		claim = "the last solution is optimal"
	}
	id := r.normal.Origin(escape.Var)
	limit := fmt.Sprintf("±%d (2^62 - 1), the limit on Leapfrog's values", int64(core.MaxValue))
	cause := fmt.Sprintf("is not bounded, and was searched in full only over %d..%d; declare it with the bounds that it needs", escape.Range.Lo, escape.Range.Hi)
	switch {
	case escape.PastLimit:
		cause = "would have to pass " + limit + "; scale the model down"
	case escape.AtLimit:
		cause = "may pass " + limit + "; declare bounds that keep it within that"
	}
	r.warnf("%v", r.model.Errorf(r.model.Var(id).Pos, "cannot tell whether %s: %s %s", claim, r.model.UserName(id), cause))
}
