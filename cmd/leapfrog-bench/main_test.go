//go:build unix

package main

import (
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

const gecode = "gecode -G std"

func bench(ctx context.Context, progress io.Writer, args ...string) (string, error) {
	var stdout strings.Builder
	err := run(ctx, append([]string{"leapfrog-bench"}, args...), &stdout, progress)
	return stdout.String(), err
}

func needMiniZinc(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("minizinc"); err != nil && os.Getenv("CI") == "" {
		t.Skip("MiniZinc is not installed")
	}
	t.Parallel()
}

// files writes pairs of a name and its content into a new folder.
func files(t *testing.T, pairs ...string) string {
	t.Helper()
	folder := t.TempDir()
	for i := 0; i < len(pairs); i += 2 {
		if err := os.WriteFile(filepath.Join(folder, pairs[i]), []byte(pairs[i+1]), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// mock makes a folder with a model, a list of it, and a Leapfrog that is only the given script.
func mock(t *testing.T, script string) string {
	t.Helper()
	return files(t,
		"mock", "#!/bin/sh\n"+script,
		"solver.msc", `{"id": "org.leapfrog.leapfrog", "name": "Mock", "version": "0", "executable": "./mock",
			"stdFlags": ["-i", "-f", "-p", "-s", "-t"]}`,
		"m.mzn", "var 1..9: x; solve minimize x;",
		"list.tsv", "known\tnote\ttier\tmodel\tdata\tkind\noptimum=1\t\teasy\tm.mzn\t-\tmin\nsat\t\thard\tnone.mzn\t-\tsat\n")
}

func TestExamplesReachTheirOptima(t *testing.T) {
	needMiniZinc(t)
	for _, c := range []struct {
		data, setting, define string
		optimum               int64
	}{
		{"photo/example2", "ignore", "search=Greedy", 5},
		{"photo/example2", "break", "search=FirstFail", 5},
		{"knapsack/knapsack-20", "break", "", 109},
		{"nurse/nurse-4-4", "break", "", 42},
		{"rcpsp/rcpsp-8", "break", "", 14},
		{"talent/talent-8", "break", "", 66},
		{"steelmill/steelmill-7", "break", "", 5},
		{"pcboard/pcboard-3-3", "break", "", 34},
	} {
		data, saved := "../../share/examples/"+c.data+".dzn", filepath.Join(t.TempDir(), "r.json")
		_, err := bench(t.Context(), io.Discard, "compare", filepath.Join(filepath.Dir(data), "model.mzn"), data,
			"-D", c.define, "--modes=", "--svg=", "--solver", gecode, "--settings", c.setting, "--save", saved)
		if err != nil {
			t.Fatal(err)
		}
		b, err := result.Load(saved)
		if err != nil {
			t.Fatal(err)
		}
		if got := b.Instances[0].Runs["gecode ("+c.setting+")"].Proved(); got != (result.Known{Claim: result.KnownOptimum, Objective: c.optimum}) {
			t.Errorf("%s: got %v, want %d", c.data, got, c.optimum)
		}
	}
}

func TestTable1AndItsSavedResults(t *testing.T) {
	needMiniZinc(t)
	saved := filepath.Join(t.TempDir(), "r.json")
	table, err := bench(t.Context(), io.Discard, "table1", "--sizes", "tiny", "--instances", "1", "--jobs", "2",
		"--modes=", "--solver", gecode, "--settings", "ignore", "--limit", "200ms", "--save", saved)
	if err != nil || strings.Count(table, "gecode (ignore)") != 7 {
		t.Fatalf("got %v and\n%s", err, table)
	}
	if again, err := bench(t.Context(), io.Discard, "report", saved); err != nil || again != table {
		t.Errorf("the saved results give %v and\n%s", err, again)
	}
}

func TestIgnoringKeepsLocalIncludes(t *testing.T) {
	needMiniZinc(t)
	folder := files(t, "part.mzn", "var 3..9: x;", "knapsack.mzn", "not a model",
		"m.mzn", `include "globals.mzn"; include "dominance.mzn"; include "part.mzn";
			solve :: dominance([x], [dominated_if(x < 8, reassign([x], [8]))]) minimize x;`)
	var progress strings.Builder
	_, err := bench(t.Context(), &progress, "compare", folder+"/m.mzn", "--modes=", "--svg=", "--solver", gecode, "--settings", "ignore")
	if err != nil || !strings.Contains(progress.String(), "m, gecode (ignore): 3, proved") {
		t.Errorf("got %v and %s", err, progress.String())
	}
}

func TestSuitePassesFlagsAndCatchesWrongAnswers(t *testing.T) {
	needMiniZinc(t)
	folder := mock(t, `echo "$*" | sed 's| /.*||' >> "$0.log"; printf 'x = %s;\n----------\n==========\n' "$2"`)
	_, err := bench(t.Context(), io.Discard, "suite", folder+"/list.tsv", "--tier", "easy", "-f", "-p", "8",
		"--leapfrog", folder+"/solver.msc", "--leapfrog-flags", "-p 2 --verify", "--solver", "leapfrog -p 1")
	want := "errors or contradictions in 1 of the runs; the first: m, leapfrog -p 2 --verify -f: answer (2, proved) contradicts the known optimum=1"
	if err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
	if log, _ := os.ReadFile(folder + "/mock.log"); string(log) != "-p 2 --verify -f -i -s -t 20000\n-p 1 -f -i -s -t 20000\n" {
		t.Errorf("the solver was run with\n%s", log)
	}
}

func TestTheControlReadsDeclarationsAndUndeclaredDoesNot(t *testing.T) {
	needMiniZinc(t)
	folder := mock(t, `for last; do :; done; echo "$* $(grep -c dominance "$last")" | sed 's| -i .*fzn||' >> "$0.log"`)
	model := files(t, "m.mzn", "annotation dominance(int: n); var 1..9: x; solve :: dominance(1) minimize x;") + "/m.mzn"
	_, err := bench(t.Context(), io.Discard, "compare", model, "--modes", "control,undeclared", "--leapfrog", folder+"/solver.msc", "--svg=")
	if log, _ := os.ReadFile(folder + "/mock.log"); err != nil || string(log) != "--dominance off -f 1\n--dominance auto 0\n" {
		t.Errorf("got %v, and the solver was run with\n%s", err, log)
	}
}

type writerFunc func()

func (f writerFunc) Write(p []byte) (int, error) { f(); return len(p), nil }

func TestInterruptKeepsFinishedRuns(t *testing.T) {
	needMiniZinc(t)
	folder := mock(t, `[ "$2" = off ] || sleep 600; printf 'x = 4;\n----------\n'`)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	table, err := bench(ctx, writerFunc(interrupt), "compare", folder+"/m.mzn", "--jobs", "2", "--limit", "10m",
		"--leapfrog", folder+"/solver.msc", "--svg", folder+"/plot.svg")
	if err == nil || err.Error() != "interrupted" || !strings.Contains(table, "| off ") || strings.Contains(table, "break") {
		t.Errorf("got %v and\n%s", err, table)
	}
	if svg, _ := os.ReadFile(folder + "/plot.svg"); !strings.Contains(string(svg), ">off: 4<") {
		t.Errorf("the plot is\n%s", svg)
	}
}

func TestSolversThatCrashOrOverrun(t *testing.T) {
	needMiniZinc(t)
	folder := mock(t, `[ "$2" = off ] && sleep 600; echo out of cheese >&2; exit 3`)
	_, err := bench(t.Context(), io.Discard, "compare", folder+"/m.mzn", "--modes", "off,jump", "--limit", "1ms",
		"--leapfrog", folder+"/solver.msc", "--svg=")
	if want := "errors or contradictions in 1 of the runs; the first: m, jump: exit status 3: out of cheese"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestBadInput(t *testing.T) {
	const header = "tier\tmodel\tdata\tkind\tknown\n"
	t.Chdir(files(t, "m.mzn", "", "empty.json", "{}", "ok.tsv", header+"a\tm.mzn\t-\tsat\tsat\n",
		"short.tsv", header+"a\tm.mzn\n", "kind.tsv", header+"\na\tm.mzn\t-\tbest\t-\n"))
	for line, want := range map[string]string{
		"frog":                      `unknown command "frog": see --help`,
		"compare":                   "compare needs a model",
		"compare m.mzn no.dzn":      "stat no.dzn: no such file or directory",
		"compare m.mzn m.mzn":       "m.mzn: a data file's name must end in .dzn or .json",
		"compare m.mzn --limit":     "flag needs an argument: -limit",
		"compare m.mzn --limit 0":   `--limit "0" is not a time of at least 1ms, such as 500ms, 15 or 10m`,
		"compare m.mzn --modes hop": `unknown mode "hop": choose from off, break, jump, auto, control, undeclared`,
		"compare m.mzn --modes=":    "there are no contestants: give a mode or a solver",
		"table1 --jobs 0":           "--jobs must be at least 1, not 0",
		"table2 --sizes nurse-14":   "the size nurse-14 is for none of the problems photo",
		"suite short.tsv":           "short.tsv:2: there are 2 fields, but 5 columns",
		"suite kind.tsv":            `kind.tsv:3: unknown kind "best": choose from min, max, sat`,
		"suite ok.tsv --tier a,b":   `ok.tsv: no instance of the tier "b" is chosen`,
		"report empty.json":         "empty.json: not saved results: no command, limit or contestants",
		"generate pcboard 6":        `pcboard has no size "6": write it like 6-8, with numbers from 2 to 100`,
	} {
		if stdout, err := bench(t.Context(), io.Discard, strings.Fields(line)...); err == nil || err.Error() != want || stdout != "" {
			t.Errorf("%s: got %v and %q, want %s", line, err, stdout, want)
		}
	}
}
