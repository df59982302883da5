package formulate

// Functions. A convex side is exact as rows; the other side gets the chord, or McCormick's planes for a product.

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

func (b *builder) function(c *normal.Constraint) {
	args := b.m.Args(c)
	switch result, inputs := args[0], args[1:]; c.Kind {
	case normal.Product:
		b.product(result, inputs[0], inputs[1])
	case normal.Power:
		if b.m.Bounds(inputs[1]) == normal.Exactly(2) {
			b.product(result, inputs[0], inputs[0])
		}
	case normal.Quotient:
		if d := b.m.Bounds(inputs[1]); d.Lo == d.Hi && d.Lo > 0 && b.m.Bounds(inputs[0]).Lo >= 0 {
			b.begin().ref(1, inputs[0]).ref(-d.Lo, result).within(0, d.Lo-1)
		}
	case normal.Abs:
		b.maximum(result, []normal.Ref{inputs[0], inputs[0].Neg()})
	case normal.Maximum:
		b.maximum(result, inputs)
	case normal.Element:
		b.lookup(b.m.Lookup(c))
	case normal.Counting:
		if value := b.m.Bounds(inputs[0]); value.Lo == value.Hi {
			b.occurrences(inputs[1:], value.Lo).ref(-1, result).exactly(0)
		}
	case normal.NValue:
		b.distinctValues(result, inputs)
	}
}

func (b *builder) product(z, x, y normal.Ref) {
	// plane starts (x-p)*(y-q), with z for x*y.
	plane := func(p, q int64) *sum {
		s := b.begin().ref(1, z).ref(-q, x).ref(-p, y)
		return s.constant(s.Mul(p, q))
	}
	p, q := b.m.Bounds(x), b.m.Bounds(y)
	plane(p.Lo, q.Hi).atMost(0)
	if x == y { // no integer lies strictly between k and k+1
		for k, step := p.Lo, (p.Hi-p.Lo)/mostTangents+1; k < p.Hi; k += step {
			plane(k, k+1).atLeast(0)
		}
		return
	}
	plane(p.Hi, q.Lo).atMost(0)
	plane(p.Lo, q.Lo).atLeast(0)
	plane(p.Hi, q.Hi).atLeast(0)
}

func (b *builder) maximum(y normal.Ref, xs []normal.Ref) {
	floor, only := int64(-exact.Largest), normal.NoVar
	for _, x := range xs {
		b.begin().ref(1, x).ref(-1, y).atMost(0)
		floor, only = max(floor, b.m.Bounds(x).Lo), max(only, x.Var())
	}
	if only != normal.NoVar && !slices.ContainsFunc(xs, func(x normal.Ref) bool { return !x.IsConstant() && x.Var() != only }) {
		b.chord(y, xs, only)
		return
	}
	s := b.begin().ref(1, y) // which passes the floor by no more than its inputs have risen together
	for _, x := range xs {
		if r := b.m.Bounds(x); r.Hi > floor {
			s.ref(-1, x).constant(r.Lo)
		}
	}
	s.atMost(floor)
}

// chord bounds from above a maximum of views of one variable, which is convex in that.
func (b *builder) chord(y normal.Ref, xs []normal.Ref, v normal.Var) {
	at := func(value int64) int64 {
		most := int64(-exact.Largest)
		for _, x := range xs {
			if x.IsConstant() {
				most = max(most, x.Offset)
			} else {
				most = max(most, x.Apply(value))
			}
		}
		return most
	}
	r, s := b.m.Range(v), b.begin()
	run, rise := s.Add(r.Hi, -r.Lo), s.Add(at(r.Hi), -at(r.Lo))
	s.ref(run, y).ref(-rise, v.Ref()).atMost(s.AddMul(s.Mul(run, at(r.Lo)), -rise, r.Lo))
}

// A line is an Element with one index that varies.
type line struct {
	index normal.Ref
	cell  func(at int64) normal.Ref
}

func (b *builder) lineOf(l normal.Lookup) (line, bool) {
	row, column := b.m.Bounds(l.Row), b.m.Bounds(l.Column)
	switch {
	case !inside(row, l.Rows) || !inside(column, l.Columns) || !listable(b.m, l.Row, l.Column):
	case row.Lo == row.Hi:
		return line{l.Column, func(at int64) normal.Ref { return l.Cell(row.Lo, at) }}, true
	case column.Lo == column.Hi:
		return line{l.Row, func(at int64) normal.Ref { return l.Cell(at, column.Lo) }}, true
	}
	return line{}, false
}

func inside(r fzn.Range, length int) bool { return r.Lo >= 0 && r.Hi < int64(length) }

// chosen starts the sum that is weight(v) when index is v.
func (b *builder) chosen(index normal.Ref, weight func(int64) int64) *sum {
	s := b.begin()
	for at := range b.values(index) {
		s.is(weight(at), index, at)
	}
	return s
}

func (b *builder) isConstant(l line) bool {
	for at := range b.values(l.index) {
		if r := b.m.Bounds(l.cell(at)); r.Lo != r.Hi {
			return false
		}
	}
	return true
}

// defineLookup writes a value from a constant array as a sum over the literals of its index, in place of a column.
func (b *builder) defineLookup(c *normal.Constraint) bool {
	if c.Kind != normal.Element || !c.Enforced() {
		return false
	}
	lookup := b.m.Lookup(c)
	y := lookup.Result
	l, ok := b.lineOf(lookup)
	if !ok || y.IsConstant() || b.m.IsBool(y.Var()) || b.hasValue(y.Var()) || len(b.uses.Of(y.Var())) > mostUses || !b.isConstant(l) {
		return false
	}
	s := b.chosen(l.index, func(at int64) int64 { return y.Sign() * b.m.Bounds(l.cell(at)).Lo }).constant(-y.Sign() * y.Offset)
	row, ok := s.Row(nil, 0, 0)
	if ok {
		b.vars[y.Var()].definition = &row
	}
	return ok
}

func (b *builder) lookup(lookup normal.Lookup) {
	y := lookup.Result
	l, ok := b.lineOf(lookup)
	switch {
	case !ok:
		b.lookupInMatrix(lookup)
	case b.isConstant(l):
		b.chosen(l.index, func(at int64) int64 { return b.m.Bounds(l.cell(at)).Lo }).ref(-1, y).exactly(0)
	default:
		b.chosen(l.index, func(at int64) int64 { return b.m.Bounds(l.cell(at)).Lo }).ref(-1, y).atMost(0)
		b.chosen(l.index, func(at int64) int64 { return b.m.Bounds(l.cell(at)).Hi }).ref(-1, y).atLeast(0)
		for at := range b.values(l.index) {
			picked := b.is(l.index, at)
			b.begin().ref(1, y).ref(-1, l.cell(at)).atMostIf(picked, 0)
			b.begin().ref(-1, y).ref(1, l.cell(at)).atMostIf(picked, 0)
		}
	}
}

// lookupInMatrix keeps the result between the extremes of the chosen row, and of the chosen column.
func (b *builder) lookupInMatrix(l normal.Lookup) {
	if !inside(b.m.Bounds(l.Row), l.Rows) || !inside(b.m.Bounds(l.Column), l.Columns) || !listable(b.m, l.Row, l.Column) ||
		domainSize(b.m, l.Row)*domainSize(b.m, l.Column) > mostLiterals {
		return
	}
	bound := func(index, other normal.Ref, cell func(at, across int64) normal.Ref) {
		for _, sign := range [...]int64{1, -1} {
			b.chosen(index, func(at int64) int64 {
				least := int64(exact.Largest)
				for across := range b.values(other) {
					r := b.m.Bounds(cell(at, across))
					least = min(least, sign*r.Lo, sign*r.Hi)
				}
				return least
			}).ref(-sign, l.Result).atMost(0)
		}
	}
	bound(l.Row, l.Column, l.Cell)
	bound(l.Column, l.Row, func(column, row int64) normal.Ref { return l.Cell(row, column) })
}

func (b *builder) occurrences(xs []normal.Ref, value int64) *sum {
	s := b.begin()
	for _, x := range xs {
		s.is(1, x, value)
	}
	return s
}

// takers returns the values of some listable operands, in order, and the literals of those that can take each.
func (b *builder) takers(xs []normal.Ref) (values []int64, lits map[int64][]exact.Lit) {
	lits = map[int64][]exact.Lit{}
	for _, x := range xs {
		for value := range b.values(x) {
			if lits[value] = append(lits[value], b.is(x, value)); len(lits[value]) == 1 {
				values = append(values, value)
			}
		}
	}
	slices.Sort(values)
	return values, lits
}

func (b *builder) total(lits []exact.Lit) *sum {
	s := b.begin()
	for _, l := range lits {
		s.lit(1, l)
	}
	return s
}

func (b *builder) distinctValues(count normal.Ref, xs []normal.Ref) {
	if !listable(b.m, xs...) {
		return
	}
	values, takers := b.takers(xs)
	used := make([]exact.Lit, len(values))
	for i, value := range values {
		used[i] = b.newHidden()
		for _, l := range takers[value] {
			b.implies(l, used[i])
		}
		b.total(takers[value]).lit(-1, used[i]).atLeast(0)
	}
	b.total(used).ref(-1, count).exactly(0)
}
