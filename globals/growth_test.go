//go:build !checked

// The checked build tests each inference against the whole constraint, which hides how the rest grows.

package globals_test

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

// descend finds a first solution by the given phase, and insists that it takes no conflict.
func descend(tb testing.TB, e *core.Engine, phase search.Phase) {
	tb.Helper()
	conflicts := int64(-1)
	search.Solve(context.Background(), search.Problem{Engine: e, Phases: []search.Phase{phase}},
		search.Options{OnSolution: func() bool { conflicts = e.Conflicts(); return false }})
	if conflicts != 0 {
		tb.Fatalf("%d conflicts before a solution, where -1 means that there was none", conflicts)
	}
}

// BenchmarkGrowth posts each constraint at two sizes, and then finds one solution.
func BenchmarkGrowth(b *testing.B) {
	for _, c := range growthCases() {
		for _, n := range []int64{c.n, 10 * c.n} {
			b.Run(fmt.Sprintf("%s/%d/post", c.name, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					c.post(core.New(), n)
				}
			})
			b.Run(fmt.Sprintf("%s/%d/descend", c.name, n), func(b *testing.B) {
				b.ReportAllocs()
				for range b.N {
					b.StopTimer()
					e := core.New()
					xs := c.post(e, n)
					b.StartTimer()
					descend(b, e, search.Phase{Vars: xs})
					b.ReportMetric(float64(e.Ticks()), "ticks/op")
				}
			})
		}
	}
}

// cost returns the bytes allocated and the ticks spent in posting and one descent.
func cost(t *testing.T, post func(*core.Engine, int64) []core.IntVar, n int64, phase search.Phase) (bytes, ticks float64) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	e := core.New()
	phase.Vars = post(e, n)
	descend(t, e, phase)
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc), float64(e.Ticks())
}

func TestGrowth(t *testing.T) {
	const factor, leeway = 4, 0.4 // slices grow in jumps
	for _, c := range growthCases() {
		t.Run(c.name, func(t *testing.T) {
			bytes, ticks := cost(t, c.post, c.n, search.Phase{})
			moreBytes, moreTicks := cost(t, c.post, factor*c.n, search.Phase{})
			if power := math.Log(moreBytes/bytes) / math.Log(factor); power > c.memory+leeway {
				t.Errorf("memory grows as n^%.1f, want n^%v", power, c.memory)
			}
			if power := math.Log(moreTicks/ticks) / math.Log(factor); power > c.ticks+leeway {
				t.Errorf("ticks grow as n^%.1f, want n^%v", power, c.ticks)
			}
		})
	}
}

// However search picks, what a large constraint has put off must cost it no conflict.
func TestLargeConstraintsSuitEverySearch(t *testing.T) {
	const n, mostBytes = 2000, 150e6
	phases := map[string]search.Phase{
		"max": {Choose: search.InMax}, "random": {Choose: search.InRandom}, "split": {Choose: search.InSplit},
		"first_fail": {Select: search.FirstFail}, "smallest": {Select: search.Smallest},
	}
	searches := map[string][]string{
		"all_different/full":    {"max", "random", "split", "first_fail", "smallest"},
		"all_different/shifted": {"max", "random"},
		"inverse/full":          {"max", "random"},
		"circuit/full":          {"max", "random"},
		"cumulative":            {"max", "first_fail", "smallest"},
	}
	for _, c := range growthCases() {
		for _, name := range searches[c.name] {
			t.Run(c.name+"/"+name, func(t *testing.T) {
				if bytes, _ := cost(t, c.post, n, phases[name]); bytes > mostBytes {
					t.Errorf("allocated %.0f MB", bytes/1e6)
				}
			})
		}
	}
}
