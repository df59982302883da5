package core

import (
	"cmp"
	"slices"
)

// Vivification shortens learnt clauses by propagation (Luo, Li, Xiao, Manyà and Lü, IJCAI 2017).
// It decides against the literals of a clause one by one. As soon as that fails, or makes a
// literal true, the decisions that are to blame form a clause of their own, and often a shorter one.

// mostVivifiedGlue keeps the effort for the clauses that are likely to stay.
const mostVivifiedGlue = middleGlue

// Vivify works on the learnt clauses that it has not seen yet, the latest first, for about so
// many ticks. Call it at a fixpoint at the floor; it leaves the engine at the floor.
func (e *Engine) Vivify(ticks int64) {
	s, deadline := &e.clauses, e.stats.Ticks+ticks
	for i := len(s.learnts) - 1; i >= 0 && e.stats.Ticks < deadline; i-- {
		c := s.learnts[i]
		if *s.info(c)&(vivified|garbage) != 0 || s.glue(c) > mostVivifiedGlue {
			continue
		}
		*s.info(c) |= vivified
		s.vivifying = append(s.vivifying[:0], s.literals(c)...)
		blamed := e.blameClause(s.vivifying)
		if e.Backtrack(e.floor); len(blamed) < len(s.vivifying) {
			*s.info(c) |= garbage
			e.addClause(blamed, learnt|vivified|Bool(min(s.glue(c), len(blamed)))<<glueShift)
			if e.Propagate() != Fixpoint {
				return
			}
		}
	}
}

// blameClause returns some literals of a clause that are enough for it to hold, or else all. It tries the most active first.
func (e *Engine) blameClause(clause []Bool) []Bool {
	blamed := e.analysis.clause[:0]
	slices.SortFunc(clause, func(p, q Bool) int {
		return cmp.Compare(e.activity.heap.Score(q.index()), e.activity.heap.Score(p.index()))
	})
	for _, b := range clause {
		switch {
		case e.IsFalse(b):
			continue
		case e.IsTrue(b):
			e.conflict, blamed = append(e.conflict[:0], b.Atom()), append(blamed, b)
		default:
			e.openLevel(b.Not().Atom())
			e.Set(b.Not().Atom(), Reason{source: byDecision})
			switch e.Propagate() {
			case Fixpoint:
				continue
			case Interrupted:
				return clause
			}
		}
		for _, c := range e.expand(e.conflictCauses(e.conflict), func(*Engine, *event) bool { return true }) {
			blamed = append(blamed, e.Decision(int(e.trail[c.event].level)).Bool().Not())
		}
		e.analysis.clause = blamed
		return blamed
	}
	return clause
}
