package linear

import "github.com/leapfrog-solver/leapfrog/core"

// notEqual is guard -> sum(terms) != constant. Nothing follows until at most
// one term is open. A payload is the index of that term, or overshoot for none.
type notEqual struct {
	linearSum
	guard core.Bool
}

func postNotEqual(e *core.Engine, guard core.Bool, s linearSum) {
	id := e.Add(&notEqual{s, guard}, core.Instant)
	e.WatchBool(id, guard)
	for _, t := range s.terms {
		if len(s.terms) == 2 && e.Size(t.Var) <= mostLinkedValues {
			e.EncodeValues(t.Var)
		}
		e.WatchUnless(id, t.Var, core.OnFix, guard)
	}
}

func (p *notEqual) Satisfied(a core.Assignment) bool {
	return !a.IsTrue(p.guard) || p.value(a) != p.constant
}

func (p *notEqual) Propagate(e *core.Engine) bool {
	open, rest := -1, p.constant
	for i, t := range p.terms {
		switch {
		case e.Fixed(t.Var):
			rest -= t.Coef * e.Min(t.Var)
		case open >= 0:
			return true
		default:
			open = i
		}
	}
	if open < 0 {
		return rest != 0 || e.SetTrue(p.guard.Not(), e.Lazy(overshoot))
	}
	t := p.terms[open]
	return !e.IsTrue(p.guard) || rest%t.Coef != 0 || e.Remove(t.Var, rest/t.Coef, e.Lazy(uint32(open)))
}

func (p *notEqual) Explain(why *core.Explanation, payload uint32) {
	for i, t := range p.terms {
		if uint32(i) == payload {
			why.Add(p.guard.Atom())
		} else {
			why.Add(t.Var.Is(why.Min(t.Var)))
		}
	}
}
