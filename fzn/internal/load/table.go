package load

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// newTable gathers the predicates that the solver takes, a family to a file.
func newTable() table {
	t := table{}
	addComparisons(t)
	addLogic(t)
	addArithmetic(t)
	addElements(t)
	addExtremum(t)
	addPermutation(t)
	addScheduling(t)
	addExtensional(t)
	addCounting(t)
	addOrdering(t)
	return t
}

type table map[signature]*predicate

type signature struct {
	name  string
	arity int
}

// predicate is a row of the table. Only post is required; the rest serves presolve.
type predicate struct {
	post func(call)

	// clausal says that it becomes a few clauses, which are cheap.
	clausal bool
	// viewArgs is how many leading arguments can take an offset for free.
	viewArgs int
	// alias, if it succeeds, says that the constraint is just x = v.
	alias func(call) (x fzn.VarID, v view, found bool)
	// literal, if it succeeds, says which literal the constraint makes its last
	// argument equal to. It is called without that argument.
	literal func(call) (core.Bool, bool)
	// defines returns a variable for which the constraint has a value in range
	// whatever values the others take, or NoVar.
	defines func(call) fzn.VarID
	// read, for a linear constraint, reads the sum that it compares with zero as order says.
	read  sumReader
	order order
}

// global adds a predicate that is only ever posted as it stands.
func (t table) global(name string, arity int, post func(call)) *predicate {
	p := &predicate{post: post}
	t[signature{name, arity}] = p
	return p
}

// implication posts guard -> the constraint, or guard -> its negation.
type implication func(c call, guard core.Bool, negated bool)

// relation adds a predicate with its _imp and _reif forms, and returns the plain and the _reif one.
func (t table) relation(name string, arity int, imply implication) (plain, reified *predicate) {
	plain = t.global(name, arity, func(c call) { imply(c, core.True, false) })
	half := t.global(name+"_imp", arity+1, func(c call) { imply(c.withoutControl(), c.control(), false) })
	reified = t.global(name+"_reif", arity+1, func(c call) {
		imply(c.withoutControl(), c.control(), false)
		imply(c.withoutControl(), c.control().Not(), true)
	})
	reified.defines = definesControl
	plain.viewArgs, half.viewArgs, reified.viewArgs = arity, arity+1, arity+1
	return plain, reified
}

func definesControl(c call) fzn.VarID {
	control := c.args[len(c.args)-1]
	if bounds := c.bounds(control); bounds.Lo == bounds.Hi {
		return fzn.NoVar
	}
	return control.Var()
}

func (t table) find(name string, arity int) (*predicate, error) {
	if p := t[signature{name, arity}]; p != nil {
		return p, nil
	}
	var arities []string
	for s := range t {
		if s.name == name {
			arities = append(arities, fmt.Sprint(s.arity))
		}
	}
	if len(arities) == 0 {
		return nil, errors.New("unknown predicate; was the model compiled with --solver leapfrog?")
	}
	slices.Sort(arities)
	return nil, fmt.Errorf("takes %s arguments, not %d", strings.Join(arities, " or "), arity)
}
