package run

import (
	"errors"
	"time"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/assemble"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
)

// published is enough to answer from while the search still runs. It changes only through publish.
type published struct {
	loaded         time.Time
	solutions      int
	best           []int64 // by fzn.VarID; without Verify, only the outputs
	objective      int64   // of best
	floatObjective float64 // likewise, in the user's units, if that is a float
}

// holdsBack reports whether only the best solution is printed, at the end.
func (r *runner) holdsBack() bool {
	return r.optimising() && !r.options.Intermediate && !r.options.AllSolutions && r.options.MaxSolutions == 0
}

// takeSolution records the solution that an instance holds, and returns whether to search on.
func (r *runner) takeSolution(in *assemble.Solver) bool {
	if in.Continuous.Unbounded() {
		r.ranges.endless, r.ranges.noBound = true, true
		return false
	}
	if r.repeats(in) {
		return true
	}
	if r.ranges.analysis != nil && !r.admits(in) {
		return r.err == nil && !r.ranges.endless
	}
	if !r.options.Verify && !r.floats.Rounded() {
		in.Solved().Outputs(r.candidate)
		r.floats.Restore(r.candidate, in.Continuous.Point())
	} else if r.err = r.verify(in, r.candidate); errors.Is(r.err, errRounding) {
		r.passedOver, r.err = r.err, nil
		return true
	} else if r.err != nil {
		return false
	}
	r.err = r.publish(func() error {
		if r.best == nil {
			r.best = make([]int64, len(r.candidate))
		}
		r.best, r.candidate = r.candidate, r.best
		r.solutions++
		if r.optimising() {
			r.objective = in.Solved().Engine.Min(in.Problem.Objective)
		}
		if r.floats.HasFloatObjective() {
			r.floatObjective = r.floatObjectiveOf(in)
		}
		if r.holdsBack() {
			return nil
		}
		return r.out.Solution(r.printed(), r.best)
	})
	if r.err == nil && r.holdsBack() && !r.options.Verify {
		r.err = r.spot.check(r, in, len(r.candidate), time.Since(r.options.Start))
	}
	return r.err == nil && r.solutions != r.limit()
}

// answer prints what is left to print, once the work has ended with err or been left behind.
func (r *runner) answer(err error) (result error) {
	defer recoverFault(&result)
	switch {
	case err == nil:
		return r.answerInFull()
	case errors.Is(err, errStopped):
		return r.print(r.best, output.Unknown, r.solutions == 0, r.publishedStatistics())
	case r.options.Verify:
		return errors.Join(err, r.printHeldBack(r.best))
	default:
		return errors.Join(err, r.printHeldBack(r.spot.best))
	}
}

func (r *runner) answerInFull() error {
	best := r.best
	if r.ranges.endless {
		best = nil
	}
	status, known := r.status(r.result)
	return r.print(best, status, known, r.statistics(r.result))
}

func (r *runner) print(best []int64, status output.Status, known bool, statistics []output.Stat) error {
	err := r.printHeldBack(best)
	if err == nil && known {
		err = r.out.Status(status)
	}
	if err == nil && r.options.Statistics {
		err = r.out.Statistics(statistics...)
	}
	return err
}

func (r *runner) printHeldBack(solution []int64) error {
	if solution == nil || !r.holdsBack() {
		return nil
	}
	return r.out.Solution(r.printed(), solution)
}
