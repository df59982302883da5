package mznlib_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// A model is one file of testdata. To add a test, drop in a model whose comments say what to expect:
//
//	% expect: solutions=N   or objective=N, or unsat: what solving it gives; a float has four decimals
//	% expect: compiles      it is not solved
//	% expect: error TEXT    compiling it fails with this message
//	% native: NAME...       predicates or annotations that its FlatZinc must use
//	% contains: TEXT        text that its FlatZinc must hold, once named arrays are written out
//	% compiler: newest      the installed one cannot compile it
type model struct {
	name, text string
	flags      []string // for the compiler
}

// header returns the text after each "% key:" in the model.
func (m model) header(key string) []string {
	var values []string
	for line := range strings.Lines(m.text) {
		if value, ok := strings.CutPrefix(line, "% "+key+":"); ok {
			values = append(values, strings.TrimSpace(value))
		}
	}
	return values
}

func (m model) suits(compiler string) bool {
	only := m.header("compiler")
	return len(only) == 0 || only[0] == compiler
}

func (m model) expectation() string { return strings.Join(m.header("expect"), " and ") }

func readModels(t *testing.T, pattern string) []model {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", pattern))
	must(t, err)
	if len(paths) == 0 {
		t.Fatalf("no model matches %s", pattern)
	}
	models := make([]model, len(paths))
	for i, path := range paths {
		text, err := os.ReadFile(path)
		must(t, err)
		// The paths name the library files that each constraint came through.
		models[i] = model{name: filepath.Base(path), text: string(text), flags: []string{"--keep-paths"}}
	}
	return models
}

var objectiveStatistic = regexp.MustCompile(`(?m)^%%%mzn-stat: objective=(\S+)$`)

// outcome sums up, in the words of an expectation, the output of a solver that was asked for all
// solutions and statistics.
func outcome(output string) string {
	objectives := objectiveStatistic.FindAllStringSubmatch(output, -1)
	switch {
	case strings.Contains(output, "=====UNSATISFIABLE=====\n"):
		return "unsat"
	case !strings.Contains(output, "==========\n"):
		return "an unfinished search"
	case len(objectives) > 0:
		last := objectives[len(objectives)-1][1]
		if value, err := strconv.ParseFloat(last, 64); err == nil && strings.Contains(last, ".") {
			last = fmt.Sprintf("%.4f", value)
		}
		return "objective=" + last
	default:
		return fmt.Sprintf("solutions=%d", strings.Count(output, "----------\n"))
	}
}
