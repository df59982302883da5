package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestCases(t *testing.T) { checkCases(t, "testdata/cases") }

// Each case is an input of a kind that breaks FlatZinc solvers. Its "% expect:" line says
// solutions=N (all of them, each once), objective=N (proved), unsat or error.
func checkCases(t *testing.T, folder string) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.?zn"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(path)
			expect := regexp.MustCompile(`(?m)^% expect: (\S+)`).FindSubmatch(text)
			if expect == nil {
				t.Fatalf("no expectation: %v", err)
			}
			want, got := string(expect[1]), solveCase(t, path)
			if outcome := got.outcome(); outcome != want {
				t.Fatalf("got %s, want %s:\n%s%s", outcome, want, got.stdout, got.stderr)
			}
			if want == "error" {
				checkRefusal(t, path, got)
			} else if strings.HasPrefix(want, "solutions=") {
				checkDistinct(t, got.solutions())
			}
		})
	}
}

func solveCase(t *testing.T, path string) execution {
	if filepath.Ext(path) == ".fzn" {
		return runCommand(t, program, "--verify", "-a", "-s", path)
	}
	// Without --non-unique, the driver would hide a repeated solution.
	return runCommand(t, "minizinc", append(leapfrogFlags(t), "-a", "--non-unique", "--output-mode", "dzn", "--output-objective", path)...)
}

func checkRefusal(t *testing.T, path string, got execution) {
	oneLineWithPlace := regexp.MustCompile(`^.*` + regexp.QuoteMeta(path) + `:\d+:\d+: .+\n$`)
	if got.code != 1 || !oneLineWithPlace.MatchString(got.stderr) || len(got.solutions()) > 0 {
		t.Errorf("want exit code 1 and one line with a place, got %+v", got)
	}
}

func checkDistinct(t *testing.T, solutions []string) {
	seen := map[string]bool{}
	for _, solution := range solutions {
		if seen[solution] {
			t.Errorf("repeated solution:\n%s", solution)
		}
		seen[solution] = true
	}
}
