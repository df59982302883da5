// Package normal holds a model in the one form that everything after the parser
// reads. It is the only package, beside check, that knows FlatZinc's predicates.
//
// The form has few kinds of constraint (see [Kind]), each under an optional
// enforcing literal. Booleans are integers from 0 to 1, an operand is a [Ref],
// and whatever indexes an array counts from zero. The model is a few flat
// slices without pointers. [Read] builds it and package presolve rewrites it;
// from then on threads share it and none may write to it.
//
// In a presolved model every variable is holdable, every operand is resolved, and
// the indexes of an enforced constraint are within their arrays.
package normal

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/check"
)

// A Model is variables, constraints on them, and a goal. Slices that its methods
// return are views of its storage.
type Model struct {
	Source *fzn.Model // for names, places and outputs
	Goal   fzn.Goal
	// Annotations speak in the source's expressions, which Ref translates.
	Annotations *annotations.Solve
	Constraints []Constraint
	// Unread lists the definitions that presolve has set aside, each before those that use it.
	Unread []Definition
	// Infeasible says that there is no solution. Nothing else need then make sense.
	Infeasible bool

	vars   []variable
	terms  []Term
	lits   []Lit
	refs   []Ref
	ints   []int64
	ranges []fzn.Range

	constants map[int64]Var // fixed variables, for the constants that are too large to fold into a sum
	checker   *check.Checker
}

// A Definition says that a constraint gives a variable its value.
type Definition struct {
	Var        Var
	Constraint int32
}

// A span is a stretch of one of the Model's slices.
type span struct{ start, length int32 }

func within[T any](pool []T, s span) []T { return pool[s.start : s.start+s.length : s.start+s.length] }

// roomFor doubles a pool that has no room for n more. append would copy a large one far more often.
func roomFor[T any](pool []T, n int) []T {
	if cap(pool)-len(pool) < n {
		return slices.Grow(pool, n+len(pool))
	}
	return pool
}

// store writes items over s if they fit, and else at the end of the pool.
func store[T any](pool *[]T, s *span, items []T) {
	if len(items) > int(s.length) {
		s.start = int32(len(*pool))
		*pool = append(roomFor(*pool, len(items)), items...)
	} else {
		copy((*pool)[s.start:], items)
	}
	s.length = int32(len(items))
}

// Clone returns a copy that can be rewritten while m stays as it is.
func (m *Model) Clone() *Model {
	c := *m
	c.Constraints, c.Unread, c.vars = slices.Clone(m.Constraints), slices.Clone(m.Unread), slices.Clone(m.vars)
	c.terms, c.lits, c.refs = slices.Clone(m.terms), slices.Clone(m.lits), slices.Clone(m.refs)
	c.ints, c.ranges, c.constants = slices.Clip(m.ints), slices.Clip(m.ranges), nil // these are only ever appended to
	return &c
}

// Objective returns what is minimised or maximised, and zero for a satisfaction problem.
func (m *Model) Objective() Ref {
	if m.Goal == fzn.Satisfy {
		return Ref{}
	}
	return m.Ref(m.Source.Solve.Objective)
}

// Cost returns the objective as a value to minimise.
func (m *Model) Cost() Ref {
	if m.Goal == fzn.Maximize {
		return m.Objective().Neg()
	}
	return m.Objective()
}

// Size counts the constraints and their operands: what one sweep over the model costs.
func (m *Model) Size() int { return len(m.Constraints) + len(m.terms) + len(m.lits) + len(m.refs) }

// NeededSize is the part of Size that search must satisfy. It takes a sweep over the constraints.
func (m *Model) NeededSize() (size int) {
	for _, c := range m.Needed() {
		size += 1 + c.Arity()
	}
	return size
}

// Errorf returns a *fzn.Error at the source of c.
func (m *Model) Errorf(c *Constraint, format string, args ...any) error {
	if c.Source == NoSource {
		return m.Source.Errorf(m.Source.Solve.Pos, format, args...)
	}
	return m.Source.ConstraintErrorf(m.Source.Constraint(int(c.Source)), format, args...)
}
