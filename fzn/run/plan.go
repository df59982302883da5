package run

import "github.com/leapfrog-solver/leapfrog/fzn/internal/detect"

// logPlan tells a verbose run what presolve and detection found, if anything.
func (r *runner) logPlan() {
	if !r.options.Verbose {
		return
	}
	for _, line := range append(r.floats.Summary(), r.plan.Presolve.Summary()...) {
		r.logf("%s", line)
	}
	r.logDetected()
	for _, line := range r.plan.Moves.Summary() {
		r.logf("%s", line)
	}
}

// logDetected tells a verbose run what detection found, once, when that is known.
func (r *runner) logDetected() {
	if !r.options.Verbose || r.detectionLogged || !r.plan.Detection.Complete() {
		return
	}
	r.detectionLogged = true
	for _, line := range detect.Summary(r.plan.Model, r.plan.Detection.Result()) {
		r.logf("%s", line)
	}
}
