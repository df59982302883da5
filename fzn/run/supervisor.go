package run

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"
)

// errStopped is the end of work that has no result: it gave up with the error
// of its context, or was still under way when its grace ran out.
var errStopped = errors.New("stopped")

// A supervisor runs work so that neither a panic, nor a step that never looks at
// its context, nor the memory limit keeps the user from an answer.
//
// The work prints, and changes what the answer is made from, only through publish.
// Once supervise has returned, publish does nothing, and all that is the caller's.
type supervisor struct {
	grace  time.Duration
	memory memoryGuard
	stderr io.Writer

	mutex  sync.Mutex
	closed bool
}

func newSupervisor(options Options, stderr io.Writer) *supervisor {
	return &supervisor{grace: options.Grace, memory: memoryGuard{limit: options.MemoryLimit}, stderr: stderr}
}

// supervise returns the error of work, or errStopped.
func (s *supervisor) supervise(ctx context.Context, work func(context.Context) error) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	if s.memory.limit > 0 {
		go s.memory.watch(ctx, stop)
	}
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() { done <- err }()
		defer recoverFault(&err)
		err = work(ctx)
	}()
	err := s.await(ctx, done)

	s.mutex.Lock() // which lets a solution that is being printed finish
	s.closed = true
	s.mutex.Unlock()
	if errors.Is(context.Cause(ctx), errMemoryLimit) {
		_, _ = fmt.Fprintf(s.stderr, "Warning: stopped at the memory limit of %d MB\n", s.memory.limit>>20)
	}
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return errStopped
	}
	return err
}

func (s *supervisor) await(ctx context.Context, done <-chan error) error {
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	if s.grace == 0 {
		return <-done
	}
	select {
	case err := <-done:
		return err
	case <-time.After(s.grace):
		return errStopped
	}
}

// publish calls change, unless the work has been left behind.
func (s *supervisor) publish(change func() error) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.closed {
		return errStopped
	}
	return change()
}

// logf prints a line on stderr for the work. A failure to do so is no reason to stop.
func (s *supervisor) logf(format string, args ...any) {
	_ = s.publish(func() error {
		_, err := fmt.Fprintf(s.stderr, format+"\n", args...)
		return err
	})
}
