package normal

// This file finds out which constraints mind a variable going up (the way 1) or down (-1).
// A definition does not mind if it is monotone and nothing minds where its result goes.

import "slices"

func (o *orderer) harmsCost(v Var, way int64) bool {
	cost := o.Cost()
	return cost.Var() == v && cost.Sign() == way
}

// tolerates reports whether nothing minds v going one way, apart from the constraint that defines it.
func (o *orderer) tolerates(v Var, way int64, definition int32) bool {
	if v == NoVar {
		return false
	}
	known := &o.verdicts[v][(way+1)/2]
	if *known == unasked {
		*known = opposed // which ends any cycle
		if !o.harmsCost(v, way) && !slices.ContainsFunc(o.uses.Of(v), func(i int32) bool {
			if i == definition {
				return false
			}
			verdict, _ := o.judge(v, way, i)
			return verdict != tolerated
		}) {
			*known = tolerated
		}
	}
	return *known == tolerated
}

func verdictOf(tolerant bool) verdict {
	if tolerant {
		return tolerated
	}
	return opposed
}

// judge returns what constraint i says to v going one way.
func (o *orderer) judge(v Var, way int64, i int32) (verdict, Rule) {
	c := &o.Constraints[i]
	enforcer := c.Enforcer.Ref()
	eases, strains := false, false // v can only make what c says true, or only false
	switch {
	case enforcer.Var() == v:
		return verdictOf(!c.Reified && enforcer.Sign() != way), Rule{}
	case c.Enforced() && (c.IsEquation() || c.Kind.IsFunction()):
		return verdictOf(o.passesOn(v, way, i)), Rule{}
	case c.Kind == Linear && o.outletOf(i).fits:
		strains = o.Coef(c, v)*way > 0 && c.Range.Lo == NoBound
		eases = !strains && c.Range.Lo == NoBound
	case (c.Kind == Clause || c.Kind == AtMostOne) && c.Arity() <= longestScan:
		rising := v.Lit()
		if (way < 0) == (c.Kind == Clause) {
			rising = rising.Not()
		}
		eases, strains = !slices.Contains(o.Lits(c), rising.Not()), !slices.Contains(o.Lits(c), rising)
	default:
		return opposed, Rule{}
	}
	switch {
	case eases:
		return verdictOf(!c.Reified || o.tolerates(enforcer.Var(), enforcer.Sign(), i)), Rule{}
	case strains && c.Reified && o.tolerates(enforcer.Var(), -enforcer.Sign(), i):
		return tolerated, Rule{}
	case c.Kind != Linear:
		return opposed, Rule{}
	}
	if clause := o.soleClause(i); clause != NoClause || !c.Reified {
		return bounded, Rule{i, clause}
	}
	return opposed, Rule{}
}

// soleClause returns the clause that may demand constraint i, if nothing else mentions its enforcer.
func (o *orderer) soleClause(i int32) int32 {
	enforcer := o.Constraints[i].Enforcer
	if enforcer.Var() == NoVar || len(o.uses.Of(enforcer.Var())) != 2 || o.traits[enforcer.Var()]&(optimised|derived) != derived {
		return NoClause
	}
	for _, j := range o.uses.Of(enforcer.Var()) {
		if c := &o.Constraints[j]; c.Kind == Clause && c.Enforced() && c.Arity() <= longestScan &&
			slices.Contains(o.Lits(c), enforcer) && !slices.Contains(o.Lits(c), enforcer.Not()) {
			return j
		}
	}
	return NoClause
}

// An outlet is what is worth remembering of a long constraint.
type outlet struct {
	fits   bool
	result Var // of an equation, if there is one
	// room says, for the ways down and up, that the bounds of the result never stop it.
	room [2]bool
	sign int64 // that all the cells of an Element or the inputs of a Maximum share, or 0
}

func (o *orderer) outletOf(i int32) outlet {
	out, found := o.outlets[i]
	c := &o.Constraints[i]
	switch {
	case found:
		return out
	case c.Kind == Linear:
		if out = (outlet{fits: o.Fits(c), result: NoVar}); c.Defines != NoVar && o.solvable(c, c.Defines) {
			out.result = c.Defines
		} else if v := o.Objective().Var(); v != NoVar && o.solvable(c, v) {
			out.result = v
		}
		if out.result != NoVar {
			out.room = o.roomOf(c, out.result)
		}
	default:
		result, inputs := o.Args(c)[0], o.Args(c)[1:]
		image, ok := o.Image(c, o.Bounds)
		out.room = [2]bool{ok && o.Bounds(result).Lo <= image.Lo, ok && o.Bounds(result).Hi >= image.Hi}
		if c.Kind == Element {
			inputs = inputs[2:]
		}
		for _, sign := range [...]int64{1, -1} {
			if !slices.ContainsFunc(inputs, func(r Ref) bool { return !r.IsConstant() && r.Sign() != sign }) {
				out.sign = sign
			}
		}
	}
	if c.Kind != Linear || c.Arity() > 8 {
		o.outlets[i] = out
	}
	return out
}

// roomOf is outlet.room for a variable that an equation can be solved for.
func (o *orderer) roomOf(c *Constraint, v Var) [2]bool {
	coef := o.Coef(c, v)
	all, own := o.Activity(o.Terms(c)), o.Activity([]Term{{coef, v}})
	a, b := coef*(c.Range.Lo-(all.Lo-own.Lo)), coef*(c.Range.Lo-(all.Hi-own.Hi))
	return [2]bool{o.Range(v).Lo <= min(a, b), o.Range(v).Hi >= max(a, b)}
}

// passesOn reports whether constraint i has a result that follows v one way, and nothing minds that.
func (o *orderer) passesOn(v Var, way int64, i int32) bool {
	c, out := &o.Constraints[i], o.outletOf(i)
	if c.Kind == Linear {
		if out.result == NoVar && c.Arity() <= 4 { // as in end = start + duration, where the compiler names neither
			for _, t := range o.Terms(c) {
				if t.Var != v && o.traits[t.Var]&(derived|moved|arranged) == 0 && !o.IsBool(t.Var) && o.solvable(c, t.Var) {
					out.result, out.room = t.Var, o.roomOf(c, t.Var)
				}
			}
		}
		if out.result == NoVar || out.result == v {
			return false
		}
		if o.Coef(c, v) > 0 == (o.Coef(c, out.result) > 0) {
			way = -way
		}
		if !out.room[(way+1)/2] || !o.tolerates(out.result, way, i) {
			return false
		}
		o.outlets[i] = out // so that the result cannot rely on v in turn
		return true
	}
	result := o.Args(c)[0]
	if way *= o.slope(c, v, out); way == 0 || result.Var() == v {
		return false
	}
	return out.room[(way+1)/2] && o.tolerates(result.Var(), way*result.Sign(), i)
}

// slope returns 1 if a function never falls as v rises, -1 if it never rises, and else 0.
func (o *orderer) slope(c *Constraint, v Var, out outlet) int64 {
	inputs := o.Args(c)[1:]
	switch c.Kind {
	case Element:
		if inputs[0].Var() != v && inputs[1].Var() != v {
			return out.sign
		}
	case Maximum:
		return out.sign
	case Product, Quotient:
		own, other := inputs[0], inputs[1]
		if c.Kind == Product && other.Var() == v {
			own, other = other, own
		}
		if other.Var() != v && o.Bounds(other).Lo >= 0 {
			return own.Sign()
		}
	}
	return 0
}
