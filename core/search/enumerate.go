package search

import "github.com/leapfrog-solver/leapfrog/core"

// blocker rules out each solution of a satisfaction problem once it is reported.
type blocker struct {
	distinct map[core.Atom]bool // by subjectOf
	atoms    []core.Atom
}

// forbidSolution forbids the values that the distinct variables have. When
// search decided on nothing else, its decisions say the same in fewer literals.
func (b *blocker) forbidSolution(e *core.Engine, distinct []core.IntVar) {
	if b.distinct == nil {
		b.distinct = map[core.Atom]bool{}
		for _, x := range distinct {
			// A literal of another variable says too little about that variable.
			if a := x.AtLeast(e.RootMax(x)); e.Meaning(a) == a || e.Meaning(a).Relation() == core.Boolean {
				b.distinct[subjectOf(e.Meaning(a))] = true
			}
		}
	}
	b.atoms = b.atoms[:0]
	for level := e.Floor() + 1; level <= e.Level(); level++ {
		decision := e.Decision(level)
		if !b.distinct[subjectOf(e.Meaning(decision))] {
			b.atoms = b.atoms[:0]
			for _, x := range distinct {
				b.atoms = append(b.atoms, x.Is(e.Min(x)))
			}
			break
		}
		b.atoms = append(b.atoms, decision)
	}
	e.Forbid(b.atoms)
}

// subjectOf returns one atom for all the atoms about a variable.
func subjectOf(a core.Atom) core.Atom {
	if a.Relation() == core.Boolean {
		return min(a.Bool(), a.Bool().Not()).Atom()
	}
	return min(a.Var(), a.Var().Neg()).Is(0)
}
