package globals

import "github.com/leapfrog-solver/leapfrog/core"

// A rectangle that is about to be placed may have to pass all those before it.
// It does so in one inference, which is explained by going the same way again.

// boundsReader is an engine, or its past.
type boundsReader interface {
	Min(x core.IntVar) int64
	Max(x core.IntVar) int64
	Has(x core.IntVar, v int64) bool
}

// mirrored returns the same arc with time running backwards.
func (a taskArc) mirrored() taskArc {
	return taskArc{from: a.to.Neg(), length: a.length, to: a.from.Neg()}
}

// passing returns the relative positions of rectangles a and b, as seen by a
// bound of a that the given way can move. The first two are a after b and a before b.
func (p *separation) passing(a, b int32, way int8) [4]taskArc {
	all := waysApart(&p.rectangles[a], &p.rectangles[b])
	after, before := all[way], all[way^1]
	if way%2 == 0 {
		after, before = after.mirrored(), before.mirrored()
	}
	return [...]taskArc{after, before, all[way^2], all[way^3]}
}

// leaper returns the variable of rectangle a whose lower bound a way can raise.
func (p *separation) leaper(a int32, way int8) core.IntVar { return p.passing(a, a, way)[0].to }

// leap returns how far the bound gets, and leaves in obstacles those that it passed. It stops at goal.
func (p *separation) leap(bounds boundsReader, a int32, way int8, goal int64) int64 {
	possible := func(w taskArc) bool { return bounds.Min(w.from)+bounds.Min(w.length) <= bounds.Max(w.to) }
	exempt := func(w taskArc) bool { return !p.strict && bounds.Has(w.length, 0) }
	inLine := p.obstacles[:0] // by the last start that is before them
	for b := range int32(len(p.rectangles)) {
		w := p.passing(a, b, way)
		if b != a && !possible(w[2]) && !possible(w[3]) && !exempt(w[0]) && !exempt(w[1]) && !exempt(w[2]) && !exempt(w[3]) {
			inLine = append(inLine, indexed{bounds.Max(w[1].to) - bounds.Min(w[1].length), b})
		}
	}
	resort(inLine)
	v := bounds.Min(p.leaper(a, way))
	p.obstacles = inLine[:0]
	for _, b := range inLine {
		if v <= b.value || v >= goal {
			break
		}
		after := p.passing(a, b.index, way)[0]
		if end := bounds.Min(after.from) + bounds.Min(after.length); end > v {
			v, p.obstacles = end, append(p.obstacles, b)
		}
	}
	return v
}

// leapAll moves the bounds of rectangle a past the others.
func (p *separation) leapAll(e *core.Engine, a int32) bool {
	for way := range int8(4) {
		x := p.leaper(a, way)
		if e.Fixed(x) {
			continue
		}
		e.Spend(len(p.rectangles))
		if v := p.leap(e, a, way, e.Max(x)+1); v > e.Min(x) && !e.SetMin(x, v, p.because(e, separating{a: a, b: allOthers, way: way})) {
			return false
		}
	}
	return true
}

func (p *separation) explainLeap(why *core.Explanation, a int32, way int8) {
	x := p.leaper(a, way)
	why.Add(x.AtLeast(why.Min(x)))
	p.leap(why, a, way, why.Needed(x))
	for _, b := range p.obstacles {
		for k, w := range p.passing(a, b.index, way) {
			p.explainLength(why, w)
			if k != 0 {
				why.Add(w.to.AtMost(why.Max(w.to)))
			}
			if k != 1 {
				why.Add(w.from.AtLeast(why.Min(w.from)))
			}
		}
	}
}
