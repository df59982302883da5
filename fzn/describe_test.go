package fzn_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// withIntroduced parses a file in which $n stands for X_INTRODUCED_n_. Its variables start with $0, $1, $2, x and y.
func withIntroduced(t *testing.T, rest string) *fzn.Model {
	t.Helper()
	text := "var int: $0; var int: $1; var int: $2; var int: x; var int: y;" + rest
	if !strings.Contains(rest, "solve") {
		text += "solve satisfy;"
	}
	for n := range 5 {
		text = strings.ReplaceAll(text, fmt.Sprint("$", n), fmt.Sprintf("X_INTRODUCED_%d_", n))
	}
	m, err := fzn.Parse(t.Context(), "m.fzn", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func defines(n int, call string) string {
	return fmt.Sprintf("constraint %s :: defines_var($%d);", call, n)
}

func TestUserNameTracesIntroducedVariables(t *testing.T) {
	const hidden = "array [1..2] of var int: h = [$1, $2];"
	for _, c := range []struct {
		rest, want string
		named      bool
	}{
		{"array [1..2] of var int: h = [x, $0];", "h[2]", true},
		{"array [1..1] of var int: h = [$0]; array [1..2] of var int: g :: output_array([0..1, 5..5]) = [x, $0];", "g[1,5]", true},
		{"array [1..1] of var int: $3 :: output_array([1..1]) = [$0]; array [1..1] of var int: h = [$0];", "h[1]", true},
		{"var int: $3 = $0; var int: total = $3;", "total", true},
		{"solve minimize $0;", "the objective", false},
		{defines(0, "int_times(x, y, $0)"), "(x * y)", false},
		{defines(0, "int_times(x, $1, $0)"), "(x * _)", false},
		{defines(0, "int_abs($1, $0)") + defines(1, "int_mod(x, 3, $1)"), "int_abs((x mod 3))", false},
		{defines(0, "int_lin_eq([2, -1, -1], [x, $0, y], -7)"), "(2*x - y + 7)", false},
		{defines(0, "int_lin_eq([1, 3], [x, $0], 6)"), "((-x + 6) / 3)", false},
		{defines(0, "int_lin_le_reif([1, -1], [x, y], 4, $0)"), "(x - y <= 4)", false},
		{hidden + defines(0, "array_var_int_element(x, h, $0)"), "h[x]", false},
		{hidden + defines(0, "array_int_maximum($0, h)"), "array_int_maximum(h)", false},
		{defines(0, "int_plus(x, $0, $0)"), "(x + (x + (x + _)))", false},
		{defines(0, "int_lin_eq([1], [x, y], $0)"), "int_lin_eq([1], [x, y])", false},
		{defines(0, "int_times($1, $2, $0)"), "X_INTRODUCED_0_", false},
	} {
		m := withIntroduced(t, c.rest)
		if got := m.UserName(0); got != c.want || m.IsNamed(0) != c.named {
			t.Errorf("%s\n got %s, named: %t\nwant %s", c.rest, got, m.IsNamed(0), c.want)
		}
	}
}

func TestMessagesQuoteAtMostALine(t *testing.T) {
	for _, long := range []string{strings.Repeat("a", 5000), strings.Repeat("é ", 5000), "\x1b[2J\xff"} {
		m := withIntroduced(t, fmt.Sprintf(`var int: '%[1]s'; array [1..1] of var int: 'a%[1]s' = [$0];
			constraint '%[1]s'("%[1]s", ['%[1]s', '%[1]s', '%[1]s']) :: mzn_constraint_name("%[1]s") :: defines_var($1);
			solve :: '%[1]s' satisfy;`, long))
		c := m.Constraint(0)
		check := func(text string, most int) {
			t.Helper()
			if runes := []rune(text); len(runes) > most || strings.ContainsFunc(text, func(c rune) bool { return !unicode.IsPrint(c) || c == unicode.ReplacementChar }) {
				t.Errorf("%d characters: %.200q", len(runes), text)
			}
		}
		for _, text := range []string{m.UserName(0), m.UserName(1), m.UserName(5), m.Format(m.Args(c)[0]), m.Format(m.Args(c)[1]), m.Format(m.Solve.Annotations[0])} {
			check(text, 125)
		}
		check(m.ConstraintErrorf(c, "unknown").Error(), 200)
		check(m.Errorf(c.Pos, "unknown %s", long).Error(), 500)
	}
}
