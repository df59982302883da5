package evaluate

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// scratch is for a global to use during one update.
type scratch struct {
	slots   []int32
	vacated []int32
	queue   []int32
	counts  []int32
	events  []event
	stamps  []int64
	stamp   int64
}

// freshStamps returns at least n stamps, none of which equals s.stamp.
func (s *State) freshStamps(n int) []int64 {
	if len(s.stamps) < n {
		s.stamps = make([]int64, n)
	}
	s.stamp++
	return s.stamps
}

// A cell is one of those that the globals keep their state in. Undo restores them.
type cell int32

func (b *builder) newCells(n int, initially int64) cell {
	b.cells = append(b.cells, slices.Repeat([]int64{initially}, n)...)
	return cell(len(b.cells) - n)
}

func (s *State) load(c cell) int64 { return s.cells[s.own+int32(c)] }

func (s *State) store(c cell, value int64) { s.write(s.own+int32(c), value) }

func (s *State) add(c cell, amount int64) int64 {
	if amount != 0 {
		s.store(c, s.load(c)+amount)
	}
	return s.load(c)
}

// tap makes the global that is being built hear of changes to r, as a slot.
func (b *builder) tap(r normal.Ref, slot int) operand {
	if !r.IsConstant() {
		b.tapped = append(b.tapped, connection[tap]{int32(r.Var()), tap{b.next(), int32(len(b.globals)), int32(slot)}})
	}
	return operandOf(r)
}

// tapEach taps some operands, each as the slot of its place.
func (b *builder) tapEach(refs []normal.Ref) []operand {
	operands := make([]operand, len(refs))
	for i, r := range refs {
		operands[i] = b.tap(r, i)
	}
	return operands
}

// newGlobal returns the evaluator of a global that is no function.
func (b *builder) newGlobal(c *normal.Constraint) global {
	m := b.Model
	switch c.Kind {
	case normal.AllDifferent:
		return b.newDistinct(m.Args(c), m.Set(c))
	case normal.Inverse:
		return b.newInverse(m.Halves(c))
	case normal.Circuit, normal.Subcircuit:
		return &circuit{b.read(m.Args(c)...), c.Kind == normal.Subcircuit}
	case normal.Cardinality, normal.BinPacking:
		return b.newLoads(c)
	case normal.Cumulative:
		t := m.Tasks(c)
		return &cumulative{b.read(t.Starts...), b.read(t.Durations...), b.read(t.Present...), b.read(t.Demands...), b.read(t.Capacity)[0]}
	case normal.Disjunctive:
		t := m.Tasks(c)
		return b.newApart(c, t.Present, t.Starts, t.Durations)
	case normal.Diffn:
		boxes := m.Boxes(c)
		return b.newApart(c, slices.Repeat([]normal.Ref{normal.Constant(1)}, len(boxes.X)), boxes.X, boxes.Width, boxes.Y, boxes.Height)
	case normal.Table:
		return b.newTable(c, none)
	case normal.Regular:
		return &regular{b.read(m.Args(c)...), m.Automaton(c)}
	case normal.Lex:
		first, second := m.Halves(c)
		return &lex{b.read(first...), b.read(second...), c.Strict}
	case normal.ValuePrecede:
		return &valuePrecede{b.read(m.Args(c)...), m.Ints(c)}
	case normal.SeqPrecede:
		return &seqPrecede{b.read(m.Args(c)...)}
	case normal.Subgraph:
		return b.newSubgraph(m.Graph(c))
	case normal.Run:
		return b.newMachine(m.Machine(c))
	}
	panic("evaluate: a kind of constraint has no evaluator")
}
