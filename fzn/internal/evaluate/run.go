package evaluate

import "github.com/leapfrog-solver/leapfrog/fzn/internal/normal"

// farthest caps a distance, so that many can be added up.
const farthest = 1 << 40

// gap returns how far apart two holdable values are.
func gap(a, b int64) int64 { return int64(min(uint64(max(a, b)-min(a, b)), farthest)) }

// run brings a node up to date with its variables.
func (s *State) run(i int32) {
	nd, cells := &s.nodes[i], s.cells
	var value int64
	defined := true
	switch nd.op {
	case total:
		value = s.sum(i)
	case inRange:
		sum := s.sum(i)
		value = max(0, nd.lo-sum, sum-nd.hi)
	case differs:
		value = one(s.sum(i) == nd.lo)
	case odd:
		value = 1 - (s.sum(i)+nd.lo)&1
	case isValue:
		value = one(cells[nd.first] != nd.lo)
	case member:
		value = one(!s.Model.Set(&s.Model.Constraints[nd.constraint]).Contains(s.operands[nd.first].in(cells)))
	case lookUp, pick:
		row, column := s.operands[nd.first].in(cells), s.operands[nd.first+1].in(cells)
		switch defined = uint64(row) < uint64(nd.lo) && uint64(column) < uint64(nd.hi); {
		case !defined:
		case nd.op == lookUp:
			value = s.tables[nd.data][row*nd.hi+column]
		default:
			value = s.operands[int64(nd.first)+2+row*nd.hi+column].in(cells)
		}
	case greatest:
		value = s.operands[nd.first].in(cells)
		for _, o := range s.operands[nd.first+1 : nd.first+nd.count] {
			value = max(value, o.in(cells))
		}
		s.Work += int64(nd.count)
	case product:
		value = s.operands[nd.first].in(cells) * s.operands[nd.first+1].in(cells)
	case magnitude:
		value = s.operands[nd.first].in(cells)
		value = max(value, -value)
	case extreme:
		value = s.bound(nd)
	case computed:
		value, defined = s.Model.Compute(&s.Model.Constraints[nd.constraint], cells)
		s.Work += nodeWork + int64(nd.count)
	default:
		// The global may set a variable that it taps, so it gets a list of its own.
		s.slots, s.changed[nd.data] = append(s.slots[:0], s.changed[nd.data]...), s.changed[nd.data][:0]
		s.Work += nodeWork + slotWork*int64(len(s.slots))
		value, defined = s.globals[nd.data].update(s, s.slots)
	}
	if nd.role == defines && defined {
		s.violate(i, s.assign(nd.result, value))
	} else {
		s.conclude(i, nd, value, defined)
	}
}

// conclude does with what a node has computed all but to set a result.
func (s *State) conclude(i int32, nd *node, distance int64, defined bool) {
	if !defined {
		distance = 1
	} else if nd.op >= total {
		distance = gap(distance, nd.result.in(s.cells))
	}
	switch nd.role {
	case defines:
		s.Set(normal.Var(nd.result.cell), s.variables[nd.result.cell].lo)
	case reifies:
		s.Set(nd.enforcer.Var(), one((distance == 0) != nd.enforcer.Negated()))
		return
	case implied, equivalent:
		if !nd.enforcer.Holds(s.cells) {
			distance = one(nd.role == equivalent && distance == 0)
		}
	}
	s.violate(i, distance)
}

func one(condition bool) int64 {
	if condition {
		return 1
	}
	return 0
}

func (s *State) sum(i int32) int64 {
	cell := s.sums + i
	s.write(cell, s.cells[cell]+s.pending[i])
	s.pending[i] = 0
	return s.cells[cell]
}

// assign brings an operand as near to a value as its bounds allow, and returns by how much that misses its domain.
func (s *State) assign(result operand, wanted int64) (miss int64) {
	x := &s.variables[result.cell]
	value := int64(result.sign) * (wanted - result.offset)
	switch {
	case value < x.lo:
		value, miss = x.lo, gap(x.lo, value)
	case value > x.hi:
		value, miss = x.hi, gap(x.hi, value)
	case x.members != none && !s.isMember(result.cell, value):
		miss = 1
	}
	if s.cells[result.cell] != value {
		s.change(result.cell, value)
	}
	return miss
}
