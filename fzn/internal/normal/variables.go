package normal

import (
	"math"
	"sort"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

type variable struct {
	bounds  [1]fzn.Range // an array, so that it can be handed out as a set
	runs    span         // of Model.ranges, if the domain has holes
	alias   Ref          // what it equals: itself, unless it is Merged
	origin  fzn.VarID
	role    Role
	endless bool
}

// Role is the part that a variable plays.
type Role uint8

// The roles. Before presolve every variable is Needed.
const (
	Needed Role = iota // search must give it a value
	Merged             // it is a view of another, and no constraint mentions it
	Unread             // a definition in Model.Unread gives it its value, and only such definitions mention it
)

// NumVars returns the number of variables, whatever their roles.
func (m *Model) NumVars() int { return len(m.vars) }

// NewVar adds a variable with a range of values. Messages speak of it as origin, which may be fzn.NoVar.
func (m *Model) NewVar(values fzn.Range, origin fzn.VarID) Var {
	v := Var(len(m.vars))
	if values.Lo > values.Hi {
		m.Infeasible, values = true, fzn.Range{}
	}
	m.vars = append(m.vars, variable{bounds: [1]fzn.Range{values}, alias: v.Ref(), origin: origin})
	return v
}

// Origin returns the variable of the source that v is or stands for, or fzn.NoVar.
func (m *Model) Origin(v Var) fzn.VarID { return m.vars[v].origin }

// Role returns the part that v plays.
func (m *Model) Role(v Var) Role { return m.vars[v].role }

// SetUnread moves a variable that is not Merged between the other two roles.
func (m *Model) SetUnread(v Var, unread bool) {
	if m.vars[v].role = Needed; unread {
		m.vars[v].role = Unread
	}
}

// Range returns the least and the greatest value of v.
func (m *Model) Range(v Var) fzn.Range { return m.vars[v].bounds[0] }

// Domain returns the values of v. It is never empty.
func (m *Model) Domain(v Var) fzn.Set {
	x := &m.vars[v]
	if x.runs.length > 0 {
		return within(m.ranges, x.runs)
	}
	return x.bounds[:]
}

// Fixed reports whether v has one value.
func (m *Model) Fixed(v Var) bool { return m.Range(v).Lo == m.Range(v).Hi }

// IsBool reports whether the values of v are 0 and 1. After presolve no other
// variable has just two consecutive values.
func (m *Model) IsBool(v Var) bool { return m.Range(v) == fzn.Range{Lo: 0, Hi: 1} }

// Open reports whether search has a value of v to choose.
func (m *Model) Open(v Var) bool { return m.Role(v) == Needed && !m.Fixed(v) }

// Endless reports whether v was declared without bounds. Until it is narrowed it has all 64-bit values.
func (m *Model) Endless(v Var) bool { return m.vars[v].endless }

// Holdable reports whether the engine can hold all the values of a range.
// Presolve, and all that follows it, needs that of every variable.
func Holdable(r fzn.Range) bool { return -core.MaxValue <= r.Lo && r.Hi <= core.MaxValue }

func everything() fzn.Range { return fzn.Range{Lo: math.MinInt64, Hi: math.MaxInt64} }

// Bounds returns the least and the greatest value of r.
func (m *Model) Bounds(r Ref) fzn.Range {
	if r.IsConstant() {
		return fzn.Range{Lo: r.Offset, Hi: r.Offset}
	}
	return r.applyRange(m.Range(r.Var()))
}

// Values returns all the values of r.
func (m *Model) Values(r Ref) fzn.Set {
	if r.IsConstant() {
		return fzn.Set{m.Bounds(r)}
	}
	return r.applySet(m.Domain(r.Var()))
}

// Has reports whether r can take a holdable value.
func (m *Model) Has(r Ref, value int64) bool {
	if r.IsConstant() {
		return r.Offset == value
	}
	return m.Domain(r.Var()).Contains(r.Unapply(value))
}

// CanTake reports whether r can take every value of a range.
func (m *Model) CanTake(r Ref, values fzn.Range) bool {
	if bounds := m.Bounds(r); values.Lo < bounds.Lo || values.Hi > bounds.Hi || r.IsConstant() {
		return bounds == values
	}
	return Covers(m.Domain(r.Var()), r.Solve(r.Var().Ref()).applyRange(values))
}

// Covers reports whether s has every value of r.
func Covers(s fzn.Set, r fzn.Range) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].Hi >= r.Lo })
	return i < len(s) && s[i].Lo <= r.Lo && r.Hi <= s[i].Hi
}

// Count returns the number of values in a set of holdable ones.
func Count(s fzn.Set) (n int64) {
	for _, r := range s {
		n += r.Hi - r.Lo + 1
	}
	return n
}

// Complement returns the 64-bit values that are not in s.
func Complement(s fzn.Set) (outside fzn.Set) {
	next := int64(math.MinInt64)
	for _, r := range s {
		if r.Lo > next {
			outside = append(outside, fzn.Range{Lo: next, Hi: r.Lo - 1})
		}
		if r.Hi == math.MaxInt64 {
			return outside
		}
		next = r.Hi + 1
	}
	return append(outside, fzn.Range{Lo: next, Hi: math.MaxInt64})
}

// Confine keeps r within a range, and reports whether that removed a value.
func (m *Model) Confine(r Ref, to fzn.Range) bool {
	bounds := m.Bounds(r)
	if to.Lo <= bounds.Lo && bounds.Hi <= to.Hi {
		return false
	}
	to = fzn.Range{Lo: max(to.Lo, bounds.Lo), Hi: min(to.Hi, bounds.Hi)}
	switch {
	case to.Lo > to.Hi:
		m.Infeasible = true
	case m.vars[r.Var()].runs.length == 0:
		m.vars[r.Var()].bounds[0] = r.Solve(r.Var().Ref()).applyRange(to)
	default:
		m.Narrow(r, fzn.Set{to})
	}
	return true
}

// Narrow keeps r within a set, and reports whether that removed a value.
func (m *Model) Narrow(r Ref, to fzn.Set) bool {
	if Covers(to, m.Bounds(r)) {
		return false
	}
	before := m.Values(r)
	after := before.Intersect(to)
	switch {
	case len(after) == 0:
		m.Infeasible = true
	case len(after) == len(before) && Count(after) == Count(before):
		return false
	default:
		m.setDomain(r.Var(), r.Solve(r.Var().Ref()).applySet(after))
	}
	return true
}

func (m *Model) setDomain(v Var, values fzn.Set) {
	x := &m.vars[v]
	x.bounds[0], x.runs = fzn.Range{Lo: values[0].Lo, Hi: values[len(values)-1].Hi}, span{}
	if len(values) > 1 {
		store(&m.ranges, &x.runs, values)
	}
}

// Merge makes v a view of another variable, which takes over its domain. Neither
// may be Merged already. Constraints go on mentioning v until they are Refreshed.
func (m *Model) Merge(v Var, into Ref) {
	m.Narrow(into, m.Domain(v))
	m.vars[v].alias, m.vars[v].role = into, Merged
}

// Resolve returns r in terms of a variable that is neither Merged nor fixed, or as a constant.
// It shortens the chains of views that it follows, so it only reads once presolve has resolved every variable.
func (m *Model) Resolve(r Ref) Ref {
	if r.IsConstant() {
		return r
	}
	if x := &m.vars[r.Var()]; x.role == Merged {
		if m.Role(x.alias.Var()) == Merged {
			m.shorten(r.Var())
		}
		r = r.With(x.alias)
	}
	if bounds := m.Range(r.Var()); bounds.Lo == bounds.Hi {
		return Constant(r.Apply(bounds.Lo))
	}
	return r
}

// shorten makes each variable on the chain from v a view of the last.
func (m *Model) shorten(v Var) {
	end := v.Ref()
	for m.Role(end.Var()) == Merged {
		end = end.With(m.vars[end.Var()].alias)
	}
	for m.Role(v) == Merged {
		next := m.vars[v].alias
		m.vars[v].alias = end
		v, end = next.Var(), next.Solve(end)
	}
}

// ResolveLit is Resolve for a literal.
func (m *Model) ResolveLit(l Lit) Lit { return m.Resolve(l.Ref()).Lit() }

// Ref returns, resolved, an integer or Boolean of the source.
func (m *Model) Ref(x fzn.Expr) Ref { return m.Resolve(operand(x)) }

// Refs is Ref for each of some expressions.
func (m *Model) Refs(xs []fzn.Expr) []Ref {
	refs := make([]Ref, len(xs))
	for i, x := range xs {
		refs[i] = m.Ref(x)
	}
	return refs
}

func operand(x fzn.Expr) Ref {
	if x.Kind() == fzn.KindVar {
		return Var(x.Var()).Ref()
	}
	return Constant(x.Int())
}
