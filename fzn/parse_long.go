package fzn

import (
	"encoding/binary"
	"slices"
)

// Nothing says how long a list is until it ends, and as Exprs one that is past
// the limit would take gigabytes before it could be refused. So the start of a
// long list waits in a backlog, where it takes about as much room as its text
// or less: one byte for a small number.

// backlogBlock is how many elements of a list gather on the stack before they move to its backlog.
const backlogBlock = 1 << 16

// A backlog is a list of Exprs, as blocks of variable-length integers.
type backlog struct {
	blocks  [][]byte
	length  int
	scratch []byte
}

// An element starts with twice its value if it is an integer of 32 bits, and else with otherExpr.
const otherExpr = 1

func (b *backlog) add(elems []Expr) {
	block := b.scratch[:0]
	for _, e := range elems {
		if e == IntExpr(int64(int32(e.lo))) {
			block = binary.AppendVarint(block, 2*e.Int())
			continue
		}
		for _, word := range [...]int32{otherExpr, int32(e.head), int32(e.lo), int32(e.hi)} {
			block = binary.AppendVarint(block, int64(word))
		}
	}
	b.blocks, b.length, b.scratch = append(b.blocks, slices.Clone(block)), b.length+len(elems), block
}

// insertInto returns stack with the elements put back at index at.
func (b *backlog) insertInto(stack []Expr, at int) []Expr {
	stack = slices.Grow(stack, b.length)[:len(stack)+b.length]
	copy(stack[at+b.length:], stack[at:])
	for _, block := range b.blocks {
		next := func() int64 {
			value, size := binary.Varint(block)
			block = block[size:]
			return value
		}
		for ; len(block) > 0; at++ {
			if first := next(); first != otherExpr {
				stack[at] = IntExpr(first / 2)
			} else {
				stack[at] = Expr{head: uint32(next()), lo: uint32(next()), hi: uint32(next())}
			}
		}
	}
	return stack
}
