package dominate

import (
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/detect"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
)

// instalment is the ticks of search between two payments to an analysis.
const instalment = 1 << 16

// awaited is one thread's view of an analysis under way.
type awaited struct {
	in       *load.Instance
	analysis *detect.Analysis
	mode     dominance.Mode
	paid     int64 // in ticks
}

// Awaited returns a source of what an analysis will detect.
func Awaited(in *load.Instance, analysis *detect.Analysis, mode dominance.Mode) dominance.Source {
	return &awaited{in: in, analysis: analysis, mode: mode}
}

func (a *awaited) Ready(ticks int64) bool {
	if ticks < a.paid+instalment {
		return false
	}
	a.paid = ticks
	return a.analysis.Earn(ticks) && len(a.analysis.Result().Declarations) > 0
}

func (a *awaited) Groups() []dominance.Group { return Detected(a.in, a.analysis.Result(), a.mode) }
