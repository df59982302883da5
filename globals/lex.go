package globals

import "github.com/leapfrog-solver/leapfrog/core"

// LexLess posts that xs comes before ys in a dictionary, where a proper prefix comes first.
func LexLess(e *core.Engine, xs, ys []core.IntVar) { postLex(e, xs, ys, len(xs) >= len(ys)) }

// LexLessEq posts that xs comes before ys in a dictionary, or equals it.
func LexLessEq(e *core.Engine, xs, ys []core.IntVar) { postLex(e, xs, ys, len(xs) > len(ys)) }

// lex orders two sequences of one length. It is domain consistent, after Frisch,
// Hnich, Kiziltan, Miguel and Walsh (CP 2002): at the first pair that is not
// tied x <= y, and x < y if the pairs after it cannot be in order.
type lex struct {
	pairs     []lexPair
	strict    bool      // the sequences may not be equal
	firstOpen core.Cell // the pairs before it are tied
}

type lexPair struct{ x, y core.IntVar }

// A payload is the index of a pair, above these flags. One past the last
// pair means that all are tied.
const (
	lexBoundsY = 1 << iota
	lexStrictly
	lexFlagBits = iota
)

func postLex(e *core.Engine, xs, ys []core.IntVar, strict bool) {
	p := &lex{strict: strict, firstOpen: e.NewCell(0)}
	id := e.Add(p, core.Linear)
	for i := range min(len(xs), len(ys)) {
		if xs[i] != ys[i] {
			p.pairs = append(p.pairs, lexPair{xs[i], ys[i]})
			e.Watch(id, xs[i], core.OnMin)
			e.Watch(id, ys[i], core.OnMax)
		}
	}
}

func (p *lex) Satisfied(a core.Assignment) bool {
	for _, pair := range p.pairs {
		if x, y := a.Value(pair.x), a.Value(pair.y); x != y {
			return x < y
		}
	}
	return !p.strict
}

func (p *lex) Propagate(e *core.Engine) bool {
	for i := int(e.Load(p.firstOpen)); i < len(p.pairs); i++ {
		x, y := p.pairs[i].x, p.pairs[i].y
		if e.Max(x) < e.Min(y) {
			return true
		}
		payload, gap := uint32(i)<<lexFlagBits, int64(0)
		if e.Min(x) < e.Max(y) && p.disorderedFrom(e, i+1) {
			payload, gap = payload|lexStrictly, 1
		}
		if !e.SetMax(x, e.Max(y)-gap, e.Lazy(payload)) || !e.SetMin(y, e.Min(x)+gap, e.Lazy(payload|lexBoundsY)) {
			return false
		}
		if e.Min(x) != e.Max(y) || !e.Fixed(x) || !e.Fixed(y) {
			return true
		}
		e.Store(p.firstOpen, int64(i+1))
	}
	return !p.strict || e.Fail(e.Lazy(uint32(len(p.pairs))<<lexFlagBits))
}

// disorderedFrom reports whether the pairs from i on cannot be in order.
func (p *lex) disorderedFrom(e *core.Engine, i int) bool {
	for _, pair := range p.pairs[i:] {
		if x, y := e.Min(pair.x), e.Max(pair.y); x != y {
			return x > y
		}
	}
	return p.strict
}

// Explain needs only x >= y of a tied pair, not that the two are equal.
func (p *lex) Explain(why *core.Explanation, payload uint32) {
	i := int(payload >> lexFlagBits)
	for _, pair := range p.pairs[:i] {
		pair.explainExcess(why, 0)
	}
	if i == len(p.pairs) {
		return
	}
	var gap int64
	if payload&lexStrictly != 0 {
		gap = 1
		for _, pair := range p.pairs[i+1:] {
			if why.Min(pair.x) > why.Max(pair.y) {
				pair.explainExcess(why, 1)
				break
			}
			pair.explainExcess(why, 0)
		}
	}
	if x, y := p.pairs[i].x, p.pairs[i].y; payload&lexBoundsY != 0 {
		why.Add(x.AtLeast(why.Needed(y) - gap))
	} else {
		why.Add(y.AtMost(gap - why.Needed(x.Neg())))
	}
}

// explainExcess explains x >= y + excess, by one bound if the root supplies the other.
func (pair lexPair) explainExcess(why *core.Explanation, excess int64) {
	cut := max(why.Max(pair.y)+excess, why.RootMin(pair.x))
	why.Add(pair.x.AtLeast(cut))
	why.Add(pair.y.AtMost(cut - excess))
}
