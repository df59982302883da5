package detect

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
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
	meanings []meaning // by fzn.PredicateID
	states   []state   // by root
	started  []bool    // by constraint
}

type state struct {
	definer  int          // a constraint plus one, or zero
	branches *conditional // if no one constraint defines it
	known    bool
	value    form
}

// read returns false if the model is too large, or its numbers are.
func read(p Problem) (*system, bool) {
	m := p.Model
	s := &system{Problem: p, algebra: algebra{interned: map[string]atomID{}}, rows: make([]row, firstRow)}
	const leastWork = 12 // for a constraint
	if len(p.Constraints) > mostReading/leastWork {
		return nil, false
	}
	r := &reader{system: s, states: make([]state, m.NumVars()), started: make([]bool, m.NumConstraints())}
	for _, name := range m.Predicates {
		r.meanings = append(r.meanings, meaningOf(name))
	}
	r.chooseDefiners()
	r.findConditionals()
	for _, i := range p.Constraints {
		r.constraint(i)
	}
	for _, root := range p.Roots {
		r.root(root)
	}
	s.rows[costRow].form = r.value(m.Solve.Objective)
	if m.Solve.Goal == fzn.Maximize {
		s.rows[costRow].form = s.scaled(-1, s.rows[costRow].form)
	}
	if r.abandoned() {
		return nil, false
	}
	s.prepare()
	return s, true
}

func (r *reader) abandoned() bool { return r.work > mostReading || r.overflow }

func (r *reader) call(i int) call {
	c := r.Model.Constraint(i)
	return call{reader: r, index: i, args: r.Model.Args(c), meaning: r.meanings[c.Predicate]}
}

// chooseDefiners follows the compiler's annotations, and guesses where it gave none.
func (r *reader) chooseDefiners() {
	offer := func(i int, x fzn.Expr) {
		if x.Kind() == fzn.KindVar && r.stateOf(x).definer == 0 {
			r.stateOf(x).definer = i + 1
		}
	}
	for _, i := range r.Constraints {
		if id := r.Model.Constraint(i).Defines; id != fzn.NoVar {
			offer(i, r.Model.VarExpr(id))
		}
	}
	for _, i := range r.Constraints {
		if r.Model.Constraint(i).Defines == fzn.NoVar {
			for _, x := range r.call(i).results() {
				offer(i, x)
			}
		}
	}
}

func (r *reader) stateOf(x fzn.Expr) *state { return &r.states[r.Alias(x.Var()).Root] }

func (r *reader) constraint(i int) {
	if !r.started[i] && !r.abandoned() {
		r.started[i] = true
		r.call(i).interpret()
	}
}

func (r *reader) root(root fzn.VarID) form {
	st := &r.states[root]
	if st.known {
		return st.value
	}
	domain := r.Domain(root)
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

func (r *reader) value(x fzn.Expr) form {
	r.work++
	if x.Kind() != fzn.KindVar {
		return constant(r.checked(x.Int()))
	}
	alias := r.Alias(x.Var())
	f := r.root(alias.Root)
	if alias.Sign < 0 {
		f = r.scaled(-1, f)
	}
	return r.shifted(f, r.checked(alias.Offset))
}

// defines reports whether x is still waiting for this constraint to give it a value.
func (c call) defines(x fzn.Expr) bool {
	if x.Kind() != fzn.KindVar {
		return false
	}
	st, domain := c.stateOf(x), c.Domain(c.Alias(x.Var()).Root)
	return st.definer == c.index+1 && !st.known && domain[0].Lo < domain[len(domain)-1].Hi
}

// equate says that x equals f, by definition if it can.
func (c call) equate(x fzn.Expr, f form) {
	if !c.defines(x) {
		c.require(relation{form: c.minus(c.value(x), f), equal: true})
		return
	}
	c.define(x.Var(), f)
}

// define gives a variable, and so its root, the value f. Its domain becomes rows.
func (r *reader) define(id fzn.VarID, f form) {
	alias := r.Alias(id)
	root := alias.Root
	f = r.scaled(alias.Sign, r.shifted(f, -r.checked(alias.Offset)))
	r.states[root].known, r.states[root].value = true, f
	if len(f.terms) == 1 {
		if t := f.terms[0]; r.atoms[t.atom].name.Sign == 0 && max(t.coef, -t.coef) == 1 {
			r.atoms[t.atom].name = Alias{Root: root, Sign: t.coef, Offset: -t.coef * f.constant}
		}
	}
	domain, first := r.Domain(root), len(r.rows)
	r.confine(f, domain)
	if objective := r.Model.Solve.Objective; objective.Kind() == fzn.KindVar && r.Alias(objective.Var()).Root == root {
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

// pin keeps every move away from what some expressions depend on.
func (r *reader) pin(exprs []fzn.Expr) {
	for _, x := range exprs {
		switch x.Kind() {
		case fzn.KindVar:
			r.opaque = append(r.opaque, r.value(x))
		case fzn.KindArray:
			r.pin(r.Model.Elems(x))
		}
	}
}
