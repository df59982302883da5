package fzn_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// sample uses every part of the language.
const sample = `% café
predicate p(array [int, 1..2] of var int: xs, set of int: s, var 1..3: r, var set of {1, 2}: t, 0.5..1.0: f, ann: a);
predicate q();
int: two = 0x2; bool: yes = true; float: half = 5e-1; set of int: odd = {5, 1, 3, 2, 3};
array [1..3] of int: weights = [-0o10, two, -9223372036854775808];
array [1..2] of set of int: sets = [odd, 4..2];
var {0, 1, 7}: a :: output_var :: shade(3, [1.5], inner({2}, "x")) :: mzn_path("c:\dir");
var int: b :: var_is_introduced :: is_defined_var = a;
var bool: 'p q' = yes; /* a comment
of two lines */ var -1.5..infinity: f = 1;
var set of 1..3: s; var 5..2: none :: shade;
array [1..4] of var int: grid :: output_array([0..1, -1..0]) = [4, a, b, weights[two]];
constraint int_lin_le(weights, [a, grid[3], 1], two) :: defines_var(b) :: domain_propagation;
constraint p(sets, half, {2.5, 1}) :: mzn_constraint_name("né \"x\";\n\x41\101\\") :: bounds :: tag;
constraint q() :: value_propagation;
solve :: seq_search([int_search(grid, first_fail, indomain_min), seq_search([])]) :: restart_none maximize grid[2];
`

const sampleDump = `var 7:16 a int {0..1, 7} = nothing output
var 8:10 grid[1,-1] int nothing = a introduced defined output
var 9:11 'p q' bool nothing = true
var 10:37 f float {-1.5..+Inf} = 1
var 11:18 s set of int 1..3 = nothing
var 11:31 none int {} = nothing
constraint 13:12 int_lin_le [-8, 2, -9223372036854775808] [a, grid[1,-1], 1] 2 "" defines 1 level 3
constraint 14:12 p [{1..3, 5}, {}] 0.5 {2.5..2.5, 1.0..1.0} "né \"x\";\nAA\\" defines -1 level 2
constraint 15:12 q "" defines -1 level 1
output a int [] a
output grid int [{0 1} {-1 0}] 4 a grid[1,-1] 2
solve 16:1 2 a seq_search([int_search([4, a, ...], first_fail, indomain_min), seq_search([])]) restart_none
unknown [{shade {7 35}} {tag {14 97}}]
`

// dump lists everything that a model holds.
func dump(m *fzn.Model) string {
	var b strings.Builder
	list := func(exprs []fzn.Expr) (text string) {
		for _, e := range exprs {
			text += " " + m.Format(e)
		}
		return text
	}
	flag := func(set bool, name string) string { return map[bool]string{true: " " + name}[set] }
	for id := range fzn.VarID(m.NumVars()) {
		v := m.Var(id)
		fmt.Fprintf(&b, "var %d:%d %s %s %s =%s%s\n", v.Pos.Line, v.Pos.Column, m.UserName(id), v.Type, m.Format(v.Domain),
			list([]fzn.Expr{v.Value}), flag(v.Introduced, "introduced")+flag(v.Defined, "defined")+flag(v.Output, "output"))
	}
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		fmt.Fprintf(&b, "constraint %d:%d %s%s %q defines %d level %d\n", c.Pos.Line, c.Pos.Column,
			m.PredicateName(c), list(m.Args(c)), m.ConstraintName(c), c.Defines, c.Consistency)
	}
	for _, out := range m.Outputs {
		fmt.Fprintf(&b, "output %s %s %v%s\n", out.Name, out.Type, out.IndexSets, list(out.Elems))
	}
	s := m.Solve
	fmt.Fprintf(&b, "solve %d:%d %d %s%s\n", s.Pos.Line, s.Pos.Column, s.Goal, m.Format(s.Objective), list(s.Annotations))
	fmt.Fprintf(&b, "unknown %v\n", m.UnknownAnnotations)
	return b.String()
}

func mustParse(t *testing.T, r io.Reader) *fzn.Model {
	t.Helper()
	m, err := fzn.Parse(t.Context(), "m.fzn", r)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestSampleReadsTheSameHoweverItIsSaved(t *testing.T) {
	files := map[string]string{
		"clean":            sample,
		"CRLF":             strings.ReplaceAll(sample, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(sample, "\n", "\r"),
		"no final newline": strings.TrimSpace(sample),
		"final comment":    sample + "% done",
	}
	for name, e := range map[string]encoding.Encoding{
		"UTF-8 with BOM":    unicode.UTF8BOM,
		"Latin-1":           charmap.ISO8859_1,
		"UTF-16LE with BOM": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE with BOM": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE with BOM": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE with BOM": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		var err error
		if files[name], err = e.NewEncoder().String(sample); err != nil {
			t.Fatal(err)
		}
	}
	for name, text := range files {
		t.Run(name, func(t *testing.T) {
			for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
				if got := dump(mustParse(t, r)); got != sampleDump {
					t.Fatalf("got\n%swant\n%s", got, sampleDump)
				}
			}
		})
	}
}

func TestNamedArraysAreShared(t *testing.T) {
	m := mustParse(t, strings.NewReader(sample))
	_, searches := m.Call(m.Solve.Annotations[0])
	name, args := m.Call(m.Elems(searches[0])[0])
	if name != "int_search" || &m.Elems(args[0])[0] != &m.Outputs[1].Elems[0] {
		t.Errorf("%s has its own copy of the array", name)
	}
}

// MiniZinc writes these forms, though the FlatZinc specification lacks them.
func TestCompilerExtensions(t *testing.T) {
	for text, want := range map[string]string{
		"-infinity..3 union {} union 7..infinity": "{-9223372036854775808..3, 7..9223372036854775807}",
		"{9, 4} union 1..3 union 2..2 union 8..7": "{1..4, 9}",
		"0..infinity union {5}":                   "0..9223372036854775807",
		"1.0..2.0 union {3.5}":                    "{1.0..2.0, 3.5..3.5}",
		"[|1,2|3,4|]":                             "[1, 2, 3, 4]",
		"[||]":                                    "[]",
		"array2d(0..1,0..0,[5,6])":                "[5, 6]",
		"other(0..1,[5,6])":                       "other(0..1, [5, 6])",
		"[1,<>]":                                  "[1, <>]",
	} {
		m := mustParse(t, strings.NewReader("var int: x :: a("+text+"); solve :: a("+text+") satisfy;"))
		if _, args := m.Call(m.Solve.Annotations[0]); m.Format(args[0]) != want {
			t.Errorf("%s: got %s, want %s", text, m.Format(args[0]), want)
		}
	}
}

func TestElementDomainsBind(t *testing.T) {
	m := mustParse(t, strings.NewReader("var 2..3: a; var 0..9: b;\narray [1..4] of var 1..5: xs = [a, b, 5, 6]; solve satisfy;"))
	want := "var 2:27 xs[2] int 1..5 = b introduced\nvar 2:27 xs[4] int 1..5 = 6 introduced\n"
	if got := dump(m); m.NumVars() != 4 || !strings.Contains(got, want) {
		t.Errorf("got\n%swant the new variables\n%s", got, want)
	}
}

func TestLargeFileKeepsValuesAndPlaces(t *testing.T) {
	const n = 20_000
	m := mustParse(t, strings.NewReader(strings.ReplaceAll(manyItems(n), "\n", " ")+"\n"))
	if m.NumVars() != 2*n || m.NumConstraints() != 2*n {
		t.Fatalf("%d variables and %d constraints", m.NumVars(), m.NumConstraints())
	}
	for i := range n {
		c := m.Constraint(2 * i)
		want := []fzn.Expr{m.VarExpr(fzn.VarID(2 * i)), fzn.IntExpr(int64(i)), m.VarExpr(fzn.VarID(2*i + 1))}
		if !reflect.DeepEqual(m.Args(c), want) || c.Defines != want[2].Var() {
			t.Fatalf("constraint %d is %v", 2*i, m.Args(c))
		}
	}
	if want := strings.Index(manyItems(n), "solve") + 1; int(m.Solve.Pos.Column) != want {
		t.Errorf("the solve item is at %v, want column %d", m.Solve.Pos, want)
	}
}

func TestSetOperations(t *testing.T) {
	s, other := fzn.Set{{1, 3}, {6, 9}}, fzn.Set{{0, 1}, {3, 7}, {11, 12}}
	both := s.Intersect(other)
	if want := (fzn.Set{{1, 1}, {3, 3}, {6, 7}}); !reflect.DeepEqual(both, want) {
		t.Errorf("got %v, want %v", both, want)
	}
	for value := range int64(14) {
		if both.Contains(value) != (value == 1 || value == 3 || value == 6 || value == 7) {
			t.Errorf("Contains(%d) is wrong", value)
		}
	}
}

// readerFunc adapts a function to io.Reader.
type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestCancellingStopsTheParser(t *testing.T) {
	for _, stalled := range []bool{false, true} {
		ctx, cancel := context.WithCancel(t.Context())
		endless := readerFunc(func(p []byte) (int, error) {
			if cancel(); stalled {
				<-t.Context().Done()
			}
			return copy(p, "1,"), nil
		})
		_, err := fzn.Parse(ctx, "m.fzn", io.MultiReader(strings.NewReader("constraint p(["), endless))
		if !errors.Is(err, context.Canceled) {
			t.Errorf("stalled %t: got %v", stalled, err)
		}
	}
}

func TestReadErrorIsNotTakenForTheEnd(t *testing.T) {
	r := io.MultiReader(strings.NewReader("solve satisfy;"), iotest.ErrReader(errors.New("disk fault")))
	_, err := fzn.Parse(t.Context(), "m.fzn", r)
	if want := "m.fzn:1:15: cannot read the file: disk fault"; fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestInvisibleSpacesAreBlanks(t *testing.T) {
	const text = "var 1..3 : é :: output_var ; constraint int_le( é , 2 ); solve maximize é ;"
	parse := func(blank string) string {
		m, err := fzn.Parse(t.Context(), "m.fzn", iotest.OneByteReader(strings.NewReader(strings.ReplaceAll(text, " ", blank))))
		if err != nil {
			t.Fatalf("%q: %v", blank, err)
		}
		return dump(m)
	}
	for _, blank := range []string{"\u00a0", "\u2003", "\u200b", "\ufeff"} {
		if got, want := parse(blank), parse(" "); got != want {
			t.Errorf("with %q: got\n%s\nwant\n%s", blank, got, want)
		}
	}
}
