package core

import "github.com/leapfrog-solver/leapfrog/core/internal/raw"

// watch is a clause to visit when one of its literals becomes false. While the
// blocker, another of its literals, is true the clause need not even be read.
type watch struct {
	blocker Bool
	clause  clauseRef
}

// propagateClauses is unit propagation with two watched literals.
func (e *Engine) propagateClauses() bool {
	for i := 0; i < len(e.pending); i++ {
		if b := e.pending[i]; raw.At(e.watches.Heads, b).Len > 0 && !e.visitWatches(b) {
			return false
		}
	}
	e.stats.Ticks += int64(len(e.pending))
	e.pending = e.pending[:0]
	return true
}

// visitWatches handles the clauses in which b, just made true, falsifies a
// watched literal. Assigning never makes a literal, so truth and the heads stay put.
func (e *Engine) visitWatches(b Bool) bool {
	head := raw.At(e.watches.Heads, b)
	items, truth, arena := e.watches.Items, e.truth, e.clauses.arena
	read, write, end := head.Start, head.Start, head.Start+head.Len
	ticks := int64(head.Len / 4)
	consistent := true
	for read < end {
		w := *raw.At(items, read)
		read++
		*raw.At(items, write) = w
		write++
		blocker := *raw.At(truth, w.blocker)
		if blocker == isTrue {
			continue
		}
		if w.clause <= binaryRef {
			switch {
			case w.clause < binaryRef:
				e.schedule(PropagatorID(^w.clause))
			case blocker == unknown:
				e.assign(w.blocker, Reason{source: byLiteral, data: uint32(b)})
			default:
				e.conflict = append(e.conflict[:0], b.Atom(), w.blocker.Not().Atom())
				consistent = false
			}
			if !consistent {
				break
			}
			continue
		}

		ticks += 2
		first := w.clause + headerWords
		other := *raw.At(arena, first) ^ *raw.At(arena, first+1) ^ b.Not()
		raw.At(items, write-1).blocker = other
		if *raw.At(truth, other) == isTrue {
			continue
		}
		if at := findWatchable(arena, truth, w.clause); at != 0 {
			found := *raw.At(arena, at)
			if *raw.At(truth, found) == isTrue {
				raw.At(items, write-1).blocker = found
				continue
			}
			*raw.At(arena, first), *raw.At(arena, first+1), *raw.At(arena, at) = other, found, b.Not()
			write--
			to := raw.At(e.watches.Heads, found.Not())
			if to.Len == to.Cap {
				e.watches.Grow(to)
				items = e.watches.Items
			}
			*raw.At(items, to.Start+to.Len) = watch{other, w.clause}
			to.Len++
			continue
		}
		if *raw.At(truth, other) == isFalse {
			e.failClause(w.clause)
			consistent = false
			break
		}
		*raw.At(arena, first), *raw.At(arena, first+1) = other, b.Not()
		e.assign(other, Reason{source: byClause, data: uint32(w.clause)})
	}
	if read < end {
		write += uint32(copy(items[write:], items[read:end]))
	}
	head.Len = write - head.Start
	e.stats.Ticks += ticks
	return consistent
}

// findWatchable returns the arena index of an unwatched literal of c that is
// not false, or zero. Resuming where the last search ended keeps a long clause
// from being rescanned from its start each time (Gent, JAIR 2013).
func findWatchable(arena []Bool, truth []truth, c clauseRef) clauseRef {
	first := c + headerWords
	scan := raw.At(arena, c+scanWord)
	resume, end := first+clauseRef(*scan), first+clauseRef(*raw.At(arena, c+sizeWord))
	for at := resume; at < end; at++ {
		if *raw.At(truth, *raw.At(arena, at)) != isFalse {
			*scan = Bool(at - first)
			return at
		}
	}
	for at := first + 2; at < resume; at++ {
		if *raw.At(truth, *raw.At(arena, at)) != isFalse {
			*scan = Bool(at - first)
			return at
		}
	}
	return 0
}

func (e *Engine) failClause(c clauseRef) {
	e.touchClause(c)
	e.conflict = e.conflict[:0]
	for _, b := range e.clauses.literals(c) {
		e.conflict = append(e.conflict, b.Not().Atom())
	}
}
