// Package fzn reads FlatZinc into a compact, fully resolved [Model].
package fzn

import (
	"sync"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/arena"
)

// A Model is a whole FlatZinc file. Nothing changes it after Parse, so
// goroutines may share it; the slices and pointers that it hands out are views
// of its storage and must not be written to.
type Model struct {
	File       string   // the name given to Parse
	Predicates []string // the predicates that constraints call, by PredicateID
	Outputs    []Output // in file order
	Solve      Solve

	// UnknownAnnotations lists the annotations on declarations and constraints
	// that MiniZinc's standard library does not define, each once.
	UnknownAnnotations []Mention

	vars        arena.List[Var]
	constraints arena.List[Constraint]
	exprs       arena.Slab[Expr]
	ranges      arena.Slab[Range]
	text        arena.Slab[byte]

	arrays       []namedArray
	traceOrigins sync.Once
	origins      []origin // by VarID, made when a message first needs it
}

// A Pos is a place in the file. Lines and columns count from 1.
type Pos struct{ Line, Column int32 }

// A Mention is a name and the first place where it occurs.
type Mention struct {
	Name string
	Pos  Pos
}

// A VarID numbers the variables from 0, in the order of their declarations.
type VarID int32

// NoVar stands where there is no variable.
const NoVar VarID = -1

// A Var is a decision variable.
type Var struct {
	// Domain is KindNone for a Boolean or unbounded variable. Otherwise it is a
	// KindSet, possibly empty (for a set variable, its possible members), or a KindFloatSet.
	Domain Expr
	// Value is what the declaration assigns: KindNone, a literal, or an earlier
	// variable of the same type. Domain holds as well.
	Value Expr
	name  Expr
	Pos   Pos
	Type  Type

	Introduced bool // marked var_is_introduced
	Defined    bool // marked is_defined_var
	Output     bool // marked output_var, or an element of an output array
}

// A PredicateID is an index into Model.Predicates.
type PredicateID int32

// Consistency is the strength of propagation that an annotation asks for.
type Consistency uint8

// The consistency levels.
const (
	ConsistencyNone Consistency = iota
	ConsistencyValue
	ConsistencyBounds
	ConsistencyDomain
)

// A Constraint is a call of a predicate. Parse checks neither the predicate's
// name nor the number and types of its arguments.
type Constraint struct {
	args        Expr
	name        Expr
	Pos         Pos
	Predicate   PredicateID
	Defines     VarID // the variable that defines_var names, or NoVar
	Consistency Consistency
}

// An Output is a variable or an array that every solution prints.
type Output struct {
	Name      string
	Type      Type
	IndexSets []Range // one for each dimension; nil for a scalar
	Elems     []Expr  // variables and literals in row-major order; one for a scalar
}

// A Goal is what the solve item asks for.
type Goal uint8

// The goals.
const (
	Satisfy Goal = iota
	Minimize
	Maximize
)

// Solve is the solve item.
type Solve struct {
	Goal        Goal
	Objective   Expr   // an integer or float, variable or literal; KindNone under Satisfy
	Annotations []Expr // each a KindCall
	Pos         Pos
}

// NumVars returns the number of variables.
func (m *Model) NumVars() int { return m.vars.Len() }

// Var returns a variable.
func (m *Model) Var(id VarID) *Var { return m.vars.At(int(id)) }

// VarName returns a variable's FlatZinc identifier. Messages use UserName.
func (m *Model) VarName(id VarID) string { return m.Text(m.Var(id).name) }

// Domain returns the values of an integer variable, or bounded = false if its
// declaration gives none.
func (m *Model) Domain(id VarID) (values Set, bounded bool) {
	domain := m.Var(id).Domain
	return m.Set(domain), domain.Kind() == KindSet
}

// NumConstraints returns the number of constraints.
func (m *Model) NumConstraints() int { return m.constraints.Len() }

// Constraint returns the constraint with index i, counting from 0 in file order.
func (m *Model) Constraint(i int) *Constraint { return m.constraints.At(i) }

// Args returns the arguments of c.
func (m *Model) Args(c *Constraint) []Expr { return m.Elems(c.args) }

// PredicateName returns the name of the predicate that c calls.
func (m *Model) PredicateName(c *Constraint) string { return m.Predicates[c.Predicate] }

// ConstraintName returns the mzn_constraint_name of c, or "".
func (m *Model) ConstraintName(c *Constraint) string { return m.Text(c.name) }
