//go:build checked

package core

import "math/rand/v2"

// refutationTries is the number of assignments tried against each explanation.
const refutationTries = 12

// refuter looks for a counter-example to an explanation: values that satisfy
// the propagator's constraint and the premises but not the conclusion. It
// samples, favouring the ends of each range, where a wrong bound shows first.
// The tests of package globals make the same check exhaustively.
type refuter struct {
	engine *Engine
	random rand.PCG
	atoms  map[subject][]Atom
	values map[subject]int64
	empty  bool // the atoms leave some variable no value
}

// subject is a positive IntVar or, complemented, a positive Bool.
type subject int32

func subjectOf(a Atom) subject {
	if a.relation == Boolean {
		return ^subject(a.subject &^ 1)
	}
	return subject(a.subject &^ 1)
}

func (r *refuter) refute(e *Engine, p Propagator, premises []Atom, conclusion Atom) ([]Atom, bool) {
	if r.engine == nil {
		r.engine, r.atoms, r.values = e, map[subject][]Atom{}, map[subject]int64{}
	}
	clear(r.atoms)
	assume := func(a Atom) {
		a = e.Meaning(a)
		r.atoms[subjectOf(a)] = append(r.atoms[subjectOf(a)], a)
	}
	for _, a := range premises {
		assume(a)
	}
	assume(conclusion.Not())
	for range refutationTries {
		clear(r.values)
		r.empty = false
		if !p.Satisfied(r) {
			continue
		}
		for s := range r.atoms {
			r.valueOf(s)
		}
		if !r.empty {
			return r.describe(), true
		}
	}
	return nil, false
}

func (r *refuter) describe() []Atom {
	var atoms []Atom
	for s, v := range r.values {
		if s < 0 {
			atoms = append(atoms, (Bool(^s) ^ Bool(1-v)).Atom())
		} else {
			atoms = append(atoms, IntVar(s).Is(v))
		}
	}
	return atoms
}

// Value implements Assignment, choosing each value when it is first asked for.
func (r *refuter) Value(x IntVar) int64 {
	if mirror := r.engine.sides[x].mirror; mirror != True {
		low := -int64(x & 1)
		if r.IsTrue(mirror) {
			return low + 1
		}
		return low
	}
	_, v := positive(x, r.valueOf(subject(x&^1)))
	return v
}

// IsTrue implements Assignment.
func (r *refuter) IsTrue(b Bool) bool {
	a := r.engine.Meaning(b.Atom())
	return allows(a, r.valueOf(subjectOf(a)))
}

// allows reports whether a holds when its subject has the value v.
func allows(a Atom, v int64) bool {
	if a.relation == Boolean {
		return (v == 1) != a.Bool().negated()
	}
	_, v = positive(a.Var(), v)
	return a.Allows(v)
}

func (r *refuter) valueOf(s subject) int64 {
	if v, chosen := r.values[s]; chosen {
		return v
	}
	lo, hi := r.bounds(s)
	v, found := lo, false
	for try := 0; try < 8 && !found && lo <= hi; try++ {
		random := r.random.Uint64()
		v = [...]int64{lo, hi, lo + int64(random>>2%uint64(hi-lo+1))}[min(random&3, 2)]
		found = r.possible(s, v)
	}
	if !found {
		r.empty = true
		if v = 0; s >= 0 {
			v = r.engine.RootMin(IntVar(s))
		}
	}
	r.values[s] = v
	return v
}

func (r *refuter) bounds(s subject) (lo, hi int64) {
	if s < 0 {
		return 0, 1
	}
	lo, hi = r.engine.RootMin(IntVar(s)), r.engine.RootMax(IntVar(s))
	for _, a := range r.atoms[s] {
		x, v := positive(a.Var(), a.value)
		if a.relation == Equal || a.relation == AtLeast && x == a.Var() {
			lo = max(lo, v)
		}
		if a.relation == Equal || a.relation == AtLeast && x != a.Var() {
			hi = min(hi, v)
		}
	}
	return lo, hi
}

func (r *refuter) possible(s subject, v int64) bool {
	for _, a := range r.atoms[s] {
		if !allows(a, v) {
			return false
		}
	}
	if s < 0 {
		return !r.engine.trueAtRoot(Bool(^s) ^ Bool(v))
	}
	e, x := r.engine, IntVar(s)
	return e.roundUp(x, v) == v && !e.trueAtRoot(e.equalLiteral(x, v).Not())
}
