package globals

import (
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// mostMatchedValues is how many more values than variables are worth a literal each.
const mostMatchedValues = 4096

// AllDifferentDomain is AllDifferent, and also domain consistent: when k
// variables have only k values between them, a Hall set, the others lose those
// values. If the values outnumber the variables by more than 4096, or are too
// many for a literal each, it is AllDifferentBounds instead.
//
// The algorithm is that of Régin, "A filtering algorithm for constraints of
// difference in CSPs" (1994); explanations follow Downing, Feydy and Stuckey,
// "Explaining alldifferent" (2012).
func AllDifferentDomain(e *core.Engine, xs []core.IntVar) {
	if !matchable(e, xs) {
		AllDifferentBounds(e, xs)
		return
	}
	AllDifferent(e, xs)
	if len(xs) <= 2 {
		return
	}
	values, _ := valuesOfAll(e, xs, math.MaxInt)
	p := &hallSets{
		xs:        slices.Clone(xs),
		values:    values,
		allowance: newAllowance(e, len(xs)),
		graph:     newValueGraph(e, xs, values),
		match:     slices.Repeat([]valueArc{{unmatched, core.False}}, len(xs)),
		owner:     slices.Repeat([]int32{unmatched}, len(values)),
		rank:      make([]int32, len(xs)),
		inReach:   make([]bool, len(values)),
		tried:     make([]bool, len(values)),
	}
	id := e.Add(p, core.Expensive)
	for _, x := range xs {
		e.Watch(id, x, core.OnDomain)
	}
}

func matchable(e *core.Engine, xs []core.IntVar) bool {
	if !listable(e, xs) {
		return false
	}
	_, few := valuesOfAll(e, xs, len(xs)+mostMatchedValues)
	return few
}

const unmatched = -1

// hallSets keeps a matching of variables to values, and searches the graph in
// which a variable leads to the owners of its values. A strongly connected
// component that leads to no free value is a Hall set.
//
// The matching stays complete through conflicts and backtracking, and each of
// its arcs was alive at or after every inference still on the trail. So Explain
// can find a Hall set again, and Propagate records nothing.
type hallSets struct {
	xs     []core.IntVar
	values []int64
	graph  valueGraph
	match  []valueArc // by variable
	owner  []int32    // by value

	allowance allowance

	tried    []bool  // by value: met in the search for an augmenting path
	path     []int32 // those values
	rank     []int32 // by variable: order of visit from 1; or unvisited, or inHallSet
	open     []int32 // visited, and not known to be in a Hall set
	inReach  []bool  // by value: in the Hall set being explained
	reach    []int32 // those values
	premises []core.Atom
}

const (
	unvisited = 0
	inHallSet = math.MaxInt32
)

func (p *hallSets) Satisfied(a core.Assignment) bool { return !repeatsValue(a, p.xs) }

func (p *hallSets) Propagate(e *core.Engine) bool {
	if !p.allowance.affords(e, len(p.xs)+p.graph.size/4) {
		return true
	}
	for i, arc := range p.match {
		if e.IsFalse(arc.taken) && !p.rematch(e, int32(i)) {
			return false
		}
	}
	clear(p.rank)
	p.open = p.open[:0]
	for i, x := range p.xs {
		if p.rank[i] == unvisited && !e.Fixed(x) {
			if _, consistent := p.visit(e, int32(i)); !consistent {
				return false
			}
		}
	}
	return true
}

// rematch finds variable i a new value, or fails and leaves it the old one.
func (p *hallSets) rematch(e *core.Engine, i int32) bool {
	old := p.match[i].to
	if old != unmatched {
		p.owner[old] = unmatched
	}
	p.path = p.path[:0]
	matched := p.augment(e, i)
	if !matched {
		if old != unmatched {
			p.owner[old] = i
		}
		p.premises = p.confine(p.premises[:0], i, p.path, p.tried)
	}
	for _, v := range p.path {
		p.tried[v] = false
	}
	return matched || e.Fail(e.Because(p.premises...))
}

func (p *hallSets) augment(e *core.Engine, i int32) bool {
	arcs := p.graph.live(e, i)
	for _, arc := range arcs {
		if p.owner[arc.to] == unmatched {
			p.match[i], p.owner[arc.to] = arc, i
			return true
		}
	}
	for _, arc := range arcs {
		if p.tried[arc.to] {
			continue
		}
		p.tried[arc.to], p.path = true, append(p.path, arc.to)
		if p.augment(e, p.owner[arc.to]) {
			p.match[i], p.owner[arc.to] = arc, i
			return true
		}
	}
	return false
}

// visit is Tarjan's search, removing each arc that enters a finished Hall set.
// It returns the least rank that i leads to, which is 0 for a free value.
func (p *hallSets) visit(e *core.Engine, i int32) (low int32, consistent bool) {
	height := len(p.open)
	p.open = append(p.open, i)
	low = int32(height + 1)
	p.rank[i] = low
	for _, arc := range p.graph.live(e, i) {
		j := p.owner[arc.to]
		if j == unmatched {
			low = 0
			continue
		}
		reached := p.rank[j]
		if reached == unvisited {
			if reached, consistent = p.visit(e, j); !consistent {
				return 0, false
			}
		}
		if p.rank[j] != inHallSet {
			low = min(low, reached)
		} else if !e.SetTrue(arc.taken.Not(), e.Lazy(uint32(arc.to))) {
			return 0, false
		}
	}
	if low == p.rank[i] {
		for _, j := range p.open[height:] {
			p.rank[j] = inHallSet
		}
		p.open = p.open[:height]
	}
	return low, true
}

// Explain names the least Hall set that had a value.
func (p *hallSets) Explain(why *core.Explanation, value uint32) {
	p.reach, p.inReach[value] = append(p.reach[:0], int32(value)), true
	for k := 0; k < len(p.reach); k++ {
		for _, arc := range p.graph.arcs[p.owner[p.reach[k]]] {
			if !p.inReach[arc.to] && !why.IsTrue(arc.taken.Not()) {
				p.reach, p.inReach[arc.to] = append(p.reach, arc.to), true
			}
		}
	}
	p.premises = p.confine(p.premises[:0], unmatched, p.reach, p.inReach)
	for _, a := range p.premises {
		why.Add(a)
	}
	for _, v := range p.reach {
		p.inReach[v] = false
	}
}

// confine appends the atoms that keep the owners of a set of values, and the
// variable extra unless it is unmatched, within that set.
func (p *hallSets) confine(atoms []core.Atom, extra int32, set []int32, inSet []bool) []core.Atom {
	least, greatest := slices.Min(set), slices.Max(set)
	keepWithin := func(i int32) {
		atoms = append(atoms, p.xs[i].AtLeast(p.values[least]), p.xs[i].AtMost(p.values[greatest]))
		for _, arc := range p.graph.arcs[i] {
			if least < arc.to && arc.to < greatest && !inSet[arc.to] {
				atoms = append(atoms, arc.taken.Not().Atom())
			}
		}
	}
	for _, v := range set {
		keepWithin(p.owner[v])
	}
	if extra != unmatched {
		keepWithin(extra)
	}
	return atoms
}
