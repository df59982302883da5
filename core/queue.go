package core

import (
	"math/bits"

	"github.com/leapfrog-solver/leapfrog/core/internal/raw"
)

// waiter is a propagator's place in the queue.
type waiter struct {
	next      PropagatorID
	priority  Priority // in force
	declared  Priority
	waiting   bool
	auxiliary bool
}

// queue holds a linked first-in, first-out line of propagators for each priority.
type queue struct {
	waiters    []waiter // by PropagatorID
	head, tail [priorities]PropagatorID
	occupied   uint8 // bit p: line p is not empty
}

func (q *queue) add(priority Priority, auxiliary bool) {
	q.waiters = append(q.waiters, waiter{priority: priority, declared: priority, auxiliary: auxiliary})
}

func (e *Engine) schedule(p PropagatorID) {
	if w := raw.At(e.queue.waiters, p); !w.waiting {
		e.queue.push(p, w)
	}
}

func (q *queue) push(p PropagatorID, w *waiter) {
	w.waiting = true
	if bit := uint8(1) << w.priority; q.occupied&bit == 0 {
		q.occupied |= bit
		q.head[w.priority] = p
	} else {
		raw.At(q.waiters, q.tail[w.priority]).next = p
	}
	q.tail[w.priority] = p
}

// pop takes the first propagator of the cheapest line. One must be waiting.
func (q *queue) pop() PropagatorID {
	line := bits.TrailingZeros8(q.occupied)
	p := q.head[line]
	w := raw.At(q.waiters, p)
	w.waiting = false
	q.head[line] = w.next
	if p == q.tail[line] {
		q.occupied &^= 1 << line
	}
	return p
}
