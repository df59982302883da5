package core

import "github.com/leapfrog-solver/leapfrog/core/internal/raw"

// Cell is an integer that backtracking restores, for a propagator's own state.
type Cell int32

type cell struct {
	value int64
	epoch uint64 // when it was last saved
}

type savedCell struct {
	value int64
	cell  Cell
}

type cellStore struct {
	cells []cell
	saved []savedCell
}

// NewCell returns a cell that holds v.
func (e *Engine) NewCell(v int64) Cell {
	e.cells.cells = append(e.cells.cells, cell{value: v})
	return Cell(len(e.cells.cells) - 1)
}

// Load returns the value of c.
func (e *Engine) Load(c Cell) int64 { return raw.At(e.cells.cells, c).value }

// Store sets c until the current level is undone.
func (e *Engine) Store(c Cell, v int64) {
	p := raw.At(e.cells.cells, c)
	if p.epoch != e.epoch && len(e.levels) > 0 {
		p.epoch = e.epoch
		e.cells.saved = append(e.cells.saved, savedCell{p.value, c})
	}
	p.value = v
}

func (s *cellStore) restore(height int32) {
	for i := len(s.saved) - 1; i >= int(height); i-- {
		raw.At(s.cells, s.saved[i].cell).value = s.saved[i].value
	}
	s.saved = s.saved[:height]
}
