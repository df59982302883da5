// Package lists keeps millions of short growing lists in one pointer-free
// slice, which the garbage collector neither scans nor has to allocate piecemeal.
package lists

import (
	"math/bits"
	"slices"
)

// Head locates one list: Items[Start : Start+Len]. Cap is zero or a power of two.
type Head struct{ Start, Len, Cap uint32 }

// Pool is a family of lists numbered from zero. A push may move any list, so
// a caller that holds Items across one must read the field again.
type Pool[T any] struct {
	Heads []Head
	Items []T
	free  [32][]uint32 // starts of unused blocks, by log2 of their size
}

// Extend adds n empty lists.
func (p *Pool[T]) Extend(n int) {
	if cap(p.Heads)-len(p.Heads) < n {
		p.Heads = slices.Grow(p.Heads, n+len(p.Heads)/2)
	}
	for range n {
		p.Heads = append(p.Heads, Head{})
	}
}

// List returns list i, valid until the next push.
func (p *Pool[T]) List(i int) []T {
	h := p.Heads[i]
	return p.Items[h.Start : h.Start+h.Len]
}

// Push appends item to list i.
func (p *Pool[T]) Push(i int, item T) {
	h := &p.Heads[i]
	if h.Len == h.Cap {
		p.Grow(h)
	}
	p.Items[h.Start+h.Len] = item
	h.Len++
}

// Grow doubles the room of a list.
func (p *Pool[T]) Grow(h *Head) { p.move(h, max(2, 2*h.Cap)) }

// Truncate cuts list i to n items and gives back room that is far from needed.
func (p *Pool[T]) Truncate(i, n int) {
	h := &p.Heads[i]
	h.Len = uint32(n)
	if h.Cap > 16 && h.Len < h.Cap/8 {
		p.move(h, h.Cap/4)
	}
}

// Repack moves the lists to a new slice with no room to spare between them.
func (p *Pool[T]) Repack() {
	var total uint32
	for i := range p.Heads {
		h := &p.Heads[i]
		if h.Cap = 0; h.Len > 0 {
			h.Cap = 1 << bits.Len32(max(h.Len, 2)-1)
		}
		total += h.Cap
	}
	old := p.Items
	*p = Pool[T]{Heads: p.Heads, Items: make([]T, 0, total)}
	for i := range p.Heads {
		h := &p.Heads[i]
		start := uint32(len(p.Items))
		p.Items = p.Items[:start+h.Cap]
		copy(p.Items[start:], old[h.Start:h.Start+h.Len])
		h.Start = start
	}
}

func (p *Pool[T]) move(h *Head, size uint32) {
	start := p.take(size)
	copy(p.Items[start:], p.Items[h.Start:h.Start+h.Len])
	if h.Cap > 0 {
		class := bits.TrailingZeros32(h.Cap)
		p.free[class] = append(p.free[class], h.Start)
	}
	h.Start, h.Cap = start, size
}

func (p *Pool[T]) take(size uint32) uint32 {
	free := &p.free[bits.TrailingZeros32(size)]
	if n := len(*free); n > 0 {
		start := (*free)[n-1]
		*free = (*free)[:n-1]
		return start
	}
	start := len(p.Items)
	if cap(p.Items)-start < int(size) {
		p.Items = slices.Grow(p.Items, max(int(size), start/2))
	}
	p.Items = p.Items[:start+int(size)]
	return uint32(start)
}
