//go:build !checked

package core

// Checked reports whether this build verifies explanations and learnt clauses.
const Checked = false

type auditor struct{}

// Audit does nothing without the build tag "checked".
func (e *Engine) Audit(func(premises []Atom, conclusion Atom)) { e.audit = auditor{} }

func (e *Engine) auditInference(Atom, Reason)          {}
func (e *Engine) auditExplanation([]Atom, Atom, int32) {}
func (e *Engine) auditDecision(Atom)                   {}
func (e *Engine) auditNogood()                         {}
func (*Engine) auditRule(PropagatorID, *Rule)          {}
func (*Engine) auditDerivation([]Atom, Atom)           {}
