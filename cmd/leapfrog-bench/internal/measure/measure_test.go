package measure

import (
	"fmt"
	"testing"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

const limit = 8000

// open is a run that timed out; the numbers are pairs of milliseconds and objective.
func open(pairs ...int64) result.Run {
	run := result.Run{Status: result.Unfinished, Time: limit}
	for i := 0; i < len(pairs); i += 2 {
		run.Solutions = append(run.Solutions, result.Solution{Time: result.Millis(pairs[i]), Objective: pairs[i+1]})
	}
	return run
}

func proved(time result.Millis, pairs ...int64) result.Run {
	run := open(pairs...)
	run.Status, run.Time = result.Solved, time
	return run
}

type runs = map[string]result.Run

func minimising(all ...runs) []result.Instance {
	var instances []result.Instance
	for _, r := range all {
		instances = append(instances, result.Instance{Goal: result.Minimize, Runs: r})
	}
	return instances
}

func expect(t *testing.T, what, want, format string, args ...any) {
	t.Helper()
	if got := fmt.Sprintf(format, args...); got != want {
		t.Errorf("%s: got %s, want %s", what, got, want)
	}
}

func TestSummarise(t *testing.T) {
	instances := minimising(
		runs{"off": open(10, 90), "break": open(100, 50, 1000, 30), "jump": proved(2000, 10, 40, 40, 25, 500, 20)},
		runs{"off": open(2000, 70), "break": open(), "jump": open(0, 60, 2000, 10)}, // any solution matches break
	)
	for name, want := range map[string]string{
		"off":   "80 2 0.141 4.000 8.000 0",
		"break": "30 1 2.828 2.828 8.000 0",
		"jump":  "15 2 1.000 0.006 4.000 1",
	} {
		s := Summarise(instances, name, limit)
		expect(t, name, want, "%g %d %.3f %.3f %.3f %d", s.Opt, s.Found, s.OTime, s.ETime, s.STime, s.Solved)
	}
}

func TestETimeWithoutBreakAndJump(t *testing.T) {
	in := result.Instance{Goal: result.Maximize, Runs: runs{"a": open(10, 1, 30, 5, 90, 9), "b": open(700, 4)}}
	expect(t, "etime", "0.030", "%.3f", Summarise([]result.Instance{in}, "a", limit).ETime)
}

func TestLead(t *testing.T) {
	auto := open(10, 50, 100, 30, 1000, 20)
	instances := minimising(
		runs{"auto": auto, "a": open(5, 90), "b": open(4000, 35)},    // b, at 35: 4000 against 100
		runs{"auto": auto, "a": open(800, 10), "b": open(100, 10)},   // b, at 20: 100 against 1000
		runs{"auto": auto, "a": open(), "b": open()},                 // the limit against 10
		runs{"auto": open(), "a": open(80, 90, 900, 1), "b": open()}, // 80 against the limit
	)
	settings := []string{"a", "b"}
	for i, want := range []string{"40.00", "0.10", "800.00", "0.01"} {
		expect(t, fmt.Sprint("instance ", i), want, "%.2f", Lead(instances[i:i+1], settings, limit))
	}
	expect(t, "overall", "40.00", "%.2f", OverallLead([][]result.Instance{instances[:2], instances[2:3]}, settings, limit))
}

func TestRegrets(t *testing.T) {
	instances := minimising(
		runs{"break": proved(1000, 900, 5), "jump": open(100, 5), "auto": proved(1500, 200, 5)},
		runs{"break": open(900, 5), "jump": open(100, 5), "auto": open(200, 5)},
	)
	modes := []string{"break", "jump"}
	etime, stime := Regrets(instances, modes, limit)
	expect(t, "both", "2.00 jump 1.50 break", "%.2f %s %.2f %s", etime.Ratio, etime.Mode, stime.Ratio, stime.Mode)
	_, none := Regrets(instances[1:], modes, limit)
	expect(t, "nothing finished", "{0 } 1.50", "%v %.2f", none, MeanRegret([]Regret{none, stime}))
}

func TestPoints(t *testing.T) {
	unsat := result.Run{Status: result.Unsatisfiable, Time: 100}
	for name, c := range map[string]struct {
		a, b result.Run
		want string
	}{
		"solved":          {open(7000, 99), open(), "1.00 0.00"},
		"proved":          {proved(7000, 6000, 5), open(1, 5), "1.00 0.00"},
		"objective":       {open(7000, 5), open(1, 6), "1.00 0.00"},
		"both finished":   {proved(1000, 1, 5), proved(3000, 1, 5), "0.75 0.25"},
		"both at once":    {proved(0, 0, 5), proved(0, 0, 5), "0.50 0.50"},
		"both unfinished": {open(1, 5), open(7000, 5), "0.50 0.50"},
		"both empty":      {open(), open(), "0.50 0.50"},
		"refuted":         {unsat, open(), "1.00 0.00"},
	} {
		expect(t, name, c.want, "%.2f %.2f", points(result.Minimize, c.a, c.b), points(result.Minimize, c.b, c.a))
	}
}

func TestFightAll(t *testing.T) {
	small, large := proved(1000, 1, 5), proved(4000, 1, 5)
	small.PeakKiB, large.PeakKiB = 300, 200
	instances := minimising(runs{"us": small, "them": large}, runs{"us": proved(10, 1, 4), "them": proved(500, 1, 5)})
	instances[1].Known = result.Known{Claim: result.KnownOptimum, Objective: 5} // so ours is wrong, and timed at the limit
	duel := FightAll(instances, "us", "them", limit)
	expect(t, "duel", "2.00 1.50 0.40", "%.2f %.2f %.2f", duel.Time, duel.Memory, duel.Points)
}
