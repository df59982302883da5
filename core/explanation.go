package core

import "github.com/leapfrog-solver/leapfrog/core/internal/raw"

// Explanation collects the atoms behind one lazy inference. Its queries see
// the domains as they were just before that inference.
type Explanation struct {
	engine   *Engine
	before   int32 // the trail event being explained
	inferred Atom
	atoms    []Atom
}

func (e *Engine) explain(why Reason, before int32, inferred Atom) []Atom {
	x := &e.explanation
	x.before, x.inferred, x.atoms = before, inferred, x.atoms[:0]
	e.propagators[why.source].explainer.Explain(x, why.data)
	e.stats.Ticks += ticksPerRun + int64(len(x.atoms))
	return x.atoms
}

// Add makes a part of the explanation.
func (w *Explanation) Add(a Atom) { w.atoms = append(w.atoms, a) }

// Spend is Engine.Spend, for an explanation that takes far longer to find than to list.
func (w *Explanation) Spend(ticks int) { w.engine.Spend(ticks) }

// Needed returns the bound to explain for an inference made by SetMin on x
// (for SetMax, ask about -x). It may be weaker than the bound that was set.
func (w *Explanation) Needed(x IntVar) int64 {
	if w.inferred.relation == AtLeast && w.inferred.Var() == x {
		return w.inferred.value
	}
	return w.engine.Min(x) // a mirror, whose event speaks of its Boolean
}

// Min returns the lower bound that x had.
func (w *Explanation) Min(x IntVar) int64 {
	e := w.engine
	if raw.At(e.sides, x).event < w.before {
		return e.Min(x)
	}
	return e.minBefore(x, w.before)
}

// minBefore returns the lower bound of x before an event. It has risen since.
func (e *Engine) minBefore(x IntVar, before int32) int64 {
	s := raw.At(e.sides, x)
	if s.mirror != True {
		return s.rootMin
	}
	ev := raw.At(e.trail, s.event)
	if ev.previous >= before && s.shortcut >= before && e.isEventOf(s.shortcut, x) {
		ev = raw.At(e.trail, s.shortcut)
	}
	for ev.previous >= before {
		ev = raw.At(e.trail, ev.previous)
	}
	return ev.old
}

// Max returns the upper bound that x had.
func (w *Explanation) Max(x IntVar) int64 { return -w.Min(x ^ 1) }

// Fixed reports whether x had one value left.
func (w *Explanation) Fixed(x IntVar) bool { return w.Min(x) == w.Max(x) }

// RootMin returns the lower bound of x that needs no explaining.
func (w *Explanation) RootMin(x IntVar) int64 { return w.engine.RootMin(x) }

// RootMax returns the upper bound of x that needs no explaining.
func (w *Explanation) RootMax(x IntVar) int64 { return w.engine.RootMax(x) }

// IsTrue reports whether b was true.
func (w *Explanation) IsTrue(b Bool) bool {
	return w.engine.IsTrue(b) && raw.At(w.engine.literals, b.index()).event < w.before
}

// Has reports whether x could take the value v.
func (w *Explanation) Has(x IntVar, v int64) bool {
	if equal := w.engine.equalLiteral(x, v); equal != True {
		return !w.IsTrue(equal.Not())
	}
	return w.Min(x) <= v && v <= w.Max(x) && w.engine.roundUp(x, v) == v
}

// NextDeclared returns the least value above v that x was declared with. v must be below RootMax(x).
func (w *Explanation) NextDeclared(x IntVar, v int64) int64 { return w.engine.roundUp(x, v+1) }

// Holds reports whether a was true.
func (w *Explanation) Holds(a Atom) bool {
	switch a.relation {
	case Boolean:
		return w.IsTrue(a.Bool())
	case AtLeast:
		return w.Min(a.Var()) >= a.value
	case Equal:
		return w.Fixed(a.Var()) && w.Min(a.Var()) == a.value
	default:
		return !w.Has(a.Var(), a.value)
	}
}
