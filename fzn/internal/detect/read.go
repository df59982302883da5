package detect

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// mostReading is the work after which a model counts as too large to analyse.
const mostReading = 200_000

// reader writes a model out in terms of its decisions.
//
// Any choice of the constraint that defines a variable is sound: if that
// constraint turns out not to give the variable a value, or to need that value
// itself, the variable becomes a decision and the constraint a row.
type reader struct {
	*system
	states  []state // by variable
	started []bool  // by constraint
}

type state struct {
	definer  int32        // a constraint plus one, or zero
	branches *conditional // if no one constraint defines it
	known    bool
	value    form
}

// read returns false if the model is too large, or its numbers are.
func read(m *normal.Model, meter *meter) (*system, bool) {
	const leastWork = 12 // for a constraint
	var needed []int32
	for i := range m.Needed() {
		if needed = append(needed, i); len(needed) > mostReading/leastWork {
			return nil, false
		}
	}
	s := &system{model: m, declared: m.Annotations.Declarations() > 0, algebra: algebra{meter: meter, interned: map[string]atomID{}}, rows: make([]row, firstRow)}
	r := &reader{system: s, states: make([]state, m.NumVars()), started: make([]bool, len(m.Constraints))}
	r.chooseDefiners()
	r.findConditionals()
	for _, i := range needed {
		r.constraint(i)
	}
	for v := range normal.Var(m.NumVars()) {
		if m.Open(v) {
			r.root(v)
		}
	}
	if s.rows[costRow].form = r.value(m.Cost()); r.abandoned() {
		return nil, false
	}
	s.prepare()
	return s, true
}

func (r *reader) abandoned() bool { return r.work > mostReading || r.overflow || r.stopped() }

func (r *reader) call(i int32) call { return call{r, &r.model.Constraints[i], i} }

// chooseDefiners follows the compiler's annotations, and guesses where it gave none.
func (r *reader) chooseDefiners() {
	offer := func(i int32, v normal.Var) {
		if v != normal.NoVar && r.states[v].definer == 0 {
			r.states[v].definer = i + 1
		}
	}
	for i, c := range r.model.Needed() {
		offer(i, c.Defines)
	}
	for i, c := range r.model.Needed() {
		if c.Defines == normal.NoVar {
			for _, x := range r.call(i).results() {
				offer(i, x.Var())
			}
		}
	}
}

func (r *reader) constraint(i int32) {
	if !r.started[i] && !r.abandoned() {
		r.started[i] = true
		r.call(i).interpret()
	}
}

func (r *reader) root(root normal.Var) form {
	st := &r.states[root]
	if st.known {
		return st.value
	}
	domain := r.model.Domain(root)
	fixed := domain[0].Lo == domain[len(domain)-1].Hi
	if st.definer > 0 && !fixed {
		r.constraint(st.definer - 1)
	} else if st.branches != nil && !fixed {
		r.defineByCases(st)
	}
	switch {
	case st.known:
	case fixed:
		st.known, st.value = true, constant(r.checked(domain[0].Lo))
	default:
		x := r.newVariable(root, domain)
		st.known, st.value, r.decisions = true, single(x), append(r.decisions, x)
	}
	return st.value
}

func (r *reader) value(x normal.Ref) form {
	r.work++
	if x.IsConstant() {
		return constant(r.checked(x.Offset))
	}
	f := r.root(x.Var())
	if x.Sign() < 0 {
		f = r.scaled(-1, f)
	}
	return r.shifted(f, r.checked(x.Offset))
}

// defines reports whether v is still waiting for this constraint to give it a value.
func (c call) defines(v normal.Var) bool {
	return v != normal.NoVar && c.states[v].definer == c.index+1 && !c.states[v].known && !c.model.Fixed(v)
}

// equate says that x equals f, by definition if it can.
func (c call) equate(x normal.Ref, f form) {
	if !c.defines(x.Var()) {
		c.require(relation{form: c.minus(c.value(x), f), equal: true})
		return
	}
	c.define(x, f)
}

// define gives an operand, and so its variable, the value f. Its domain becomes rows.
func (r *reader) define(x normal.Ref, f form) {
	root := x.Var()
	f = r.scaled(x.Sign(), r.shifted(f, -r.checked(x.Offset)))
	r.states[root].known, r.states[root].value = true, f
	if len(f.terms) == 1 {
		if t := f.terms[0]; r.atoms[t.atom].name.sign == 0 && max(t.coef, -t.coef) == 1 {
			r.atoms[t.atom].name = alias{root: root, sign: t.coef, offset: -t.coef * f.constant}
		}
	}
	domain, first := r.model.Domain(root), len(r.rows)
	r.confine(f, domain)
	if r.model.Objective().Var() == root {
		itself := single(r.newVariable(root, domain))
		for i := first; i < len(r.rows); i++ {
			r.abbreviate(&r.rows[i], f, itself)
		}
	}
}

// abbreviate gives a row that bounds f a short form in terms of a variable that equals f.
func (r *reader) abbreviate(w *row, f, variable form) {
	for _, sign := range []int64{1, -1} {
		if rest := r.plus(w.form, -sign, f); rest.isConstant() {
			w.brief = r.plus(rest, sign, variable)
		}
	}
}

// confine requires that f is in a set, which is not empty.
func (r *reader) confine(f form, set fzn.Set) {
	bounds := r.bounds(f)
	if lo := set[0].Lo; bounds.Lo < lo {
		r.addRow(r.minus(constant(r.checked(lo)), f))
	}
	if hi := set[len(set)-1].Hi; bounds.Hi > hi {
		r.addRow(r.shifted(f, -r.checked(hi)))
	}
	if len(set) > 1 && !r.looksUpWithin(f, set) {
		r.addRow(r.not(r.member(f, set)))
	}
}

// looksUpWithin reports whether f is a look-up among constants that are all in a set.
func (r *reader) looksUpWithin(f form, set fzn.Set) bool {
	if len(f.terms) != 1 || r.atoms[f.terms[0].atom].op != opElement {
		return false
	}
	t := f.terms[0]
	return !slices.ContainsFunc(r.atoms[t.atom].args[1:], func(cell form) bool {
		return !cell.isConstant() || !set.Contains(r.times(t.coef, cell.constant)+f.constant)
	})
}

// relation says that a form is at most zero, or equal to zero; or else the opposite.
type relation struct {
	form           form
	equal, negated bool
}

func (r *reader) holds(truth form) relation { return relation{form: r.not(truth)} }

func (r *reader) truthOf(rel relation) (f form) {
	if rel.equal {
		f = r.isZero(rel.form)
	} else {
		f = r.atMostZero(rel.form)
	}
	if rel.negated {
		return r.not(f)
	}
	return f
}

func (r *reader) require(rel relation) {
	switch {
	case rel.equal && rel.negated:
		r.addRow(r.isZero(rel.form))
	case rel.equal && r.comparesVariables(rel.form):
		r.addRow(r.not(r.isZero(rel.form)))
	case rel.equal:
		r.addRow(rel.form)
		r.addRow(r.scaled(-1, rel.form))
	case rel.negated:
		r.addRow(r.not(rel.form))
	default:
		r.addRow(rel.form)
	}
}

// comparesVariables reports whether f = 0 is better kept whole, for an exchange of values to see.
func (r *reader) comparesVariables(f form) bool {
	return len(f.terms) == 2 && f.constant == 0 && f.terms[0].coef == -f.terms[1].coef &&
		r.atoms[f.terms[0].atom].op == opVariable && r.atoms[f.terms[1].atom].op == opVariable
}

func (r *reader) addRow(f form) {
	if r.bounds(f).Hi > 0 {
		r.rows = append(r.rows, row{form: f})
	}
}

// pin keeps every move away from what a constraint depends on.
func (c call) pin() {
	for v := range c.model.Vars(c.Constraint) {
		c.opaque = append(c.opaque, c.root(v))
	}
}
