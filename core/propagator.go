package core

// Propagator enforces a constraint.
type Propagator interface {
	// Propagate narrows domains, and returns false as soon as an inference
	// does. It must fail when its variables are fixed and break the constraint.
	// It is woken by its own changes too, so it need not reach a fixpoint.
	Propagate(e *Engine) bool

	// Satisfied is the constraint's plain definition. The checked build holds
	// explanations against it; the release build never calls it.
	Satisfied(a Assignment) bool
}

// Explainer is a Propagator that gives Lazy reasons.
type Explainer interface {
	// Explain adds to why some atoms, true when the inference that payload
	// names was made, that imply it.
	Explain(why *Explanation, payload uint32)
}

// Assignment gives a value to every variable.
type Assignment interface {
	Value(x IntVar) int64
	IsTrue(b Bool) bool
}

// Priority orders propagators: none runs while a cheaper one waits.
type Priority uint8

// The priorities, by the cost of a run over n variables.
const (
	Instant   Priority = iota // constant
	Linear                    // about n
	Quadratic                 // n log n to n squared
	Expensive                 // more
	observing                 // deferred auxiliary propagators
	priorities
)

// PropagatorID names a propagator of one engine.
type PropagatorID int32

type registration struct {
	propagator Propagator
	explainer  Explainer
	tagged     bool // it has used WatchTagged
}

// Add registers p, at the root, and schedules its first run.
func (e *Engine) Add(p Propagator, priority Priority) PropagatorID {
	id := PropagatorID(len(e.propagators))
	explainer, _ := p.(Explainer)
	e.propagators = append(e.propagators, registration{propagator: p, explainer: explainer})
	e.queue.add(priority, e.auxiliary)
	e.schedule(id)
	return id
}
