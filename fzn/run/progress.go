package run

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/leapfrog-solver/leapfrog/core/search"
)

// quietInterval is the least time between two rows that report no solution.
const quietInterval = 2 * time.Second

// progressTable prints a row on stderr for each solution, and now and then between them.
type progressTable struct {
	*runner
	jumps   []int64 // by worker
	lastRow time.Time
}

func newProgressTable(r *runner) *progressTable {
	t := &progressTable{runner: r, jumps: make([]int64, len(r.team))}
	t.print("time", "best", "bound", "gap", "conflicts", "jumps", "found by")
	return t
}

func (t *progressTable) print(cells ...any) {
	t.lastRow = time.Now()
	t.logf("%s", strings.TrimRight(fmt.Sprintf("%9v %12v %12v %7v %11v %9v  %v", cells...), " "))
}

func (t *progressTable) show(p search.Progress) {
	t.logDetected()
	t.jumps[p.Worker] = t.team[p.Worker].Guide.Statistics().Jumps
	if p.Finder == "" && time.Since(t.lastRow) < quietInterval {
		return
	}
	var jumps int64
	for _, n := range t.jumps {
		jumps += n
	}
	best, bound, gap := "-", "-", "-"
	var value, limit float64
	if t.optimising() {
		limit, bound = t.shownBound(p.Bound)
	}
	if t.optimising() && p.Solutions > 0 {
		value, best = t.shownBest(p.Objective)
		gap = fmt.Sprintf("%.1f%%", 100*math.Abs(value-limit)/max(1, math.Abs(value), math.Abs(limit)))
	}
	if region := t.ranges.region; region != nil && !region.Exact() || math.IsInf(limit, 0) {
		bound, gap = "-", "-" // they hold only within the artificial ranges, or none is known
	}
	if p.Finder != "" && len(t.team) > 1 {
		p.Finder += fmt.Sprintf(", thread %d", p.Worker+1)
	}
	t.print(fmt.Sprintf("%.3fs", time.Since(t.options.Start).Seconds()), best, bound, gap, p.Conflicts, jumps, p.Finder)
}
