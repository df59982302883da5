package minizinc

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/leapfrog-solver/leapfrog/cmd/leapfrog-bench/internal/result"
)

func TestUndeclare(t *testing.T) {
	for model, want := range map[string]string{
		"solve :: dominance(x, [f(a),\n g(\":)\")]) % (\n :: s(x) satisfy;": "solve  \n % (\n :: s(x) satisfy;",
		"solve ::dominance (a) :: dominance(b /* ) */) satisfy;":            "solve     satisfy;",
		"% :: dominance(x)\nsolve :: my_dominance(x) satisfy;":              "% :: dominance(x)\nsolve :: my_dominance(x) satisfy;",
		"solve :: dominance(x satisfy;":                                     "solve :: dominance(x satisfy;",
	} {
		if got := undeclare(model); got != want {
			t.Errorf("%q became %q, want %q", model, got, want)
		}
	}
}

func TestExposeObjective(t *testing.T) {
	for _, c := range []struct{ in, want string }{
		{"var 1..3: o2;\nvar {1,3}: o:: is_defined_var;\nsolve  maximize o;\n",
			"max o 0 var 1..3: o2;\nvar {1,3}: o :: output_var:: is_defined_var;\nsolve  maximize o;\n"},
		{"var int: o:: output_var;\nsolve minimize o;\n", "min o 0 var int: o:: output_var;\nsolve minimize o;\n"},
		{"int: o = -4;\nsolve minimize o;\n", "min  -4 int: o = -4;\nsolve minimize o;\n"},
		{"solve minimize 7;\n", "min  7 solve minimize 7;\n"},
		{"solve :: a(b) satisfy;\n", "sat  0 solve :: a(b) satisfy;\n"},
	} {
		path := filepath.Join(t.TempDir(), "in.fzn")
		if err := os.WriteFile(path, []byte(c.in), 0o666); err != nil {
			t.Fatal(err)
		}
		f, err := exposeObjective(path, path+".out")
		if err != nil {
			t.Fatal(err)
		}
		text, _ := os.ReadFile(f.path)
		if got := fmt.Sprintf("%s %s %d %s", f.Goal, f.objective, f.constant, text); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestTranscript(t *testing.T) {
	const a, b = "o = 9;\n----------\n", "o = 7;\r\n----------\r\n"
	for _, c := range []struct {
		writes []string // 10 ms apart, under a limit of 35
		want   string
	}{
		{[]string{a + "oo = 1;\no =", " 8;\n----------\n" + a, "==========\n", "%%%mzn-stat: s=\"x\""}, "solved 30 [{10 9} {20 8}] map[s:x]"},
		{[]string{a, "", "", b + "==========\n"}, "unfinished 35 [{10 9}] map[]"},
		{[]string{a + "o = 1;\n"}, "unfinished 20 [{10 9}] map[]"},
		{[]string{"=====UNSATISFIABLE=====\n"}, "unsatisfiable 10 [] map[]"},
		{[]string{b, "----------\n"}, `a solution gives the objective as "", which is not an integer`},
		{[]string{b, "=====UNSATISFIABLE=====\n"}, "the solver claims unsatisfiability after a solution"},
		{[]string{"==========\n"}, "the solver claims a finished search without a solution"},
		{[]string{"=====ERROR=====\n"}, "the solver printed =====ERROR====="},
	} {
		var now result.Millis
		w := newTranscript(&FlatZinc{Goal: result.Minimize, objective: "o"}, 35, func() result.Millis { now += 10; return now })
		for _, text := range c.writes {
			_, _ = w.Write([]byte(text))
		}
		run, err := w.end()
		got := fmt.Sprintf("%s %d %v %v", run.Status, run.Time, run.Solutions, run.Statistics)
		if err != nil {
			got = err.Error()
		}
		if got != c.want {
			t.Errorf("%q: got %s, want %s", c.writes, got, c.want)
		}
	}
}
