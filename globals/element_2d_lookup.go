package globals

import "github.com/leapfrog-solver/leapfrog/core"

// lookup is result = matrix[row][col]. A cell is open while its row and its
// column are. Each bound of the result, each row and each column remembers the
// open cell that last supported it, so that most runs search nothing.
//
// An upper bound is handled as the lower bound of the negated result, over
// negated values: that is side 1.
type lookup struct {
	axes   [2]lookupAxis // rows, columns
	result core.IntVar
	sides  [2]lookupSide

	closed []int32 // scratch
	marked []bool  // scratch, all false between uses
}

type lookupAxis struct {
	selector
	*matrixLines
	supports []int32 // by line: a position on the other axis
}

type lookupSide struct {
	value int64        // of the supporting cell
	picks [2]core.Bool // its row and column
	floor core.Cell    // no open cell is below it
}

// A payload below lookupCloses is the side whose bound moved. From there on it
// is lookupCloses, plus an axis, plus twice the line that was closed.
const lookupCloses = 2

func postLookup(e *core.Engine, rows, columns selector, m *Matrix, result core.IntVar) {
	p := &lookup{result: result, marked: make([]bool, max(len(rows.picks), len(columns.picks)))}
	id := e.Add(p, core.Linear)
	for i, s := range [...]selector{rows, columns} {
		p.axes[i] = lookupAxis{s, &m.lines[i], make([]int32, len(s.picks))}
		e.Watch(id, s.index, core.OnDomain)
	}
	for i, floor := range [...]int64{m.least, -m.most} {
		p.sides[i] = lookupSide{value: pastMaxValue, floor: e.NewCell(floor)}
	}
	e.Watch(id, result, core.OnBounds)
}

func (p *lookup) Satisfied(a core.Assignment) bool {
	values, _ := p.axes[0].line(p.axes[0].position(a))
	return values[p.axes[1].position(a)] == a.Value(p.result)
}

func (p *lookup) Propagate(e *core.Engine) bool {
	if rows, columns := &p.axes[0], &p.axes[1]; e.Fixed(rows.index) && e.Fixed(columns.index) {
		v := rows.values[int(e.Min(rows.index)-rows.first)*rows.length+int(e.Min(columns.index)-columns.first)]
		return e.SetMin(p.result, v, e.Lazy(0)) && e.SetMax(p.result, v, e.Lazy(1))
	}
	cutsCells := false
	for side := range uint32(2) {
		s, least := &p.sides[side], e.Min(negatedIf(p.result, side))
		cuts := e.Load(s.floor) < least
		if s.value != least || e.IsFalse(s.picks[0]) || e.IsFalse(s.picks[1]) {
			if !p.raise(e, side) {
				return false
			}
			if !cuts {
				e.Store(s.floor, s.value)
			}
		}
		cutsCells = cutsCells || cuts
	}
	return !cutsCells || p.closeLines(e, 0) && p.closeLines(e, 1)
}

// raise moves a bound of the result to the nearest open cell.
func (p *lookup) raise(e *core.Engine, side uint32) bool {
	along, across := &p.axes[0], &p.axes[1]
	if e.Max(across.index)-e.Min(across.index) < e.Max(along.index)-e.Min(along.index) {
		along, across = across, along
	}
	result, s := negatedIf(p.result, side), &p.sides[side]
	least := e.Min(result)
	s.value = pastMaxValue
	steps := 0
	first, last := along.span(e)
	// From the last line down: searches tend to take the first values away first.
	for i := last; i >= first && s.value > least; i-- {
		if e.IsFalse(along.picks[i]) {
			continue
		}
		line := along.ascending(i, side)
		for k := line.rank(least); k < along.length; k++ {
			steps++
			j, v := line.at(k)
			if v >= s.value {
				break
			}
			if !e.IsFalse(across.picks[j]) {
				s.value, s.picks = v, [2]core.Bool{along.picks[i], across.picks[j]}
				break
			}
		}
	}
	e.Spend(steps)
	return e.SetMin(result, s.value, e.Lazy(side))
}

// closeLines rules out the lines of one axis that have no open cell within the result's bounds.
func (p *lookup) closeLines(e *core.Engine, axis uint32) bool {
	along, across := &p.axes[axis], &p.axes[axis^1]
	least := e.Min(p.result)
	width := uint64(e.Max(p.result) - least)
	first, last := along.span(e)
	from, to := across.span(e)
	steps := last - first
	for i := first; i <= last; i++ {
		if e.IsFalse(along.picks[i]) {
			continue
		}
		start := i * along.length
		if j := int(along.supports[i]); !e.IsFalse(across.picks[j]) && uint64(along.values[start+j]-least) <= width {
			continue
		}
		j := to
		for j >= from && (uint64(along.values[start+j]-least) > width || e.IsFalse(across.picks[j])) {
			j--
		}
		steps += to - j
		if j >= from {
			along.supports[i] = int32(j)
		} else if !e.SetTrue(along.picks[i].Not(), e.Lazy(lookupCloses+axis+2*uint32(i))) {
			return false
		}
	}
	e.Spend(steps / 2)
	return true
}

// ascendingLine is a line of the matrix, sorted as one side sees it.
type ascendingLine struct {
	values  []int64
	order   []int32
	negated bool
}

func (l *matrixLines) ascending(i int, side uint32) ascendingLine {
	values, order := l.line(i)
	return ascendingLine{values, order, side != 0}
}

// at returns the position and the value of the cell of a rank.
func (l *ascendingLine) at(rank int) (int32, int64) {
	if l.negated {
		j := l.order[len(l.order)-1-rank]
		return j, -l.values[j]
	}
	j := l.order[rank]
	return j, l.values[j]
}

// rank returns the number of cells below v.
func (l *ascendingLine) rank(v int64) int {
	lo, hi := 0, len(l.order)
	for probe := 0; lo < hi; probe = int(uint(lo+hi) / 2) {
		if _, value := l.at(probe); value < v {
			lo = probe + 1
		} else {
			hi = probe
		}
	}
	return lo
}

func (p *lookup) Explain(why *core.Explanation, payload uint32) {
	if payload < lookupCloses {
		p.explainBound(why, payload)
	} else {
		p.explainLine(why, payload&1, int(payload-lookupCloses)/2)
	}
}

// explainLine explains that a line has no open cell within the result's bounds,
// after widening those as far as its open cells allow.
func (p *lookup) explainLine(why *core.Explanation, axis uint32, i int) {
	across := &p.axes[axis^1]
	values, _ := p.axes[axis].line(i)
	least := why.Min(p.result)
	lo, hi := why.RootMin(p.result), why.RootMax(p.result)
	from, to := across.pastSpan(why)
	for j := from; j <= to; j++ {
		switch v := values[j]; {
		case v < lo || v > hi || !across.wasOpen(why, j):
		case v < least:
			lo = v + 1
		default:
			hi = v - 1
		}
	}
	why.Add(p.result.AtLeast(lo))
	why.Add(p.result.AtMost(hi))
	p.closed = p.closed[:0]
	for j, v := range values {
		if lo <= v && v <= hi && across.picks[j] != core.False {
			p.closed = append(p.closed, int32(j))
		}
	}
	across.explainClosed(why, p.closed)
}

// explainBound explains a bound by closed lines that cover the cells below it,
// and by the earlier bound if some of those cells are open.
func (p *lookup) explainBound(why *core.Explanation, side uint32) {
	along, across := &p.axes[0], &p.axes[1]
	if !why.Fixed(along.index) && why.Fixed(across.index) {
		along, across = across, along
	}
	result := negatedIf(p.result, side)
	need, known := why.Needed(result), why.RootMin(result)
	first, last := along.pastSpan(why)
	for i := first; i <= last; i++ {
		if !along.wasOpen(why, i) {
			continue
		}
		line := along.ascending(i, side)
		for k := line.rank(min(need, why.Min(result))) - 1; k >= 0; k-- {
			if j, v := line.at(k); v < known || across.wasOpen(why, int(j)) {
				known = max(known, v+1)
				break
			}
		}
	}
	why.Add(result.AtLeast(known))

	// The cells in known..need-1 are all closed. Those of open lines must be closed across.
	p.closed = p.closed[:0]
	for i := first; i <= last; i++ {
		if along.wasOpen(why, i) {
			p.markUncovered(along.ascending(i, side), across, known, need)
		}
	}
	across.explainClosed(why, p.closed)
	crossing := len(p.closed)
	for i, pick := range along.picks {
		if pick != core.False && !along.wasOpen(why, i) && p.hasUncovered(along.ascending(i, side), across, known, need) {
			// Two are enough for a fixed index to be explained by its value.
			if p.closed = append(p.closed, int32(i)); first == last && len(p.closed) > crossing+1 {
				break
			}
		}
	}
	along.explainClosed(why, p.closed[crossing:])
	for _, j := range p.closed[:crossing] {
		p.marked[j] = false
	}
}

// markUncovered marks, and lists as closed, the positions of a line's cells in lo..end-1.
func (p *lookup) markUncovered(line ascendingLine, across *lookupAxis, lo, end int64) {
	for k := line.rank(lo); k < len(line.order); k++ {
		j, v := line.at(k)
		if v >= end {
			return
		}
		if !p.marked[j] && across.picks[j] != core.False {
			p.marked[j], p.closed = true, append(p.closed, j)
		}
	}
}

// hasUncovered reports whether a line has a cell in lo..end-1 at a position not marked.
func (p *lookup) hasUncovered(line ascendingLine, across *lookupAxis, lo, end int64) bool {
	for k := line.rank(lo); k < len(line.order); k++ {
		if j, v := line.at(k); v >= end || !p.marked[j] && across.picks[j] != core.False {
			return v < end
		}
	}
	return false
}
