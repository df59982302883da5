package annotations

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// A Family is all the moves of one kind on an array, such as try_swaps(xs).
type Family struct {
	Kind FamilyKind
	// Vars are the items of the array, row by row. An item is Width variables, as a set is a Boolean for each element.
	Vars           []fzn.Expr
	Width, Columns int
	First          int64 // the first index of an array of successors
}

// FamilyKind is what the moves of a family do.
type FamilyKind uint8

// The kinds, in the order of their numbers in dominance.mzn.
const (
	Swaps FamilyKind = iota
	Reversals
	Insertions
	Changes
	RowSwaps
	ColumnSwaps
	ValueSwaps
	TwoOpt
	OrOpt

	FamilyKinds // their number
)

// family reads leapfrog_family(kind, variables, width, columns, first).
func (a annotation) family() Family {
	kind, vars, width, columns := a.integer(0), a.variables(1), a.integer(2), a.integer(3)
	f := Family{Kind: FamilyKind(kind), Vars: vars, Width: int(width), Columns: int(columns), First: a.holdable(a.integer(4))}
	switch n := int64(len(vars)); {
	case kind < 0 || kind >= int64(FamilyKinds):
		a.failf("%s: there is no family of kind %d", a.name, kind)
	case n == 0:
	case width < 1 || columns < 1 || n%width != 0 || n/width%columns != 0:
		a.failf("%s: %d variables do not make rows of %d items of %d", a.name, n, columns, width)
	case f.Kind >= TwoOpt && width > 1:
		a.failf("%s: a successor is one variable, not %d", a.name, width)
	}
	return f
}

// Families returns those of all groups that have variables.
func (s *Solve) Families() (families []Family) {
	for _, g := range s.Groups {
		families = append(families, g.Families...)
	}
	return slices.DeleteFunc(families, func(f Family) bool { return len(f.Vars) == 0 })
}

// Tried returns the arrays that a family or a try_move sets.
func (s *Solve) Tried() (arrays [][]fzn.Expr) {
	for _, g := range s.Groups {
		for _, f := range g.Families {
			arrays = append(arrays, f.Vars)
		}
		for _, try := range g.Tries {
			arrays = append(arrays, try.Vars)
		}
	}
	return arrays
}
