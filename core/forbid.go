package core

import "slices"

// leastRetired is the fewest retired clauses that are worth a garbage collection.
const leastRetired = 256

// Forbid requires for good that some atoms, all true now, never hold together
// again, and backtracks as far as that needs. It returns false if they hold at the floor.
func (e *Engine) Forbid(atoms []Atom) bool {
	a := &e.analysis
	a.causes = e.conflictCauses(atoms)
	a.clause = a.clause[:0]
	for _, c := range a.causes {
		a.clause = append(a.clause, e.literalOf(c).Not())
	}
	if len(a.clause) == 0 {
		e.inconsistent = true
		return false
	}
	slices.SortFunc(a.clause, func(p, q Bool) int {
		if order := e.levelOf(q) - e.levelOf(p); order != 0 {
			return order
		}
		return int(p - q)
	})
	a.clause = slices.Compact(a.clause)
	s := &e.clauses
	e.retireSubsumed(a.clause)
	if len(a.clause) > 2 {
		s.forbidding = append(s.forbidding, clauseRef(len(s.arena)))
	}
	e.addFalseClause(a.clause, 0, assertingLevel)
	if s.retired > leastRetired+(len(s.arena)+len(e.watches.Heads))/64 {
		e.lockReasons()
		e.collectGarbage()
	}
	return !e.inconsistent
}

// retireSubsumed marks as garbage the latest clauses of Forbid that have every
// literal of a new one. When solutions are listed depth first, the last of a
// subtree subsumes the others, so the clauses in force are no more than a branch has.
func (e *Engine) retireSubsumed(clause []Bool) {
	s := &e.clauses
	s.scratch = append(s.scratch[:0], clause...)
	slices.Sort(s.scratch)
	for len(s.forbidding) > 0 {
		latest, shared := s.forbidding[len(s.forbidding)-1], 0
		for _, b := range s.literals(latest) {
			if _, found := slices.BinarySearch(s.scratch, b); found {
				shared++
			}
		}
		if shared < len(clause) {
			return
		}
		*s.info(latest) |= garbage
		s.forbidding, s.retired = s.forbidding[:len(s.forbidding)-1], s.retired+1
	}
}
