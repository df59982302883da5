package core

import "github.com/leapfrog-solver/leapfrog/core/internal/heap"

const (
	activityDecay = 0.95
	activityLimit = 1e100
)

// activity scores literals by their part in recent conflicts (VSIDS), and
// integer variables by their part in all conflicts.
type activity struct {
	heap     heap.Heap
	bump     float64
	tracked  bool
	failures []int64 // by IntVar.index; nil until CountFailures
}

func (a *activity) init() { a.bump = 1 }

func (a *activity) decay() {
	if a.bump /= activityDecay; a.bump > activityLimit {
		a.heap.Scale(1 / activityLimit)
		a.bump /= activityLimit
	}
}

// TrackActivity says whether conflicts score literals, for MostActive.
func (e *Engine) TrackActivity(on bool) { e.activity.tracked = on }

// CountFailures makes conflicts count towards Failures.
func (e *Engine) CountFailures() { e.activity.failures = make([]int64, len(e.intFlags)) }

// Failures returns how often x took part in a conflict since CountFailures.
func (e *Engine) Failures(x IntVar) int64 { return e.activity.failures[x.index()] }

// MostActive returns the open atom with the highest activity, in the polarity
// that it last had; false if no open atom has been in a conflict.
func (e *Engine) MostActive() (Atom, bool) {
	h := &e.activity.heap
	for ; h.Len() > 0; h.Pop() {
		b, flags := Bool(h.Top())<<1, &e.boolFlags[h.Top()]
		if e.truth[b] == unknown {
			if *flags&lastFalse != 0 {
				b = b.Not()
			}
			return e.Meaning(b.Atom()), true
		}
		*flags |= rejoinsHeap
		e.stats.Ticks += 4
	}
	return Atom{}, false
}

// bump scores an event that took part in a conflict.
func (e *Engine) bump(c cause) {
	a := &e.activity
	if a.failures != nil {
		e.countFailure(c)
	}
	ev := &e.trail[c.event]
	if !a.tracked || e.isAuxiliary(ev) {
		return
	}
	b := Bool(ev.subject)
	if ev.flags&isBound != 0 {
		if b = e.literalToBump(IntVar(ev.subject), c.need); b == True {
			return
		}
	}
	a.heap.Reserve(len(e.boolFlags))
	a.heap.Raise(b.index(), a.bump)
	e.boolFlags[b.index()] |= rejoinsHeap
}

// literalToBump returns [x >= v], or True if it is not worth making: a wide
// domain would get a literal for every bound that a conflict passes through.
// Now and then in a crawl it does, so that search has more to decide on.
func (e *Engine) literalToBump(x IntVar, v int64) Bool {
	if e.RootMax(x)-e.RootMin(x) < denseSpan || e.crawl.latest%crawlLength == crawlLength-1 {
		return e.boundLiteral(x, v)
	}
	x, v = e.boundRung(x, v)
	l := &e.ladders[x.index()]
	if i, found := l.find(v); found {
		return l.rungs[i].atLeast
	}
	return True
}

func (e *Engine) countFailure(c cause) {
	count := func(x IntVar) {
		if i := int(x.index()); i < len(e.activity.failures) {
			e.activity.failures[i]++
		}
	}
	ev := &e.trail[c.event]
	if ev.flags&isBound != 0 {
		count(IntVar(ev.subject))
		return
	}
	b := Bool(ev.subject)
	count(e.literals[b.index()].owner)
	count(e.mirrors[b])
	count(e.mirrors[b.Not()])
}
