package measure

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// A Duel compares our contestant with theirs. The ratios are ours over theirs.
type Duel struct {
	Time   float64
	Memory float64 // NaN where it was not measured
	Points float64 // our share, from 0 to 1
}

// Fight compares two contestants on one instance. An answer that contradicts the known one is no answer.
func Fight(in result.Instance, ours, theirs string, limit result.Millis) Duel {
	a, b := upheld(in, ours), upheld(in, theirs)
	duel := Duel{Time: SolveTime(a, limit) / SolveTime(b, limit), Memory: math.NaN(), Points: points(in.Goal, a, b)}
	if a.PeakKiB > 0 && b.PeakKiB > 0 {
		duel.Memory = float64(a.PeakKiB) / float64(b.PeakKiB)
	}
	return duel
}

// FightAll averages the duels on some instances: the ratios geometrically, the points arithmetically.
func FightAll(instances []result.Instance, ours, theirs string, limit result.Millis) Duel {
	var times, memories []float64
	total := 0.0
	for _, in := range instances {
		duel := Fight(in, ours, theirs, limit)
		times = append(times, duel.Time)
		if !math.IsNaN(duel.Memory) {
			memories = append(memories, duel.Memory)
		}
		total += duel.Points
	}
	return Duel{geometricMean(times), geometricMean(memories), total / float64(len(instances))}
}

func upheld(in result.Instance, contestant string) result.Run {
	if run := in.Runs[contestant]; !in.Known.Contradicts(in.Goal, run) {
		return run
	}
	return result.Run{Status: result.Failed}
}

// points returns a's share of the point. The better answer takes it all: solved, then proved, then the
// better objective. Equal finished answers split it in inverse proportion to time, others evenly.
func points(goal result.Goal, a, b result.Run) float64 {
	order := compareBools(a.Finished(), b.Finished()) // what is finished is also solved
	if order == 0 {
		order = compareSolutions(goal, a, b)
	}
	switch {
	case order > 0:
		return 1
	case order < 0:
		return 0
	case a.Finished():
		return seconds(b.Time) / (seconds(a.Time) + seconds(b.Time))
	}
	return 0.5
}

// compareSolutions is positive if a's best solution beats b's, and negative if b's beats a's.
func compareSolutions(goal result.Goal, a, b result.Run) int {
	x, aFound := a.Best()
	y, bFound := b.Best()
	if !aFound || !bFound {
		return compareBools(aFound, bFound)
	}
	return compareBools(goal.Better(x.Objective, y.Objective), goal.Better(y.Objective, x.Objective))
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}
