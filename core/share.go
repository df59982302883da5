package core

// Two engines are twins if the same calls built them up to their first call of
// Seal or SetAuxiliary. An atom on a variable made by then means the same in both.

// sharing is what an engine needs to work with its twins.
type sharing struct {
	ints, bools int // the handles below these are shared; zero until sealed
	mostGlue    int
	export      func(nogood []Atom, glue int)
	nogood      []Atom
}

// mostSharedLiterals keeps out of the exchange the long nogoods that have little glue.
const mostSharedLiterals = 30

// Seal ends the part of the model that twins have in common, unless it has ended already.
func (e *Engine) Seal() {
	if e.shared.ints == 0 {
		e.shared.ints, e.shared.bools = len(e.min), len(e.truth)
	}
}

// ExportNogoods passes to export each short nogood that twins can understand,
// if it spans at most so many levels. The slice is reused.
func (e *Engine) ExportNogoods(mostGlue int, export func(nogood []Atom, glue int)) {
	e.shared.mostGlue, e.shared.export = mostGlue, export
}

func (e *Engine) exportClause(clause []Bool, glue int) {
	s := &e.shared
	if glue > s.mostGlue || len(clause) > mostSharedLiterals {
		return
	}
	s.nogood = s.nogood[:0]
	for _, b := range clause {
		a := e.Meaning(b.Not().Atom())
		if a.relation == Boolean && int(a.subject) >= s.bools || a.relation != Boolean && int(a.subject) >= s.ints {
			return
		}
		s.nogood = append(s.nogood, a)
	}
	s.export(s.nogood, glue)
}

// ImportNogood adds a twin's nogood as if e had learnt it. Call it at the floor.
func (e *Engine) ImportNogood(nogood []Atom, glue int) {
	clause := e.analysis.clause[:0]
	for _, a := range nogood {
		if e.Holds(a.Not()) {
			return
		}
	}
	for _, a := range nogood {
		clause = append(clause, e.BoolOf(a).Not())
	}
	e.analysis.clause = clause
	e.addClause(clause, learnt|Bool(glue)<<glueShift)
}
