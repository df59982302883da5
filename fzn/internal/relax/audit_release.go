//go:build !checked

package relax

import "github.com/leapfrog-solver/leapfrog/core"

// audit does nothing outside the checked build.
type audit struct{}

func (audit) derived(*columns, *inequality, int)     {}
func (audit) explained(uint32, inference, []premise) {}
func (audit) satisfied(core.Assignment) bool         { return true }
