package fzn_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

const runMiniZinc = "; if this is a MiniZinc model, run it with: minizinc --solver leapfrog MODEL.mzn"

// faults pairs malformed files with the start of their errors, after the file name.
func faults() [][2]string {
	return [][2]string{
		{"% nothing\n", "2:1: the file has no items"},
		{"var int: a;", "1:12: the file ends without a solve item"},
		{"solve satisfy;\nsolve satisfy;", "2:1: a second solve item; the first is on line 1"},
		{"solve satisfy; var int: a;", "1:16: an item after the solve item on line 1"},
		{"solve satisfy", `1:14: the file ends in the middle of an item (expected ";")`},
		{"var int: abc; constraint p([ab", "1:31: the file ends in the middle of an item"},
		{"var int: a\nconstraint p(a);", `2:1: expected an annotation, ";" or "=", found "constraint"`},
		{"var int a;", `1:9: expected ":", found "a"`},
		{"var int: int;", `1:10: expected a name, found "int"`},
		{"var int: a;;", `1:12: expected a declaration, a constraint or a solve item, found ";"`},
		{"constraint p(1 2);", `1:16: expected "," or ")", found "2"`},
		{"constraint p([1, 2);", `1:19: expected "," or "]", found ")"`},
		{"predicate p(int x);", `1:17: expected ":", found "x"`},
		{"solve :: 3 satisfy;", `1:10: expected an annotation, found "3"`},
		{"solve minimize;", `1:15: expected a name or a literal, found ";"`},
		{"solve minimize true;", "1:16: the objective must be an int or a float, not the bool true"},
		{"var int: a; int: a = 1;", `1:18: "a" is declared twice`},
		{"constraint p(ghost);", `1:14: undefined identifier "ghost"`},
		{"var int: a = a;", `1:14: undefined identifier "a"`},
		{"solve :: s(ghost[1]) satisfy;", `1:12: undefined identifier "ghost"`},
		{"int: n = 1; constraint p(n[1]);", `1:26: "n" is not an array`},
		{"array [1..1] of int: a = [1]; constraint p(a[2]);", `1:46: index 2 is outside the index set 1..1 of "a"`},
		{"array [1..1] of int: a = [1]; constraint p(a[0]);", "1:46: index 0 is outside"},
		{"int: n = 9223372036854775808;", `1:10: the number "9223372036854775808" does not fit in 64 bits`},
		{"int: n = -0x8000000000000001;", `1:10: the number "-0x8000000000000001" does not fit`},
		{"float: f = 1e999;", `1:12: the number "1e999" does not fit`},
		{"int: n = 1_000;", `1:10: malformed number "1_000"`},
		{"int: n = 0o8;", `1:10: malformed number "0o8"`},
		{"var 1..: a;", `1:8: expected a number, found ":"`},
		{"var 1..2 union 3: a;", `1:17: expected "..", found ":"`},
		{"var {true}: a;", "1:5: a set holds numbers, not the bool true"},
		{"var 3: a;", "1:5: expected a range or a set of integers as the domain, found the int 3"},
		{"var bool: p = 1;", `1:11: "p" is declared var bool but is given the int 1`},
		{"var int: a; int: n = a;", `1:18: "n" is declared int but is given the var int "a"`},
		{"1..3: n = 4;", `1:7: "n" is declared 1..3 but is given the int 4`},
		{"array [1..1] of var int: a = [true];", `1:26: "a" is an array of var int but element 1 is the bool true`},
		{"array [1..1] of int: a = 1;", `1:22: "a" is declared an array but is given the int 1`},
		{"array [1..3] of int: a = [1];", `1:22: "a" is declared with 3 elements but is given 1`},
		{"array [1..1] of int: a = [1, 2];", `1:22: "a" is declared with 1 elements but is given more`},
		{"array [1..0] of int: a = [1];", `1:22: "a" is declared with 0 elements but is given more`},
		{"array [1..1] of int: a = [1,", "1:29: the file ends in the middle of an item"},
		{"array [0..1] of int: a = [1, 2];", "1:7: an array's index set must be [1..n], not [0..1]"},
		{"array [1..2] of var int: a :: output_array([1..2, 1..2]) = [1, 2];", "1:31: the index sets [1..2, 1..2] of output_array do not fit"},
		{"array [1..0] of var int: a :: output_array([1..4294967296, 1..4294967296]) = [];", "1:31: the index sets"},
		{"array [1..1] of var int: a :: output_array([]) = [1];", "1:31: the index sets []"},
		{"array [1..2] of var int: a :: output_array([{1, 3}]) = [1, 2];", "1:31: an index set of output_array must be a range"},
		{"array [1..1] of var int: a :: output_array = [1];", "1:31: output_array takes a list of index sets"},
		{"array [1..1] of var int: a :: output_var = [1];", `1:31: output_var on the array "a"`},
		{"var int: a :: output_array([1..1]);", `1:15: output_array on "a", which is not an array`},
		{"constraint p(\"a\nb\");", "1:14: this string has no closing quote"},
		{"\u00a0var\u2003int: é\u00a0b;", `1:13: expected an annotation, ";" or "=", found "b"`},
		{"/* open\n", "2:1: the comment that starts on line 1 never ends"},
		{"solve satisfy;\x00", `1:15: unexpected character '\x00'`},

		{`include "globals.mzn";`, `1:1: expected a declaration, a constraint or a solve item, found "include"` + runMiniZinc},
		{"int: n;", `1:6: "n" is a parameter without a value` + runMiniZinc},
		{"array [1..3] of var 1..3: q;", `1:27: "q" is an array without a list of elements` + runMiniZinc},
		{"var 1..3: a; constraint a > 1;", `1:25: expected a call such as int_le(x, y), found "a"` + runMiniZinc},
		{"int: n = 2 * 3;", "1:12: unexpected character '*'" + runMiniZinc},
		{"constraint p(abs(1));", `1:14: "abs" is called inside an expression` + runMiniZinc},
		{"{\n  \"variables\": {}}", "2:14: this looks like JSON"},

		{"array [1..999999999999] of int: a = [];", "1:7: the array is longer than the limit"},
		{"solve :: s(" + strings.Repeat("[", 20_000), "1:10011: lists are nested deeper than the limit"},
		{"predicate p(" + strings.Repeat("int: a, ", 2000), "1:1: the item has more parts than the limit"},
	}
}

func TestFaults(t *testing.T) {
	endlessName := [2]string{"var int: " + strings.Repeat("a", 1<<25), "1:10: a name, number or string is longer than the limit"}
	for _, fault := range append(faults(), endlessName) {
		_, err := fzn.Parse(t.Context(), "m.fzn", strings.NewReader(fault[0]))
		if !strings.HasPrefix(fmt.Sprint(err), "m.fzn:"+fault[1]) {
			t.Errorf("%.80q\n got %v\nwant m.fzn:%s", fault[0], err, fault[1])
		}
	}
}

func TestAnyFaultInAnMznFileGetsAdvice(t *testing.T) {
	_, err := fzn.Parse(t.Context(), "m.mzn", strings.NewReader("var 1..3: a;"))
	if !strings.HasSuffix(fmt.Sprint(err), runMiniZinc) {
		t.Errorf("got %v", err)
	}
}

func TestEveryTruncationIsAnError(t *testing.T) {
	for n := range len(strings.TrimSpace(sample)) {
		if _, err := fzn.Parse(t.Context(), "m.fzn", strings.NewReader(sample[:n])); err == nil {
			t.Errorf("the first %d bytes pass for a whole file", n)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample)
	f.Add("solve :: a([|1,<>|2,3|], array1d(0..0, [1]), -infinity..3 union {} union 7..9) satisfy;")
	for _, fault := range faults() {
		if len(fault[0]) < 100 {
			f.Add(fault[0] + "solve satisfy;")
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := fzn.Parse(t.Context(), "m.fzn", strings.NewReader(text))
		if err == nil {
			dump(m) // follows every reference that a loader would
			return
		}
		fault, ok := errors.AsType[*fzn.Error](err)
		if !ok || fault.Pos.Line < 1 || fault.Pos.Column < 1 || strings.ContainsAny(fault.Cause, "\r\n") {
			t.Fatalf("%q is not one line with a place", err)
		}
	})
}
