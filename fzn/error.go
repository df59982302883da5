package fzn

import "fmt"

// An Error is a fault in a FlatZinc file, or in a solution to it.
type Error struct {
	File  string
	Pos   Pos
	Cause string
}

// Error returns the one line "file:line:column: cause".
func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Pos.Line, e.Pos.Column, e.Cause)
}

// Errorf returns an *Error at pos, such as the Pos of a Var or of the solve item.
func (m *Model) Errorf(pos Pos, format string, args ...any) error {
	return &Error{File: m.File, Pos: pos, Cause: fmt.Sprintf(format, args...)}
}

// ConstraintErrorf returns an *Error at c. Its cause starts with the predicate
// and with the name that the modeller gave the constraint, if any.
func (m *Model) ConstraintErrorf(c *Constraint, format string, args ...any) error {
	subject := m.PredicateName(c)
	if name := m.ConstraintName(c); name != "" {
		subject = fmt.Sprintf("%s (%q)", subject, name)
	}
	return m.Errorf(c.Pos, "%s: %s", subject, fmt.Sprintf(format, args...))
}
