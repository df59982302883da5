package core

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/internal/haste"
)

// Learnt clauses fall in three tiers by glue (Oh, SAT 2015). A use spares the
// best from several reductions and the middle ones from one; the rest compete on
// activity. None is kept for good: under a fixed search most have little glue.
const (
	coreGlue, coreLives     = 2, 7
	middleGlue, middleLives = 6, 1

	// The gap between reductions grows without bound, so every search ends
	// however often it restarts or jumps.
	firstReduction  = 2000 / haste.Conflicts
	reductionGrowth = 1000 / haste.Conflicts

	clauseDecay         = 0.999
	clauseActivityLimit = 1e20
)

type reductionCandidate struct {
	activity float32
	clause   clauseRef
}

func (s *clauseStore) decay() {
	if s.bump /= clauseDecay; s.bump > clauseActivityLimit {
		for _, c := range s.learnts {
			s.setActivity(c, s.activity(c)/clauseActivityLimit)
		}
		s.bump /= clauseActivityLimit
	}
}

// touchClause notes that c took part in a conflict.
func (e *Engine) touchClause(c clauseRef) {
	if s := &e.clauses; *s.info(c)&learnt != 0 {
		*s.info(c) &^= idleMask
		s.setActivity(c, s.activity(c)+s.bump)
	}
}

// reviewClause touches a clause that analysis resolved on, and promotes it if
// its literals now span fewer levels.
func (e *Engine) reviewClause(c clauseRef, causes []cause) {
	e.touchClause(c)
	if old := e.clauses.glue(c); old > coreGlue {
		e.analysis.stamp++
		glue := 1
		for _, cause := range causes {
			if e.firstOfLevel(cause.event) {
				if glue++; glue >= old {
					return
				}
			}
		}
		e.clauses.setGlue(c, glue)
	}
}

// Shed asks the engine to give back, at its next conflict, most of the memory
// that learnt clauses take. It may be called from another goroutine.
func (e *Engine) Shed() { e.shedding.Store(true) }

// reduce deletes the less active half of the learnt clauses that no tier
// protects, and every clause that the root satisfies. When shedding, tiers
// protect nothing and only a quarter stays.
func (e *Engine) reduce() {
	s := &e.clauses
	shedding := e.shedding.Swap(false)
	s.reductions++
	s.nextReduction = e.stats.Conflicts + firstReduction + int64(reductionGrowth*math.Sqrt(float64(s.reductions)))
	e.lockReasons()
	s.candidates = s.candidates[:0]
	for _, c := range s.learnts {
		info := s.info(c)
		idle := *info & idleMask / idleUnit
		if *info&locked == 0 && (shedding || idle >= livesOf(s.glue(c))) {
			s.candidates = append(s.candidates, reductionCandidate{s.activity(c), c})
		}
		if idle < coreLives {
			*info += idleUnit
		}
	}
	slices.SortFunc(s.candidates, func(p, q reductionCandidate) int {
		return cmp.Or(cmp.Compare(p.activity, q.activity), cmp.Compare(p.clause, q.clause))
	})
	doomed := len(s.candidates) / 2
	if shedding {
		doomed = len(s.candidates) * 3 / 4
	}
	for _, candidate := range s.candidates[:doomed] {
		*s.info(candidate.clause) |= garbage
	}
	e.collectGarbage()
	if shedding {
		s.arena, s.candidates = slices.Clone(s.arena), nil
		e.watches.Repack()
	}
}

// lockReasons keeps the clauses that explain the current branch from the next collection.
func (e *Engine) lockReasons() {
	for i := range e.trail[1:] {
		if why := e.trail[i+1].why; why.source == byClause {
			info := e.clauses.info(clauseRef(why.data))
			*info = *info&^garbage | locked
		}
	}
}

func livesOf(glue int) Bool {
	switch {
	case glue <= coreGlue:
		return coreLives
	case glue <= middleGlue:
		return middleLives
	default:
		return 0
	}
}

func (e *Engine) trueAtRoot(b Bool) bool { return e.IsTrue(b) && e.literals[b.index()].event == 0 }

// collectGarbage compacts the arena in place. It first writes each surviving
// clause's new address in its scan word, then redirects watches and reasons,
// and then moves the clauses.
func (e *Engine) collectGarbage() {
	s := &e.clauses
	facts := 0
	for b := True; int(b) < len(e.truth); b += 2 {
		if e.trueAtRoot(b) || e.trueAtRoot(b.Not()) {
			facts++
		}
	}
	simplify := facts > s.rootFacts
	s.rootFacts = facts

	to := clauseRef(1)
	for c := clauseRef(1); int(c) < len(s.arena); c = s.after(c) {
		size := len(s.literals(c))
		if simplify && *s.info(c)&(garbage|locked) == 0 {
			size = e.simplifyClause(c)
		}
		if *s.info(c)&garbage == 0 {
			s.arena[c+scanWord] = Bool(to)
			to += headerWords + clauseRef(size)
		}
	}
	e.redirectWatches(simplify)
	for i := range e.trail[1:] {
		if why := &e.trail[i+1].why; why.source == byClause {
			why.data = uint32(s.arena[why.data+scanWord])
		}
	}
	s.forbidding = slices.DeleteFunc(s.forbidding, func(c clauseRef) bool { return *s.info(c)&garbage != 0 })
	for i, c := range s.forbidding {
		s.forbidding[i] = clauseRef(s.arena[c+scanWord])
	}
	s.retired = 0
	s.moveClauses(int(to))
	e.stats.Ticks += int64(len(s.arena)/8 + len(e.watches.Heads)/4)
}

func (s *clauseStore) after(c clauseRef) clauseRef {
	return c + headerWords + clauseRef(s.arena[c+sizeWord])
}

// simplifyClause marks c as garbage if the root satisfies it. Otherwise it
// overwrites with False the unwatched literals that the root falsifies, short of
// making the clause binary, and returns how many literals are left.
func (e *Engine) simplifyClause(c clauseRef) int {
	literals := e.clauses.literals(c)
	size := len(literals)
	for i, b := range literals {
		if e.trueAtRoot(b) {
			*e.clauses.info(c) |= garbage
			break
		}
		if i >= 2 && size > 3 && e.trueAtRoot(b.Not()) {
			literals[i] = False
			size--
		}
	}
	return size
}

func (e *Engine) redirectWatches(simplify bool) {
	s := &e.clauses
	for b := range e.watches.Heads {
		list := e.watches.List(b)
		if len(list) == 0 {
			continue
		}
		kept := list[:0]
		for _, w := range list {
			if w.clause > binaryRef {
				if *s.info(w.clause)&garbage != 0 {
					continue
				}
				w.clause = clauseRef(s.arena[w.clause+scanWord])
			} else if simplify && e.trueAtRoot(w.blocker) {
				continue
			}
			kept = append(kept, w)
		}
		e.watches.Truncate(b, len(kept))
	}
}

func (s *clauseStore) moveClauses(end int) {
	s.learnts = s.learnts[:0]
	for c, next := clauseRef(1), clauseRef(0); int(c) < len(s.arena); c = next {
		next = s.after(c)
		info, activity, to := *s.info(c), s.arena[c+activityWord], clauseRef(s.arena[c+scanWord])
		if info&garbage != 0 {
			continue
		}
		at := to + headerWords
		for _, b := range s.literals(c) {
			if b != False {
				s.arena[at] = b
				at++
			}
		}
		s.arena[to+infoWord], s.arena[to+activityWord] = info&^locked, activity
		s.arena[to+sizeWord], s.arena[to+scanWord] = Bool(at-to-headerWords), 2
		if info&learnt != 0 {
			s.learnts = append(s.learnts, to)
		}
	}
	s.arena = s.arena[:end]
}
