package mznlib_test

import (
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/mznlib"
	"github.com/leapfrog-solver/leapfrog/share"
)

func TestFilesHoldsTheLibrary(t *testing.T) {
	embedded, onDisk := readLibrary(t, mznlib.Files()), readLibrary(t, os.DirFS("."))
	if !maps.Equal(embedded, onDisk) {
		t.Errorf("embed.go has %v, but the library is %v",
			slices.Sorted(maps.Keys(embedded)), slices.Sorted(maps.Keys(onDisk)))
	}
}

// TestModels compiles every model with the installed MiniZinc and with the newest.
func TestModels(t *testing.T) {
	models := readModels(t, "*.mzn")
	var outputs []string
	runs := 0
	for name, compile := range compilers() {
		models := slices.DeleteFunc(slices.Clone(models), func(m model) bool { return !m.suits(name) })
		runs += len(models)
		t.Run(name, func(t *testing.T) {
			for i, compiled := range compileAll(t, compile, models) {
				outputs = append(outputs, compiled.Stdout)
				t.Run(models[i].name, func(t *testing.T) { checkModel(t, models[i], compiled) })
			}
		})
	}
	if len(outputs) < runs {
		return // a compiler did not run, and some files serve only one of them
	}
	flatZinc := strings.Join(outputs, "")
	for name, text := range readLibrary(t, mznlib.Files()) {
		if !exercised(name, text, flatZinc) {
			t.Errorf("no model in testdata exercises %s", name)
		}
	}
}

func checkModel(t *testing.T, m model, compiled result) {
	if message, ok := strings.CutPrefix(m.expectation(), "error "); ok {
		if compiled.Code == 0 || !strings.Contains(compiled.Stderr, message) {
			t.Errorf("exit code %d, want the error %q:\n%s", compiled.Code, message, compiled.Stderr)
		}
		return
	}
	if compiled.Code != 0 || compiled.Stderr != "" {
		t.Fatalf("exit code %d, want success without warnings:\n%s", compiled.Code, compiled.Stderr)
	}
	for _, name := range strings.Fields(strings.Join(m.header("native"), " ")) {
		if !uses(compiled.Stdout, name) {
			t.Errorf("the FlatZinc does not use %s", name)
		}
	}
	for _, text := range m.header("contains") {
		if flatZinc := writeOutArrays(compiled.Stdout); !strings.Contains(flatZinc, text) {
			t.Errorf("the FlatZinc lacks %s:\n%s", text, flatZinc)
		}
	}
	if m.expectation() != "compiles" {
		checkSolving(t, compiled.Stdout, m.expectation())
	}
}

// uses reports whether a constraint or the solve item calls name.
func uses(flatZinc, name string) bool {
	return regexp.MustCompile(`(?m)^(constraint |solve .*\b)` + regexp.QuoteMeta(name) + `\(`).MatchString(flatZinc)
}

var declaration = regexp.MustCompile(`(?m)^(?:predicate|annotation) (\w+)`)

// exercised reports whether some constraint came through a library file, or is one that it declares.
// redefinitions.mzn only includes other files.
func exercised(name, text, flatZinc string) bool {
	return name == "redefinitions.mzn" || strings.Contains(flatZinc, "library/"+name+"|") ||
		slices.ContainsFunc(declaration.FindAllStringSubmatch(text, -1), func(match []string) bool {
			return uses(flatZinc, match[1])
		})
}

var namedArray = regexp.MustCompile(`(?m)^array [^:]*: (X_INTRODUCED_\d+_).* = (\[.*\]);$`)

// writeOutArrays puts each array that the compiler chose to name back in place.
func writeOutArrays(flatZinc string) string {
	for _, match := range namedArray.FindAllStringSubmatch(flatZinc, -1) {
		flatZinc = strings.ReplaceAll(flatZinc, match[1], match[2])
	}
	return flatZinc
}

// TestPortable solves the declared models with Gecode, which warns of any annotation it does not know.
func TestPortable(t *testing.T) {
	models, files := readModels(t, "dominance_*.mzn"), map[string]string{"portable/dominance.mzn": share.PortableLibrary()}
	var runs [][]string
	for _, m := range models {
		files["models/"+m.name] = m.text
		runs = append(runs, []string{"--solver", "gecode", "-G", "std", "-I", "portable", "-a", "models/" + m.name})
	}
	for name, solve := range compilers() {
		t.Run(name, func(t *testing.T) {
			for i, got := range solve(t, files, runs) {
				if m := models[i]; outcome(got.Stdout) != m.expectation() || got.Stderr != "" {
					t.Errorf("%s gives %s, want %s without warnings:\n%s", m.name, outcome(got.Stdout), m.expectation(), got.Stderr)
				}
			}
		})
	}
}
