package relax

// Columns: what each stands for in the engine, and its bounds there. A literal is held as
// an atom, so the relaxation adds nothing to the engine and can be built at any level.

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/formulate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
)

type columnKind uint8

const (
	integer columnKind = iota // the value of x
	literal                   // 1 if atom holds
	units                     // how many whole units x is above an offset
	hidden                    // unknown to the engine, so its bounds never move
)

type column struct {
	atom         core.Atom
	unit, offset int64
	x            core.IntVar
	kind         columnKind
}

func bind(in *load.Instance, c formulate.Column) column {
	switch {
	case c.Meaning == formulate.Hidden:
		return column{kind: hidden}
	case c.Meaning == formulate.Equals:
		return column{kind: literal, atom: in.Int(c.Var).Is(c.Value)}
	case c.Meaning == formulate.AtLeast:
		return column{kind: literal, atom: in.Int(c.Var).AtLeast(c.Value)}
	case in.Model.IsBool(c.Var):
		return column{kind: literal, atom: in.Bool(c.Var.Lit()).Atom()}
	}
	return column{kind: integer, x: in.Int(c.Var)}
}

// atLeast returns the atom that the column is at least a value above its least.
func (c *column) atLeast(value int64) core.Atom {
	switch c.kind {
	case literal:
		return c.atom
	case units:
		return c.x.AtLeast(value*c.unit + c.offset)
	}
	return c.x.AtLeast(value)
}

// atMost returns the atom that the column is at most a value below its greatest.
func (c *column) atMost(value int64) core.Atom { return c.atLeast(value + 1).Not() }

// bounds returns those that the engine has now, given those at the root.
func (c *column) bounds(e *core.Engine, rootLo, rootHi int64) (lo, hi int64) {
	switch {
	case c.kind == integer:
		return e.Min(c.x), e.Max(c.x)
	case c.kind == units:
		return c.inUnits(e.Min(c.x)), c.inUnits(e.Max(c.x))
	case c.kind == hidden:
	case e.Holds(c.atom.Not()):
		return 0, 0
	case e.Holds(c.atom):
		return 1, 1
	}
	return rootLo, rootHi
}

func (c *column) inUnits(value int64) int64 {
	n, _ := exact.FloorDiv(value-c.offset, c.unit)
	return n
}

// columns holds those of a programme and, after them, one for the cost, which is in no row.
type columns struct {
	all []column
	// The bounds at the root hold for good. Those at the floor (the level of search's
	// suppositions) may rest on dominance, so no row is derived from them.
	root, floor, now exact.Box
}

func (c *columns) add(col column, lo, hi int64) {
	c.all = append(c.all, col)
	for _, box := range [...]*exact.Box{&c.root, &c.floor, &c.now} {
		box.Lo, box.Hi = append(box.Lo, lo), append(box.Hi, hi)
	}
}

// cost returns the column of the cost, which is also the number of the others.
func (c *columns) cost() int32 { return int32(len(c.all) - 1) }

// read brings the bounds up to date, and calls moved for each column whose bounds were otherwise.
func (c *columns) read(e *core.Engine, moved func(j int, oldLo, oldHi int64)) {
	los, his := c.now.Lo, c.now.Hi
	for j := range c.all {
		if lo, hi := c.all[j].bounds(e, c.root.Lo[j], c.root.Hi[j]); lo != los[j] || hi != his[j] {
			oldLo, oldHi := los[j], his[j]
			los[j], his[j] = lo, hi
			moved(j, oldLo, oldHi)
		}
	}
	if e.Level() == e.Floor() {
		copy(c.floor.Lo, los)
		copy(c.floor.Hi, his)
	}
	if e.Level() == 0 {
		copy(c.root.Lo, los)
		copy(c.root.Hi, his)
	}
}
