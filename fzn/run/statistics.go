package run

import (
	"cmp"
	"time"

	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
)

func (r *runner) statistics(result search.Result) []output.Stat {
	engine, dominance := r.instance.Problem.Engine.Statistics(), r.instance.Guide.Statistics()
	for _, in := range r.team[1:] { // sizes are those of one engine, and work is that of all
		e, d := in.Problem.Engine.Statistics(), in.Guide.Statistics()
		engine.Propagations += e.Propagations
		engine.Decisions += e.Decisions
		engine.Conflicts += e.Conflicts
		engine.Nogoods += e.Nogoods
		engine.PeakDepth = max(engine.PeakDepth, e.PeakDepth)
		dominance.Jumps += d.Jumps
		dominance.Switches += d.Switches
	}
	presolved := r.plan.Presolve
	stats := []output.Stat{
		output.Int("variables", int64(engine.IntVars+engine.BoolVars)),
		output.Int("intVariables", int64(engine.IntVars)),
		output.Int("boolVariables", int64(engine.BoolVars)),
		output.Int("propagators", int64(engine.Propagators)),
		output.Int("clauses", int64(engine.Clauses)),
		output.Int("presolveRemovedVariables", int64(presolved.Before.Variables-presolved.After.Variables)),
		output.Int("presolveRemovedConstraints", int64(presolved.Before.Constraints-presolved.After.Constraints)),
		output.Int("propagations", engine.Propagations),
		output.Int("nodes", engine.Decisions),
		output.Int("failures", engine.Conflicts),
		output.Int("restarts", result.Restarts),
		output.Int("peakDepth", int64(engine.PeakDepth)),
		output.Int("nogoods", engine.Nogoods),
		output.Int("dominanceDeclarations", int64(r.plan.Model.Annotations.Declarations())),
		output.Int("dominanceDetected", int64(len(r.plan.Detection.Result().Declarations))),
		output.Int("dominanceJumps", dominance.Jumps),
		output.Int("dominanceSwitches", dominance.Switches),
	}
	stats = append(stats, r.trialStatistics()...)
	stats = append(stats, r.walkStatistics()...)
	stats = append(stats, r.relaxationStatistics()...)
	stats = append(stats, r.continuousStatistics()...)
	if r.optimising() && !r.ranges.noBound && (r.solutions > 0 || !result.Complete) {
		stats = append(stats, r.boundStat(result.Bound))
	}
	return append(r.publishedStatistics(), stats...)
}

// publishedStatistics returns those that can be read while the engines still run.
func (r *runner) publishedStatistics() []output.Stat {
	now := time.Now()
	loaded := cmp.Or(r.loaded, now)
	stats := []output.Stat{
		output.Seconds("initTime", loaded.Sub(r.options.Start)),
		output.Seconds("solveTime", now.Sub(loaded)),
		output.Int("solutions", int64(r.solutions)),
	}
	if r.solutions > 0 && r.optimising() {
		stats = append(stats, r.objectiveStat())
	}
	return stats
}

// trialStatistics returns the counts of try_move, if it is in use.
func (r *runner) trialStatistics() []output.Stat {
	var trials, jumps int64
	used := false
	for _, in := range r.team {
		if in.Climber != nil {
			s := in.Climber.Statistics()
			trials, jumps, used = trials+s.Trials, jumps+s.Jumps, true
		} else if in.Walker != nil && r.plan.Moves.TakesTries() {
			s := in.Walker.Statistics()
			trials, jumps, used = trials+s.Trials, jumps+s.TrialSolutions, true
		}
	}
	if !used {
		return nil
	}
	return []output.Stat{output.Int("dominanceTrials", trials), output.Int("dominanceTrialJumps", jumps)}
}

// walkStatistics returns the counts of local search, if it has run.
func (r *runner) walkStatistics() []output.Stat {
	var families, moves, solutions int64
	for _, in := range r.team {
		if in.Walker != nil {
			s := in.Walker.Statistics()
			families, moves, solutions = max(families, int64(s.Families)), moves+s.Moves, solutions+s.Solutions
		}
	}
	if moves+solutions == 0 {
		return nil
	}
	return []output.Stat{output.Int("walkFamilies", families), output.Int("walkMoves", moves), output.Int("walkSolutions", solutions)}
}
