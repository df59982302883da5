package globals

import "github.com/leapfrog-solver/leapfrog/core"

// oddFunction is a function f that never decreases, with f(-v) = -f(v).
// Both methods cap their results at about pastMaxValue.
type oddFunction interface {
	at(v int64) int64
	// reaching returns the least v with f(v) >= w.
	reaching(w int64) int64
}

// monotone is y = f(x). It is bounds consistent, and explains each bound by the
// weakest bound of the other variable. A payload says which bound was raised.
type monotone struct {
	x, y core.IntVar
	f    oddFunction
}

// monotoneRaisesX marks a payload whose lowest bit says that x and y are negated.
const monotoneRaisesX = 2

func postMonotone(e *core.Engine, x core.IntVar, f oddFunction, y core.IntVar) {
	requireWithin(e, y, f.at(e.Min(x)), f.at(e.Max(x)))
	id := e.Add(&monotone{x, y, f}, core.Instant)
	e.Watch(id, x, core.OnBounds)
	e.Watch(id, y, core.OnBounds)
}

func (p *monotone) Satisfied(a core.Assignment) bool { return p.f.at(a.Value(p.x)) == a.Value(p.y) }

func (p *monotone) Propagate(e *core.Engine) bool {
	for side := range uint32(2) {
		x, y := negatedIf(p.x, side), negatedIf(p.y, side)
		switch least := p.f.at(e.Min(x)); {
		case least > e.Min(y) && !e.SetMin(y, least, e.Lazy(side)):
			return false
		case least < e.Min(y) && !e.SetMin(x, p.f.reaching(e.Min(y)), e.Lazy(monotoneRaisesX|side)):
			return false
		}
	}
	return true
}

func (p *monotone) Explain(why *core.Explanation, payload uint32) {
	x, y := negatedIf(p.x, payload), negatedIf(p.y, payload)
	if payload&monotoneRaisesX != 0 {
		why.Add(y.AtLeast(p.f.at(why.Needed(x)-1) + 1))
	} else {
		why.Add(x.AtLeast(p.f.reaching(why.Needed(y))))
	}
}

// truncatedDivision divides by a positive constant, rounding toward zero.
type truncatedDivision int64

func (d truncatedDivision) at(v int64) int64 { return v / int64(d) }

func (d truncatedDivision) reaching(w int64) int64 {
	if w > 0 {
		return cappedProduct(w, int64(d))
	}
	return cappedProduct(w-1, int64(d)) + 1
}

// signedPower raises the magnitude to a constant of 2 or more, and keeps the sign.
type signedPower int64

func (n signedPower) at(v int64) int64 {
	if v < 0 {
		return -cappedPower(-v, int64(n))
	}
	return cappedPower(v, int64(n))
}

func (n signedPower) reaching(w int64) int64 {
	if w > 0 {
		return floorRoot(w-1, int64(n)) + 1
	}
	return -floorRoot(-w, int64(n))
}
