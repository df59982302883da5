package continuous

// The linear programme that threads share. Beside the system's rows it has some that only tighten the relaxation:
// the integer model's own sums, and a big-M form of each guarded row. Each number is held exactly, and as the nearest float.

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// A Programme is a system in terms of a presolved model.
type Programme struct {
	model   *normal.Model
	columns []column // the continuous ones first
	rows    []row
	own     int // how many rows are the system's
	given   int // and how many are those or the integer model's
	cuts    []row

	continuous int
	discrete   map[normal.Var]int

	// costSign times the column cost is minimised, unless it is zero. The grid is nil if that column is discrete.
	cost     int
	costSign float64
	grid     *Grid
}

// A span is an interval, with the floats nearest to its ends.
type span struct {
	Interval
	lo, hi float64
}

func spanOf(i Interval) span {
	s := span{i, math.Inf(-1), math.Inf(1)}
	if i.Lo != nil {
		s.lo = toFloat(i.Lo)
	}
	if i.Hi != nil {
		s.hi = toFloat(i.Hi)
	}
	return s
}

type column struct {
	span
	least, most float64 // bounds that the rows imply

	// A discrete column is scale times a variable. The scale is a power of two.
	v     normal.Var
	scale float64
	// guarded lists the rows that apply when it is at its lower bound, and at its upper.
	guarded [2][]int
	free    bool // it is in none of the system's rows, but may guard some
}

type row struct {
	terms []simplex.Term
	coefs []*big.Rat // of the terms
	span
	guard condition
	norm  float64 // the largest coefficient of a continuous column, or 1 if there is none: the unit of tolerances
}

// A condition says that a discrete column, which has two values, is at one end. The zero condition always holds.
type condition struct {
	column int
	end    int // 0 for the lower, 1 for the upper
	exists bool
}

func toFloat(r *big.Rat) float64 {
	const mantissa = 53
	if r.Num().BitLen() <= mantissa && r.Denom().BitLen() <= mantissa { // then the division is the only rounding
		return float64(r.Num().Int64()) / float64(r.Denom().Int64())
	}
	x, _ := r.Float64()
	return x
}

func rational(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// NewProgramme returns that of a system, or nil if there is none. The model is presolved and not infeasible.
func NewProgramme(s *System, m *normal.Model) *Programme {
	if s == nil {
		return nil
	}
	p := newRows(s, m)
	p.scaleCounts()
	p.implyBounds()
	p.addBigMs()
	p.findCuts()
	return p
}

// newRows returns the programme with only the rows that are given.
func newRows(s *System, m *normal.Model) *Programme {
	p := &Programme{model: m, continuous: len(s.Columns), discrete: map[normal.Var]int{}}
	for _, c := range s.Columns {
		p.columns = append(p.columns, column{span: spanOf(c), v: normal.NoVar, scale: 1})
	}
	for _, given := range s.Rows {
		p.addOwnRow(given)
	}
	p.own = len(p.rows)
	p.setObjective(s.Objective)
	p.borrowRows()
	p.given = len(p.rows)
	return p
}

func (p *Programme) columnOf(v normal.Var) int {
	j, known := p.discrete[v]
	if !known {
		var within Interval
		r := p.model.Range(v)
		if r.Lo >= -core.MaxValue {
			within.Lo = big.NewRat(r.Lo, 1)
		}
		if r.Hi <= core.MaxValue {
			within.Hi = big.NewRat(r.Hi, 1)
		}
		j, p.discrete[v] = len(p.columns), len(p.columns)
		p.columns = append(p.columns, column{span: spanOf(within), v: v, scale: 1, free: true})
	}
	return j
}

// resolve returns an operand of the model, as a constant if it has one value.
func (p *Programme) resolve(r normal.Ref) normal.Ref {
	if !r.IsConstant() && p.model.Fixed(r.Var()) {
		return normal.Constant(r.Apply(p.model.Range(r.Var()).Lo))
	}
	return r
}

// A draft is a row in the making, with its terms in any order and perhaps repeated.
type draft struct {
	terms    []Term
	constant big.Rat
}

func (p *Programme) add(d *draft, coef *big.Rat, r normal.Ref) {
	if r = p.resolve(r); !r.IsConstant() {
		d.terms = append(d.terms, Term{new(big.Rat).Mul(coef, big.NewRat(r.Sign(), 1)), p.columnOf(r.Var())})
	}
	if r.Offset != 0 {
		d.constant.Add(&d.constant, new(big.Rat).Mul(coef, big.NewRat(r.Offset, 1)))
	}
}

// finish returns the row that keeps a draft within an interval.
func (p *Programme) finish(d *draft, within Interval) row {
	slices.SortStableFunc(d.terms, func(a, b Term) int { return a.Column - b.Column })
	merged := d.terms[:0]
	for _, t := range d.terms {
		if last := len(merged) - 1; last >= 0 && merged[last].Column == t.Column {
			merged[last].Coef = new(big.Rat).Add(merged[last].Coef, t.Coef)
		} else {
			merged = append(merged, t)
		}
	}
	r := row{terms: make([]simplex.Term, 0, len(merged)), coefs: make([]*big.Rat, 0, len(merged))}
	for _, t := range merged {
		value := toFloat(t.Coef)
		if t.Coef.Sign() != 0 {
			r.terms, r.coefs = append(r.terms, simplex.Term{Index: t.Column, Value: value}), append(r.coefs, t.Coef)
		}
		if t.Column < p.continuous {
			r.norm = max(r.norm, math.Abs(value))
		}
	}
	r.norm = cmp.Or(r.norm, 1)
	for _, end := range []**big.Rat{&within.Lo, &within.Hi} {
		if *end != nil {
			*end = new(big.Rat).Sub(*end, &d.constant)
		}
	}
	r.span = spanOf(within)
	return r
}

func (p *Programme) addOwnRow(given Row) {
	guard := p.resolve(p.model.Ref(given.Guard.Bool))
	if given.Guard.Negated {
		guard = guard.Neg().Plus(1)
	}
	if guard == normal.Constant(0) {
		return
	}
	d := draft{terms: slices.Clone(given.Terms)}
	for _, c := range given.Counts {
		p.add(&d, c.Coef, p.model.Ref(c.Of))
	}
	r := p.finish(&d, given.Interval)
	if given.Strict {
		margin := func(end float64) *big.Rat {
			short, _ := new(big.Rat).SetString(strconv.FormatFloat(min(strictMargin*r.norm+strictShare*math.Abs(end), Infinite), 'e', 2, 64))
			return short
		}
		if r.Hi != nil {
			r.span = spanOf(Interval{Hi: new(big.Rat).Sub(r.Hi, margin(r.hi))})
		} else {
			r.span = spanOf(Interval{Lo: new(big.Rat).Add(r.Lo, margin(r.lo))})
		}
	}
	if guard.IsConstant() && p.takeAsBound(r) {
		return
	}
	for _, t := range r.terms {
		p.columns[t.Index].free = false
	}
	if !guard.IsConstant() {
		r.guard = condition{p.columnOf(guard.Var()), int(guard.Sign()+1) / 2, true}
		guarded := &p.columns[r.guard.column].guarded[r.guard.end]
		*guarded = append(*guarded, len(p.rows))
	}
	p.rows = append(p.rows, r)
}

// takeAsBound narrows a continuous column by a row that has no other, and reports whether it did. Bounds never cross.
func (p *Programme) takeAsBound(r row) bool {
	if len(r.terms) != 1 || r.terms[0].Index >= p.continuous {
		return false
	}
	c, ends := &p.columns[r.terms[0].Index], []*big.Rat{r.Lo, r.Hi}
	for k, end := range ends {
		if end != nil {
			ends[k] = new(big.Rat).Quo(end, r.coefs[0])
		}
	}
	if r.coefs[0].Sign() < 0 {
		slices.Reverse(ends)
	}
	within := c.Interval
	if ends[0] != nil && (within.Lo == nil || ends[0].Cmp(within.Lo) > 0) {
		within.Lo = ends[0]
	}
	if ends[1] != nil && (within.Hi == nil || ends[1].Cmp(within.Hi) < 0) {
		within.Hi = ends[1]
	}
	if within.Lo != nil && within.Hi != nil && within.Lo.Cmp(within.Hi) > 0 {
		return false
	}
	c.span = spanOf(within)
	return true
}

func (p *Programme) setObjective(objective *Objective) {
	switch cost := p.resolve(p.model.Cost()); {
	case objective != nil:
		if p.cost, p.costSign, p.grid = objective.Column, 1, &objective.Grid; p.model.Goal == fzn.Maximize {
			p.costSign = -1
		}
	case !cost.IsConstant():
		p.cost, p.costSign = p.columnOf(cost.Var()), float64(cost.Sign())
	}
}

// scaleCounts brings the columns that count tiny units back to the size of what they stand for.
func (p *Programme) scaleCounts() {
	largest := make([]float64, len(p.columns))
	for _, r := range p.rows[:p.own] {
		for _, t := range r.terms {
			largest[t.Index] = max(largest[t.Index], math.Abs(t.Value)/r.norm)
		}
	}
	for j := p.continuous; j < len(p.columns); j++ {
		if c := &p.columns[j]; 0 < largest[j] && largest[j] < tinyCoef && (c.hi-c.lo)*tinyCoef > 1 {
			c.scale = math.Ldexp(1, math.Ilogb(max(largest[j], 1/(c.hi-c.lo))))
			c.span = spanOf(Interval{new(big.Rat).Mul(c.Lo, rational(c.scale)), new(big.Rat).Mul(c.Hi, rational(c.scale))})
		}
	}
	for _, r := range p.rows {
		for k, t := range r.terms {
			if scale := p.columns[t.Index].scale; scale != 1 {
				r.terms[k].Value, r.coefs[k] = t.Value/scale, new(big.Rat).Quo(r.coefs[k], rational(scale))
			}
		}
	}
}
