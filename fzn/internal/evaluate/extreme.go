package evaluate

// This file evaluates a variable that is as small, or as great, as its rules allow.
// The greatest x is the least -x, so the node deals with the least of its result.

import (
	"sort"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A rule says that divisor * result is at least a sum, where its guards hold.
type rule struct {
	terms             []normal.Term
	guards            []normal.Lit
	constant, divisor int64
	// floors, if not nil, takes the place of the sum: the bound is the entry at index.
	floors []normal.Ref
	index  operand
}

// longestRule is the most terms that a rule adds up afresh. More get a running sum.
const longestRule = 4

func (b *builder) addExtreme(step normal.Step) {
	rules := make([]rule, len(step.Rules))
	for i, r := range step.Rules {
		rules[i] = b.newRule(step, r)
	}
	for _, r := range rules {
		for _, t := range r.terms {
			b.wire(t.Var, 0)
		}
		for _, l := range r.guards {
			b.wire(l.Var(), 0)
		}
		if r.index.sign != 0 {
			b.wire(normal.Var(r.index.cell), 0)
		}
	}
	b.variables[step.Var].node = b.next()
	b.nodes = append(b.nodes, node{
		op: extreme, role: defines, constraint: none, result: operand{cell: int32(step.Var), sign: int32(-step.Form.Direction())},
		first: int32(len(b.rules)), count: int32(len(rules)),
	})
	b.rules = append(b.rules, rules...)
}

func (b *builder) newRule(step normal.Step, from normal.Rule) rule {
	m := b.Model
	c := &m.Constraints[from.Constraint]
	if c.Kind == normal.Element {
		return rule{floors: m.Choices(c), index: operandOf(m.Lookup(c).Column), constant: -m.Args(c)[0].Offset}
	}
	r := rule{guards: m.Guards(from), constant: -c.Range.Hi, divisor: m.Coef(c, step.Var) * step.Form.Direction()}
	side := int64(1)
	if r.divisor < 0 {
		side, r.constant, r.divisor = -1, c.Range.Lo, -r.divisor
	}
	for _, t := range m.Terms(c) {
		if t.Var != step.Var {
			r.terms = append(r.terms, normal.Term{Coef: side * t.Coef, Var: t.Var})
		}
	}
	if len(r.terms) > longestRule {
		r.terms = []normal.Term{{Coef: 1, Var: b.addSum(from.Constraint, r.terms)}}
	}
	// The node's own violation covers a plain inequality.
	b.done[from.Constraint] = b.done[from.Constraint] || c.Range.Lo == normal.NoBound && !c.Reified && from.Clause == normal.NoClause
	return r
}

// addSum returns a new variable that equals some terms of a constraint.
func (b *builder) addSum(constraint int32, terms []normal.Term) normal.Var {
	v := int32(len(b.variables))
	b.variables = append(b.variables, variable{lo: -unbounded, hi: unbounded, literals: none, members: none, node: b.next()})
	for _, t := range terms {
		b.wire(t.Var, t.Coef)
	}
	b.nodes = append(b.nodes, node{op: total, role: defines, constraint: constraint, result: operand{cell: v, sign: 1}})
	return normal.Var(v)
}

// bound returns the least that the result of a node may be.
func (s *State) bound(nd *node) int64 {
	x := &s.variables[nd.result.cell]
	least := x.lo
	if nd.result.sign < 0 {
		least = -x.hi
	}
	rules := s.rules[nd.first : nd.first+nd.count]
	for i := range rules {
		least = max(least, s.demand(&rules[i]))
	}
	s.Work += nodeWork / 2 * int64(nd.count)
	if value := least * int64(nd.result.sign); x.members != none && x.lo < value && value < x.hi && !s.isMember(nd.result.cell, value) {
		domain := s.Model.Domain(normal.Var(nd.result.cell))
		above := sort.Search(len(domain), func(i int) bool { return domain[i].Lo > value })
		if nd.result.sign < 0 {
			return -domain[above-1].Hi
		}
		return domain[above].Lo
	}
	return least
}

// demand returns the bound of one rule.
func (s *State) demand(r *rule) int64 {
	if r.floors != nil {
		if at := r.index.in(s.cells); uint64(at) < uint64(len(r.floors)) {
			return s.Model.Bounds(r.floors[at]).Lo + r.constant
		}
		return -unbounded
	}
	for _, l := range r.guards {
		if !l.Holds(s.cells) {
			return -unbounded
		}
	}
	sum := r.constant
	for _, t := range r.terms {
		sum += t.Coef * s.cells[t.Var]
	}
	if r.divisor == 1 {
		return sum
	}
	return sum/r.divisor + one(sum%r.divisor > 0)
}
