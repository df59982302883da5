package simplex

// Sparse storage. Every matrix here is a set of lists in one pool: a list that outgrows its room moves to the end
// with twice as much, so growth is cheap, and a pool that is reset keeps its memory.

import (
	"math"
	"slices"
)

type entry struct {
	index int32
	value float64
}

type span struct{ start, len, room int32 }

type lists struct {
	spans []span
	pool  []entry
}

// zeroed returns n zeros, in the memory of s if they fit.
func zeroed[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// filled returns n copies of value, in the memory of s if they fit.
func filled[T any](s []T, n int, value T) []T {
	s = slices.Grow(s[:0], n)[:n]
	for i := range s {
		s[i] = value
	}
	return s
}

// reset makes n empty lists.
func (l *lists) reset(n int) {
	l.spans, l.pool = zeroed(l.spans, n), l.pool[:0]
}

func (l *lists) at(i int32) []entry {
	s := l.spans[i]
	return l.pool[s.start : s.start+s.len]
}

func (l *lists) size(i int32) int32 { return l.spans[i].len }

// expect makes sure that the pool can take more entries. Unlike append, it copies a large pool seldom and does not
// touch the new part, so it does not hold up an interrupt.
func (l *lists) expect(more int) {
	if size := len(l.pool) + more; size > cap(l.pool) {
		l.pool = append(make([]entry, 0, size+size/4+len(l.pool)), l.pool...)
	}
}

// reserve moves list i to the end of the pool, with the given room.
func (l *lists) reserve(i, room int32) {
	start := len(l.pool)
	l.expect(int(room))
	l.pool = l.pool[:start+int(room)]
	copy(l.pool[start:], l.at(i))
	l.spans[i].start, l.spans[i].room = int32(start), room
}

func (l *lists) push(i int32, e entry) {
	s := &l.spans[i]
	if s.len == s.room {
		l.reserve(i, 2*s.len+2)
	}
	l.pool[s.start+s.len] = e
	s.len++
}

// set replaces list i by a copy of entries.
func (l *lists) set(i int32, entries []entry) {
	n := int32(len(entries))
	l.spans[i] = span{int32(len(l.pool)), n, n}
	l.expect(len(entries))
	l.pool = append(l.pool, entries...)
}

// add appends a new list that holds a copy of entries.
func (l *lists) add(entries []entry) {
	l.spans = append(l.spans, span{})
	l.set(int32(len(l.spans)-1), entries)
}

// remove takes the entry with the given index, which must be there, out of list i and returns its value.
func (l *lists) remove(i, index int32) float64 {
	list := l.at(i)
	k := 0
	for list[k].index != index {
		k++
	}
	value := list[k].value
	list[k] = list[len(list)-1]
	l.spans[i].len--
	return value
}

// layOut gives each list, all empty, the room that its span asks for and some slack.
func (l *lists) layOut(slack int32) {
	total := int32(0)
	for i := range l.spans {
		s := &l.spans[i]
		s.start, s.room = total, s.room+slack
		total += s.room
	}
	l.pool = l.pool[:0]
	l.expect(int(total))
	l.pool = l.pool[:total]
}

// place is push where the room is known to suffice.
func (l *lists) place(i int32, e entry) {
	s := &l.spans[i]
	l.pool[s.start+s.len] = e
	s.len++
}

// transpose makes l the n lists of the transpose of from. It returns false if the meter interrupts it.
func (l *lists) transpose(from *lists, n int, slack int32, work *meter) bool {
	l.reset(n)
	for i := range from.spans {
		for _, e := range from.at(int32(i)) {
			l.spans[e.index].room++
		}
	}
	l.layOut(slack)
	for i := range from.spans {
		for _, e := range from.at(int32(i)) {
			l.place(e.index, entry{int32(i), e.value})
		}
		if work.spend(3 + 4*int(from.spans[i].len)); work.interrupted() {
			return false
		}
	}
	work.spend(3 * n)
	return true
}

func (l *lists) copyFrom(from *lists) int {
	l.spans = append(l.spans[:0], from.spans...)
	l.pool = append(l.pool[:0], from.pool...)
	return len(l.spans) + len(l.pool)
}

// A vector is dense, with a list of the places that may be nonzero. A solve accepts repeats in the list, and leaves
// it exact.
type vector struct {
	value   []float64 // one longer than the basis: the last place stays zero, and stands for no pivot
	nonzero []int32
	density float64 // a running mean over the results of solves, which predicts the next
}

func (v *vector) resize(m int) {
	v.value, v.nonzero = zeroed(v.value, m+1), slices.Grow(v.nonzero[:0], m+1)
}

func (v *vector) clear() {
	if 4*len(v.nonzero) > len(v.value) {
		clear(v.value)
	} else {
		for _, i := range v.nonzero {
			v.value[i] = 0
		}
	}
	v.nonzero = v.nonzero[:0]
}

func (v *vector) add(i int32, value float64) {
	if v.value[i] == 0 {
		v.nonzero = append(v.nonzero, i)
	}
	v.value[i] += value
}

// keepNonzeros adds to the list those of the places that are not tiny, zeroes the others, and returns the work.
func (v *vector) keepNonzeros(places []int32) int {
	x, nonzero, kept := v.value, v.nonzero[:len(v.value)], len(v.nonzero)
	for _, p := range places {
		nonzero[kept] = p
		kept += dropTiny(&x[p])
	}
	v.nonzero = nonzero[:kept]
	return len(places)
}

// dropTiny zeroes x and returns 0 if it is tiny, and otherwise returns 1, all without a branch.
func dropTiny(x *float64) int {
	b := math.Float64bits(*x)
	keep := count(b<<1 > math.Float64bits(tiny)<<1)
	*x = math.Float64frombits(b & -uint64(keep))
	return keep
}

// count returns 1 if b holds, and otherwise 0. It compiles to no branch, which matters where b is hard to predict.
func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (v *vector) squaredNorm() float64 {
	sum := 0.0
	for _, i := range v.nonzero {
		sum += v.value[i] * v.value[i]
	}
	return sum
}

// subtract takes t times the entries from x.
func subtract(x []float64, entries []entry, t float64) {
	for _, e := range entries {
		x[e.index] -= t * e.value
	}
}

func dot(x []float64, entries []entry) float64 {
	sum := 0.0
	for _, e := range entries {
		sum += x[e.index] * e.value
	}
	return sum
}
