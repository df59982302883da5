package mznlib_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/mznlib"
)

// minizincJS is where "make test" puts the WebAssembly build of the newest supported MiniZinc.
const minizincJS = "../.cache/minizinc-js/node_modules/minizinc"

// The id is not Leapfrog's own, lest an installed copy stand in for the library under test.
const solverConfiguration = `{"id": "test.mznlib", "name": "mznlib", "version": "0",
	"executable": "./none", "mznlib": "./library"}`

// A result is the outcome of one run of minizinc.
type result struct {
	Code           int
	Stdout, Stderr string
}

// A compiler runs minizinc once for each list of arguments, in a folder that holds files.
type compiler func(t *testing.T, files map[string]string, runs [][]string) []result

func compilers() map[string]compiler {
	return map[string]compiler{"installed": installedMiniZinc, "newest": newestMiniZinc}
}

// compileAll compiles each model, given as text, against the library.
func compileAll(t *testing.T, compile compiler, models []model) []result {
	t.Helper()
	files := map[string]string{"solver.msc": solverConfiguration}
	for name, text := range readLibrary(t, mznlib.Files()) {
		files["library/"+name] = text
	}
	runs := make([][]string, len(models))
	for i, m := range models {
		files["models/"+m.name] = m.text
		runs[i] = slices.Concat(
			[]string{"--solver", "./solver.msc", "--compile", "--output-fzn-to-stdout", "--no-output-ozn"},
			m.flags, []string{"models/" + m.name})
	}
	return compile(t, files, runs)
}

func installedMiniZinc(t *testing.T, files map[string]string, runs [][]string) []result {
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, []byte(text), 0o644))
	}
	results := make([]result, len(runs))
	for i, args := range runs {
		results[i] = runMiniZinc(t, dir, args...)
	}
	return results
}

func runMiniZinc(t *testing.T, dir string, args ...string) result {
	t.Helper()
	_, err := exec.LookPath("minizinc")
	needTool(t, err)
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "minizinc", args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	if err := cmd.Run(); !errors.As(err, new(*exec.ExitError)) {
		must(t, err)
	}
	return result{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func newestMiniZinc(t *testing.T, files map[string]string, runs [][]string) []result {
	_, noNode := exec.LookPath("node")
	_, noPackage := os.Stat(minizincJS)
	needTool(t, errors.Join(noNode, noPackage))
	request, err := json.Marshal(map[string]any{"files": files, "runs": runs})
	must(t, err)
	cmd := exec.CommandContext(t.Context(), "node", "testdata/compile.cjs", minizincJS)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(request), os.Stderr
	answer, err := cmd.Output()
	must(t, err)
	var results []result
	must(t, json.Unmarshal(answer, &results))
	return results
}

// readLibrary returns the text of each file of the library, by its path.
func readLibrary(t *testing.T, library fs.FS) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(library, ".", func(name string, _ fs.DirEntry, err error) error {
		if name == "testdata" {
			return fs.SkipDir
		}
		if err != nil || filepath.Ext(name) != ".mzn" {
			return err
		}
		text, err := fs.ReadFile(library, name)
		files[name] = string(text)
		return err
	}))
	return files
}

// needTool ends the test if the search for a tool failed: as a failure in CI, elsewhere as a skip.
func needTool(t *testing.T, err error) {
	t.Helper()
	if err != nil && os.Getenv("CI") != "true" {
		t.Skipf(`%v: "make test" installs it`, err)
	}
	must(t, err)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
