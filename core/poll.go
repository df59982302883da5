package core

// A Poller is a propagator too dear to wake at each change, such as a linear
// relaxation. It watches nothing. Instead the engine asks it, whenever all others
// have finished, whether it wants to run, so it costs nothing while it does not.
type Poller interface {
	Propagator
	// Due is called at a fixpoint. It must come to say no while the fixpoint stays the same.
	Due(e *Engine) bool
}

type polled struct {
	Poller
	id PropagatorID
}

// AddPoller registers p, at the root. It is excused from failing when its
// variables are fixed, so other propagators must enforce what it does.
func (e *Engine) AddPoller(p Poller) {
	explainer, _ := p.(Explainer)
	e.pollers = append(e.pollers, polled{p, PropagatorID(len(e.propagators))})
	e.propagators = append(e.propagators, registration{propagator: p, explainer: explainer})
	e.queue.add(Expensive, false)
}

// poll schedules the first poller that is due, and reports whether there was one.
func (e *Engine) poll() bool {
	for _, p := range e.pollers {
		if p.Due(e) {
			e.schedule(p.id)
			return true
		}
	}
	return false
}

// Interrupted reports whether Interrupt has been called, for a propagator whose runs are long.
func (e *Engine) Interrupted() bool { return e.interrupted.Load() }
