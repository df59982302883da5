package globals

import (
	"github.com/leapfrog-solver/leapfrog/core"
)

// Task occupies the times from Start up to, but not including, Start + Duration,
// if it is Present. The zero value of Present is core.True.
type Task struct {
	Start, Duration core.IntVar
	Present         core.Bool
}

// runsAt reports whether t occupies a time.
func (t Task) runsAt(a core.Assignment, time int64) bool {
	start := a.Value(t.Start)
	return a.IsTrue(t.Present) && start <= time && time < start+a.Value(t.Duration)
}

// watch wakes p when t has less room or needs more.
func (t Task) watch(e *core.Engine, p core.PropagatorID) {
	e.WatchUnless(p, t.Start, core.OnBounds, t.Present)
	e.WatchUnless(p, t.Duration, core.OnMin, t.Present)
	e.WatchBool(p, t.Present)
}

// energyFits reports whether energy reasoning on tasks is safe from overflow,
// with no demand and no capacity above height.
func energyFits(e *core.Engine, tasks []Task, height int64) bool {
	var farthest, total float64
	for _, t := range tasks {
		farthest = max(farthest, float64(-e.Min(t.Start)), float64(e.Max(t.Start)))
		total += float64(e.Max(t.Duration))
	}
	return (farthest+total)*float64(height) < 1<<59
}

// energyThrottle rations redundant reasoning that is dear. A run costs a credit
// and a useful one earns several; without credit, few wake-ups lead to a run.
type energyThrottle struct{ credit, skipped int }

func newEnergyThrottle() energyThrottle { return energyThrottle{credit: mostEnergyCredit} }

const (
	mostEnergyCredit = 1000
	energyReward     = 20
	energySkips      = 50
)

// admits reports whether to run now. Whatever the root can infer is worth having.
func (t *energyThrottle) admits(e *core.Engine) bool {
	switch {
	case e.Level() == 0:
	case t.credit > 0:
		t.credit--
	case t.skipped < energySkips:
		t.skipped++
		return false
	default:
		t.skipped = 0
	}
	return true
}

func (t *energyThrottle) reward() { t.credit = min(t.credit+energyReward, mostEnergyCredit) }
