package unbounded

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A reader turns a model that has not been presolved into rules. There only
// indexes and negated Booleans have offsets.
type reader struct {
	*store
	model *normal.Model
}

func readModel(s *store, m *normal.Model) {
	r := &reader{store: s, model: m}
	for v := range normal.Var(m.NumVars()) {
		s.newVar(m.Range(v).Hi, negate(m.Range(v).Lo))
	}
	s.failed = m.Infeasible
	for i, c := range m.Needed() {
		if i%1024 == 0 && s.ctx.Err() != nil {
			return
		}
		if c.Defines != normal.NoVar {
			s.derived[c.Defines] = true
		}
		u := r.ruleOf(c)
		if c.Enforced() {
			r.require(u)
			r.confineArgs(c)
			continue
		}
		u.control, u.half = r.side(c.Enforcer.Ref()), !c.Reified
		u.inverted = offset(c.Enforcer.Ref()) == 1
		r.add(u)
	}
}

func (r *reader) require(u rule) {
	u.control = r.constant(1)
	r.markResult(&u)
	r.add(u)
}

// markResult notes the result of a function, or the total of a scaled sum, as derived.
func (s *store) markResult(r *rule) {
	if r.kind.function() {
		s.derived[r.args[0].id()] = true
	}
	if r.kind != equal {
		return
	}
	scaled := false
	for i, x := range r.args {
		scaled = scaled || r.coefs[i] > 1 && s.eitherOpen(x)
	}
	for i, x := range r.args {
		if scaled && r.coefs[i] == 1 {
			s.derived[x.id()] = true
		}
	}
}

// side returns a constant, or else an operand less its offset.
func (s *store) side(x normal.Ref) side {
	switch {
	case x.IsConstant():
		return s.constant(x.Offset)
	case x.Sign() < 0:
		return sideOf(x.Var()).neg()
	}
	return sideOf(x.Var())
}

// offset returns what side leaves out.
func offset(x normal.Ref) int64 {
	if x.IsConstant() {
		return 0
	}
	return x.Offset
}

func (r *reader) sides(refs ...normal.Ref) []side {
	xs := make([]side, len(refs))
	for i, x := range refs {
		xs[i] = r.side(x)
	}
	return xs
}

func (r *reader) constants(values []int64) []side {
	xs := make([]side, len(values))
	for i, value := range values {
		xs[i] = r.constant(value)
	}
	return xs
}

func negated(xs []side) []side {
	for i := range xs {
		xs[i] = xs[i].neg()
	}
	return xs
}

func unitSumAtMost(constant int64, xs ...side) rule {
	return rule{kind: atMost, constant: constant, args: xs, coefs: slices.Repeat([]int64{1}, len(xs))}
}

// addTerm adds coef * x to a sum. A coefficient too large to reason with makes the rule opaque.
func (r *rule) addTerm(coef int64, x side) {
	if abs(coef) == infinite {
		r.kind = opaque
	}
	if coef < 0 {
		x = x.neg()
	}
	if coef != 0 {
		r.args, r.coefs = append(r.args, x), append(r.coefs, abs(coef))
	}
}

func (r *reader) ruleOf(c *normal.Constraint) rule {
	m := r.model
	switch c.Kind {
	case normal.Linear, normal.NotEqual:
		return r.sum(c)
	case normal.Clause:
		u := unitSumAtMost(-1)
		for _, l := range m.Lits(c) {
			u.addTerm(-1, r.side(l.Ref()))
			u.constant += offset(l.Ref())
		}
		return u
	case normal.Member:
		// The ends of a set must not read as infinite.
		if set := m.Set(c); len(set) == 0 || set[0].Lo > lowest && set[len(set)-1].Hi < -lowest {
			return rule{kind: member, args: r.sides(m.Args(c)...), set: set}
		}
	case normal.AllDifferent:
		if len(m.Set(c)) == 0 {
			return rule{kind: distinct, args: r.sides(m.Args(c)...)}
		}
	case normal.Product, normal.Quotient, normal.Remainder, normal.Power:
		kinds := [...]kind{normal.Product: product, normal.Quotient: quotient, normal.Remainder: remainder, normal.Power: power}
		return rule{kind: kinds[c.Kind], args: r.sides(m.Args(c)...)}
	case normal.Maximum:
		return rule{kind: maximum, args: r.sides(m.Args(c)...)}
	case normal.Abs:
		x := r.sides(m.Args(c)...)
		return rule{kind: maximum, args: append(x, x[1].neg(), r.constant(0))}
	case normal.Element:
		if l := m.Lookup(c); l.Rows == 1 && l.Row == normal.Constant(0) {
			return rule{kind: element, constant: offset(l.Column), args: append(r.sides(l.Result, l.Column), r.cells(l)...)}
		}
	}
	u := rule{kind: opaque}
	for v := range m.Vars(c) {
		u.args = append(u.args, sideOf(v))
	}
	return u
}

func (r *reader) sum(c *normal.Constraint) rule {
	u := rule{kind: atMost, constant: c.Range.Hi, args: make([]side, 0, c.Arity()), coefs: make([]int64, 0, c.Arity())}
	switch {
	case c.Kind == normal.NotEqual:
		u.kind = unequal
	case c.IsEquation():
		u.kind = equal
	}
	for _, t := range r.model.Terms(c) {
		u.addTerm(t.Coef, sideOf(t.Var))
	}
	return u
}

func (r *reader) cells(l normal.Lookup) []side {
	return append(r.sides(l.Cells...), r.constants(l.Values)...)
}
