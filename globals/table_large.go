package globals

import (
	"maps"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals/internal/diagram"
)

// compactTable is for a table whose diagram would be too large to post. It keeps
// the tuples that are left as a sparse set of bits, and a value stays while its
// own tuples meet them (Demeulenaere and others, CP 2016). A value's loss is
// explained by enough losses of other values to cover its tuples.
type compactTable struct {
	columns []tableColumn
	all     []uint64    // a bit for each tuple
	words   []core.Cell // of the tuples that are left
	// live lists the words that are not zero, up to liveCount.
	live      []int32
	liveCount core.Cell

	mask      []uint64 // by word
	uncovered []tupleWord
}

type tableColumn struct {
	values []tableValue
	// left lists the values, of which those up to leftCount were there at the last run.
	left      []int32
	leftCount core.Cell
}

type tableValue struct {
	taken   core.Bool
	residue int32 // the word in which it last had a tuple
	tuples  []uint64
}

type tupleWord struct {
	at   int32
	bits uint64
}

const (
	// mostCompactValues is the average for a column past which the bits take over 128 bytes a cell.
	mostCompactValues = 1 << 10
	noTuplePayload    = 1<<32 - 1
)

// isCompact reports whether the bits of a table are affordable.
func isCompact(e *core.Engine, xs []core.IntVar, tuples [][]int64) bool {
	values := 0
	for j, x := range xs {
		if size := e.Size(x); size <= mostCompactValues {
			values += int(size)
		} else {
			values += len(columnValues(tuples, j))
		}
	}
	return values <= mostCompactValues*len(xs)
}

func columnValues(tuples [][]int64, j int) []int64 {
	seen := map[int64]struct{}{}
	for _, tuple := range tuples {
		seen[tuple[j]] = struct{}{}
	}
	return slices.Sorted(maps.Keys(seen))
}

func postCompactTable(e *core.Engine, xs []core.IntVar, tuples [][]int64) {
	words := (len(tuples) + 63) / 64
	p := &compactTable{liveCount: e.NewCell(int64(words)), mask: make([]uint64, words)}
	for at := range words {
		p.live = append(p.live, int32(at))
		p.all = append(p.all, ^uint64(0)>>max(64*(at+1)-len(tuples), 0))
		p.words = append(p.words, e.NewCell(int64(p.all[at])))
	}
	for j, x := range xs {
		values := columnValues(tuples, j)
		diagram.Restrict(e, x, values)
		column := tableColumn{leftCount: e.NewCell(int64(len(values)))}
		for code, v := range values {
			column.left = append(column.left, int32(code))
			column.values = append(column.values, tableValue{taken: e.BoolOf(x.Is(v)), tuples: make([]uint64, words)})
		}
		for i, tuple := range tuples {
			code, _ := slices.BinarySearch(values, tuple[j])
			column.values[code].tuples[i/64] |= 1 << (i % 64)
		}
		p.columns = append(p.columns, column)
	}
	id := e.Add(p, core.Quadratic)
	for _, column := range p.columns {
		for _, value := range column.values {
			e.WatchBool(id, value.taken.Not())
		}
	}
}

func (p *compactTable) Propagate(e *core.Engine) bool {
	changes, changed := 0, 0
	for j := range p.columns {
		if p.dropTuples(e, &p.columns[j]) {
			changes, changed = changes+1, j
		}
	}
	if e.Load(p.liveCount) == 0 {
		return e.Fail(e.Lazy(noTuplePayload))
	}
	for j := 0; j < len(p.columns) && changes > 0; j++ {
		// A column's own losses cost its other values no tuple.
		if (changes > 1 || j != changed) && !p.dropValues(e, j) {
			return false
		}
	}
	return true
}

// dropTuples drops those of the values that a column has lost, and reports whether it has lost any.
func (p *compactTable) dropTuples(e *core.Engine, c *tableColumn) bool {
	before := e.Load(c.leftCount)
	count := before
	for i := count - 1; i >= 0; i-- {
		if e.IsFalse(c.values[c.left[i]].taken) {
			count--
			c.left[i], c.left[count] = c.left[count], c.left[i]
		}
	}
	if e.Spend(int(before)); count == before {
		return false
	}
	e.Store(c.leftCount, count)
	// Gather the tuples of the values lost, or of those left, whichever are fewer.
	codes, flip := c.left[count:before], ^uint64(0)
	if count < before-count {
		codes, flip = c.left[:count], 0
	}
	live := p.live[:e.Load(p.liveCount)]
	e.Spend(len(live) * (len(codes) + 2) / 2)
	for _, at := range live {
		p.mask[at] = 0
	}
	for _, code := range codes {
		tuples := c.values[code].tuples
		for _, at := range live {
			p.mask[at] |= tuples[at]
		}
	}
	for i := len(live) - 1; i >= 0; i-- {
		at := live[i]
		old := uint64(e.Load(p.words[at]))
		if kept := old & (p.mask[at] ^ flip); kept != old {
			if e.Store(p.words[at], int64(kept)); kept == 0 {
				last := len(live) - 1
				live[i], live[last] = live[last], at
				live = live[:last]
			}
		}
	}
	e.Store(p.liveCount, int64(len(live)))
	return true
}

// dropValues removes those of a column that have no tuple left.
func (p *compactTable) dropValues(e *core.Engine, j int) bool {
	c, live := &p.columns[j], p.live[:e.Load(p.liveCount)]
	count := e.Load(c.leftCount)
	for i := count - 1; i >= 0; i-- {
		code := c.left[i]
		if p.supports(e, &c.values[code], live) {
			continue
		}
		if !e.SetTrue(c.values[code].taken.Not(), e.Lazy(uint32(int(code)*len(p.columns)+j))) {
			return false
		}
		count--
		c.left[i], c.left[count] = c.left[count], code
	}
	e.Store(c.leftCount, count)
	return true
}

func (p *compactTable) supports(e *core.Engine, v *tableValue, live []int32) bool {
	if uint64(e.Load(p.words[v.residue]))&v.tuples[v.residue] != 0 {
		return true
	}
	for i, at := range live {
		if uint64(e.Load(p.words[at]))&v.tuples[at] != 0 {
			e.Spend(i / 2)
			v.residue = at
			return true
		}
	}
	e.Spend(len(live) / 2)
	return false
}

func (p *compactTable) Explain(why *core.Explanation, payload uint32) {
	own, tuples := -1, p.all
	if payload != noTuplePayload {
		own = int(payload) % len(p.columns)
		tuples = p.columns[own].values[int(payload)/len(p.columns)].tuples
	}
	p.uncovered = p.uncovered[:0]
	for at, bits := range tuples {
		if bits != 0 {
			p.uncovered = append(p.uncovered, tupleWord{int32(at), bits})
		}
	}
	// A fixed variable covers the most with one literal.
	for j, column := range p.columns {
		for _, v := range column.values {
			if j != own && why.IsTrue(v.taken) && p.cover(v.tuples, 0) {
				why.Add(v.taken.Atom())
			}
		}
	}
	for j, column := range p.columns {
		for _, v := range column.values {
			if j != own && why.IsTrue(v.taken.Not()) && p.cover(v.tuples, ^uint64(0)) {
				why.Add(v.taken.Not().Atom())
			}
		}
	}
}

// cover leaves uncovered only some tuples or, if flip is all ones, only the others. It reports whether that is news.
func (p *compactTable) cover(tuples []uint64, flip uint64) (useful bool) {
	rest := p.uncovered[:0]
	for _, word := range p.uncovered {
		bits := word.bits & (tuples[word.at] ^ flip)
		if useful = useful || bits != word.bits; bits != 0 {
			rest = append(rest, tupleWord{word.at, bits})
		}
	}
	p.uncovered = rest
	return useful
}

func (p *compactTable) Satisfied(a core.Assignment) bool {
	common := slices.Clone(p.all)
	for _, column := range p.columns {
		taken := slices.IndexFunc(column.values, func(v tableValue) bool { return a.IsTrue(v.taken) })
		if taken < 0 {
			return false
		}
		for at, bits := range column.values[taken].tuples {
			common[at] &= bits
		}
	}
	return slices.Max(common) != 0
}
