package check_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/check"
)

// limits spells out MAX and MIN as the ends of the 64-bit range.
func limits(text string) string {
	return strings.NewReplacer("MAX", "9223372036854775807", "MIN", "-9223372036854775808").Replace(text)
}

func load(t *testing.T, items string) (*check.Checker, error) {
	t.Helper()
	m, err := fzn.Parse(t.Context(), "m.fzn", strings.NewReader(limits(items)+"\nsolve satisfy;"))
	if err != nil {
		t.Fatal(err)
	}
	return check.New(m)
}

func mustLoad(t *testing.T, items string) *check.Checker {
	t.Helper()
	k, err := load(t, items)
	if err != nil {
		t.Fatal(err)
	}
	return k
}

// expectTruth checks a ground constraint, and its _reif and _imp forms under both values of the control.
func expectTruth(t *testing.T, constraint string, truth bool) {
	t.Helper()
	name, args, _ := strings.Cut(strings.TrimSuffix(constraint, ")"), "(")
	forms := map[string]bool{constraint: truth}
	for _, r := range []bool{false, true} {
		forms[fmt.Sprintf("%s_reif(%s, %t)", name, args, r)] = r == truth
		forms[fmt.Sprintf("%s_imp(%s, %t)", name, args, r)] = !r || truth
	}
	for form, want := range forms {
		if err := mustLoad(t, "constraint "+form+";").Check(nil); (err == nil) != want {
			t.Errorf("%s: got %v, want it to be %t", form, err, want)
		}
	}
}

func TestPredicates(t *testing.T) {
	// Each row has calls that hold, a bar, and calls that do not.
	for name, row := range map[string]string{
		"int_eq": "(1,1) | (1,2) (2,1)", "int_ne": "(1,2) (2,1) | (1,1)",
		"int_le": "(1,1) (MIN,MAX) | (2,1)", "int_lt": "(1,2) | (1,1) (MAX,MIN)",
		"int_ge": "(1,1) (2,1) | (1,2)", "int_gt": "(2,1) | (1,1) (1,2)",
		"bool_lt":     "(false,true) | (true,true) (true,false)",
		"bool_ge":     "(true,false) (true,true) | (false,true)",
		"set_in":      "(3,{1,3}) (2,1..3) | (2,{1,3}) (4,{1,3}) (0,{})",
		"int_lin_eq":  "([],[],0) ([2,-1],[3,1],5) ([MAX,MIN],[MAX,MAX],-MAX) | ([4294967296],[4294967296],0) ([1],[1],2)",
		"int_lin_le":  "([MIN,MIN],[1,1],MIN) | ([1,1],[MAX,1],0) ([],[],MIN) ([MIN],[-1],MAX)",
		"int_lin_gt":  "([1,1],[MAX,MAX],MAX) | ([1],[1],1)",
		"int_lin_ne":  "([1],[1],2) | ([2],[1],2)",
		"bool_lin_eq": "([2,3],[true,false],2) | ([2,3],[true,true],2)",
		"bool_lin_le": "([2,3],[true,false],2) | ([2,3],[false,true],2)",
		"int_plus":    "(1,2,3) (MAX,MIN,-1) | (MAX,1,MIN) (1,2,4)",
		"int_times":   "(-2,3,-6) (MIN,1,MIN) | (MIN,-1,MIN) (4294967296,4294967296,0)",
		"int_div":     "(-7,2,-3) (7,-2,-3) (-7,-2,3) | (-7,2,-4) (0,0,0) (MIN,-1,MIN)",
		"int_mod":     "(-7,2,-1) (7,-2,1) (MIN,-1,0) | (-7,2,1) (0,0,0)",
		"int_pow": "(0,0,1) (0,MAX,0) (-2,3,-8) (-2,63,MIN) (2,-1,0) (1,-5,1) (-1,-3,-1) (-1,MIN,1) (9,MIN,0) |" +
			"(0,-1,0) (2,63,MIN) (2,64,0) (2,MAX,0)",
		"int_pow_fixed": "(3,2,9) | (3,2,8)",
		"int_abs":       "(-3,3) (3,3) | (-3,-3) (MIN,MIN)",
		"int_min":       "(1,2,1) | (1,2,2)", "int_max": "(1,2,2) | (1,2,1)",
		"array_int_minimum":      "(1,[3,1,2]) | (0,[3,1]) (3,[3,1]) (MAX,[])",
		"array_int_maximum":      "(3,[1,3,2]) | (4,[3,1]) (1,[3,1]) (MIN,[])",
		"bool2int":               "(true,1) (false,0) | (true,2) (false,1)",
		"bool_not":               "(true,false) | (true,true)",
		"bool_and":               "(true,true) (true,false,false) | (true,false) (true,true,false)",
		"bool_or":                "(true,false) (false,false,false) | (false,false) (false,true,false)",
		"bool_xor":               "(true,false) (true,true,false) | (true,true) (true,false,false)",
		"array_bool_and":         "([]) ([],true) ([true,false],false) | ([true,false]) ([true],false)",
		"array_bool_or":          "([false,true]) ([],false) | ([]) ([false,true],false)",
		"array_bool_xor":         "([true,true,true,false]) | ([]) ([true,true])",
		"bool_clause":            "([true],[true]) ([],[false]) | ([],[]) ([false],[true])",
		"array_int_element":      "(1,[5,6],5) (2,[5,6],6) | (0,[5,6],5) (3,[5,6],6) (MIN,[5],5) (1,[5,6],6)",
		"array_var_int_element":  "(2,[5,6],6) | (1,[],0)",
		"array_bool_element":     "(2,[true,false],false) | (3,[true,false],false)",
		"array_var_bool_element": "(1,[true,false],true) | (1,[true,false],false)",
		"leapfrog_element2d": "(1,-1,0,-1,3,[1,2,3,4,5,6],4) (0,1,0,-1,3,[1,2,3,4,5,6],3) |" +
			"(0,2,0,-1,3,[1,2,3,4,5,6],4) (2,-1,0,-1,3,[1,2,3,4,5,6],4) (MIN,1,MAX,1,1,[7,7],7) (1,1,1,1,0,[],0)",
		"fzn_all_different_int": "([]) ([3,1,2]) | ([1,2,1])",
	} {
		holding, failing, _ := strings.Cut(row, "|")
		for args := range strings.FieldsSeq(holding) {
			expectTruth(t, name+args, true)
		}
		for args := range strings.FieldsSeq(failing) {
			expectTruth(t, name+args, false)
		}
	}
}

func TestViolationsNameTheirPlace(t *testing.T) {
	k := mustLoad(t, `var {1, 3, 4}: a;
var bool: p;
var int: b = a;
array [1..1] of var 0..3: xs :: output_array([5..5]) = [a];
constraint int_lin_le_reif([2], [a], 3, p) :: mzn_constraint_name("small");`)
	for want, values := range map[string][]int64{
		"<nil>": {1, 1, 1, 1},
		"m.fzn: a solution has 1 values for 4 variables":                               {1},
		"m.fzn:1:16: the solution has xs[5] = 2, outside its domain {1, 3..4}":         {2, 0, 2, 2},
		"m.fzn:2:11: the solution gives the Boolean p the value 2":                     {1, 2, 1, 1},
		"m.fzn:3:10: the solution has b = 3, but it is declared equal to xs[5] = 1":    {1, 1, 3, 1},
		"m.fzn:4:27: the solution has xs[1] = 4, outside its domain 0..3":              {4, 0, 4, 4},
		`m.fzn:5:12: int_lin_le_reif ("small"): violated by the solution: ` + violated: {3, 1, 3, 3},
	} {
		if got := fmt.Sprint(k.Check(values)); got != want {
			t.Errorf("%v: got %s, want %s", values, got, want)
		}
	}
}

const violated = "([2], [xs[5] = 3], 3, p = true)"

func TestWhatCannotBeEvaluatedIsRefused(t *testing.T) {
	for items, want := range map[string]string{
		"var float: f;":                                       "cannot verify f: it is a var float",
		"constraint sparkle_reif(1, true);":                   "cannot verify this predicate with 2 arguments",
		"constraint int_times(1, 2);":                         "cannot verify this predicate with 2 arguments",
		"constraint int_le(1, 2); constraint int_le(1, {2});": "argument 2 must be var int, not {2}",
		"constraint bool_clause(true, []);":                   "argument 1 must be array of var bool, not true",
		"var int: x; constraint int_lin_eq([x], [x], 0);":     "argument 1 must be array of int, not [x]",
		"constraint int_lin_eq_imp([1, 2], [3], 0, true);":    "2 coefficients for 1 terms",
		"constraint leapfrog_element2d(1,1,1,1,0,[1],1);":     "1 cells do not make rows of 0 columns",
	} {
		if _, err := load(t, items); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", items, err, want)
		}
	}
}

func TestCompleteSolvesForAnInteger(t *testing.T) {
	for constraint, want := range map[string]string{
		"int_lin_eq([2,-3],[5,x],1)": "3", "int_lin_eq([1,1],[x,x],-8)": "-4", "int_lin_eq([2],[x],1)": "none",
		"int_lin_eq([0],[x],0)": "none", "int_lin_eq([MAX,MAX,-MAX],[3,4,x],0)": "7",
		"int_lin_eq([1,-1],[MIN,x],0)": "MIN", "int_lin_eq([1,1],[MIN,x],0)": "none",
		"bool_lin_eq([2,5],[true,true],x)": "7", "bool2int(true,x)": "1",
		"int_eq(x,4)": "4", "int_eq(4,x)": "4", "int_eq(4,4)": "none", "int_le(x,4)": "none",
		"int_plus(x,2,7)": "5", "int_plus(1,2,x)": "3", "int_plus(MAX,1,x)": "none",
		"int_times(3,4,x)": "12", "int_times(x,4,12)": "none", "int_div(1,0,x)": "none", "int_abs(-2,x)": "2",
		"array_int_maximum(x,[1,9])": "9", "array_int_element(2,[4,5],x)": "5",
		"leapfrog_element2d(2,1,1,1,2,[1,2,3,4],x)": "3",
	} {
		values, got := []int64{99}, "none"
		if mustLoad(t, "var int: x; constraint "+constraint+";").Complete(values, []check.Definition{{}}) == nil {
			got = fmt.Sprint(values[0])
		}
		if got != limits(want) {
			t.Errorf("%s: got %s, want %s", constraint, got, want)
		}
	}
}

func TestCompleteFollowsAChain(t *testing.T) {
	k := mustLoad(t, `var int: x; var bool: p; var bool: q = p; var int: n; var bool: r;
constraint bool2int(q, n); constraint int_le_reif(x, 3, p); constraint int_eq_imp(n, 1, r);`)
	defs := []check.Definition{{Var: 1, Constraint: 1}, {Var: 2, Constraint: check.Declaration}, {Var: 3}, {Var: 4, Constraint: 2}}
	for _, want := range [][]int64{{3, 1, 1, 1, 0}, {4, 0, 0, 0, 0}} {
		values := []int64{want[0], 9, 9, 9, 9}
		if err := k.Complete(values, defs); err != nil || !slices.Equal(values, want) {
			t.Errorf("got %v and %v, want %v", values, err, want)
		}
		if n := testing.AllocsPerRun(5, func() { _, _ = k.Complete(values, defs), k.Check(values) }); n != 0 {
			t.Errorf("%v allocations for each solution", n)
		}
	}
}
