package run

// logDetected tells a verbose run what detection found, if anything.
func (r *runner) logDetected() {
	if !r.options.Verbose {
		return
	}
	for _, line := range r.instance.DescribeDetected() {
		r.logf("%s", line)
	}
}
