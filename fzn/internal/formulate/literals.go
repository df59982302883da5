package formulate

// Columns for x = c and x >= c. A variable that indexes an array, or is compared with
// constants, says little to a relaxation through its value alone. With a column for each value
// that matters, and rows that tie them together, it spans the convex hull of what it can mean.

import (
	"cmp"
	"iter"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// variable is how one of the model's is written in columns.
type variable struct {
	own        exact.Lit // its column, if it has one; a Boolean may share another's, or be its negation
	hasColumn  bool
	isBase     bool       // of some multiple
	definition *exact.Row // if not nil, it is this row's sum less its Hi, and has no column
	multiple   *multiple
	named      []Column // the values and thresholds that have literals
}

// A multiple says that a variable is factor * base + offset, and so needs no literals of its own.
type multiple struct {
	base           normal.Var
	factor, offset int64
}

func (b *builder) column(v normal.Var) exact.Lit {
	x := &b.vars[v]
	if !x.hasColumn {
		r := b.m.Range(v)
		x.own, x.hasColumn = exact.Lit{Col: b.newColumn(Column{Var: v}, r.Lo, r.Hi)}, true
	}
	return x.own
}

func (b *builder) lit(l normal.Lit) exact.Lit { return b.is(l.Ref(), 1) }

// is returns the literal for r = value.
func (b *builder) is(r normal.Ref, value int64) exact.Lit {
	if bounds := b.m.Bounds(r); value < bounds.Lo || value > bounds.Hi || bounds.Lo == bounds.Hi || !b.m.Has(r, value) {
		return exact.Constant(bounds == normal.Exactly(value))
	}
	v, value := r.Var(), r.Unapply(value)
	switch of := b.vars[v].multiple; {
	case b.m.IsBool(v) && value == 0:
		return b.column(v).Not()
	case b.m.IsBool(v):
		return b.column(v)
	case of == nil:
		return b.literal(Column{value, v, Equals})
	case (value-of.offset)%of.factor != 0:
		return exact.Constant(false)
	default:
		return b.is(of.base.Ref(), (value-of.offset)/of.factor)
	}
}

func (b *builder) literal(c Column) exact.Lit {
	l, known := b.literals[c]
	if !known {
		l = exact.Lit{Col: b.newColumn(c, 0, 1)}
		b.name(c, l)
	}
	return l
}

func (b *builder) name(c Column, l exact.Lit) {
	b.literals[c], b.vars[c.Var].named = l, append(b.vars[c.Var].named, c)
}

// values yields those of an operand.
func (b *builder) values(r normal.Ref) iter.Seq[int64] { return members(b.m.Values(r)) }

func members(set fzn.Set) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for _, run := range set {
			for v := run.Lo; v <= run.Hi; v++ {
				if !yield(v) {
					return
				}
			}
		}
	}
}

func domainSize(m *normal.Model, r normal.Ref) int64 {
	if r.IsConstant() {
		return 1
	}
	return normal.Count(m.Domain(r.Var()))
}

// listable reports whether some operands have few enough values for each to get a literal.
func listable(m *normal.Model, refs ...normal.Ref) bool {
	var total int64
	for _, r := range refs {
		size := domainSize(m, r)
		if total += size; size > mostValues || total > mostLiterals {
			return false
		}
	}
	return true
}

// encoded reports whether most values of v have literals already.
func (b *builder) encoded(v normal.Var) bool {
	return b.m.IsBool(v) || int64(2*len(b.vars[v].named)) >= domainSize(b.m, v.Ref())
}

// noteMultiple looks for y = a * x + c, which is how the compiler indexes a matrix.
func (b *builder) noteMultiple(c *normal.Constraint) bool {
	if !c.IsEquation() || !c.Enforced() || c.Arity() != 2 || !b.m.Fits(c) {
		return false
	}
	y, x := b.m.Terms(c)[0], b.m.Terms(c)[1]
	if exact.Abs(y.Coef) != 1 {
		x, y = y, x
	}
	if exact.Abs(y.Coef) == 1 && !b.m.IsBool(y.Var) && !b.vars[y.Var].isBase && b.vars[x.Var].multiple == nil {
		b.vars[y.Var].multiple, b.vars[x.Var].isBase = &multiple{x.Var, -x.Coef * y.Coef, c.Range.Hi * y.Coef}, true
	}
	return false
}

// comparison returns the literal for what a sum of one integer says, if it is an equation or has no lower bound.
func (b *builder) comparison(c *normal.Constraint) (l exact.Lit, ok bool) {
	if c.Arity() != 1 || !b.m.Fits(c) {
		return l, false
	}
	t := b.m.Terms(c)[0]
	switch r := b.m.Range(t.Var); {
	case b.m.IsBool(t.Var):
		return l, false
	case c.Range.Lo == c.Range.Hi && c.Range.Hi%t.Coef != 0:
		return exact.Constant(false), true
	case c.Range.Lo == c.Range.Hi:
		return b.is(t.Var.Ref(), c.Range.Hi/t.Coef), true
	case c.Range.Lo != normal.NoBound:
		return l, false
	default:
		threshold, _ := exact.FloorDiv(c.Range.Hi, exact.Abs(t.Coef))
		if threshold++; t.Coef < 0 {
			threshold = 1 - threshold
		}
		if l = exact.Constant(threshold <= r.Lo); r.Lo < threshold && threshold <= r.Hi {
			l = b.literal(Column{threshold, t.Var, AtLeast})
		}
		l.Negated = l.Negated != (t.Coef > 0)
		return l, true
	}
}

// adoptLiteral gives a Boolean that reifies x = c or x <= c the column of that literal.
func (b *builder) adoptLiteral(c *normal.Constraint) bool {
	v := c.Enforcer.Var()
	if c.Kind != normal.Linear || !c.Reified || v == normal.NoVar || !b.m.IsBool(v) {
		return false
	}
	l, ok := b.comparison(c)
	switch x := &b.vars[v]; {
	case !ok:
	case x.hasColumn:
		b.begin().lit(1, l).lit(-1, b.lit(c.Enforcer)).exactly(0)
	default:
		l.Negated = l.Negated != c.Enforcer.Negated()
		x.own, x.hasColumn = l, true
	}
	return ok
}

// link ties the literals of a variable to each other, and to its value if some row has that.
func (b *builder) link(v normal.Var) {
	x := &b.vars[v]
	if len(x.named) == 0 {
		return
	}
	count := func() (n int) {
		for _, c := range x.named {
			if c.Meaning == Equals {
				n++
			}
		}
		return n
	}
	size := domainSize(b.m, v.Ref())
	complete := int64(2*count()) >= size
	if complete {
		for value := range b.values(v.Ref()) {
			b.literal(Column{value, v, Equals})
		}
	}
	slices.SortFunc(x.named, func(p, q Column) int { return cmp.Or(cmp.Compare(p.Meaning, q.Meaning), cmp.Compare(p.Value, q.Value)) })
	values, thresholds := x.named[:count()], x.named[count():]
	if !complete && len(thresholds) > 0 && len(values) > 0 && x.definition == nil {
		b.column(v) // through which the two kinds meet
	}
	if len(values) > 0 {
		b.linkValues(v, values, complete)
	}
	if !complete {
		b.linkThresholds(v, thresholds)
		return
	}
	for _, t := range thresholds {
		s := b.begin().lit(-1, b.literals[t])
		for _, c := range values {
			if c.Value >= t.Value {
				s.lit(1, b.literals[c])
			}
		}
		s.exactly(0)
	}
}

func (b *builder) hasValue(v normal.Var) bool {
	return b.vars[v].hasColumn || b.vars[v].definition != nil
}

func (b *builder) linkValues(v normal.Var, values []Column, complete bool) {
	// excess is v less the value that the literals give it, which is rest if none holds.
	excess := func(rest int64) *sum {
		s := b.begin().ref(1, v.Ref()).constant(-rest)
		for _, c := range values {
			s.lit(s.Add(rest, -c.Value), b.literals[c])
		}
		return s
	}
	s, rest := b.begin(), b.m.Range(v)
	for _, c := range values {
		s.lit(1, b.literals[c])
	}
	if complete {
		if s.exactly(1); b.hasValue(v) {
			excess(rest.Lo).exactly(0)
		}
		return
	}
	if s.atMost(1); !b.hasValue(v) {
		return
	}
	for i := range values {
		if values[i].Value == rest.Lo {
			rest.Lo++
		}
		if values[len(values)-1-i].Value == rest.Hi {
			rest.Hi--
		}
	}
	excess(rest.Lo).atLeast(0)
	excess(rest.Hi).atMost(0)
}

// linkThresholds orders them, and keeps v within the step that they choose.
func (b *builder) linkThresholds(v normal.Var, thresholds []Column) {
	for i := 1; i < len(thresholds); i++ {
		b.begin().lit(1, b.literals[thresholds[i]]).lit(-1, b.literals[thresholds[i-1]]).atMost(0)
	}
	if len(thresholds) == 0 || !b.hasValue(v) {
		return
	}
	r := b.m.Range(v)
	s, floor := b.begin().ref(1, v.Ref()), r.Lo
	for _, t := range thresholds {
		s.lit(s.Add(floor, -t.Value), b.literals[t])
		floor = t.Value
	}
	s.atLeast(r.Lo)
	s, ceiling := b.begin().ref(1, v.Ref()), r.Hi
	for _, t := range slices.Backward(thresholds) {
		s.lit(s.Add(ceiling, 1-t.Value), b.literals[t].Not())
		ceiling = t.Value - 1
	}
	s.atMost(r.Hi)
}
