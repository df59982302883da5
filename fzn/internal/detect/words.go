package detect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/output"
)

// Long lists and deep nesting are cut short.
const (
	mostListed  = 6
	mostNesting = 3
)

// Words writes declarations as a modeller would, with Booleans as 0 and 1.
type Words struct {
	model *normal.Model
	tests []Test
	names map[normal.Var]name // by root, where some alias of it is named
}

// name is a variable that equals sign * its root + offset.
type name struct {
	text         string
	sign, offset int64
}

// NewWords prepares to write the declarations of a result.
func NewWords(m *normal.Model, r Result) Words {
	w := Words{model: m, tests: r.Tests, names: map[normal.Var]name{}}
	for id := range fzn.VarID(m.Source.NumVars()) {
		x := m.Ref(m.Source.VarExpr(id))
		if m.Source.IsNamed(id) && !x.IsConstant() && (m.Origin(x.Var()) == id || w.names[x.Var()] == name{}) {
			w.names[x.Var()] = name{m.Source.UserName(id), x.Sign(), x.Offset}
		}
	}
	return w
}

func (w Words) name(root normal.Var) name {
	if n, named := w.names[root]; named {
		return n
	}
	origin := w.model.Origin(root)
	if origin == fzn.NoVar {
		return name{text: "_", sign: 1}
	}
	x := w.model.Ref(w.model.Source.VarExpr(origin))
	return name{w.model.Source.UserName(origin), x.Sign(), x.Offset}
}

// Summary returns a few lines on the declarations of a result, or none if there are none.
func Summary(m *normal.Model, found Result) []string {
	if len(found.Declarations) == 0 {
		return nil
	}
	lines := []string{"Detected " + output.Counted(len(found.Declarations), "dominance declaration") + ":"}
	words := NewWords(m, found)
	for kind, what := range [...]string{Set: "setting a variable", SwapVars: "swapping two variables", SwapValues: "swapping two values"} {
		ofKind := slices.DeleteFunc(slices.Clone(found.Declarations), func(d Declaration) bool { return d.Kind != Kind(kind) })
		if len(ofKind) > 0 {
			lines = append(lines, fmt.Sprintf("  %d %s, such as %s", len(ofKind), what, words.Declaration(ofKind[0])))
		}
	}
	return lines
}

// Declaration returns a call of dominated_if.
func (w Words) Declaration(d Declaration) string {
	condition := listed(len(d.Condition), ` /\ `, func(i int) string { return w.test(w.tests[d.Condition[i]], false, 0) })
	if condition == "" {
		condition = "true"
	}
	vars := listed(len(d.Vars), ", ", func(i int) string { return w.name(d.Vars[i]).text })
	first := w.name(d.Vars[0])
	a, b := first.sign*d.A+first.offset, first.sign*d.B+first.offset
	switch d.Kind {
	case Set:
		return fmt.Sprintf("dominated_if(%s, reassign([%s], [%d]))", condition, vars, a)
	case SwapVars:
		return fmt.Sprintf("dominated_if(%s, swap_vars(%s))", condition, vars)
	default:
		return fmt.Sprintf("dominated_if(%s, swap_values([%s], %d, %d))", condition, vars, a, b)
	}
}

func (w Words) test(t Test, negated bool, depth int) string {
	if only := t.Terms[0]; len(t.Terms) == 1 && only.Var == normal.NoVar && !t.Equal {
		return w.test(w.tests[only.Test], negated != (only.Coef > 0), depth) // it says that the inner test passes, or fails
	}
	if depth == mostNesting {
		return "..."
	}
	value, coefs := -t.Constant, make([]int64, len(t.Terms))
	for i, term := range t.Terms {
		if coefs[i] = term.Coef; term.Var != normal.NoVar {
			n := w.name(term.Var)
			coefs[i] *= n.sign
			value += coefs[i] * n.offset
		}
	}
	relations, sign := [2]string{"<=", ">"}, int64(1)
	if coefs[0] < 0 {
		relations, sign = [2]string{">=", "<"}, -1
	}
	if t.Equal {
		relations = [2]string{"=", "!="}
	}
	sum := listed(len(t.Terms), " + ", func(i int) string { return w.term(sign*coefs[i], t.Terms[i], depth) })
	return fmt.Sprintf("%s %s %d", strings.ReplaceAll(sum, "+ -", "- "), relations[truth(negated).constant], sign*value)
}

func (w Words) term(coef int64, t Term, depth int) (text string) {
	if t.Var == normal.NoVar {
		text = "(" + w.test(w.tests[t.Test], false, depth+1) + ")"
	} else {
		text = w.name(t.Var).text
	}
	switch coef {
	case 1:
		return text
	case -1:
		return "-" + text
	default:
		return fmt.Sprintf("%d*%s", coef, text)
	}
}

func listed(n int, separator string, item func(int) string) string {
	var items []string
	for i := range min(n, mostListed) {
		items = append(items, item(i))
	}
	if n > mostListed {
		items = append(items, "...")
	}
	return strings.Join(items, separator)
}
