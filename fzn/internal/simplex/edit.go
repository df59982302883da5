package simplex

// Edits. None of them disturbs dual feasibility for long: a new row enters with its logical variable basic and a
// zero dual, and a changed bound only moves values. So each edit notes what it has outdated, and the next Solve
// brings just that up to date. Until then values, duals and states stay those of the last solve.

import (
	"math"
	"slices"
)

// Columns returns the number of columns.
func (s *Solver) Columns() int { return s.n }

// Rows returns the number of rows.
func (s *Solver) Rows() int { return s.m }

// AddColumn adds a column that is in no row yet, and returns its index. Indices count from 0.
func (s *Solver) AddColumn(lo, hi, cost float64) int {
	if s.logical == s.n {
		s.moveLogicals(s.n + 1 + s.m/4)
	}
	j := s.n
	s.n++
	s.cols.add(nil)
	s.cost, s.sums = append(s.cost, cost), append(s.sums, 0)
	s.vars[j], s.state[j], s.scale[j] = variable{weight: 1}, Fixed, 1
	s.reduced[j], s.shift[j] = cost*s.costScale, 0
	s.matrixChanged()
	s.version.costs++
	s.setBounds(j, lo, hi)
	s.vars[j].x = min(max(0, lo), hi)
	return j
}

// AddRow adds the row lo <= terms·x <= hi, and returns its index, which is the number of rows before it. The terms
// index columns; repeats are added up. The basis and edge weights are kept, and the next Solve factorises once for
// all the rows and columns added and deleted.
func (s *Solver) AddRow(lo, hi float64, terms []Term) int {
	for _, t := range terms {
		s.sums[t.Index] += t.Value
	}
	row := s.pivotRow[:0]
	newColumn := false
	for _, t := range terms {
		if a := s.sums[t.Index]; a != 0 {
			s.sums[t.Index] = 0
			row = append(row, entry{int32(t.Index), a * s.scale[t.Index]})
			newColumn = newColumn || s.cols.size(int32(t.Index)) == 0
		}
	}
	s.pivotRow = row
	least, most := extremes(row)
	if newColumn && most > badlyScaled*least {
		s.scaledAt = 0
	}
	i, scale, activity := s.m, powerOfTwo(most), 0.0
	for k := range row {
		e := &row[k]
		e.value /= scale
		activity += e.value * s.vars[e.index].x
	}
	if s.nonzeros += len(row); !s.needsScales() { // which would build the columns anew
		for _, e := range row {
			s.cols.push(e.index, entry{int32(i), e.value})
		}
	}
	s.rows.add(row)
	s.m++
	s.rowID = append(s.rowID, s.nextRowID)
	s.nextRowID++
	s.vars = append(s.vars, variable{x: -activity, weight: unknownWeight})
	s.state, s.scale = append(s.state, Basic), append(s.scale, scale)
	s.reduced, s.shift = append(s.reduced, 0), append(s.shift, 0)
	s.matrixChanged()
	s.SetRowBounds(i, lo, hi)
	s.spend(10 * len(terms))
	return i
}

// DeleteRows deletes the given rows, in any order. The others keep their order and close up. Deleting only rows
// whose state is Basic keeps the basis optimal and the edge weights exact; for any other, a column leaves the basis.
// It takes a pass over the matrix, so delete many at once.
func (s *Solver) DeleteRows(rows []int) {
	if len(rows) == 0 {
		return
	}
	s.renumbered = zeroed(s.renumbered, s.m)
	for _, i := range rows {
		s.renumbered[i] = -1
	}
	s.spare.reset(0)
	kept := 0
	for i, mark := range s.renumbered {
		from, to := s.logical+i, s.logical+kept
		if mark < 0 {
			s.setBounds(from, 0, 0)
			s.nonzeros -= int(s.rows.size(int32(i)))
			continue
		}
		s.spare.add(s.rows.at(int32(i)))
		s.rowID[kept] = s.rowID[i]
		s.vars[to], s.state[to], s.scale[to] = s.vars[from], s.state[from], s.scale[from]
		s.reduced[to], s.shift[to] = s.reduced[from], s.shift[from]
		kept++
	}
	s.m, s.rowID = kept, s.rowID[:kept]
	end := s.logical + kept
	s.vars, s.state, s.scale = s.vars[:end], s.state[:end], s.scale[:end]
	s.reduced, s.shift = s.reduced[:end], s.shift[:end]
	s.rows, s.spare = s.spare, s.rows
	s.buildColumns()
	s.matrixChanged()
}

// SetBounds changes the bounds of column j, in constant time. If lo > hi, the programme is infeasible with an empty
// ray.
func (s *Solver) SetBounds(j int, lo, hi float64) { s.setBounds(j, lo, hi) }

// SetRowBounds changes the bounds of row i, like SetBounds.
func (s *Solver) SetRowBounds(i int, lo, hi float64) { s.setBounds(s.logical+i, -hi, -lo) }

// SetCost changes the cost of column j. The next Solve computes the reduced costs again, but does not factorise.
func (s *Solver) SetCost(j int, cost float64) {
	if s.cost[j] != cost {
		s.cost[j] = cost
		s.priced = false
		s.version.costs++
	}
}

// Bounds returns the bounds of column j.
func (s *Solver) Bounds(j int) (lo, hi float64) {
	return s.vars[j].lo * s.scale[j], s.vars[j].hi * s.scale[j]
}

// RowBounds returns the bounds of row i.
func (s *Solver) RowBounds(i int) (lo, hi float64) {
	lo, hi = s.Bounds(s.logical + i)
	return -hi, -lo
}

// Cost returns the cost of column j.
func (s *Solver) Cost(j int) float64 { return s.cost[j] }

func (s *Solver) setBounds(j int, lo, hi float64) {
	v := &s.vars[j]
	lo, hi = lo/s.scale[j], hi/s.scale[j]
	s.spend(4)
	if lo == v.lo && hi == v.hi {
		return
	}
	if v.lo > v.hi {
		s.crossed--
	}
	if lo > hi {
		s.crossed++
	}
	v.lo, v.hi = lo, hi
	if s.factored && !s.isEdited[j] {
		s.isEdited[j] = true
		s.edited = append(s.edited, int32(j))
	}
}

// buildColumns copies the matrix by columns. It cannot be interrupted, as nothing would remember to finish it.
func (s *Solver) buildColumns() {
	var work meter
	s.cols.transpose(&s.rows, s.n, 1, &work)
	s.work += work.work
}

func (s *Solver) matrixChanged() {
	s.factored, s.priced = false, false
	s.version.matrix++
}

// moveLogicals renumbers the logical variables to start at the given one.
func (s *Solver) moveLogicals(to int) {
	from := s.logical
	s.vars, s.state, s.scale = moveTail(s.vars, from, to), moveTail(s.state, from, to), moveTail(s.scale, from, to)
	s.reduced, s.shift = moveTail(s.reduced, from, to), moveTail(s.shift, from, to)
	s.logical = to
	s.spend(4 * s.m)
}

func moveTail[T any](s []T, from, to int) []T {
	tail := len(s) - from
	s = slices.Grow(s, max(0, to-from))
	copy(s[to:to+tail], s[from:])
	return s[:to+tail]
}

// extremes returns the least and the greatest magnitude among the entries, or ones if there are none.
func extremes(entries []entry) (least, most float64) {
	if len(entries) == 0 {
		return 1, 1
	}
	least = math.Inf(1)
	for _, e := range entries {
		a := math.Abs(e.value)
		if a < least {
			least = a
		}
		if a > most {
			most = a
		}
	}
	return least, most
}
