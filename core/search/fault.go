package search

import (
	"fmt"
	"runtime/debug"
)

// Fault is what SolveTogether panics with, on its caller's goroutine and once
// all workers have stopped, if one of them panicked.
type Fault struct {
	Cause any
	Stack []byte // of the worker
}

func (f *Fault) Error() string { return fmt.Sprintf("%v\n%s", f.Cause, f.Stack) }

func (t *team) catchFault() {
	if cause := recover(); cause != nil {
		t.mutex.Lock()
		defer t.mutex.Unlock()
		if t.closed = true; t.fault == nil {
			t.fault = &Fault{cause, debug.Stack()}
		}
	}
}
