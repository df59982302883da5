package detect

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// mostTerms bounds the price of all conditions together.
const mostTerms = 50_000

// strongest keeps the findings with the shortest conditions, as many as there is room for.
// Hedged ones are worth the machinery only if there are enough of them.
func strongest(found []finding, decisions int) []finding {
	const mostDecisionsEach = 8
	if len(found)*mostDecisionsEach < decisions {
		found = slices.DeleteFunc(found, func(f finding) bool { return f.hedged })
	}
	slices.SortStableFunc(found, func(f, g finding) int { return cmp.Compare(f.price, g.price) })
	room := mostTerms
	for i, f := range found {
		if room -= f.price; room < 0 {
			return found[:i]
		}
	}
	return found
}

// exporter states conditions as tests on the model's variables.
type exporter struct {
	*system
	tests []Test
	index map[string]int
}

func (s *system) export(found []finding) (r Result) {
	if len(found) == 0 {
		return r
	}
	e := exporter{system: s, index: map[string]int{}}
	for _, f := range found {
		d := Declaration{Move: Move{Kind: f.kind, Vars: s.roots(f.vars), A: f.a, B: f.b}}
		for _, truth := range f.condition {
			d.Condition = append(d.Condition, e.test(s.not(truth), false))
		}
		r.Declarations = append(r.Declarations, d)
	}
	r.Decisions, r.Tests = s.roots(s.decisions), e.tests
	return r
}

func (s *system) roots(xs []atomID) []normal.Var {
	roots := make([]normal.Var, len(xs))
	for i, x := range xs {
		roots[i] = s.rootOf(x)
	}
	return roots
}

// test returns the index of the test that compares a testable form with zero.
func (e *exporter) test(f form, equal bool) int {
	key := string(truth(equal).appendKey(f.appendKey(nil)))
	if i, known := e.index[key]; known {
		return i
	}
	test := Test{Constant: f.constant, Equal: equal}
	for _, t := range f.terms {
		if at := e.atoms[t.atom]; at.name.sign != 0 {
			test.Terms = append(test.Terms, Term{Coef: t.coef * at.name.sign, Var: at.name.root})
			test.Constant = e.checked(test.Constant + e.times(t.coef, at.name.offset))
		} else {
			test.Terms = append(test.Terms, Term{Coef: t.coef, Var: normal.NoVar, Test: e.test(at.args[0], at.op == opIsZero)})
		}
	}
	e.index[key], e.tests = len(e.tests), append(e.tests, test)
	return len(e.tests) - 1
}
