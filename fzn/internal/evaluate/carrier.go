package evaluate

import "github.com/leapfrog-solver/leapfrog/fzn/internal/normal"

// A carrier says that cells[index] = result for each of its lookups, and sets the cells that follow from
// that. While no two lookups select one such cell, a change concerns only its own. An Inverse is one too.
type carrier struct {
	lookups []lookup
	unit    bool // each miss counts as 1
	places  int  // the variables that it sets

	targets, misses cell // by lookup: the variable that it sets, or none; and its distance
	claims          cell // by place: how many lookups select it
	clashes, total  cell
	node            int32
}

type lookup struct {
	index, result operand
	cells         []normal.Ref
}

// anyCell is the slot of the cells that a carrier only reads.
const anyCell = -1

func (b *builder) newCarrier(elements normal.Carrier) *carrier {
	c := &carrier{}
	for slot, i := range elements {
		element := &b.Model.Constraints[i]
		l := b.Model.Lookup(element)
		b.done[i], c.lookups = true, append(c.lookups, lookup{b.tap(l.Column, slot), b.tap(l.Result, slot), b.Model.Choices(element)})
	}
	return b.placeCells(c, len(elements))
}

func (b *builder) newInverse(f, g []normal.Ref) *carrier {
	for _, r := range f {
		if b.owns(r) {
			f, g = g, f
			break
		}
	}
	c := &carrier{unit: true}
	for slot, r := range f {
		c.lookups = append(c.lookups, lookup{b.tap(r, slot), operand{offset: int64(slot)}, g})
	}
	return b.placeCells(c, min(1, len(f)))
}

// placeCells completes a carrier whose first few lookups have all its cells.
func (b *builder) placeCells(c *carrier, few int) *carrier {
	seen := map[normal.Var]bool{}
	for _, l := range c.lookups[:few] {
		for _, r := range l.cells {
			switch {
			case seen[r.Var()]:
			case b.owns(r):
				b.variables[r.Var()].place = int32(c.places)
				c.places++
			default:
				b.tap(r, anyCell)
			}
			seen[r.Var()] = true
		}
	}
	c.targets, c.misses, c.claims = b.newCells(len(c.lookups), none), b.newCells(len(c.lookups), 0), b.newCells(c.places, 0)
	c.clashes, c.total, c.node = b.newCells(1, 0), b.newCells(1, 0), b.next()
	return c
}

func (c *carrier) slots() int { return len(c.lookups) }

func (c *carrier) update(s *State, slots []int32) (int64, bool) {
	all := s.load(c.clashes) > 0
	s.vacated = s.vacated[:0]
	for _, slot := range slots {
		if slot == anyCell {
			all = true
		} else {
			c.aim(s, slot)
		}
	}
	for _, v := range s.vacated {
		if x := &s.variables[v]; s.load(c.claims+cell(x.place)) == 0 {
			s.Set(normal.Var(v), x.lo)
		}
	}
	if !all && s.load(c.clashes) == 0 {
		for _, slot := range slots {
			c.deliver(s, slot, s.load(c.targets+cell(slot)) != none)
		}
		return s.load(c.total), true
	}
	written := s.freshStamps(c.places)
	for slot := range int32(len(c.lookups)) {
		first := false
		if v := s.load(c.targets + cell(slot)); v != none {
			stamp := &written[s.variables[v].place]
			first, *stamp = *stamp != s.stamp, s.stamp
		}
		c.deliver(s, slot, first)
	}
	s.Work += slotWork * int64(len(c.lookups))
	return s.load(c.total), true
}

func (l *lookup) selected(s *State) (normal.Ref, bool) {
	if at := l.index.in(s.cells); uint64(at) < uint64(len(l.cells)) {
		return l.cells[at], true
	}
	return normal.Ref{}, false
}

// aim notes which variable a lookup now sets.
func (c *carrier) aim(s *State, slot int32) {
	before, after := s.load(c.targets+cell(slot)), int64(none)
	if r, _ := c.lookups[slot].selected(s); !r.IsConstant() && s.variables[r.Var()].node == c.node {
		after = int64(r.Var())
	}
	if before == after {
		return
	}
	s.store(c.targets+cell(slot), after)
	if before != none {
		s.add(c.clashes, -one(s.add(c.claims+cell(s.variables[before].place), -1) > 0))
		s.vacated = append(s.vacated, int32(before))
	}
	if after != none {
		s.add(c.clashes, one(s.add(c.claims+cell(s.variables[after].place), 1) > 1))
	}
}

// deliver sets the cell of a lookup to its result, or only compares them.
func (c *carrier) deliver(s *State, slot int32, sets bool) {
	l := &c.lookups[slot]
	var miss int64
	switch r, exists := l.selected(s); {
	case !exists:
		miss = 1
	case sets:
		miss = s.assign(operandOf(r), l.result.in(s.cells))
	default:
		miss = gap(s.Value(r), l.result.in(s.cells))
	}
	if c.unit {
		miss = min(miss, 1)
	}
	more := miss - s.load(c.misses+cell(slot))
	s.add(c.misses+cell(slot), more)
	s.add(c.total, more)
}
