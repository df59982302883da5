package probe

import "github.com/leapfrog-solver/leapfrog/core"

// Walk visits each assignment of some variables that extends to a solution.
// It keeps its place as a path of assumptions, not as clauses, so the prober
// can answer other questions on the way.
type Walk struct {
	prober   *Prober
	vars     []core.IntVar
	path     []core.Atom // the walk's own assumptions, then one atom for each branch
	branches []branch
	finished bool
}

// branch is vars[index] = value, and later vars[index] > value.
type branch struct {
	index int
	value int64
	above bool
}

// Walk starts a walk over vars, under assumptions that it keeps.
func (p *Prober) Walk(vars []core.IntVar, assumptions []core.Atom) *Walk {
	return &Walk{prober: p, vars: vars, path: assumptions[:len(assumptions):len(assumptions)]}
}

// Seek leaves the engine at the cheapest solution with the current assignment,
// or returns false if none is left. After an error it can be called again.
func (w *Walk) Seek() (bool, error) {
	for !w.finished {
		alive, err := w.prober.Assume(w.path)
		if alive && w.branch() {
			continue
		}
		if alive {
			alive, err = w.prober.Solve(w.path, nil)
		}
		if alive || err != nil {
			return alive, err
		}
		w.Advance()
	}
	return false, nil
}

// branch gives the first open variable its least value; false if all are fixed.
func (w *Walk) branch() bool {
	e, first := w.prober.Engine, 0
	if n := len(w.branches); n > 0 {
		first = w.branches[n-1].index
	}
	for i := first; i < len(w.vars); i++ {
		if x := w.vars[i]; !e.Fixed(x) {
			w.push(branch{index: i, value: e.Min(x)}, x.Is(e.Min(x)))
			return true
		}
	}
	return false
}

// Advance leaves the current assignment behind.
func (w *Walk) Advance() {
	for len(w.branches) > 0 {
		b := w.pop()
		if b.above {
			continue
		}
		if n := len(w.branches); n > 0 && w.branches[n-1].index == b.index {
			w.pop() // a weaker bound on the same variable
		}
		b.above = true
		w.push(b, w.vars[b.index].AtLeast(b.value+1))
		return
	}
	w.finished = true
}

// Follows reports whether the current assignment follows from the values of the variables that accept picks.
func (w *Walk) Follows(accept func(core.IntVar) bool) bool {
	for _, b := range w.branches {
		if !accept(w.vars[b.index]) {
			return false
		}
	}
	return true
}

func (w *Walk) push(b branch, a core.Atom) {
	w.branches, w.path = append(w.branches, b), append(w.path, a)
}

func (w *Walk) pop() branch {
	b := w.branches[len(w.branches)-1]
	w.branches, w.path = w.branches[:len(w.branches)-1], w.path[:len(w.path)-1]
	return b
}
