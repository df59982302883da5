package core

// A Tracer is told of each step that shapes the search tree, just before the engine takes it. It must not move the engine.
type Tracer interface {
	Deciding(Atom)
	// Learning is told of a clause that is false now. A backtrack follows, which usually makes the first atom true.
	Learning(clause []Atom)
	Backtracking(to int)
	// Jumping is for a guide to call, with the reason for the backtrack that it is about to make.
	Jumping(reason string)
}

// SetTracer sets the tracer; nil sets none.
func (e *Engine) SetTracer(t Tracer) { e.tracer = t }

// Tracer returns the tracer, or nil.
func (e *Engine) Tracer() Tracer { return e.tracer }

func (e *Engine) traceClause(clause []Bool) {
	atoms := make([]Atom, len(clause))
	for i, b := range clause {
		atoms[i] = b.Atom()
	}
	e.tracer.Learning(atoms)
}
