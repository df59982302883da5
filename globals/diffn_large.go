package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// separation is Diffn for rectangles too many to have Booleans for each pair.
// When bounds leave a pair one of its four relative positions, that one is
// enforced. Without an allowance, a rectangle is checked once its place is fixed,
// which is all that soundness needs, and moves only when it is about to be decided.
type separation struct {
	rectangles []Rectangle
	strict     bool
	started    core.Cell
	allowance  allowance

	inferences []separating // payloads index it
	inferred   core.Cell    // how many of them this branch made
	obstacles  []indexed    // scratch for leaps
}

// separating records that two rectangles had one way left to be apart, or noWay.
type separating struct {
	a, b  int32
	way   int8
	pulls bool // it lowered the start of the earlier one, else it raised that of the later
}

const (
	noWay     = -1
	allOthers = -1 // the b of a leap
)

// postSeparation tags a change of rectangle i with i, and a decision on its place with that plus their number.
func postSeparation(e *core.Engine, rectangles []Rectangle, strict bool, a allowance) {
	id := e.Add(&separation{
		rectangles: slices.Clone(rectangles), strict: strict, started: e.NewCell(0), allowance: a, inferred: e.NewCell(0),
	}, core.Linear)
	always := e.NewCell(1)
	for i, r := range rectangles {
		for _, x := range [...]core.IntVar{r.X, r.Y, r.Width, r.Height} {
			e.WatchTagged(id, x, core.OnBounds, i)
		}
		e.WatchDecisions(id, r.X, len(rectangles)+i, always)
		e.WatchDecisions(id, r.Y, len(rectangles)+i, always)
	}
}

// waysApart returns the relative positions of two rectangles. In the even ones a comes first.
func waysApart(a, b *Rectangle) [4]taskArc {
	return [...]taskArc{
		taskArcOf(a.across(), b.across()), taskArcOf(b.across(), a.across()),
		taskArcOf(a.upward(), b.upward()), taskArcOf(b.upward(), a.upward()),
	}
}

func (p *separation) Satisfied(a core.Assignment) bool {
	holds := func(w taskArc) bool {
		return a.Value(w.from)+a.Value(w.length) <= a.Value(w.to) || !p.strict && a.Value(w.length) == 0
	}
	for i := range p.rectangles {
		for j := range i {
			if all := waysApart(&p.rectangles[i], &p.rectangles[j]); !slices.ContainsFunc(all[:], holds) {
				return false
			}
		}
	}
	return true
}

func (p *separation) Propagate(e *core.Engine) bool {
	n := int32(len(p.rectangles))
	if e.Load(p.started) == 0 {
		e.Store(p.started, 1)
		for i := range n {
			if !p.meetOthers(e, i, true) {
				return false
			}
		}
	}
	for _, tag := range e.Changes() {
		r := &p.rectangles[tag%n]
		switch push := p.allowance.affords(e, int(n)); {
		case tag >= n && !p.leapAll(e, tag-n):
			return false
		case (push || e.Fixed(r.X) && e.Fixed(r.Y)) && !p.meetOthers(e, tag%n, push):
			return false
		}
	}
	return true
}

func (p *separation) meetOthers(e *core.Engine, a int32, push bool) bool {
	e.Spend(len(p.rectangles))
	for b := range int32(len(p.rectangles)) {
		if b != a && !p.separate(e, a, b, push) {
			return false
		}
	}
	return true
}

// separate fails if two rectangles have no way to be apart. With push, it enforces an only way.
func (p *separation) separate(e *core.Engine, a, b int32, push bool) bool {
	all := waysApart(&p.rectangles[a], &p.rectangles[b])
	found := separating{a: a, b: b, way: noWay}
	for k := range all {
		w := &all[k]
		switch {
		case !p.strict && e.Has(w.length, 0):
			return true
		case !w.possible(e) || w.from == w.to && e.Min(w.length) > 0:
		case found.way != noWay || !push:
			return true
		default:
			found.way = int8(k)
		}
	}
	if found.way == noWay {
		return e.Fail(p.because(e, found))
	}
	w := all[found.way]
	earliest, latest := e.Min(w.from)+e.Min(w.length), e.Max(w.to)-e.Min(w.length)
	if earliest > e.Min(w.to) && !e.SetMin(w.to, earliest, p.because(e, found)) {
		return false
	}
	found.pulls = true
	return latest >= e.Max(w.from) || e.SetMax(w.from, latest, p.because(e, found))
}

func (p *separation) because(e *core.Engine, inference separating) core.Reason {
	at := e.Load(p.inferred)
	p.inferences = append(p.inferences[:at], inference)
	if e.Level() > 0 { // nothing at the root is explained later
		e.Store(p.inferred, at+1)
	}
	return e.Lazy(uint32(at))
}

func (p *separation) Explain(why *core.Explanation, payload uint32) {
	inference := p.inferences[payload]
	if inference.b == allOthers {
		p.explainLeap(why, inference.a, inference.way)
		return
	}
	for k, w := range waysApart(&p.rectangles[inference.a], &p.rectangles[inference.b]) {
		length := p.explainLength(why, w)
		switch taken := k == int(inference.way); {
		case taken && inference.pulls:
			why.Add(w.to.AtMost(length - why.Needed(w.from.Neg())))
		case taken:
			why.Add(w.from.AtLeast(why.Needed(w.to) - length))
		case w.from != w.to || length <= 0:
			why.Add(w.from.AtLeast(why.Max(w.to) + 1 - length))
			why.Add(w.to.AtMost(why.Max(w.to)))
		}
	}
}

// explainLength adds the least length of an arc, and that it earns no exemption.
func (p *separation) explainLength(why *core.Explanation, w taskArc) int64 {
	length := why.Min(w.length)
	why.Add(w.length.AtLeast(length))
	if !p.strict && length < 0 {
		why.Add(w.length.IsNot(0))
	}
	return length
}
