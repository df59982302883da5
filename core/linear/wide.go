package linear

import (
	"math/big"

	"github.com/leapfrog-solver/leapfrog/core"
)

// wideRelation compares a sum with a constant.
type wideRelation uint8

const (
	wideAtMost wideRelation = iota
	wideBelow
	wideAtLeast
	wideAbove
)

// wideSum is guard -> sum(coefs[i] * vars[i]) <= constant, for sums that may
// pass 64 bits. It reasons like atMost in exact arithmetic, at some cost in speed.
type wideSum struct {
	coefs    []big.Int // positive
	vars     []core.IntVar
	constant big.Int
	guard    core.Bool

	slack, product, factor, remainder big.Int     // scratch
	terms                             []core.Term // scratch
}

func postWideLinear(e *core.Engine, guard core.Bool, terms []core.Term, constant int64, relation wideRelation) {
	p := &wideSum{guard: guard}
	sign := big.NewInt(1)
	if relation == wideAtLeast || relation == wideAbove {
		sign.Neg(sign)
	}
	p.constant.Mul(big.NewInt(constant), sign)
	if relation == wideBelow || relation == wideAbove {
		p.constant.Sub(&p.constant, big.NewInt(1))
	}
	merged := map[core.IntVar]*big.Int{}
	var order []core.IntVar
	for _, t := range terms {
		x, coef := t.Var, new(big.Int).Mul(big.NewInt(t.Coef), sign)
		if x.Neg() < x {
			x = x.Neg()
			coef.Neg(coef)
		}
		if merged[x] == nil {
			merged[x], order = new(big.Int), append(order, x)
		}
		merged[x].Add(merged[x], coef)
	}
	id := e.Add(p, core.Linear)
	e.WatchBool(id, guard)
	for _, x := range order {
		coef := merged[x]
		if coef.Sign() < 0 {
			x = x.Neg()
		}
		if coef.Sign() != 0 {
			p.coefs, p.vars = append(p.coefs, *coef.Abs(coef)), append(p.vars, x)
			e.WatchUnless(id, x, core.OnMin, guard)
		}
	}
}

// slackAt sets slack to the constant less the sum at the given values.
func (p *wideSum) slackAt(slack *big.Int, value func(core.IntVar) int64) *big.Int {
	slack.Set(&p.constant)
	for i, x := range p.vars {
		slack.Sub(slack, p.product.Mul(&p.coefs[i], p.factor.SetInt64(value(x))))
	}
	return slack
}

func (p *wideSum) Satisfied(a core.Assignment) bool {
	return !a.IsTrue(p.guard) || p.slackAt(new(big.Int), a.Value).Sign() >= 0
}

func (p *wideSum) Propagate(e *core.Engine) bool {
	e.Spend(10 * len(p.vars))
	if p.slackAt(&p.slack, e.Min).Sign() < 0 {
		return e.SetTrue(p.guard.Not(), e.Lazy(overshoot))
	}
	if !e.IsTrue(p.guard) {
		return true
	}
	for i, x := range p.vars {
		room, _ := p.product.QuoRem(&p.slack, &p.coefs[i], &p.remainder)
		if room.IsInt64() && room.Int64() < e.Max(x)-e.Min(x) && !e.SetMax(x, e.Min(x)+room.Int64(), e.Lazy(uint32(i))) {
			return false
		}
	}
	return true
}

func (p *wideSum) Explain(why *core.Explanation, payload uint32) {
	for i, x := range p.vars {
		if uint32(i) == payload {
			why.Add(p.guard.Atom())
		} else {
			why.Add(x.AtLeast(why.Min(x)))
		}
	}
}

// Linearise states the sum if its own numbers fit in 64 bits, and only their products with values do not.
func (p *wideSum) Linearise(_ *core.Engine, rule *core.Rule, _ uint32) {
	p.terms = p.terms[:0]
	for i, x := range p.vars {
		if p.coefs[i].BitLen() > 63 || p.constant.BitLen() > 63 {
			return
		}
		p.terms = append(p.terms, core.Term{Coef: p.coefs[i].Int64(), Var: x})
	}
	rule.If(p.guard.Atom())
	rule.AtMost(p.constant.Int64(), p.terms...)
}
