package run

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/leapfrog-solver/leapfrog/core"
)

// A meddler is a search.Guide that acts at the first solution.
type meddler struct{ act func() }

func (meddler) Steer() bool { return false }
func (meddler) Failed()     {}
func (meddler) Leave() bool { return false }
func (m *meddler) Improved() {
	if act := m.act; act != nil {
		m.act = nil
		act()
	}
}

// A climb is a run that finds x = 1, 2 and 3 in turn.
type climb struct {
	*runner
	stdout, stderr strings.Builder
	finished       chan struct{} // closed when the work returns
}

func newClimb(options Options) *climb {
	c := &climb{finished: make(chan struct{})}
	options.Start, options.NoDetection = time.Now(), true
	c.runner = newRunner(options, &c.stdout, &c.stderr)
	return c
}

func (c *climb) run(ctx context.Context, t *testing.T, atFirstSolution func(context.Context)) error {
	path := filepath.Join(t.TempDir(), "climb.fzn")
	model := "var 1..3: x :: output_var; var 1..1: one;\n" +
		"solve :: int_search([x], input_order, indomain_min, complete) maximize x;"
	if err := os.WriteFile(path, []byte(model), 0o644); err != nil {
		t.Fatal(err)
	}
	return c.answer(c.supervise(ctx, func(ctx context.Context) error {
		defer close(c.finished)
		if err := c.prepare(ctx, path); err != nil {
			return err
		}
		c.instance.Problem.Guide = &meddler{func() { atFirstSolution(ctx) }}
		return c.solve(context.WithoutCancel(ctx)) // deaf, like a step that does not poll
	}))
}

const firstSolution = "x = 1;\n----------\n"

func TestStuckSearchIsLeftBehindAndStaysSilent(t *testing.T) {
	want := regexp.MustCompile(`\A` + firstSolution + `(%%%mzn-stat: \w+Time=.*\n){2}.*solutions=1\n.*objective=1\n%%%mzn-stat-end\n\z`)
	for _, intermediate := range []bool{false, true} {
		ctx, stop := context.WithCancel(t.Context())
		release := make(chan struct{})
		c := newClimb(Options{Grace: time.Millisecond, Intermediate: intermediate, Statistics: true, Verbose: true})
		err := c.run(ctx, t, func(context.Context) { stop(); <-release })
		logged := c.stderr.String()
		close(release)
		<-c.finished
		if err != nil || !want.MatchString(c.stdout.String()) || c.stderr.String() != logged {
			t.Errorf("error %v, stdout:\n%s\nstderr, which had %d bytes at the return:\n%s", err, &c.stdout, len(logged), &c.stderr)
		}
	}
}

func TestFaultPrintsTheBestVerifiedSolutionAndNoStatus(t *testing.T) {
	for _, options := range []Options{{}, {Verify: true}, {Intermediate: true}} {
		options.Statistics = true
		c := newClimb(options)
		err := c.run(t.Context(), t, func(context.Context) { panic("oops") })
		if err == nil || !strings.Contains(err.Error(), "internal fault") || !strings.Contains(err.Error(), "oops (in supervisor_test.go:") ||
			c.stdout.String() != firstSolution {
			t.Errorf("%+v: error %v, stdout:\n%s", options, err, &c.stdout)
		}
	}
}

func TestWrongSolutionIsAFaultAndIsNotPrinted(t *testing.T) {
	for _, verify := range []bool{false, true} {
		c := newClimb(Options{Verify: verify})
		err := c.run(t.Context(), t, func(context.Context) {
			c.spot.spent = 0
			c.model.Var(0).Value = c.model.VarExpr(1) // x = one, of which the engine knows nothing
		})
		if err == nil || !strings.Contains(err.Error(), "declared equal") || c.stdout.String() != firstSolution {
			t.Errorf("Verify %v: error %v, stdout:\n%s", verify, err, &c.stdout)
		}
	}
}

func TestFaultBeforeSearchIsReported(t *testing.T) {
	c := newClimb(Options{Statistics: true})
	err := c.answer(c.supervise(t.Context(), func(context.Context) error {
		(*core.Engine)(nil).NewBool()
		return nil
	}))
	if err == nil || !strings.Contains(err.Error(), "internal fault") || c.stdout.Len() > 0 {
		t.Errorf("error %v, stdout:\n%s", err, &c.stdout)
	}
}

func TestMemoryLimitStopsWithTheBestSolution(t *testing.T) {
	limit := readMemoryUse().held + 64<<20
	release := make(chan struct{})
	defer close(release)
	c := newClimb(Options{MemoryLimit: limit, Grace: time.Millisecond})
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // a hang fails the test
	defer cancel()
	err := c.run(ctx, t, func(context.Context) {
		ballast := make([]byte, limit)
		<-release
		runtime.KeepAlive(ballast)
	})
	if err != nil || c.stdout.String() != firstSolution || !strings.Contains(c.stderr.String(), "stopped at the memory limit") {
		t.Errorf("error %v, stdout:\n%s\nstderr:\n%s", err, &c.stdout, &c.stderr)
	}
}

func TestSheddingComesBeforeStopping(t *testing.T) {
	ballast := make([]byte, 256<<20)
	debug.FreeOSMemory()
	g := memoryGuard{limit: readMemoryUse().live / 60 * 100}
	ctx, stop := context.WithCancelCause(t.Context())
	errShed := errors.New("shed")
	shed := func() { stop(errShed) }
	g.shed.Store(&shed)
	ctx, cancel := context.WithTimeout(ctx, time.Minute) // a hang fails the test
	defer cancel()
	g.watch(ctx, stop)
	runtime.KeepAlive(ballast)
	if cause := context.Cause(ctx); !errors.Is(cause, errShed) {
		t.Errorf("at 60%% of the limit: %v, want shedding", cause)
	}
}

func TestSheddingWaitsForGrowth(t *testing.T) {
	g := memoryGuard{limit: 100}
	for i, step := range []struct {
		live int64
		shed bool
	}{{40, false}, {60, true}, {60, false}, {64, false}, {66, true}, {30, false}, {50, false}, {51, true}} {
		if got := g.dueToShed(memoryUse{live: step.live}); got != step.shed {
			t.Errorf("step %d, at %d%% of the limit: shed is %v", i, step.live, got)
		}
	}
}
