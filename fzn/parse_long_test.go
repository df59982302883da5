package fzn

import (
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// ones reads "1,1,1,..." without end, and counts the bytes.
type ones struct{ read int }

func (o *ones) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = "1,"[(o.read+i)%2]
	}
	o.read += len(p)
	return len(p), nil
}

func TestAnArrayIsReadNoFurtherThanItIsDeclared(t *testing.T) {
	for start, want := range map[string]string{
		"array [1..3] of int: a = [":                           `m.fzn:1:22: "a" is declared with 3 elements but is given more`,
		"array [1..3] of var int: a :: output_array([1..3])=[": `m.fzn:1:26: "a" is declared with 3 elements but is given more`,
		"array [1..100000001] of int: a = [":                   "m.fzn:1:7: the array is longer than the limit of 100000000 elements",
	} {
		var rest ones
		_, err := Parse(t.Context(), "m.fzn", io.MultiReader(strings.NewReader(start), &rest))
		if fmt.Sprint(err) != want || rest.read > 1<<17 {
			t.Errorf("%s: got %v after %d bytes, want %s", start, err, rest.read, want)
		}
	}
}

// The limit itself takes seconds to reach, so these lists are cut short by the end of the file.
func TestAnOpenListTakesLessMemoryThanItsText(t *testing.T) {
	const size = 16 << 20
	for _, start := range []string{"constraint p([", "var {", "array [1..1] of int: a = [[", "solve :: a("} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Parse(t.Context(), "m.fzn", io.MultiReader(strings.NewReader(start), io.LimitReader(&ones{}, size)))
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; !errors.As(err, new(*Error)) || allocated > size {
			t.Errorf("%s: %d bytes allocated for %d of text, and the error %v", start, allocated, size, err)
		}
	}
}

func TestLongListsKeepTheirElements(t *testing.T) {
	spellings := []string{"0", "-1", "2147483647", "-2147483648", "2147483648", "-9223372036854775808", "true", "x", "-0.5", "s"}
	for _, n := range []int{backlogBlock, backlogBlock + 1, 2*backlogBlock + 7} {
		list := strings.Join(slices.Repeat(spellings, n/len(spellings)+1)[:n], ",")
		text := fmt.Sprintf("var int: x; set of int: s = 1..3; constraint p(s, [%s], 7); solve satisfy;", list)
		m, err := Parse(t.Context(), "m.fzn", strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		args := m.Args(m.Constraint(0))
		values := []Expr{
			IntExpr(0), IntExpr(-1), IntExpr(math.MaxInt32), IntExpr(math.MinInt32), IntExpr(1 << 31), IntExpr(math.MinInt64),
			BoolExpr(true), m.VarExpr(0), numberExpr(KindFloat, math.Float64bits(-0.5)), args[0],
		}
		if len(args) != 3 || args[2] != IntExpr(7) || !slices.Equal(m.Elems(args[1]), slices.Repeat(values, n/len(values)+1)[:n]) {
			t.Errorf("a list of %d elements was misread", n)
		}
	}
}
