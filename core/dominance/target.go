package dominance

import "github.com/leapfrog-solver/leapfrog/core"

// target is σ(D): the current domains of the decisions, mapped by a move.
// It is kept as the atoms that lead there from the root.
type target struct {
	engine *core.Engine
	atoms  []core.Atom // equalities, then bounds, then holes

	bounds, holes   []core.Atom
	removed, values []int64

	stamp   uint64
	moved   []movedMark // by IntVar
	minimum []knownMin  // by IntVar
	isTrue  []uint64    // by Bool: equal to stamp if it holds in the target
}

type movedMark struct {
	stamp uint64
	index int // in Move.vars
	done  bool
}

type knownMin struct {
	stamp uint64
	value int64
}

// widestListedGap bounds the holes listed for a value that a swap moves outside the bounds.
const widestListedGap = 64

// aim sets the target to the image of the current domains under a move.
// If values is not nil, it holds the values of the move's images.
func (t *target) aim(decisions []core.IntVar, m Move, values []int64) {
	t.values = values
	t.stamp++
	t.atoms, t.bounds, t.holes = t.atoms[:0], t.bounds[:0], t.holes[:0]
	for i, x := range m.vars {
		*grown(&t.moved, int(x)) = movedMark{stamp: t.stamp, index: i}
	}
	for _, x := range decisions {
		if mark := grown(&t.moved, int(x)); mark.stamp == t.stamp {
			mark.done = true
			t.addMoved(m, mark.index)
		} else {
			t.addDomain(x, x)
		}
	}
	for i, x := range m.vars {
		if !t.moved[x].done {
			t.addMoved(m, i)
		}
	}
	t.atoms = append(append(t.atoms, t.bounds...), t.holes...)
	t.engine.Spend(len(decisions) + len(t.atoms))
}

func (t *target) addMoved(m Move, i int) {
	e, x := t.engine, m.vars[i]
	switch {
	case m.images != nil && t.values != nil:
		t.addBounds(x, t.values[i], t.values[i])
	case m.images != nil:
		t.addDomain(x, m.images[i])
	case e.Has(x, m.a) == e.Has(x, m.b):
		t.addDomain(x, x)
	case e.Has(x, m.a):
		t.addReplaced(x, m.a, m.b)
	default:
		t.addReplaced(x, m.b, m.a)
	}
}

// addDomain gives x the domain of image.
func (t *target) addDomain(x, image core.IntVar) {
	e := t.engine
	if t.addBounds(x, e.Min(image), e.Max(image)) {
		t.removed = e.AppendHoles(t.removed[:0], image)
		for _, v := range t.removed {
			t.holes = append(t.holes, x.IsNot(v))
		}
	}
}

// addReplaced gives x its own domain, with the value to in place of from.
func (t *target) addReplaced(x core.IntVar, from, to int64) {
	e := t.engine
	if e.Fixed(x) {
		t.addBounds(x, to, to)
		return
	}
	lo, hi := e.Min(x), e.Max(x)
	switch from {
	case lo:
		lo = e.Next(x, lo)
	case hi:
		hi = -e.Next(x.Neg(), -hi)
	}
	t.addBounds(x, min(lo, to), max(hi, to))
	t.removed = e.AppendHoles(t.removed[:0], x)
	t.removed = append(t.removed, from)
	for _, v := range t.removed {
		if lo < v && v < hi && v != to {
			t.holes = append(t.holes, x.IsNot(v))
		}
	}
	first, last := to+1, lo-1
	if to > hi {
		first, last = hi+1, to-1
	}
	for v := first; v <= min(last, first+widestListedGap); v++ {
		t.holes = append(t.holes, x.IsNot(v))
	}
}

// addBounds confines x to lo..hi, and reports whether that leaves room for holes.
func (t *target) addBounds(x core.IntVar, lo, hi int64) bool {
	e := t.engine
	if lo == hi {
		t.atoms = append(t.atoms, x.Is(lo))
		return false
	}
	if lo > e.RootMin(x) {
		t.bounds = append(t.bounds, x.AtLeast(lo))
	}
	if hi < e.RootMax(x) {
		t.bounds = append(t.bounds, x.AtMost(hi))
	}
	return hi-lo > 1
}

// sharedLevel returns the deepest level whose decisions all hold in the target.
func (t *target) sharedLevel() int {
	e := t.engine
	for _, a := range t.atoms {
		switch a = e.Meaning(a); a.Relation() {
		case core.Boolean:
			*grown(&t.isTrue, int(a.Bool())) = t.stamp
		case core.Equal:
			t.noteMin(a.Var(), a.Value())
			t.noteMin(a.Var().Neg(), -a.Value())
		case core.AtLeast:
			t.noteMin(a.Var(), a.Value())
		}
	}
	level := e.Floor()
	for level < e.Level() && t.holds(e.Meaning(e.Decision(level+1))) {
		level++
	}
	return level
}

func (t *target) noteMin(x core.IntVar, v int64) {
	if !t.atLeast(x, v) {
		t.minimum[x] = knownMin{t.stamp, v}
	}
}

func (t *target) atLeast(x core.IntVar, v int64) bool {
	known := grown(&t.minimum, int(x))
	return known.stamp == t.stamp && known.value >= v || t.engine.RootMin(x) >= v
}

func (t *target) holds(a core.Atom) bool {
	x, v := a.Var(), a.Value()
	switch a.Relation() {
	case core.Boolean:
		return *grown(&t.isTrue, int(a.Bool())) == t.stamp
	case core.AtLeast:
		return t.atLeast(x, v)
	case core.Equal:
		return t.atLeast(x, v) && t.atLeast(x.Neg(), -v)
	}
	if t.atLeast(x, v+1) || t.atLeast(x.Neg(), 1-v) {
		return true
	}
	for _, hole := range t.holes {
		if hole == a || hole == x.Neg().IsNot(-v) {
			return true
		}
	}
	return false
}

// grown returns &(*s)[i], lengthening the slice if needed.
func grown[T any](s *[]T, i int) *T {
	if i >= len(*s) {
		*s = append(*s, make([]T, i+1-len(*s))...)
	}
	return &(*s)[i]
}
