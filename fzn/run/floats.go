package run

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/assemble"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/continuous"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
)

// The relative gaps within which a continuous objective counts as optimal.
const (
	DefaultGap = continuous.DefaultGap
	LeastGap   = continuous.LeastGap
)

func (o Options) gap() float64 { return min(max(cmp.Or(o.Gap, DefaultGap), LeastGap), 1) }

// system returns the rows on continuous variables, or nil.
func (r *runner) system() *continuous.System {
	if r.floats == nil {
		return nil
	}
	return r.floats.System
}

// printed returns the model as the user wrote it.
func (r *runner) printed() *fzn.Model {
	if r.floats == nil {
		return r.model
	}
	return r.floats.Source
}

// floatObjectiveOf returns that of the solution which a solver holds.
func (r *runner) floatObjectiveOf(in *assemble.Solver) float64 {
	return r.floats.Objective(in.Solved().Engine.Min(in.Problem.Objective), in.Continuous.Point())
}

// repeats reports whether a solution is no better than the last in its continuous
// objective. Search sees only a level that the objective is no worse than, so it may meet one again.
func (r *runner) repeats(in *assemble.Solver) bool {
	if s := r.system(); s == nil || s.Objective == nil || r.solutions == 0 {
		return false
	}
	if r.model.Solve.Goal == fzn.Maximize {
		return r.floatObjectiveOf(in) <= r.floatObjective
	}
	return r.floatObjectiveOf(in) >= r.floatObjective
}

// narrowByRows bounds the unbounded integers by the rows on continuous variables, given the best objective if there is one.
func (r *runner) narrowByRows(ctx context.Context, objective int64) {
	if r.system() == nil || r.normal.Infeasible {
		return
	}
	best := &objective
	if r.solutions == 0 {
		best = nil
	}
	r.ranges.analysis.Narrow(r.ranges.region, continuous.NewReach(ctx, r.system(), r.normal, best).Most)
}

// withholdDoubtfulClaim takes back a claim that rounding could have affected.
func (r *runner) withholdDoubtfulClaim() {
	if doubt := cmp.Or(r.passedOver, r.floats.Doubt(r.solutions > 0, r.floatObjective)); doubt != nil {
		if r.result.Complete || r.ranges.endless {
			r.warnf("%v", doubt)
		}
		r.result.Complete, r.ranges.endless, r.ranges.noBound = false, false, true
	}
}

func (r *runner) objectiveStat() output.Stat {
	if r.floats.HasFloatObjective() {
		return output.Float("objective", r.floatObjective)
	}
	return output.Int("objective", r.objective)
}

func (r *runner) boundStat(bound int64) output.Stat {
	if r.floats.HasFloatObjective() {
		return output.Float("objectiveBound", r.floats.Bound(bound))
	}
	return output.Int("objectiveBound", bound)
}

// shownBest returns the best objective so far in the user's units, and as text for the progress table.
func (r *runner) shownBest(objective int64) (float64, string) {
	if r.floats.HasFloatObjective() {
		return r.floatObjective, fmt.Sprintf("%.9g", r.floatObjective)
	}
	return float64(objective), strconv.FormatInt(objective, 10)
}

// shownBound does the same for a bound.
func (r *runner) shownBound(bound int64) (float64, string) {
	if r.floats.HasFloatObjective() {
		return r.floats.Bound(bound), fmt.Sprintf("%.9g", r.floats.Bound(bound))
	}
	return float64(bound), strconv.FormatInt(bound, 10)
}

// continuousStatistics returns the counts of the simplex on continuous variables, if there are any.
func (r *runner) continuousStatistics() []output.Stat {
	if r.system() == nil {
		return nil
	}
	var iterations, exactSolves int64
	for _, in := range r.team {
		s := in.Continuous.Statistics()
		iterations, exactSolves = iterations+s.Iterations, exactSolves+s.ExactSolves
	}
	return []output.Stat{output.Int("continuousIterations", iterations), output.Int("continuousExactSolves", exactSolves)}
}
