package evaluate

// This file has the globals that count values. Each keeps a histogram, and moves one entry for each argument that changes.

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A tally is a histogram of some operands, by number or by weight. If their
// values are spread too thinly for that, it counts them when asked.
type tally struct {
	operands []operand
	weights  []int64 // or nil
	seen     cell    // by operand: the value that it is counted as, or uncounted
	counts   cell    // by value from lo
	lo, size int64
}

const uncounted = math.MinInt64

func (b *builder) newTally(refs []normal.Ref, weights []int64) tally {
	t := tally{operands: b.tapEach(refs), weights: weights, seen: b.newCells(len(refs), uncounted), lo: unbounded}
	hi := int64(-unbounded)
	for _, r := range refs {
		t.lo, hi = min(t.lo, b.Model.Bounds(r).Lo), max(hi, b.Model.Bounds(r).Hi)
	}
	if width := uint64(hi - t.lo); width < uint64(32*len(refs)) {
		t.size = int64(width) + 1
		t.counts = b.newCells(int(t.size), 0)
	}
	return t
}

func (t *tally) slots() int { return len(t.operands) }

func (t *tally) weight(slot int32) int64 {
	if t.weights == nil {
		return 1
	}
	return t.weights[slot]
}

func (t *tally) count(s *State, value int64) (count int64) {
	if t.size > 0 {
		if at := uint64(value - t.lo); at < uint64(t.size) {
			return s.load(t.counts + cell(at))
		}
		return 0
	}
	for slot := range int32(len(t.operands)) {
		if s.load(t.seen+cell(slot)) == value {
			count += t.weight(slot)
		}
	}
	s.Work += int64(len(t.operands))
	return count
}

// recount counts an operand as what it now is.
func (t *tally) recount(s *State, slot int32) (before, after int64) {
	before, after = s.load(t.seen+cell(slot)), t.operands[slot].in(s.cells)
	if before == after {
		return before, after
	}
	if s.store(t.seen+cell(slot), after); t.size > 0 {
		s.add(t.counts+cell(after-t.lo), t.weight(slot))
		if before != uncounted {
			s.add(t.counts+cell(before-t.lo), -t.weight(slot))
		}
	}
	return before, after
}

// distinct counts the operands that repeat the value of another.
type distinct struct {
	tally
	except  fzn.Set
	repeats cell
}

func (b *builder) newDistinct(refs []normal.Ref, except fzn.Set) *distinct {
	return &distinct{b.newTally(refs, nil), except, b.newCells(1, 0)}
}

func (d *distinct) update(s *State, slots []int32) (int64, bool) {
	var more int64
	for _, slot := range slots {
		if before, after := d.recount(s, slot); before != after {
			more += one(d.occurs(s, after, 2)) - one(before != uncounted && d.occurs(s, before, 1))
		}
	}
	return s.add(d.repeats, more), true
}

func (d *distinct) occurs(s *State, value, times int64) bool {
	return d.count(s, value) >= times && (len(d.except) == 0 || !d.except.Contains(value))
}

type nValue struct{ *distinct }

func (n *nValue) update(s *State, slots []int32) (int64, bool) {
	repeats, _ := n.distinct.update(s, slots)
	return int64(len(n.operands)) - repeats, true
}

type counting struct {
	tally
	wanted operand
}

func (c *counting) update(s *State, slots []int32) (int64, bool) {
	for _, slot := range slots {
		c.recount(s, slot)
	}
	return c.count(s, c.wanted.in(s.cells)), true
}

// loads is a Cardinality or a BinPacking. It sets the totals that follow from it, and compares the others.
type loads struct {
	tally
	totals []operand
	values []int64
	sets   []bool
}

func (b *builder) newLoads(c *normal.Constraint) *loads {
	totals, items := b.Model.Halves(c)
	l := &loads{totals: operandsOf(totals), values: b.Model.Ints(c), sets: make([]bool, len(totals))}
	var weights []int64
	if c.Kind == normal.BinPacking {
		weights, l.values = l.values, make([]int64, len(totals))
		for bin := range l.values {
			l.values[bin] = int64(bin)
		}
	}
	l.tally = b.newTally(items, weights)
	set := map[normal.Var]bool{}
	for i, r := range totals {
		if l.sets[i] = b.owns(r) && !set[r.Var()]; !b.owns(r) {
			b.read(r)
		}
		set[r.Var()] = true
	}
	return l
}

func (l *loads) update(s *State, slots []int32) (miss int64, _ bool) {
	for _, slot := range slots {
		l.recount(s, slot)
	}
	for i, total := range l.totals {
		if count := l.count(s, l.values[i]); l.sets[i] {
			miss += s.assign(total, count)
		} else {
			miss += gap(count, total.in(s.cells))
		}
	}
	s.Work += 3 * int64(len(l.totals))
	return miss, true
}
