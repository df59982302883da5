// Package dominance exploits declarations that some solutions are dominated
// by others, after Chu and Stuckey, "Dominance Driven Search" (CP 2013).
//
// Breaking prunes dominated solutions. Jumping lets search reach them, and
// then moves it to the part of the tree that dominates them.
package dominance

import "github.com/leapfrog-solver/leapfrog/core"

// Declaration says that in any solution where Condition holds, Move gives
// another that is better, or as good and earlier in one fixed order.
type Declaration struct {
	Condition core.Bool
	Move      Move
}

// Group is some declarations, and the variables that a jump by one of them
// carries over. All other variables must follow from these.
type Group struct {
	Decisions    []core.IntVar
	Declarations []Declaration
	// Definitions is nil if the conditions and images have been defined already.
	Definitions Definitions
}

// Definitions are the constraints that give a group's conditions and images
// their values. Propagating them can cost ten times what the model itself does,
// so Auto posts them late, and until then evaluates them on solutions alone.
type Definitions interface {
	// Cost estimates the ticks that Post takes.
	Cost() int64
	// Post posts them, as auxiliary, and reports whether it could. It is called at the root.
	Post() bool
	// Forget is called when the engine holds another solution.
	Forget()
	// Holds evaluates the condition of a declaration on the engine's solution.
	Holds(declaration int) bool
	// Image evaluates image i of a declaration's move likewise.
	Image(declaration, i int) int64
}

// Lazy is Definitions that even put off making the variables of their conditions and images.
// Until Declare, the group's Declarations have their number and nothing else.
type Lazy interface {
	Definitions
	// Declare fills in the declarations. It is called once, before Post and as Post is.
	Declare([]Declaration)
	// Apply evaluates the move of a declaration on the engine's solution. It
	// returns the variables that the move changes and their new values, until the next call.
	Apply(declaration int) (vars []core.IntVar, values []int64)
}

// Named is Definitions that can tell a core.Tracer which declaration search jumps by.
type Named interface {
	Name(declaration int) string
}

// Move maps an assignment of the decisions to another.
type Move struct {
	vars   []core.IntVar
	images []core.IntVar // nil for a swap of values
	a, b   int64
	guard  core.Bool // True is the zero value
}

// When returns the move as one that Try applies only where guard holds. A Declaration has its Condition instead.
func (m Move) When(guard core.Bool) Move {
	m.guard = guard
	return m
}

// Reassign returns the move in which vars[i] takes the value that images[i]
// had. It keeps the slices, which must be equally long.
func Reassign(vars, images []core.IntVar) Move {
	if len(vars) != len(images) {
		panic("dominance: Reassign needs one image for each variable")
	}
	return Move{vars: vars, images: images}
}

// SwapValues returns the move in which, within vars, a becomes b and b becomes a. It keeps the slice.
func SwapValues(vars []core.IntVar, a, b int64) Move { return Move{vars: vars, a: a, b: b} }

// swapped returns what a swap of values makes of v.
func (m Move) swapped(v int64) int64 {
	switch v {
	case m.a:
		return m.b
	case m.b:
		return m.a
	default:
		return v
	}
}
