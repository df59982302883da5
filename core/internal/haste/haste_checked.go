//go:build checked

// Package haste shortens the search's budgets in the checked build, so that the
// small models of tests meet restarts, clause deletion and changes of tactic.
package haste

// Conflicts and Ticks divide the budgets that count them.
const (
	Conflicts = 16
	Ticks     = 1024
)
