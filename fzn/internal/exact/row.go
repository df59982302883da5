package exact

import "math"

// A Term is a multiple of a column.
type Term struct {
	Coef int64
	Col  int32
}

// The ends of a Row that has no bound on that side.
const (
	NoLo = math.MinInt64
	NoHi = math.MaxInt64
)

// A Row says Lo <= Σ Terms <= Hi. No column comes twice, and no coefficient is zero.
type Row struct {
	Terms  []Term
	Lo, Hi int64
}

// A Box is the bounds of the columns, which take integer values.
type Box struct{ Lo, Hi []int64 }

// IsBinary reports whether the values of a column are 0 and 1.
func (b Box) IsBinary(col int32) bool { return b.Lo[col] == 0 && b.Hi[col] == 1 }

// Least returns the bound of its column at which a term is least.
func (b Box) Least(t Term) int64 {
	if t.Coef > 0 {
		return b.Lo[t.Col]
	}
	return b.Hi[t.Col]
}

// Span returns the least and the greatest value of a sum, unless they overflow.
func (b Box) Span(terms []Term) (least, most int64, ok bool) {
	var g Guard
	for _, t := range terms {
		lo, hi := g.Mul(t.Coef, b.Lo[t.Col]), g.Mul(t.Coef, b.Hi[t.Col])
		least, most = g.Add(least, min(lo, hi)), g.Add(most, max(lo, hi))
	}
	return least, most, !g.Overflowed
}

// Activity returns the value of the row's sum at a point.
func (r *Row) Activity(x []float64) (total float64) {
	for _, t := range r.Terms {
		total += float64(t.Coef) * x[t.Col]
	}
	return total
}

// Violation returns how far an activity is outside the row's range. It is negative inside.
func (r *Row) Violation(activity float64) float64 {
	lo, hi := r.FloatRange()
	return max(lo-activity, activity-hi)
}

// FloatRange returns the row's range, with infinities for the bounds that it lacks.
func (r *Row) FloatRange() (lo, hi float64) {
	if lo = float64(r.Lo); r.Lo == NoLo {
		lo = math.Inf(-1)
	}
	if hi = float64(r.Hi); r.Hi == NoHi {
		hi = math.Inf(1)
	}
	return lo, hi
}

// Norm returns the Euclidean length of the coefficients, and at least 1.
func (r *Row) Norm() float64 {
	var squares float64
	for _, t := range r.Terms {
		squares += float64(t.Coef) * float64(t.Coef)
	}
	return math.Sqrt(max(1, squares))
}

// Heaviest returns the greatest magnitude of a coefficient.
func (r *Row) Heaviest() (most int64) {
	for _, t := range r.Terms {
		most = max(most, Abs(t.Coef))
	}
	return most
}

// Side returns the bound b for which sign * Σ Terms <= b, if there is one. sign is ±1.
func (r *Row) Side(sign int64) (bound int64, ok bool) {
	if sign > 0 {
		return r.Hi, r.Hi != NoHi
	}
	return -r.Lo, r.Lo != NoLo
}

// A Lit is a column with the values 0 and 1, or one minus that. Without a column it is a constant.
type Lit struct {
	Col     int32
	Negated bool
}

// NoColumn is that of a constant Lit. It counts as zero.
const NoColumn = -1

// Constant returns the Lit that is always 1, or always 0.
func Constant(value bool) Lit { return Lit{NoColumn, value} }

// Not returns one minus l.
func (l Lit) Not() Lit { return Lit{l.Col, !l.Negated} }

// At returns the value of l at a point.
func (l Lit) At(x []float64) (value float64) {
	if l.Col != NoColumn {
		value = x[l.Col]
	}
	if l.Negated {
		return 1 - value
	}
	return value
}

// An Arc is in a tour if its Lit is 1.
type Arc struct {
	From, To int32
	Lit
}

// A Tour is a graph in which the chosen arcs form one cycle, apart from the nodes that choose their own loops.
type Tour struct {
	Nodes int
	Arcs  []Arc
}
