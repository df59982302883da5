package normal

import (
	"cmp"
	"iter"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// An Order says which of the open variables are functions of which.
type Order struct {
	// Decisions are those that nothing defines, by number.
	Decisions []Var
	// Definitions come each after those that it uses. The result of one may be
	// undefined, or outside the domain of its variable: the constraint then does not hold.
	Definitions []Definition
}

// Order works that out for a presolved model, by forward chaining: a constraint
// defines its result once all its other variables are known. The results are
//
//   - the enforcer of a reified constraint, and that of a function;
//   - the counts of a Cardinality, the loads of a BinPacking and either half of an Inverse;
//   - a variable of an equation, with the coefficient 1 or -1, that the compiler names, or
//     that is not Boolean and has no other definition.
//
// Where chaining stops, the likeliest decision among the unknown variables is taken as one.
func (m *Model) Order() Order {
	o := orderer{
		Model: m, uses: m.Uses(), unknown: make([]int32, len(m.Constraints)), used: make([]bool, len(m.Constraints)),
		known: make([]bool, m.NumVars()), standing: make([]standing, m.NumVars()),
	}
	o.rate()
	var open []Var
	for v := range Var(m.NumVars()) {
		if o.known[v] = !m.Open(v); m.Open(v) {
			open = append(open, v)
			for _, i := range o.uses.Of(v) {
				o.unknown[i]++
			}
		}
	}
	slices.SortStableFunc(open, func(v, w Var) int {
		return cmp.Or(cmp.Compare(o.standing[v], o.standing[w]), cmp.Compare(m.Range(v).Hi-m.Range(v).Lo, m.Range(w).Hi-m.Range(w).Lo))
	})
	for _, v := range open {
		if !o.known[v] {
			o.Decisions = append(o.Decisions, v)
			o.learn(v)
		}
	}
	slices.Sort(o.Decisions)
	return o.Order
}

// standing is how likely a variable is to be a decision, the likeliest first.
type standing uint8

const (
	searched  standing = iota // an annotation names it
	arranged                  // a global arranges it
	plain                     // an equation may yet define it
	optimised                 // likewise, and it is the objective
	derived                   // it is the result of some constraint, and only such a one may define it
)

type orderer struct {
	*Model
	Order
	uses     Uses
	unknown  []int32 // by constraint: how many of its variables are
	used     []bool  // by constraint: it is a definition
	known    []bool
	standing []standing
	fresh    []Var
}

func (o *orderer) rate() {
	for v := range o.standing {
		o.standing[v] = plain
	}
	mark := func(refs []Ref, s standing) {
		for _, r := range refs {
			if !r.IsConstant() {
				o.standing[r.Var()] = s
			}
		}
	}
	mark([]Ref{o.Objective()}, optimised)
	for _, c := range o.Needed() {
		if AllDifferent <= c.Kind && c.Kind <= Subcircuit {
			mark(o.Args(c), arranged)
		}
	}
	for _, xs := range slices.Concat(o.Annotations.Branched(), o.Annotations.Decisions()) {
		mark(slices.DeleteFunc(o.Refs(xs), func(r Ref) bool { return r.Var() == o.Objective().Var() }), searched)
	}
	for _, c := range o.Needed() {
		for v := range o.results(c) {
			// The compiler names the results that it introduces. The variables of the
			// modeller's that search sets stay decisions, whatever else is said of them.
			if o.standing[v] >= plain || c.Defines == v {
				o.standing[v] = derived
			}
		}
	}
}

// results yields the variables that c gives a value by its very form.
func (o *orderer) results(c *Constraint) iter.Seq[Var] {
	var results []Ref
	switch {
	case c.Reified:
		results = []Ref{c.Enforcer.Ref()}
	case !c.Enforced():
	case c.Kind.IsFunction():
		results = o.Args(c)[:1]
	case c.Kind == Cardinality || c.Kind == BinPacking:
		results, _ = o.Halves(c)
	case c.Defines != NoVar && o.solvable(c, c.Defines):
		results = []Ref{c.Defines.Ref()}
	}
	return varsOf(results)
}

func varsOf(refs []Ref) iter.Seq[Var] {
	return func(yield func(Var) bool) {
		for _, r := range refs {
			if !r.IsConstant() && !yield(r.Var()) {
				return
			}
		}
	}
}

func (o *orderer) solvable(c *Constraint, v Var) bool {
	return c.IsEquation() && c.Enforced() && max(o.Coef(c, v), -o.Coef(c, v)) == 1 && o.Fits(c)
}

// learn makes v known, and all that follows.
func (o *orderer) learn(v Var) {
	o.known[v], o.fresh = true, append(o.fresh[:0], v)
	for next := 0; next < len(o.fresh); next++ {
		for _, i := range o.uses.Of(o.fresh[next]) {
			if o.unknown[i]--; o.unknown[i] > 0 && !o.used[i] {
				o.tryToDefine(i)
			}
		}
	}
}

func (o *orderer) tryToDefine(i int32) {
	c := &o.Constraints[i]
	switch {
	case c.Kind == Cardinality || c.Kind == BinPacking || c.Kind == Inverse:
		first, second := o.Halves(c)
		if int(o.unknown[i]) <= max(len(first), len(second)) && !o.define(i, first, second) && c.Kind == Inverse {
			o.define(i, second, first)
		}
	case o.unknown[i] == 1:
		o.defineLast(i)
	}
}

// define makes constraint i that of all the unknown results, if there is one and its inputs are known.
func (o *orderer) define(i int32, results, inputs []Ref) bool {
	for _, x := range slices.Backward(inputs) { // the last is likeliest to be unknown
		if !x.IsConstant() && !o.known[x.Var()] {
			return false
		}
	}
	for v := range varsOf(results) {
		if !o.known[v] {
			o.record(v, i)
		}
	}
	return o.used[i]
}

// defineLast makes constraint i the definition of its last unknown variable, if it can be.
func (o *orderer) defineLast(i int32) {
	c, last, mentions := &o.Constraints[i], NoVar, 0
	for v := range o.Vars(c) {
		if !o.known[v] {
			last, mentions = v, mentions+1
		}
	}
	if mentions != 1 {
		return
	}
	defines := (o.standing[last] == plain || o.standing[last] == optimised) && o.Range(last) != fzn.Range{Lo: 0, Hi: 1} && o.solvable(c, last)
	for v := range o.results(c) {
		defines = defines || v == last && o.standing[v] == derived
	}
	if defines {
		o.record(last, i)
	}
}

func (o *orderer) record(v Var, i int32) {
	o.known[v], o.used[i], o.fresh = true, true, append(o.fresh, v)
	o.Definitions = append(o.Definitions, Definition{v, i})
}
