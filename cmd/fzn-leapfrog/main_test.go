package main

import (
	"flag"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite solver.msc from the flag table")

// TestMain puts this binary on PATH as fzn-leapfrog, where it acts as the command.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){program: main})
}

func TestScripts(t *testing.T) {
	if _, err := exec.LookPath("minizinc"); err != nil && os.Getenv("CI") == "true" {
		t.Error(err) // the scripts that need it would skip
	}
	photo, err := filepath.Abs("../../share/examples/photo")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("PHOTO", photo)
			return nil
		},
	})
}

func TestSolverConfiguration(t *testing.T) {
	const path = "../../solver.msc"
	want, err := configuration("./bin/"+program, "./mznlib")
	if err == nil && *update {
		err = os.WriteFile(path, want, 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile(path); err != nil || string(got) != string(want) {
		t.Errorf("solver.msc differs from the flag table (%v): run this test with -update to make it\n%s", err, want)
	}
}

func TestSeedSpansSignedAndUnsigned(t *testing.T) {
	for value, want := range map[string]uint64{"010": 10, "-5": math.MaxUint64 - 4, "18446744073709551615": math.MaxUint64} {
		var r request
		if err := r.setSeed(value); err != nil || r.Seed != want {
			t.Errorf("-r %s gives %d, %v; want %d", value, r.Seed, err, want)
		}
	}
}

func TestZeroThreadsMeansAllCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	var r request
	if err := r.setThreads("0"); err != nil || r.Threads != 3 {
		t.Errorf("-p 0 on 3 cores gives %d, %v", r.Threads, err)
	}
}

func TestTimeLimitDoesNotOverflow(t *testing.T) {
	for value, want := range map[string]time.Duration{
		"0":                    0,
		"1500":                 1500 * time.Millisecond,
		"9223372036854775807":  time.Duration(math.MaxInt64).Truncate(time.Millisecond),
		"-9223372036854775808": -time.Millisecond,
	} {
		var r request
		if err := r.setTimeLimit(value); err != nil || r.timeLimit != want {
			t.Errorf("-t %s gives %v, %v; want %v", value, r.timeLimit, err, want)
		}
	}
}
