package fzn

import (
	"fmt"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/scan"
)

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
// Whatever the arguments quote from the file, the cause is one printable line.
func (m *Model) Errorf(pos Pos, format string, args ...any) error {
	return &Error{File: m.File, Pos: pos, Cause: oneLine(fmt.Sprintf(format, args...))}
}

// oneLine cuts long words short, as only the input has them. A quoted name may have spaces, so it limits the whole too.
func oneLine(cause string) string {
	const longestCause = 4 * longestLine
	var words []string
	length := 0
	for word := range strings.SplitSeq(cause, " ") {
		if length > longestCause {
			words = append(words, "...")
			break
		}
		word = cut(word, longestLine)
		words, length = append(words, word), length+len(word)+1
	}
	return strings.Join(words, " ")
}

// ConstraintErrorf returns an *Error at c. Its cause starts with the predicate
// and with the name that the modeller gave the constraint, if any.
func (m *Model) ConstraintErrorf(c *Constraint, format string, args ...any) error {
	subject := excerpt(m.PredicateName(c))
	if name := m.ConstraintName(c); name != "" {
		subject = fmt.Sprintf("%s (%s)", subject, scan.Excerpt(name))
	}
	return m.Errorf(c.Pos, "%s: %s", subject, fmt.Sprintf(format, args...))
}
