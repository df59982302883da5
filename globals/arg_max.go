package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// ArgMaximum posts that xs[index-first] is the first of the greatest xs. It
// follows Gange and Stuckey, "The argmax constraint" (CP 2020): it is domain
// consistent on the index and bounds consistent on xs, unless their number times
// their magnitude passes MaxValue, when it may notice ties late. Operands with
// two values between them, such as Booleans, are posted as clauses.
func ArgMaximum(e *core.Engine, index core.IntVar, first int64, xs []core.IntVar) {
	if !confineIndex(e, index, first, len(xs)) {
		return
	}
	s := newSelector(e, index, first, len(xs))
	seen := make(map[core.IntVar]bool, len(xs))
	lo, hi := int64(core.MaxValue), int64(-core.MaxValue)
	for i, x := range xs {
		if seen[x] { // a repeat loses every tie, which bounds would find one value at a time
			e.AddClause(s.picks[i].Not())
		}
		seen[x] = true
		lo, hi = min(lo, e.Min(x)), max(hi, e.Max(x))
	}
	switch n := int64(len(xs)); {
	case hi-lo <= 1:
		postTwoValuedArgMaximum(e, s, xs, hi)
	case cappedProduct(max(hi, -lo)+2, n) > core.MaxValue:
		postWideArgMaximum(e, s, xs, e.NewInt(lo, hi))
	default:
		p := &argMaximum{selector: s, xs: slices.Clone(xs), best: e.NewInt(n*lo, n*hi+n-1)}
		id := e.Add(p, core.Linear)
		e.Watch(id, index, core.OnDomain)
		e.Watch(id, p.best, core.OnBounds)
		for _, x := range xs {
			e.Watch(id, x, core.OnBounds)
		}
	}
}

// ArgMinimum posts that xs[index-first] is the first of the least xs. See ArgMaximum.
func ArgMinimum(e *core.Engine, index core.IntVar, first int64, xs []core.IntVar) {
	ArgMaximum(e, index, first, negatedVars(xs))
}

// postTwoValuedArgMaximum picks the first operand that is at top, or else the first of all.
func postTwoValuedArgMaximum(e *core.Engine, s selector, xs []core.IntVar, top int64) {
	head := e.BoolOf(xs[0].AtLeast(top))
	for i, x := range xs {
		reaches := e.BoolOf(x.AtLeast(top))
		e.AddClause(reaches.Not(), e.BoolOf(s.index.AtMost(s.first+int64(i))))
		if i > 0 {
			e.AddClause(s.picks[i].Not(), reaches)
			e.AddClause(s.picks[0].Not(), reaches.Not(), head)
		}
	}
}

func postWideArgMaximum(e *core.Engine, s selector, xs []core.IntVar, maximum core.IntVar) {
	Maximum(e, maximum, xs)
	Element(e, s.index, s.first, xs, maximum)
	for i, x := range xs {
		postPrecedence(e, e.BoolOf(s.index.AtLeast(s.first+int64(i)+1)), x, maximum.Neg(), -1)
	}
}

// argMaximum gives each operand a key that breaks ties, n*x + n-1-position. The
// variable best is the greatest key, and the key of the position picked; nogoods
// that speak of it hold whichever operand is ahead.
type argMaximum struct {
	selector
	xs   []core.IntVar
	best core.IntVar

	closed []int32 // scratch
}

// The rules of argMaximum. A payload is a rule plus argRules times a position.
const (
	argRaisesBest uint32 = iota
	argCapsBest
	argRaisesOperand
	argCapsOperand
	argCloses
	argRules
)

func argReason(e *core.Engine, rule uint32, position int) core.Reason {
	return e.Lazy(rule + argRules*uint32(position))
}

func (p *argMaximum) key(i int, v int64) int64 { return int64(len(p.xs))*(v+1) - 1 - int64(i) }

// lastWithin returns the greatest value that keeps the key of a position within limit.
func (p *argMaximum) lastWithin(i int, limit int64) int64 {
	return floorDiv(limit+1+int64(i), int64(len(p.xs))) - 1
}

func (p *argMaximum) Satisfied(a core.Assignment) bool {
	for i, x := range p.xs {
		if key := p.key(i, a.Value(x)); key > a.Value(p.best) || i == p.position(a) && key != a.Value(p.best) {
			return false
		}
	}
	return true
}

func (p *argMaximum) Propagate(e *core.Engine) bool {
	e.Spend(len(p.xs))
	leader, least := 0, int64(-pastMaxValue)
	for i, x := range p.xs {
		if key := p.key(i, e.Min(x)); key > least {
			leader, least = i, key
		}
	}
	if !e.SetMin(p.best, least, argReason(e, argRaisesBest, leader)) {
		return false
	}
	least = e.Min(p.best)
	most, mostOpen := int64(-pastMaxValue), int64(-pastMaxValue)
	for i, x := range p.xs {
		key := p.key(i, e.Max(x))
		most = max(most, key)
		switch {
		case e.IsFalse(p.picks[i]):
		case key >= least:
			mostOpen = max(mostOpen, key)
		case !e.SetTrue(p.picks[i].Not(), argReason(e, argCloses, i)):
			return false
		}
	}
	if !e.SetMax(p.best, mostOpen, argReason(e, argCapsBest, 0)) || most > e.Max(p.best) && !p.capOperands(e) {
		return false
	}
	i, last := p.span(e)
	return i < last || e.SetMin(p.xs[i], p.lastWithin(i, least-1)+1, argReason(e, argRaisesOperand, i))
}

func (p *argMaximum) capOperands(e *core.Engine) bool {
	limit := e.Max(p.best)
	for i, x := range p.xs {
		if p.key(i, e.Max(x)) > limit && !e.SetMax(x, p.lastWithin(i, limit), argReason(e, argCapsOperand, i)) {
			return false
		}
	}
	return true
}

func (p *argMaximum) Explain(why *core.Explanation, payload uint32) {
	i := int(payload / argRules)
	switch x := p.xs[i]; payload % argRules {
	case argRaisesBest:
		why.Add(x.AtLeast(p.lastWithin(i, why.Needed(p.best)-1) + 1))
	case argCapsBest:
		p.explainCap(why, -why.Needed(p.best.Neg()))
	case argRaisesOperand:
		why.Add(p.picks[i].Atom())
		why.Add(p.best.AtLeast(p.key(i, why.Needed(x)-1) + 1))
	case argCapsOperand:
		why.Add(p.best.AtMost(p.key(i, 1-why.Needed(x.Neg())) - 1))
	default:
		most := min(p.lastWithin(i, why.Min(p.best)-1), why.RootMax(x))
		why.Add(x.AtMost(most))
		why.Add(p.best.AtLeast(p.key(i, most) + 1))
	}
}

// explainCap explains that every key is within limit, or not picked.
func (p *argMaximum) explainCap(why *core.Explanation, limit int64) {
	p.closed = p.closed[:0]
	for i, x := range p.xs {
		switch {
		case p.picks[i] == core.False || p.key(i, why.RootMax(x)) <= limit:
		case p.wasOpen(why, i):
			why.Add(x.AtMost(p.lastWithin(i, limit)))
		default:
			p.closed = append(p.closed, int32(i))
		}
	}
	p.explainClosed(why, p.closed)
}
