package run

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/leapfrog-solver/leapfrog/core/search"
)

// reportedFrames keeps a report short enough for MiniZinc to pass on whole.
const reportedFrames = 4

// recoverFault, deferred, turns a panic into an error that says where it came from.
func recoverFault(err *error) {
	cause := recover()
	if cause == nil {
		return
	}
	stack := debug.Stack()
	if fault, relayed := cause.(*search.Fault); relayed {
		cause, stack = fault.Cause, fault.Stack
	}
	*err = internalFault(fmt.Errorf("%v (in %s)", cause, strings.Join(framesBelowPanic(stack), ", from ")))
}

func internalFault(cause error) error {
	return fmt.Errorf("internal fault, please report it with the model: %w", cause)
}

// framesBelowPanic returns the first few "file.go:line" of the code that panicked.
func framesBelowPanic(stack []byte) []string {
	_, below, _ := strings.Cut(string(stack), "\npanic(")
	var frames []string
	for line := range strings.Lines(below) {
		if place, _, _ := strings.Cut(line, " +0x"); strings.HasPrefix(line, "\t") && !strings.Contains(line, "runtime/") && len(frames) < reportedFrames {
			frames = append(frames, strings.TrimSpace(place[strings.LastIndexByte(place, '/')+1:]))
		}
	}
	return frames
}
