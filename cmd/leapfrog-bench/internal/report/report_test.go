package report

import (
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

func proved(found, finished result.Millis, peak int64) result.Run {
	return result.Run{Status: result.Solved, Time: finished, PeakKiB: peak, Solutions: []result.Solution{{Time: found, Objective: 5}}}
}

func expect(t *testing.T, b *result.Benchmark, want string) {
	t.Helper()
	if got, err := Markdown(b); err != nil || got != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestTable1(t *testing.T) {
	expect(t, &result.Benchmark{
		Command: Table1, Limit: 2000,
		Contestants: []result.Contestant{{Name: "jump", Version: "v"}, {Name: "auto", Version: "v"}, {Name: "c|d", Rival: "c", Version: "w"}},
		Instances: []result.Instance{
			{Group: "photo-7", Problem: "photo", Goal: result.Maximize, Runs: map[string]result.Run{
				"jump": proved(10, 400, 0), "auto": proved(20, 100, 0), "c|d": {Status: result.Unfinished}}},
			{Group: "photo-7", Problem: "photo"},
		},
	}, `Times are in seconds, with a limit of 2. Solvers: v, w.

| Problem | Contestant | opt | otime | etime | stime | solved |
| ------- | ---------- | --: | ----: | ----: | ----: | -----: |
| photo-7 | jump       |   5 | 0.010 | 0.010 | 0.400 |    1/1 |
|         | auto       |   5 | 0.020 | 0.020 | 0.100 |    1/1 |
|         | c\|d       |   - | 2.000 | 2.000 | 2.000 |    0/1 |

| Problem        | auto's etime / best mode's | auto's stime / best mode's | Times sooner than c |
| -------------- | -------------------------: | -------------------------: | ------------------: |
| photo          |                2.00 (jump) |                0.25 (jump) |              100.00 |
| geometric mean |                       2.00 |                       0.25 |              100.00 |

1 of 2 instances lack a run, and are left out of every mean.
`)
}

func TestTable1SetsAutoAgainstItsBaselines(t *testing.T) {
	unproved := func(found result.Millis) result.Run {
		run := proved(found, 2000, 0)
		run.Status = result.Unfinished
		return run
	}
	got, err := Markdown(&result.Benchmark{
		Command: Table1, Limit: 2000,
		Contestants: []result.Contestant{{Name: "jump"}, {Name: "auto"}, {Name: "control"}, {Name: "undeclared"}},
		Instances: []result.Instance{
			{Group: "photo-7", Problem: "photo", Goal: result.Maximize, Runs: map[string]result.Run{
				"jump": proved(40, 400, 0), "auto": proved(20, 100, 0), "control": proved(10, 50, 0), "undeclared": unproved(60)}},
			{Group: "nurse-7", Problem: "nurse", Goal: result.Maximize, Runs: map[string]result.Run{
				"jump": unproved(40), "auto": unproved(20), "control": unproved(160), "undeclared": unproved(60)}},
		},
	})
	const want = `| photo          |                0.50 (jump) |                0.25 (jump) |
| nurse          |                0.50 (jump) |                          - |
| geometric mean |                       0.50 |                       0.25 |

| Problem        | Times sooner than control | auto's stime / control's | Times sooner than undeclared | auto's stime / undeclared's |
| -------------- | ------------------------: | -----------------------: | ---------------------------: | --------------------------: |
| photo          |                      0.50 |                     2.00 |                         3.00 |                        0.05 |
| nurse          |                      8.00 |                        - |                         3.00 |                           - |
| geometric mean |                      2.00 |                     2.00 |                         3.00 |                        0.05 |
`
	if err != nil || !strings.HasSuffix(got, want) {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestSuite(t *testing.T) {
	expect(t, &result.Benchmark{
		Command: Suite, Limit: 2000,
		Contestants: []result.Contestant{{Name: "us", Version: "v"}, {Name: "them", Version: "w"}},
		Instances: []result.Instance{
			{Name: "a", Group: "easy", Goal: result.Minimize, Runs: map[string]result.Run{"us": proved(1, 100, 2048), "them": proved(1, 900, 1024)}},
			{Name: "b", Group: "hard", Goal: result.Minimize, Runs: map[string]result.Run{"us": {Status: result.Failed, Error: "oops"}, "them": proved(1, 500, 0)}},
		},
	}, `Times are in seconds, with a limit of 2. Solvers: v, w.

## us against them

| Instance | Tier |        us |  time | MiB |      them |  time | MiB | Time ratio | Memory ratio | Points |
| -------- | ---- | --------: | ----: | --: | --------: | ----: | --: | ---------: | -----------: | -----: |
| a        | easy | 5, proved | 0.100 |   2 | 5, proved | 0.900 |   1 |      0.111 |         2.00 |  90.0% |
| b        | hard |     error | 2.000 |   - | 5, proved | 0.500 |   - |      4.000 |            - |   0.0% |

| Tier | Instances | Time ratio | Memory ratio | Points |
| ---- | --------: | ---------: | -----------: | -----: |
| easy |         1 |      0.111 |         2.00 |  90.0% |
| hard |         1 |      4.000 |            - |   0.0% |
| all  |         2 |      0.667 |         2.00 |  45.0% |

Lost: b.

Errors and contradictions:

- b, us: oops
`)
}

func TestTextIsNeverMarkup(t *testing.T) {
	for words, want := range map[string]string{
		"_a_ ~~b~~ &lt; $c$":        `\_a\_ \~\~b\~\~ \&lt; \$c\$`,
		"*a* `b` <c> [d](e) \\|":    "\\*a\\* \\`b\\` \\<c> \\[d](e) \\\\\\|",
		"a\r\nb\tc":                 "a  b c",
		"\x1b[2J\x00\x7f\xff\u009b": `\x1b\[2J\x00\x7f\xff\u009b`,
		"naïve-1.5 (日本)":            "naïve-1.5 (日本)",
	} {
		if got := text(words); got != want {
			t.Errorf("text(%q) = %s, want %s", words, got, want)
		}
	}
}
