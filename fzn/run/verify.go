package run

import (
	"errors"
	"fmt"
	"time"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/assemble"
)

// verify stores all of an instance's solution in values. If that breaks the model, the fault is ours.
func verify(in *assemble.Solver, values []int64) error {
	if err := in.Solved().Verify(values); err != nil {
		return internalFault(err)
	}
	return nil
}

// errRounding marks what is a solution only because floats were rounded.
var errRounding = errors.New("cannot tell whether the search is complete, as it had to pass over a solution that only rounding allowed")

// verify does the same, and then restores and checks the floats.
func (r *runner) verify(in *assemble.Solver, values []int64) error {
	if err := verify(in, values); err != nil || r.floats == nil {
		return err
	}
	r.floats.Restore(values, in.Continuous.Point())
	if err := r.floats.Verify(values); err != nil && r.floats.Rounded() {
		return fmt.Errorf("%w: %w", errRounding, err)
	} else if err != nil {
		return internalFault(err)
	}
	return nil
}

// spotCheckShare is the inverse of the share of a run that spot checks may take.
const spotCheckShare = 100

// A spotCheck verifies as many of the solutions that are held back as it can afford,
// so that there is one to trust after a fault, when the engine can no longer be asked.
// It reads the clock, but leaves the search as it is.
type spotCheck struct {
	best, scratch []int64 // by fzn.VarID; best is nil until one has passed
	spent         time.Duration
}

func (s *spotCheck) check(r *runner, in *assemble.Solver, variables int, elapsed time.Duration) error {
	if s.spent*spotCheckShare > elapsed {
		return nil
	}
	start := time.Now()
	if s.scratch == nil {
		s.scratch = make([]int64, variables)
	}
	if err := r.verify(in, s.scratch); err != nil {
		return err
	}
	s.best, s.scratch = s.scratch, s.best
	s.spent += time.Since(start)
	return nil
}
