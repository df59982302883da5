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
}

// Move maps an assignment of the decisions to another.
type Move struct {
	vars   []core.IntVar
	images []core.IntVar // nil for a swap of values
	a, b   int64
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
