package randmodel

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/check"
)

// A model that takes more than this is given up for another.
const (
	maxNodes     = 200_000
	maxSolutions = 1000
)

// An assignment has a value for each variable, by fzn.VarID.
type assignment = []int64

// probe is the first variable of every model: a Boolean that no constraint mentions.
const probe fzn.VarID = 0

// holds reports whether one constraint holds. Since the probe has no say in
// it, the checker can find the probe a value just when it does.
func holds(checker *check.Checker, constraint int, values assignment) bool {
	err := checker.Complete(values, []check.Definition{{Var: probe, Constraint: constraint}})
	values[probe] = 0
	return err == nil
}

// enumerator tries every assignment in the order of declaration, and tests a
// constraint as soon as its variables have values.
type enumerator struct {
	model   *fzn.Model
	checker *check.Checker
	domains [][]int64
	due     [][]test // by the last variable that they mention
	values  assignment

	nodes     int
	solutions []assignment
}

// test is a constraint, with its verdicts so far if it has few variables.
type test struct {
	constraint int
	scope      []fzn.VarID // with repeats
	verdicts   map[[3]int64]bool
}

func bruteForce(m *fzn.Model) (solutions []assignment, finished bool) {
	checker, err := check.New(m)
	must(err)
	e := &enumerator{model: m, checker: checker, due: make([][]test, m.NumVars()), values: make(assignment, m.NumVars())}
	for id := range fzn.VarID(m.NumVars()) {
		e.domains = append(e.domains, members(m, id))
	}
	for i := range m.NumConstraints() {
		scope := variablesOf(m, m.Args(m.Constraint(i)))
		last := slices.Max(append(scope, probe))
		e.due[last] = append(e.due[last], test{i, scope, map[[3]int64]bool{}})
	}
	e.domains[probe] = []int64{0}
	finished = e.extend(0)
	return e.solutions, finished
}

func members(m *fzn.Model, id fzn.VarID) (values []int64) {
	domain, bounded := m.Domain(id)
	if !bounded {
		return []int64{0, 1}
	}
	for _, r := range domain {
		for v := r.Lo; v <= r.Hi; v++ {
			values = append(values, v)
		}
	}
	return values
}

func variablesOf(m *fzn.Model, exprs []fzn.Expr) (ids []fzn.VarID) {
	for _, x := range exprs {
		switch x.Kind() {
		case fzn.KindVar:
			ids = append(ids, x.Var())
		case fzn.KindArray:
			ids = append(ids, variablesOf(m, m.Elems(x))...)
		}
	}
	return ids
}

// extend returns false if the model is too large.
func (e *enumerator) extend(id fzn.VarID) bool {
	if int(id) == len(e.values) {
		must(e.checker.Check(e.values))
		e.solutions = append(e.solutions, slices.Clone(e.values))
		return len(e.solutions) <= maxSolutions
	}
	for _, value := range e.candidates(id) {
		e.values[id] = value
		if e.nodes++; e.nodes > maxNodes || !slices.ContainsFunc(e.due[id], e.fails) && !e.extend(id+1) {
			return false
		}
	}
	return true
}

// candidates returns a variable's domain, cut to one value where its declaration or a function gives that.
func (e *enumerator) candidates(id fzn.VarID) []int64 {
	only := func(value int64) []int64 {
		if i, found := slices.BinarySearch(e.domains[id], value); found {
			return e.domains[id][i : i+1]
		}
		return nil
	}
	v := e.model.Var(id)
	if v.Value.Kind() != fzn.KindNone {
		return only(v.Value.Value(e.values))
	}
	for _, t := range e.due[id] {
		if v.Type == fzn.TypeInt && e.model.Constraint(t.constraint).Defines == id &&
			!slices.Contains(t.scope[slices.Index(t.scope, id)+1:], id) &&
			e.checker.Complete(e.values, []check.Definition{{Var: id, Constraint: t.constraint}}) == nil {
			return only(e.values[id])
		}
	}
	return e.domains[id]
}

func (e *enumerator) fails(t test) bool {
	var key [3]int64
	if len(t.scope) > len(key) {
		return !holds(e.checker, t.constraint, e.values)
	}
	for i, id := range t.scope {
		key[i] = e.values[id]
	}
	verdict, known := t.verdicts[key]
	if !known {
		verdict = holds(e.checker, t.constraint, e.values)
		t.verdicts[key] = verdict
	}
	return !verdict
}
