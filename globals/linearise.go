package globals

import "github.com/leapfrog-solver/leapfrog/core"

// These are the rules of the propagators that copy a bound from one variable
// to another, and so can be part of a cycle round which bounds creep. See
// core.Lineariser. Each reads the payloads of its propagator's Explain.

func (p *greatest) Linearise(e *core.Engine, rule *core.Rule, payload uint32) {
	operand := p.xs[payload/greatestRules]
	switch payload % greatestRules {
	case greatestRaisesResult:
		rule.Follows(p.result, operand, 0)
	case greatestCapsOperand:
		rule.Follows(operand.Neg(), p.result.Neg(), 0)
	case greatestCapsResult:
		for _, x := range p.xs {
			rule.Follows(p.result.Neg(), x.Neg(), 0)
		}
	default:
		threshold := e.RootMin(p.result)
		for _, x := range p.xs {
			if x != operand {
				threshold = max(threshold, e.Max(x)+1)
			}
		}
		for _, x := range p.xs {
			if x != operand {
				rule.If(x.AtMost(threshold - 1))
			}
		}
		rule.If(p.result.AtLeast(threshold))
		rule.Follows(operand, p.result, 0)
	}
}

func (p *element) Linearise(e *core.Engine, rule *core.Rule, payload uint32) {
	result := negatedIf(p.result, payload)
	switch first, last := p.span(e); {
	case payload%elementRules&^1 == elementCloses:
	case payload%elementRules&^1 == elementRaisesCell:
		i := payload / elementRules
		rule.If(p.picks[i].Atom())
		rule.Follows(negatedIf(p.cells[i], payload), result, 0)
	case first == last:
		rule.If(p.picks[first].Atom())
		rule.Follows(result, negatedIf(p.cells[first], payload), 0)
	default:
		for i, cell := range p.cells {
			if e.IsFalse(p.picks[i]) {
				rule.If(p.picks[i].Not().Atom())
			} else {
				rule.Follows(result, negatedIf(cell, payload), 0)
			}
		}
	}
}

func (p *taskOrder) Linearise(_ *core.Engine, rule *core.Rule, payload uint32) {
	a := p.arcs[payload/arcInferences]
	rule.If(a.guard.Atom())
	rule.AtMost(0, core.Term{Coef: 1, Var: a.from}, core.Term{Coef: 1, Var: a.length}, core.Term{Coef: 1, Var: a.to.Neg()})
}

// Linearise orders the first pair that is not tied. It is strict if the pairs after it still cannot be in order.
func (p *lex) Linearise(e *core.Engine, rule *core.Rule, payload uint32) {
	i := int(payload >> lexFlagBits)
	if i == len(p.pairs) {
		return
	}
	tied := func(pair lexPair, excess int64) {
		rule.If(pair.x.AtLeast(e.Min(pair.x)))
		rule.If(pair.y.AtMost(e.Min(pair.x) - excess))
	}
	for _, pair := range p.pairs[:i] {
		tied(pair, 0)
	}
	var gap int64
	if p.disorderedFrom(e, i+1) {
		gap = 1
		for _, pair := range p.pairs[i+1:] {
			if e.Min(pair.x) > e.Max(pair.y) {
				tied(pair, 1)
				break
			}
			tied(pair, 0)
		}
	}
	rule.AtMost(-gap, core.Term{Coef: 1, Var: p.pairs[i].x}, core.Term{Coef: 1, Var: p.pairs[i].y.Neg()})
}

func (p *switched) Linearise(_ *core.Engine, rule *core.Rule, payload uint32) {
	x, z := negatedIf(p.x, payload), negatedIf(p.z, payload)
	rule.If(p.on.Atom())
	if payload&^1 == switchedRaisesProduct {
		rule.Follows(z, x, 0)
	} else {
		rule.Follows(x, z, 0)
	}
}

// Linearise bounds the product by a multiple of the wider factor, which is the one that may creep.
func (p *times) Linearise(e *core.Engine, rule *core.Rule, payload uint32) {
	x, y, z := p.view(payload)
	if payload&timesRaisesFactor != 0 {
		return // mostFactorRuns stops that
	}
	if e.Max(x)-e.Min(x) < e.Max(y)-e.Min(y) {
		x, y = y, x
	}
	if e.Min(x) < 0 {
		x, y = x.Neg(), y.Neg()
	}
	if e.Fixed(y) {
		rule.If(y.AtMost(e.Max(y)))
	} else {
		rule.If(x.AtLeast(0))
	}
	rule.If(y.AtLeast(e.Min(y)))
	if e.Min(y) < 0 {
		x = x.Neg()
	}
	if coef := max(e.Min(y), -e.Min(y)); coef > 0 {
		rule.AtMost(0, core.Term{Coef: coef, Var: x}, core.Term{Coef: 1, Var: z.Neg()})
	}
}

// Linearise bounds the remainder x - d*y of a division, which has the sign of x.
func (p *monotone) Linearise(e *core.Engine, rule *core.Rule, payload uint32) {
	d, divides := p.f.(truncatedDivision)
	if !divides {
		return
	}
	side := payload ^ payload/monotoneRaisesX
	x, y, most := negatedIf(p.x, side), negatedIf(p.y, side), int64(d)-1
	if e.Max(x) <= 0 {
		rule.If(x.AtMost(0))
		most = 0
	}
	rule.AtMost(most, core.Term{Coef: 1, Var: x}, core.Term{Coef: int64(d), Var: y.Neg()})
}
