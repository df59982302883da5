package detect

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// call is one constraint being read.
type call struct {
	*reader
	*normal.Constraint
	index int32
}

func (c call) args() []normal.Ref { return c.model.Args(c.Constraint) }

func (c call) values(xs []normal.Ref) []form {
	fs := make([]form, len(xs))
	for i, x := range xs {
		fs[i] = c.value(x)
	}
	return fs
}

func (c call) literals() []normal.Ref {
	var xs []normal.Ref
	for _, l := range c.model.Lits(c.Constraint) {
		xs = append(xs, l.Ref())
	}
	return xs
}

// results returns the operands that the constraint seems to define.
func (c call) results() []normal.Ref {
	switch {
	case c.Reified && !c.Kind.IsFunction():
		return []normal.Ref{c.Enforcer.Ref()}
	case !c.Enforced():
	case c.Kind.IsFunction():
		return c.args()[:1]
	case c.Kind == normal.Cardinality, c.Kind == normal.BinPacking:
		totals, _ := c.model.Halves(c.Constraint)
		return totals
	case c.IsEquation():
		return c.widestOperand()
	}
	return nil
}

// widestOperand returns the objective, or else the variable that has more values than any other.
func (c call) widestOperand() (widest []normal.Ref) {
	var most int64
	for _, t := range c.model.Terms(c.Constraint) {
		switch n := size(c.model.Domain(t.Var)); {
		case t.Var == c.model.Objective().Var():
			return []normal.Ref{t.Var.Ref()}
		case n > most:
			widest, most = []normal.Ref{t.Var.Ref()}, n
		case n == most:
			widest = nil
		}
	}
	return widest
}

func (c call) interpret() {
	if c.Enforced() && c.interpretEnforced() {
		return
	}
	switch rel, understood := c.asRelation(); {
	case !understood:
		c.pin()
	case c.Enforced():
		c.require(rel)
	case !c.Reified:
		c.addRow(c.minus(c.value(c.Enforcer.Ref()), c.truthOf(rel)))
	case c.Enforcer == normal.False:
		rel.negated = !rel.negated
		c.require(rel)
	default:
		c.equate(c.Enforcer.Ref(), c.truthOf(rel))
	}
}

// interpretEnforced reads the constraints that may define something, or that are several rows.
func (c call) interpretEnforced() (done bool) {
	switch c.Kind {
	case normal.Linear:
		return c.equation() || c.twoRows()
	case normal.Cardinality:
		counts, xs := c.model.Halves(c.Constraint)
		fs := c.values(xs)
		for i, value := range c.model.Ints(c.Constraint) {
			c.equate(counts[i], c.count(fs, constant(c.checked(value)), nil))
		}
	case normal.BinPacking:
		loads, bins := c.model.Halves(c.Constraint)
		fs := c.values(bins)
		for i, load := range loads {
			c.equate(load, c.count(fs, constant(int64(i)), c.model.Ints(c.Constraint)))
		}
	case normal.Product, normal.Abs, normal.Maximum, normal.Element, normal.Counting, normal.NValue:
		c.equate(c.args()[0], c.function())
	default:
		return false
	}
	return true
}

// equation solves a linear equation for the variable that it defines, if there is one.
func (c call) equation() bool {
	terms := c.model.Terms(c.Constraint)
	at := slices.IndexFunc(terms, func(t normal.Term) bool { return max(t.Coef, -t.Coef) == 1 && c.defines(t.Var) })
	if at < 0 || !c.IsEquation() {
		return false
	}
	others := slices.Delete(slices.Clone(terms), at, at+1)
	c.equate(terms[at].Var.Ref(), c.scaled(-terms[at].Coef, c.excess(others, c.Range.Lo)))
	return true
}

func (c call) twoRows() bool {
	if c.Range.Lo == normal.NoBound || c.IsEquation() {
		return false
	}
	c.confine(c.excess(c.model.Terms(c.Constraint), 0), fzn.Set{c.Range})
	return true
}

// excess returns some terms less a constant.
func (c call) excess(terms []normal.Term, over int64) form {
	s := sum{terms: make([]term, 0, len(terms)), constant: -c.checked(over)}
	for _, t := range terms {
		c.add(&s, c.checked(t.Coef), c.value(t.Var.Ref()))
	}
	return c.total(s)
}

func (c call) asRelation() (_ relation, understood bool) {
	m := c.model
	switch c.Kind {
	case normal.Linear, normal.NotEqual:
		point := c.Range.Lo == c.Range.Hi
		return relation{c.excess(m.Terms(c.Constraint), c.Range.Hi), point, c.Kind == normal.NotEqual}, point || c.Range.Lo == normal.NoBound
	case normal.Member:
		return c.holds(c.member(c.value(c.args()[0]), m.Set(c.Constraint))), true
	case normal.Clause:
		return relation{form: c.not(c.sumOf(c.values(c.literals())))}, true
	case normal.AtMostOne:
		return relation{form: c.shifted(c.sumOf(c.values(c.literals())), -1)}, true
	case normal.Parity:
		return c.symmetricIn(nil, c.literals()), true
	case normal.AllDifferent:
		if len(m.Set(c.Constraint)) > 0 {
			return c.symmetricIn(nil, c.args()), true
		}
		return relation{form: c.minus(constant(int64(c.Arity())), c.distinct(c.values(c.args())))}, true
	case normal.Disjunctive:
		t := m.Tasks(c.Constraint)
		return c.symmetricIn(nil, t.Starts, t.Durations, t.Present), true
	case normal.Cumulative:
		t := m.Tasks(c.Constraint)
		return c.symmetricIn([]normal.Ref{t.Capacity}, t.Starts, t.Durations, t.Present, t.Demands), true
	}
	return relation{}, false
}

func (c call) function() form {
	if c.Kind == normal.Element {
		return c.lookUp(c.model.Lookup(c.Constraint))
	}
	switch inputs := c.values(c.args()[1:]); {
	case c.Kind == normal.Product:
		return c.product(inputs[0], inputs[1])
	case c.Kind == normal.Abs:
		return c.maximum([]form{inputs[0], c.scaled(-1, inputs[0])})
	case c.Kind == normal.Counting:
		return c.count(inputs[1:], inputs[0], nil)
	case c.Kind == normal.NValue:
		return c.distinct(inputs)
	case len(inputs) > 0:
		return c.maximum(inputs)
	}
	c.addRow(constant(1)) // the maximum of nothing
	return form{}
}

// lookUp relies on presolve to have confined the row and the column.
func (c call) lookUp(l normal.Lookup) form {
	cells := c.values(l.Cells)
	for _, value := range l.Values {
		cells = append(cells, c.value(normal.Constant(value)))
	}
	return c.element(c.plus(c.shifted(c.value(l.Column), 1), int64(l.Columns), c.value(l.Row)), cells)
}

// count adds up the weights, or else ones, of the forms that equal a value.
func (c call) count(fs []form, value form, weights []int64) form {
	var s sum
	for i := 0; i < len(fs) && !c.abandoned(); i++ {
		weight := int64(1)
		if weights != nil {
			weight = c.checked(weights[i])
		}
		c.add(&s, weight, c.isZero(c.minus(fs[i], value)))
	}
	return c.total(s)
}

// symmetricIn reads a constraint whose truth stays if some arrays are all permuted alike.
func (c call) symmetricIn(others []normal.Ref, arrays ...[]normal.Ref) relation {
	shared := c.values(others)
	params := []int64{int64(c.Kind), int64(len(arrays) + len(shared)), truth(c.Strict).constant}
	if c.Kind == normal.AllDifferent {
		for _, r := range c.model.Set(c.Constraint) {
			params = append(params, r.Lo, r.Hi)
		}
	}
	var args []form
	for i := range arrays[0] {
		for _, array := range arrays {
			args = append(args, c.value(array[i]))
		}
		args = append(args, shared...)
	}
	if len(args) == 0 { // no tuple carries the shared arguments
		c.opaque = append(c.opaque, shared...)
	}
	return c.holds(c.symmetric(params, args))
}
