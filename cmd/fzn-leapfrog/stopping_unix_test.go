//go:build unix

package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

// An ordeal is a run that keeps the solver busy in one way.
type ordeal struct {
	name    string
	flags   []string
	model   string
	stalled bool // the file never ends
	solves  bool // it soon has a solution, which it holds back
}

func ordeals() []ordeal {
	return []ordeal{
		{name: "parsing", model: "var 1..3: x;", stalled: true},
		{name: "posting a table", model: bigTable(100_000)},
		{name: "detection", model: knapsack(20_000), flags: []string{"--dominance", "break"}},
		{name: "creeping at the root", model: creeping("true")},
		{name: "creeping under a decision", model: creeping("b"), solves: true},
		{name: "threads", model: pigeons(30), flags: []string{"-p", "8"}, solves: true},
		{name: "verifying", model: slowToCheck(100_000), flags: []string{"--verify"}},
		{name: "spot check", model: slowToCheck(100_000)},
		{name: "check while parsing", flags: []string{"--dominance-check"}, stalled: true},
		{name: "check", model: knapsack(300), flags: []string{"--dominance-check"}},
	}
}

// repeat joins the results of item for 0 to n-1.
func repeat(n int, separator string, item func(i int) string) string {
	items := make([]string, n)
	for i := range items {
		items[i] = item(i)
	}
	return strings.Join(items, separator)
}

func randomList(n, below int, seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	return repeat(n, ",", func(int) string { return strconv.Itoa(1 + random.IntN(below)) })
}

// variables declares the array xs.
func variables(n int, domain string) string {
	return repeat(n, "", func(i int) string { return fmt.Sprintf("var %s: x%d;\n", domain, i) }) +
		fmt.Sprintf("array [1..%d] of var int: xs :: output_array([1..%[1]d]) = [%s];\n", n, repeat(n, ",", func(i int) string { return fmt.Sprint("x", i) }))
}

func bigTable(rows int) string {
	return variables(10, "1..100") + "constraint leapfrog_table_int(xs, [" + randomList(10*rows, 100, 1) + "]); solve maximize x0;"
}

func knapsack(n int) string {
	return variables(n, "0..1") + fmt.Sprintf(`var 0..1000000000: profit;
		constraint int_lin_le([%s], xs, %d);
		constraint int_lin_eq([%s,-1], [%s,profit], 0) :: defines_var(profit);
		solve maximize profit;`, randomList(n, 1000, 1), 100*n, randomList(n, 1000, 2), repeat(n, ",", func(i int) string { return fmt.Sprint("x", i) }))
}

// creeping asks for x to have given remainders by two large primes, if the condition holds. Its bounds
// take a step for each multiple, and no cycle of inequalities says where they end. Maximising asks that b holds.
func creeping(condition string) string {
	return fmt.Sprintf(`var bool: b; var 0..1: n :: output_var;
		var 0..1000000000000000000: x; var 0..1000000000: y; var 0..1000000000: z;
		constraint bool2int(b, n); constraint int_lin_eq_reif([1,-1000000007], [x,y], 1, %s);
		constraint int_lin_eq([1,-998244353], [x,z], 2);
		solve :: int_search([n], input_order, indomain_min, complete) maximize n;`, condition)
}

// pigeons minimises the number of holes. The optimum is easy to find, and takes for ever to prove.
func pigeons(n int) string {
	model := variables(n, fmt.Sprint("1..", n)) + fmt.Sprintf("var 1..%d: holes;\n", n)
	for i := range n {
		model += fmt.Sprintf("constraint int_le(x%d, holes);\n", i) +
			repeat(i, "", func(j int) string { return fmt.Sprintf("constraint int_ne(x%d, x%d);\n", i, j) })
	}
	return model + "solve minimize holes;"
}

// slowToCheck has tasks that need no resource: the solver drops them, and the checker compares every two.
func slowToCheck(n int) string {
	return fmt.Sprintf(`array [1..%d] of int: zeros = [%s0]; var 1..2: x :: output_var;
		constraint fzn_cumulative(zeros, zeros, zeros, 1); solve maximize x;`, n, strings.Repeat("0,", n-1))
}

// interrupt starts the ordeal, lets it get under way and ends it by a signal or, if that is nil, by a
// time limit. It returns the output, and the time from then to the end of the process.
func (o ordeal) interrupt(tb testing.TB, signal os.Signal, underWay time.Duration) (string, time.Duration) {
	ctx, cancel := context.WithTimeout(tb.Context(), time.Minute) // a hang fails the test
	defer cancel()
	cmd := exec.CommandContext(ctx, program, append(o.flags, "-v", "-s", "/dev/stdin")...)
	if signal == nil {
		cmd.Args = append(cmd.Args, "-t", fmt.Sprint(underWay.Milliseconds()))
	}
	var stdout strings.Builder
	cmd.Stdout = &stdout
	stdin, err := cmd.StdinPipe()
	must(tb, err)
	stderr, err := cmd.StderrPipe()
	must(tb, err)
	stop := time.Now().Add(underWay)
	must(tb, cmd.Start())
	// This is more than a pipe holds, so the solver is listening for signals once it is written.
	_, _ = io.WriteString(stdin, strings.Repeat("\n", 1<<17)+o.model) // a time limit may cut it short
	if !o.stalled {
		must(tb, stdin.Close())
	}
	if o.solves {
		awaitSolution(stderr)
	}
	go func() { _, _ = io.Copy(io.Discard, stderr) }()
	if signal != nil {
		time.Sleep(underWay)
		stop = time.Now()
		must(tb, cmd.Process.Signal(signal))
	}
	must(tb, cmd.Wait())
	return stdout.String(), time.Since(stop)
}

// awaitSolution reads the log of -v up to the first row with an objective.
func awaitSolution(stderr io.Reader) {
	row := regexp.MustCompile(`^ *[\d.]+s +\d`)
	for log := bufio.NewScanner(stderr); log.Scan(); {
		if row.Match(log.Bytes()) {
			return
		}
	}
}

func TestStoppingLeavesAnAnswerAndNoClaim(t *testing.T) {
	const solution, statistics = `\w+ = .*;\n----------\n`, `(%%%mzn-stat: .*\n)+%%%mzn-stat-end\n`
	for i, o := range ordeals() {
		t.Run(o.name, func(t *testing.T) {
			for _, signal := range []os.Signal{[]os.Signal{os.Interrupt, syscall.SIGTERM}[i%2], nil} {
				want := `(` + solution + `|=====UNKNOWN=====\n)` + statistics
				if strings.HasPrefix(o.name, "check") {
					want = `% Dominance check: .*\n(% .*\n)*`
				} else if o.solves && signal != nil {
					want = solution + statistics
				}
				if out, _ := o.interrupt(t, signal, 50*time.Millisecond); !regexp.MustCompile(`\A` + want + `\z`).MatchString(out) {
					t.Errorf("signal %v: want %s, got\n%.2000s", signal, want, out)
				}
			}
		})
	}
}

// BenchmarkStopping reports the longest time from a stop to the end of the process.
func BenchmarkStopping(b *testing.B) {
	for _, o := range ordeals() {
		b.Run(o.name, func(b *testing.B) {
			var longest time.Duration
			for b.Loop() {
				for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM, nil} {
					_, took := o.interrupt(b, signal, 300*time.Millisecond)
					longest = max(longest, took)
				}
			}
			b.ReportMetric(0, "ns/op") // which would mostly count the wait
			b.ReportMetric(longest.Seconds()*1000, "ms-to-stop")
		})
	}
}

// After forwarding a signal, MiniZinc reads stdout once and then waits for stderr.
func TestMiniZincGetsALargeSolutionAfterASignal(t *testing.T) {
	model := writeFile(t, "wide.mzn", `array[1..30] of var 1..30: x; var 1..30: holes;
		constraint forall(i in 1..30)(x[i] <= holes /\ forall(j in 1..i - 1)(x[i] != x[j]));
		array[1..50000] of var int: wide :: add_to_output = [x[1 + i mod 30] | i in 1..50000];
		solve minimize holes;`)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // a deadlock fails the test
	defer cancel()
	cmd := exec.CommandContext(ctx, "minizinc", append(leapfrogFlags(t), "--verbose-solving", model)...)
	var stdout strings.Builder
	cmd.Stdout, cmd.WaitDelay = &stdout, time.Second
	stderr, err := cmd.StderrPipe()
	must(t, err)
	must(t, cmd.Start())
	awaitSolution(stderr)
	must(t, cmd.Process.Signal(os.Interrupt))
	_ = cmd.Wait() // MiniZinc dies of the signal
	if out := stdout.String(); ctx.Err() != nil || len(out) < 1<<17 || !strings.HasSuffix(out, "];\n----------\n") {
		t.Errorf("got %d bytes that end in %q (%v), want a whole solution", len(out), out[max(0, len(out)-40):], ctx.Err())
	}
}

func writeFile(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(text), 0o644))
	return path
}

func TestMemoryLimit(t *testing.T) {
	const warning = "Warning: stopped at the memory limit of 24 MB\n"
	for name, c := range map[string]struct{ model, flags, stdout, stderr string }{
		"parsing":                   {"array [1..4000001] of int: a = [" + strings.Repeat("1,", 4_000_000) + "1]; solve satisfy;", "", "=====UNKNOWN=====\n", warning},
		"loading":                   {bigTable(50_000), "", "=====UNKNOWN=====\n", warning},
		"creeping at the root":      {creeping("true"), "-t 500", "=====UNKNOWN=====\n", ""},
		"creeping under a decision": {creeping("b"), "-t 1000 --memory-limit 100", "", ""},
	} {
		t.Run(name, func(t *testing.T) {
			args := append([]string{"--memory-limit", "24", writeFile(t, "model.fzn", c.model)}, strings.Fields(c.flags)...)
			if got := runCommand(t, program, args...); got.code != 0 || got.stderr != c.stderr || !strings.HasPrefix(got.stdout, c.stdout) {
				t.Errorf("got %+v, want %q and on stderr %q", got, c.stdout, c.stderr)
			}
		})
	}
}
