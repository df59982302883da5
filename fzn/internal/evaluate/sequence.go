package evaluate

// This file has the globals that read their arguments in one pass, which they make afresh.

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// circuit counts the nodes that the tour from the first misses, and those that nothing leads to.
type circuit struct {
	next     []operand
	optional bool // a node that is its own successor stays out
}

func (c *circuit) update(s *State, _ []int32) (int64, bool) {
	s.Work += 3 * int64(len(c.next))
	start, wanted := int64(0), len(c.next)
	if c.optional {
		wanted = 0
		for i, next := range c.next {
			if next.in(s.cells) != int64(i) {
				start, wanted = int64(i), wanted+1
			}
		}
	}
	if wanted == 0 {
		return 0, true
	}
	stamps, at, visited := s.freshStamps(len(c.next)), start, 0
	for ; stamps[at] != s.stamp; visited++ {
		stamps[at], at = s.stamp, c.next[at].in(s.cells)
	}
	if at == start && visited == wanted && wanted > 1 {
		return 0, true
	}
	miss := int64(1 + max(0, wanted-visited))
	stamps = s.freshStamps(len(c.next))
	for _, next := range c.next {
		at := next.in(s.cells)
		miss, stamps[at] = miss+one(stamps[at] == s.stamp), s.stamp
	}
	return miss, true
}

// regular counts the symbols at which the automaton rejects. After each it reads on as if from the start.
type regular struct {
	word []operand
	normal.Automaton
}

func (r *regular) update(s *State, _ []int32) (faults int64, _ bool) {
	s.Work += 3 * int64(len(r.word))
	state, symbols := r.Start, int64(r.Symbols)
	for _, x := range r.word {
		symbol := x.in(s.cells)
		next := r.Next[(state-1)*symbols+symbol]
		if next == 0 {
			faults, next = faults+1, r.Next[(r.Start-1)*symbols+symbol]
		}
		if next != 0 {
			state = next
		}
	}
	return faults + 1 - r.Accepting[state-1], true
}

type lex struct {
	first, second []operand
	strict        bool
}

func (l *lex) update(s *State, _ []int32) (int64, bool) {
	for i := range min(len(l.first), len(l.second)) {
		s.Work += 2
		if a, b := l.first[i].in(s.cells), l.second[i].in(s.cells); a != b {
			return one(a > b), true
		}
	}
	return one(len(l.first) > len(l.second) || l.strict && len(l.first) == len(l.second)), true
}

// valuePrecede counts the values of the chain that come too early.
type valuePrecede struct {
	word  []operand
	chain []int64
}

func (p *valuePrecede) update(s *State, _ []int32) (early int64, _ bool) {
	before := 0
	for k, value := range p.chain {
		first := slices.IndexFunc(p.word, func(x operand) bool { return x.in(s.cells) == value })
		if early += one(k > 0 && first >= 0 && (before < 0 || before >= first)); first < 0 {
			s.Work += int64(len(p.word))
		}
		before = first
		s.Work += int64(first + 1)
	}
	return early, true
}

// seqPrecede counts the places at which the greatest value so far leaps.
type seqPrecede struct{ word []operand }

func (p *seqPrecede) update(s *State, _ []int32) (leaps int64, _ bool) {
	s.Work += 2 * int64(len(p.word))
	var greatest int64
	for _, x := range p.word {
		value := x.in(s.cells)
		leaps, greatest = leaps+one(value > greatest+1), max(greatest, value)
	}
	return leaps, true
}
