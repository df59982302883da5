// Package measure turns runs into figures: those of Chu and Stuckey's Dominance Driven Search, and the
// MiniZinc Challenge's points. A figure over no instances is NaN.
package measure

import (
	"maps"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

// A Summary holds the paper's measures for one contestant over some instances. Times are geometric
// means in seconds, in which whatever never happened counts as the limit.
type Summary struct {
	Opt    float64 // the mean best objective, over the runs that found a solution
	Found  int     // how many did
	OTime  float64 // to the run's own best solution
	ETime  float64 // to a solution as good as the worse of break's and jump's best
	STime  float64 // to the end of the search
	Solved int
}

// Summarise measures a contestant.
func Summarise(instances []result.Instance, contestant string, limit result.Millis) Summary {
	var s Summary
	var otimes, etimes, stimes []float64
	for _, in := range instances {
		run := in.Runs[contestant]
		if best, found := run.Best(); found {
			s.Opt += float64(best.Objective)
			s.Found++
		}
		if run.Finished() {
			s.Solved++
		}
		otimes = append(otimes, timeToMatch(in.Goal, run, limit, run))
		etimes = append(etimes, timeToMatch(in.Goal, run, limit, pacemakers(in)...))
		stimes = append(stimes, SolveTime(run, limit))
	}
	s.Opt /= float64(s.Found)
	s.OTime, s.ETime, s.STime = geometricMean(otimes), geometricMean(etimes), geometricMean(stimes)
	return s
}

// pacemakers returns the runs that set the quality for etime: break and jump, or else all of them.
func pacemakers(in result.Instance) []result.Run {
	breaking, broke := in.Runs[result.Break]
	jumping, jumped := in.Runs[result.Jump]
	if broke && jumped {
		return []result.Run{breaking, jumping}
	}
	return slices.Collect(maps.Values(in.Runs))
}

// timeToMatch returns the seconds until run is as good as the worst of the others ever gets. Any
// solution matches a run that has none, and a proof that there is none matches everything.
func timeToMatch(goal result.Goal, run result.Run, limit result.Millis, others ...result.Run) float64 {
	if run.Status == result.Unsatisfiable {
		return seconds(run.Time)
	}
	for _, solution := range run.Solutions {
		for _, other := range others {
			if best, found := other.Best(); !found || !goal.Better(best.Objective, solution.Objective) {
				return seconds(solution.Time)
			}
		}
	}
	return seconds(limit)
}

// SolveTime returns the seconds that the run took to finish, or the limit if it did not.
func SolveTime(run result.Run, limit result.Millis) float64 {
	if run.Finished() {
		return seconds(run.Time)
	}
	return seconds(limit)
}

// seconds never returns less than the clock's resolution, since a zero would swallow a geometric mean.
func seconds(t result.Millis) float64 { return max(t, 1).Seconds() }

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}

// Lead returns how many times sooner auto reaches equal quality than the best of the settings does,
// in geometric mean. Equal quality is the worse of the two runs' final objectives.
func Lead(instances []result.Instance, settings []string, limit result.Millis) float64 {
	var ratios []float64
	for _, in := range instances {
		auto, rival := in.Runs[result.Auto], bestSetting(in, settings, limit)
		ratios = append(ratios,
			timeToMatch(in.Goal, rival, limit, auto, rival)/timeToMatch(in.Goal, auto, limit, auto, rival))
	}
	return geometricMean(ratios)
}

// OverallLead averages the leads on several problems, so that one with more sizes weighs no more.
func OverallLead(problems [][]result.Instance, settings []string, limit result.Millis) float64 {
	var leads []float64
	for _, instances := range problems {
		leads = append(leads, Lead(instances, settings, limit))
	}
	return geometricMean(leads)
}

// bestSetting returns the run with the best objective, and of those the one that got there first.
func bestSetting(in result.Instance, settings []string, limit result.Millis) result.Run {
	best := in.Runs[settings[0]]
	for _, name := range settings[1:] {
		run := in.Runs[name]
		order := compareSolutions(in.Goal, run, best)
		if order > 0 || order == 0 && timeToMatch(in.Goal, run, limit, run) < timeToMatch(in.Goal, best, limit, best) {
			best = run
		}
	}
	return best
}

// A Regret is auto's time over that of the mode which is fastest on a set of instances.
type Regret struct {
	Ratio float64
	Mode  string // empty if there was nothing to compare
}

// Regrets compares auto with the best of the modes: in etime on all instances, and in stime on those
// that auto or one of the modes finished.
func Regrets(instances []result.Instance, modes []string, limit result.Millis) (etime, stime Regret) {
	regret := func(instances []result.Instance, time func(Summary) float64) (worst Regret) {
		auto := time(Summarise(instances, result.Auto, limit))
		for _, mode := range modes {
			if ratio := auto / time(Summarise(instances, mode, limit)); ratio > worst.Ratio {
				worst = Regret{ratio, mode}
			}
		}
		return worst
	}
	finished := slices.DeleteFunc(slices.Clone(instances), func(in result.Instance) bool {
		finishedBy := func(mode string) bool { return in.Runs[mode].Finished() }
		return !finishedBy(result.Auto) && !slices.ContainsFunc(modes, finishedBy)
	})
	return regret(instances, func(s Summary) float64 { return s.ETime }),
		regret(finished, func(s Summary) float64 { return s.STime })
}

// MeanRegret is the geometric mean of the regrets that compare something.
func MeanRegret(regrets []Regret) float64 {
	var ratios []float64
	for _, r := range regrets {
		if r.Mode != "" {
			ratios = append(ratios, r.Ratio)
		}
	}
	return geometricMean(ratios)
}
