package cuts

// Cliques. Two literals conflict if some row has no room for both, and of literals that all conflict
// at most one holds. Cliques are grown greedily among the literals that are fractional at the point,
// and then take in any others that conflict with all their members.

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
)

type nodeSet [2 * mostClique / 64]uint64

func (n *nodeSet) add(i int)      { n[i/64] |= 1 << (i % 64) }
func (n *nodeSet) has(i int) bool { return n[i/64]>>(i%64)&1 != 0 }

// keep intersects n with another set, and returns the first node left, or -1.
func (n *nodeSet) keep(other *nodeSet) (first int) {
	first = -1
	for i := range n {
		if n[i] &= other[i]; n[i] != 0 && first < 0 {
			first = 64*i + bits.TrailingZeros64(n[i])
		}
	}
	return first
}

// Cliques looks for a violated one round each fractional literal.
func (s *Separator) Cliques() {
	lits := s.conflictNodes()
	neighbours := s.conflicts(lits)
	var covered nodeSet
	for seed, l := range lits {
		if l.At(s.x) < tolerance || s.tired() {
			break
		}
		if covered.has(seed) {
			continue
		}
		s.cut.Reset()
		members, open := covered, neighbours[seed]
		for next := seed; next >= 0; next = open.keep(&neighbours[next]) {
			s.cut.AddLit(1, lits[next])
			members.add(next)
			s.Work += int64(len(open))
		}
		if s.offer(1) {
			covered = members
		}
	}
}

// conflictNodes returns literals by falling value: both of each fractional column, and as many at zero as there is room for.
func (s *Separator) conflictNodes() (lits []exact.Lit) {
	for _, wanted := range [...]bool{true, false} {
		for j, value := range s.x {
			l := exact.Lit{Col: int32(j), Negated: value > 0.5}
			if s.box.IsBinary(l.Col) && fractional(value) == wanted && len(lits) < 2*mostClique-1 {
				if lits = append(lits, l); wanted {
					lits = append(lits, l.Not())
				}
			}
		}
		if len(lits) == 0 {
			return nil
		}
	}
	slices.SortStableFunc(lits, func(a, b exact.Lit) int { return cmp.Compare(b.At(s.x), a.At(s.x)) })
	s.Work += int64(2*len(s.x) + 20*len(lits))
	return lits
}

func (s *Separator) conflicts(lits []exact.Lit) []nodeSet {
	neighbours, nodes := make([]nodeSet, len(lits)), make([]int, 2*len(s.x)) // by literal: one more than its node
	place := func(l exact.Lit) *int {
		if l.Negated {
			return &nodes[2*l.Col+1]
		}
		return &nodes[2*l.Col]
	}
	for i, l := range lits {
		*place(l) = i + 1
	}
	type member struct {
		node   int
		weight int64
	}
	var members []member
	s.eachSide(func(*exact.Row) bool { return len(lits) > 0 }, func(r *exact.Row, sign, room int64) {
		members = members[:0]
		for _, t := range r.Terms {
			if weight, l := binaryTerm(sign*t.Coef, t.Col); *place(l) > 0 {
				members = append(members, member{*place(l) - 1, weight})
			}
		}
		slices.SortFunc(members, func(a, b member) int { return cmp.Compare(b.weight, a.weight) })
		for i, p := range members {
			for _, q := range members[:i] {
				if s.Work++; p.weight+q.weight <= room {
					break
				}
				neighbours[p.node].add(q.node)
				neighbours[q.node].add(p.node)
			}
		}
	})
	return neighbours
}
