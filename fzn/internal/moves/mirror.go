package moves

import "slices"

// A mirror is another view of an arranged array, as of some version of the state.
type mirror struct {
	array   *array
	version int64
	whole   bool    // the array is as its global demands
	holders []int32 // of a permutation, by value: the operand that has it
	tour
}

const absent = -1

// mirrorOf returns the view of an array, brought up to date.
func (p *proposer) mirrorOf(a *array) *mirror {
	if p.last == nil || p.last.array != a {
		if p.last = p.mirrors[a]; p.last == nil {
			p.last = &mirror{array: a, version: -1, holders: make([]int32, len(a.refs)), tour: newTour(a)}
			p.mirrors[a] = p.last
		}
	}
	m := p.last
	if m.version == p.state.Version {
		return m
	}
	m.version = p.state.Version
	p.state.Work += 2 * int64(len(a.refs))
	switch {
	case a.isSuccessors():
		m.whole = m.follow(a, p.state.Values())
	case a.arcs != nil:
		m.whole = m.read(a, p.state.Values())
	default:
		m.whole = m.invert(p.state.Values())
	}
	return m
}

func fill(places []int32, value int32) {
	for i := range places {
		places[i] = value
	}
}

func (m *mirror) invert(values []int64) bool {
	fill(m.holders, absent)
	for i, r := range m.array.refs {
		m.holders[r.Value(values)-m.array.lo] = int32(i)
	}
	return !slices.Contains(m.holders, absent)
}

// rerank is reorder for a permutation that gives the position of each item.
func (p *proposer) rerank(a *array, at int, reverse bool) {
	m := p.mirrorOf(a)
	if !m.whole {
		return
	}
	i := int(p.value(a.refs[at]) - a.lo)
	j := p.nearby(i, len(a.refs))
	for k := min(i, j); k <= max(i, j) && p.possible; k++ {
		p.put(a.refs[m.holders[source(k, i, j, reverse)]], a.lo+int64(k))
	}
}

// repair changes or swaps, in an array that is not as its global demands.
func (p *proposer) repair(a *array, at int) {
	switch {
	case p.state.Broken() == 0 || p.mirrorOf(a).whole:
	case p.either():
		p.change(a.refs[at])
	default:
		p.swap(a, at)
	}
}
