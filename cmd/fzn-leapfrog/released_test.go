package main

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// Each .fzn in testdata/released is what the library of Leapfrog 0.1.0 made of the .mzn beside it, in
// MiniZinc 2.6.4, and each .answers is what that release's binary said. Neither is ever made again: a
// later release adds files of its own, and records their answers with -released.
var released = flag.String("released", "", "a released fzn-leapfrog, whose answers to record for the files that have none")

func releasedFiles(t *testing.T) []string {
	t.Helper()
	paths, err := filepath.Glob("testdata/released/*.fzn")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files: %v", err)
	}
	return paths
}

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestReleasedFlatZincKeepsItsAnswers(t *testing.T) {
	for _, path := range releasedFiles(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			record := strings.TrimSuffix(path, ".fzn") + ".answers"
			if _, err := os.Stat(record); err != nil && *released != "" {
				if err := os.WriteFile(record, []byte(answers(t, *released, path)), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if got, want := answers(t, program, path), readText(t, record); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
		})
	}
}

// answers returns what no change to the search may alter: the optimum, or else all solutions, sorted.
// A warning fails the test, for that is how a forgotten annotation would show.
func answers(t *testing.T, solver, path string) string {
	modes := []string{"auto"}
	if strings.Contains(readText(t, path), "leapfrog_dominance(") {
		modes = append(modes, "off", "break", "jump")
	}
	var text strings.Builder
	for _, mode := range modes {
		got := runCommand(t, solver, "--verify", "-a", "-s", "--dominance", mode, path)
		if got.stderr != "" {
			t.Errorf("--dominance %s: %s", mode, got.stderr)
		}
		fmt.Fprintf(&text, "--dominance %s: %s\n", mode, got.outcome())
		if strings.HasPrefix(got.outcome(), "objective=") {
			continue
		}
		var lines []string
		for _, solution := range got.solutions() {
			lines = append(lines, strings.Join(strings.Fields(solution), " ")+"\n")
		}
		slices.Sort(lines)
		text.WriteString(strings.Join(lines, ""))
	}
	return text.String()
}

func TestReleasedFlatZincUsesEveryReleasedName(t *testing.T) {
	var items string
	for _, path := range releasedFiles(t) {
		items += regexp.MustCompile(`(?m)^predicate .*`).ReplaceAllString(readText(t, path), "")
	}
	for _, name := range []string{
		"arg_max_bool", "arg_min_bool", "bin_packing_load", "circuit", "cumulative_opt", "disjunctive_opt",
		"disjunctive_strict_opt", "element2d", "inverse", "regular", "subcircuit", "table_bool", "table_int",
		"dominance", "dominated_if", "reassign", "swap_values", "try_move",
	} {
		if !strings.Contains(items, "leapfrog_"+name+"(") {
			t.Errorf("no file uses leapfrog_%s", name)
		}
	}
}
