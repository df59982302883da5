package output_test

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
)

// writes records each Write by itself.
type writes []string

func (w *writes) Write(p []byte) (int, error) {
	*w = append(*w, string(p))
	return len(p), nil
}

func parse(t *testing.T, text string) *fzn.Model {
	t.Helper()
	m, err := fzn.Parse(t.Context(), "m.fzn", strings.NewReader(text+"solve satisfy;"))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

const outputs = `var int: x :: output_var; var bool: p :: output_var; var int: hidden;
array [1..4] of var int: grid :: output_array([0..1, -1..0]) = [x, 2, hidden, -4];
array [1..2] of var bool: ps :: output_array([1..2]) = [p, false];
array [1..0] of var int: none :: output_array([1..0, 1..3]) = [];
array [1..3] of var float: fs :: output_array([1..3]) = [1, 0.5, -infinity];
array [1..3] of var set of int: ss :: output_array([1..3]) = [{}, 1..3, {5, 1, 2}];`

func TestEachSolutionIsOneWrite(t *testing.T) {
	m := parse(t, outputs)
	var got writes
	w := output.NewWriter(&got)
	if err := errors.Join(w.Solution(m, []int64{-7, 1, 9}), w.Solution(parse(t, ""), nil), w.Status(output.Complete)); err != nil {
		t.Fatal(err)
	}
	want := writes{`x = -7;
p = true;
grid = array2d(0..1, -1..0, [-7, 2, 9, -4]);
ps = array1d(1..2, [true, false]);
none = array2d(1..0, 1..3, []);
fs = array1d(1..3, [1.0, 0.5, -infinity]);
ss = array1d(1..3, [{}, 1..3, 1..2 union 5..5]);
----------
`, "----------\n", "==========\n"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSolutionReusesItsBuffer(t *testing.T) {
	m, w, values := parse(t, outputs), output.NewWriter(io.Discard), []int64{1, 0, 3}
	if n := testing.AllocsPerRun(10, func() { _ = w.Solution(m, values) }); n != 0 {
		t.Errorf("%v allocations for each solution", n)
	}
}

func TestFloatVariableIsPrintedInFull(t *testing.T) {
	var got writes
	err := output.NewWriter(&got).Solution(parse(t, "var float: f :: output_var;"), []int64{int64(math.Float64bits(7.0 / 3))})
	if want := "f = 2.3333333333333335;\n----------\n"; err != nil || len(got) != 1 || got[0] != want {
		t.Errorf("got %v and %q, want %q", err, got, want)
	}
}

func TestWriteErrorIsReturned(t *testing.T) {
	r, w := io.Pipe()
	if err := errors.Join(r.Close(), output.NewWriter(w).Status(output.Unknown)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v, want a closed pipe", err)
	}
}

func TestStatistics(t *testing.T) {
	var got writes
	err := output.NewWriter(&got).Statistics(
		output.Int("nodes", 12), output.Int("bound", math.MinInt64),
		output.Float("rate", 3), output.Float("tiny", 1e-5), output.Float("nan", math.NaN()), output.Float("inf", math.Inf(1)),
		output.Seconds("solveTime", 1500*time.Millisecond), output.Bool("proved", true),
		output.Text("rule", "say \"é\"\n\\(x)\x01\xff"),
	)
	want := writes{`%%%mzn-stat: nodes=12
%%%mzn-stat: rate=3.0
%%%mzn-stat: tiny=1e-05
%%%mzn-stat: solveTime=1.500000
%%%mzn-stat: proved=true
%%%mzn-stat: rule="say \"é\"\n\\(x) ` + "\ufffd" + `"
%%%mzn-stat-end
`}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
}
