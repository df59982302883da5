package harness

import "github.com/leapfrog-solver/leapfrog/core"

// snapshot is a core.Assignment that outlives backtracking. It holds the
// variables that stand for themselves, and derives literals and mirrors from them.
type snapshot struct {
	engine *core.Engine
	ints   []int64 // by IntVar
	bools  []bool  // by Bool
}

func takeSnapshot(e *core.Engine) snapshot {
	size := e.Statistics()
	s := snapshot{e, make([]int64, 2*size.IntVars), make([]bool, 2*size.BoolVars)}
	for x := range s.ints {
		s.ints[x] = e.Min(core.IntVar(x))
	}
	for b := range s.bools {
		s.bools[b] = e.IsTrue(core.Bool(b))
	}
	return s
}

// upper returns the Boolean or literal behind a mirror's greater value, and that value.
func (s snapshot) upper(x core.IntVar) (core.Atom, int64, bool) {
	top := int64(1)
	if x.Neg() < x {
		top = 0
	}
	a := s.engine.Meaning(x.AtLeast(top))
	return a, top, a != x.AtLeast(top)
}

func (s snapshot) set(x core.IntVar, v int64) {
	if a, top, mirror := s.upper(x); mirror {
		s.bools[a.Bool()], s.bools[a.Bool().Not()] = v == top, v != top
	}
	s.ints[x], s.ints[x.Neg()] = v, -v
}

func (s snapshot) Value(x core.IntVar) int64 {
	a, top, mirror := s.upper(x)
	switch {
	case !mirror:
		return s.ints[x]
	case s.holds(a):
		return top
	default:
		return top - 1
	}
}

func (s snapshot) IsTrue(b core.Bool) bool { return s.holds(b.Atom()) }

func (s snapshot) holds(a core.Atom) bool {
	if a = s.engine.Meaning(a); a.Relation() == core.Boolean {
		return s.bools[a.Bool()]
	}
	return a.Allows(s.ints[a.Var()])
}

func (s snapshot) values(xs []core.IntVar) []int64 {
	values := make([]int64, len(xs))
	for i, x := range xs {
		values[i] = s.Value(x)
	}
	return values
}
