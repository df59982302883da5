package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// newTable gathers the families of predicates, which have a file each.
func newTable() table {
	t := table{}
	addComparisons(t)
	addLinears(t)
	addArithmetic(t)
	addLogic(t)
	addElements(t)
	addPermutation(t)
	addOrdering(t)
	addCounting(t)
	addExtensional(t)
	addScheduling(t)
	addExtremum(t)
	addOnRestart(t)
	addGraphs(t)
	addMachines(t)
	return t
}

// A table defines predicates. The _reif and _imp forms of each follow from it.
type table map[signature]*predicate

type signature struct {
	name  string
	arity int
}

// A predicate is the meaning of a FlatZinc predicate.
type predicate struct {
	params params
	holds  func(call) bool
	// wellFormed, if set, vets what params cannot say, such as the lengths of
	// arrays. It runs once for each constraint, and its call has no values.
	wellFormed func(call) error
	// solve, if set, returns the value that the call gives the integer v, whose
	// own value is 0 meanwhile.
	solve func(a call, v fzn.VarID) (value int64, ok bool)
}

// relation defines a predicate by the test of whether it holds.
func (t table) relation(name string, ps params, holds func(call) bool) *predicate {
	p := &predicate{params: ps, holds: holds}
	t[signature{name, len(ps)}] = p
	return p
}

// function defines a predicate that holds when argument number result equals
// what compute returns. Where compute is undefined or past 64 bits, it is false.
func (t table) function(name string, ps params, result int, compute func(call) (value int64, ok bool)) *predicate {
	p := t.relation(name, ps, func(a call) bool {
		value, ok := compute(a)
		return ok && value == a.int(result)
	})
	p.solve = func(a call, v fzn.VarID) (int64, bool) {
		if a.args[result] != a.model.VarExpr(v) {
			return 0, false
		}
		return compute(a)
	}
	return p
}

// find returns the predicate with the given name and arity, or nil.
func (t table) find(name string, arity int) *predicate {
	if p := t[signature{name, arity}]; p != nil {
		return p
	}
	if base, found := strings.CutSuffix(name, "_reif"); found {
		return reified(t[signature{base, arity - 1}])
	}
	if base, found := strings.CutSuffix(name, "_imp"); found {
		return halfReified(t[signature{base, arity - 1}])
	}
	return nil
}

// reified returns r <-> p, with r as a further argument.
func reified(p *predicate) *predicate {
	return withControl(p, func(r bool, a call) bool { return r == p.holds(a) })
}

// halfReified returns r -> p, with r as a further argument.
func halfReified(p *predicate) *predicate {
	return withControl(p, func(r bool, a call) bool { return !r || p.holds(a) })
}

func withControl(p *predicate, holds func(r bool, a call) bool) *predicate {
	if p == nil {
		return nil
	}
	last := len(p.params)
	return &predicate{
		params:     append(slices.Clip(p.params), varBool),
		wellFormed: p.wellFormed,
		holds: func(a call) bool {
			r := a.bool(last)
			a.args = a.args[:last]
			return holds(r, a)
		},
	}
}

func (p *predicate) validate(a call) error {
	for i, param := range p.params {
		if !param.accepts(a.model, a.args[i]) {
			return fmt.Errorf("argument %d must be %s, not %s", i+1, param, a.model.Format(a.args[i]))
		}
	}
	if p.wellFormed != nil {
		return p.wellFormed(a)
	}
	return nil
}
