package run

import "github.com/leapfrog-solver/leapfrog/fzn/internal/detect"

// logPlan tells a verbose run what presolve and detection found, if anything.
func (r *runner) logPlan() {
	if !r.options.Verbose {
		return
	}
	for _, line := range append(r.plan.Presolve.Summary(), detect.Summary(r.plan.Model, r.plan.Detected)...) {
		r.logf("%s", line)
	}
}
