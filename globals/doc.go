// Package globals posts constraints on a core.Engine, from linear sums to
// scheduling. Each function is called at the root, accepts constants, repeated
// variables and empty arrays, and makes the model inconsistent if the
// constraint cannot hold. None keeps or changes a slice that it is given.
//
// A function with a guard posts "guard implies the constraint". Pass core.True
// to post the constraint itself; post it under b, and its negation under
// b.Not(), to reify it.
package globals
