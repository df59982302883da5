package linear

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// mostShortTerms is the longest sum that is cheaper to add up than to track.
const mostShortTerms = 3

// postAtMost picks the cheapest way to enforce guard -> s.terms <= s.constant.
func postAtMost(e *core.Engine, guard core.Bool, s linearSum) {
	s.divide()
	switch lo, hi := s.span(e); {
	case hi <= s.constant:
	case lo > s.constant:
		e.AddClause(guard.Not())
	case len(s.terms) == 1:
		e.AddClause(guard.Not(), e.BoolOf(s.terms[0].Var.AtMost(s.constant)))
	case postAsClause(e, guard, s, hi):
	case s.isUnitPair():
		postPrecedence(e, guard, s.terms[0].Var, s.terms[1].Var, s.constant)
	case len(s.terms) <= mostShortTerms:
		id := e.Add(&shortSum{atMost{s, guard}}, core.Instant)
		e.WatchBool(id, guard)
		for _, t := range s.terms {
			e.WatchUnless(id, t.Var, core.OnMin, guard)
		}
	default:
		postLongSum(e, guard, s)
	}
}

// postAsClause handles a sum that any one term satisfies by leaving its maximum.
func postAsClause(e *core.Engine, guard core.Bool, s linearSum, hi int64) bool {
	if slices.ContainsFunc(s.terms, func(t core.Term) bool {
		return hi-t.Coef > s.constant || e.Max(t.Var)-e.Min(t.Var) > 1
	}) {
		return false
	}
	clause := append(make([]core.Bool, 0, len(s.terms)+1), guard.Not())
	for _, t := range s.terms {
		clause = append(clause, e.BoolOf(t.Var.AtMost(e.Max(t.Var)-1)))
	}
	e.AddClause(clause...)
	return true
}

// atMost is guard -> sum(terms) <= constant, with the explanation that short
// and long sums share. Each term is at most its least value plus the slack that
// the least values of all leave. A payload is the index of the term that was
// bounded, or overshoot.
type atMost struct {
	linearSum
	guard core.Bool
}

// overshoot is the payload for "the least values alone pass the constant".
const overshoot = math.MaxUint32

func (p *atMost) Satisfied(a core.Assignment) bool {
	return !a.IsTrue(p.guard) || p.value(a) <= p.constant
}

// limit bounds term i, whose range exceeds the slack.
func (p *atMost) limit(e *core.Engine, i int, slack int64) bool {
	t := p.terms[i]
	return e.SetMax(t.Var, e.Min(t.Var)+slack/t.Coef, e.Lazy(uint32(i)))
}

// explain gives the lower bounds of the other terms. They usually overshoot by
// more than one, and the excess is spent first on leaving terms out, then on
// weakening one that stays. risen is scratch, for the terms whose bounds need explaining.
func (p *atMost) explain(why *core.Explanation, payload uint32, risen []int32) []int32 {
	excess := -p.constant - 1
	for i, t := range p.terms {
		if uint32(i) == payload {
			why.Add(p.guard.Atom())
			excess += t.Coef * (1 - why.Needed(t.Var.Neg()))
			continue
		}
		least := why.Min(t.Var)
		if excess += t.Coef * least; least > why.RootMin(t.Var) {
			risen = append(risen, int32(i))
		}
	}
	held, heldMin := core.Term{}, int64(0)
	for _, i := range slices.Backward(risen) {
		t := p.terms[i]
		least := why.Min(t.Var)
		switch rise := t.Coef * (least - why.RootMin(t.Var)); {
		case rise <= excess:
			excess -= rise
		case held.Coef == 0 && t.Coef <= excess:
			held, heldMin = t, least
		default:
			why.Add(t.Var.AtLeast(least))
		}
	}
	if held.Coef != 0 {
		why.Add(held.Var.AtLeast(heldMin - excess/held.Coef))
	}
	return risen
}

func (p *atMost) Linearise(_ *core.Engine, rule *core.Rule, _ uint32) {
	rule.If(p.guard.Atom())
	rule.AtMost(p.constant, p.terms...)
}

// shortSum adds up its few terms on every run.
type shortSum struct{ atMost }

func (p *shortSum) Explain(why *core.Explanation, payload uint32) {
	p.explain(why, payload, make([]int32, 0, mostShortTerms))
}

func (p *shortSum) Propagate(e *core.Engine) bool {
	slack := p.constant
	for _, t := range p.terms {
		slack -= t.Coef * e.Min(t.Var)
	}
	if slack < 0 {
		return e.SetTrue(p.guard.Not(), e.Lazy(overshoot))
	}
	if e.IsTrue(p.guard) {
		for i, t := range p.terms {
			if t.Coef*(e.Max(t.Var)-e.Min(t.Var)) > slack && !p.limit(e, i, slack) {
				return false
			}
		}
	}
	return true
}

// longSum leaves the adding up to a tally, and sleeps until the slack is less
// than the range of some term. Terms are sorted by falling range at the root, so
// a run stops at the first that fits in the slack.
type longSum struct {
	atMost
	ranges    []int64
	tally     core.Tally
	firstOpen core.Cell // the terms before it are fixed
	risen     []int32   // scratch
}

func postLongSum(e *core.Engine, guard core.Bool, s linearSum) {
	rangeOf := func(t core.Term) int64 { return t.Coef * (e.Max(t.Var) - e.Min(t.Var)) }
	slices.SortStableFunc(s.terms, func(a, b core.Term) int { return cmp.Compare(rangeOf(b), rangeOf(a)) })
	p := &longSum{atMost: atMost{s, guard}, ranges: make([]int64, len(s.terms)), firstOpen: e.NewCell(0)}
	for i, t := range s.terms {
		p.ranges[i] = rangeOf(t)
	}
	id := e.Add(p, core.Linear)
	p.tally = e.NewTally(id, s.terms)
	e.WatchBool(id, guard)
}

func (p *longSum) Explain(why *core.Explanation, payload uint32) {
	why.Spend(len(p.terms) / 8)
	p.risen = p.explain(why, payload, p.risen[:0])
}

func (p *longSum) Propagate(e *core.Engine) bool {
	slack := p.constant - e.Sum(p.tally)
	switch {
	case e.IsFalse(p.guard):
		e.SetAlarm(p.tally, math.MaxInt64)
		return true
	case slack < 0:
		return e.SetTrue(p.guard.Not(), e.Lazy(overshoot))
	case !e.IsTrue(p.guard):
		e.SetAlarm(p.tally, p.constant)
		return true
	}
	first := int(e.Load(p.firstOpen))
	i := first
	for i < len(p.terms) && e.Fixed(p.terms[i].Var) {
		i++
	}
	if i > first {
		e.Store(p.firstOpen, int64(i))
	}
	var widest int64
	for ; i < len(p.terms); i++ {
		if p.ranges[i] <= slack {
			widest = max(widest, p.ranges[i])
			break
		}
		t := p.terms[i]
		width := t.Coef * (e.Max(t.Var) - e.Min(t.Var))
		if width > slack {
			if !p.limit(e, i, slack) {
				return false
			}
			width = t.Coef * (e.Max(t.Var) - e.Min(t.Var))
		}
		widest = max(widest, width)
	}
	e.Spend((i - first) / 2)
	e.SetAlarm(p.tally, p.constant-widest)
	return true
}
