package core

import "slices"

// Learn analyses the conflict that Propagate met, learns a nogood, backjumps to
// the level where the nogood first infers something, and infers it. It returns
// false if the conflict depends on no decision, so that the search is over.
func (e *Engine) Learn() bool {
	if e.inconsistent {
		e.stats.Conflicts++
		return false
	}
	return e.learn(e.conflictCauses(e.conflict), assertingLevel)
}

// Reject treats the true atom a as a conflict. It is Learn, with two
// differences. The nogood speaks of the model's own variables, where a plain
// one would just be the negation of an auxiliary a. And the engine returns to
// the given level, unless the nogood is false there or is a fact for the floor.
func (e *Engine) Reject(a Atom, level int) bool {
	e.conflict = append(e.conflict[:0], a)
	return e.learn(e.expand(e.conflictCauses(e.conflict), (*Engine).isAuxiliary), level)
}

// assertingLevel asks learn for an ordinary backjump.
const assertingLevel = -1

func (e *Engine) learn(causes []cause, level int) bool {
	e.stats.Conflicts++
	if len(causes) == 0 {
		e.inconsistent = true
		return false
	}
	e.analyse(causes)
	e.noteCrawl()
	e.minimise()
	glue := e.buildClause()
	e.unmarkAll()
	e.auditNogood()
	e.stats.Nogoods++
	e.exportClause(e.analysis.clause, glue)
	e.addFalseClause(e.analysis.clause, learnt|Bool(glue)<<glueShift, level)
	e.activity.decay()
	e.clauses.decay()
	if e.stats.Conflicts >= e.clauses.nextReduction || e.shedding.Load() {
		e.reduce()
	}
	return !e.inconsistent
}

// buildClause turns the nogood into literals, latest level first, and returns its glue.
func (e *Engine) buildClause() int {
	a := &e.analysis
	a.clause = a.clause[:0]
	for i, at := range a.nogood {
		c := cause{a.need[at], at}
		if equal := e.equalityForBounds(c); i > 0 && equal != True {
			if !slices.Contains(a.clause, equal.Not()) {
				a.clause = append(a.clause, equal.Not())
			}
			continue
		}
		a.clause = append(a.clause, e.literalOf(c).Not())
	}
	a.stamp++
	glue := 0
	for _, b := range a.clause {
		if e.firstOfLevel(e.literals[b.index()].event) {
			glue++
		}
	}
	return glue
}

// equalityForBounds returns [x = v] if c is one of two bounds in the nogood
// that say just that, below the conflict's level; else True. The one literal
// is shorter, and can be inferred false where the two could not.
func (e *Engine) equalityForBounds(c cause) Bool {
	ev := &e.trail[c.event]
	x := IntVar(ev.subject)
	if ev.flags&isBound == 0 || !e.keptAtLeast(x.Neg(), -c.need) {
		return True
	}
	equal := e.equalLiteral(x, c.need)
	if e.levelOf(equal) == int(e.trail[e.analysis.nogood[0]].level) {
		return True
	}
	return equal
}

func (e *Engine) levelOf(b Bool) int { return int(e.trail[e.literals[b.index()].event].level) }

// addFalseClause backtracks until a clause is no longer false, and adds it.
// Its literals are all false above the floor, and sorted by falling level.
func (e *Engine) addFalseClause(clause []Bool, info Bool, level int) {
	if e.tracer != nil {
		e.traceClause(clause)
	}
	if len(clause) == 1 {
		e.Backtrack(e.floor)
		e.Require(clause[0].Atom())
		return
	}
	if level == assertingLevel {
		level = e.levelOf(clause[1])
	}
	e.Backtrack(min(level, e.levelOf(clause[0])-1))
	why := e.attach(clause, info)
	if e.IsFalse(clause[1]) {
		e.assign(clause[0], why)
	}
}

// AppendBlame appends the levels, above the floor, whose decisions together imply the true atom a.
func (e *Engine) AppendBlame(levels []int, a Atom) []int {
	e.conflict = append(e.conflict[:0], a)
	causes := e.expand(e.conflictCauses(e.conflict), func(*Engine, *event) bool { return true })
	for _, c := range causes {
		levels = append(levels, int(e.trail[c.event].level))
	}
	e.analysis.causes = causes[:0]
	return levels
}
