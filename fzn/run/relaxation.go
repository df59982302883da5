package run

import (
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/relax"
)

// Relaxation says how much search uses a linear relaxation of the model.
type Relaxation uint8

// The uses of the relaxation.
const (
	RelaxationAuto = Relaxation(relax.Auto) // for as long as it pays
	RelaxationOn   = Relaxation(relax.On)   // at every node
	RelaxationOff  = Relaxation(relax.Off)
)

func (r *runner) relaxationStatistics() []output.Stat {
	var iterations, cuts, conflicts, ticks, all int64
	for _, in := range r.team {
		s := in.Relaxation.Statistics()
		iterations, cuts, conflicts = iterations+s.Iterations, cuts+s.Cuts, conflicts+s.Conflicts
		ticks, all = ticks+s.Ticks, all+in.Engine.Ticks()
	}
	return []output.Stat{
		output.Int("relaxationIterations", iterations),
		output.Int("relaxationCuts", cuts),
		output.Int("relaxationFailures", conflicts),
		output.Int("relaxationPercent", 100*ticks/max(1, all)),
	}
}
