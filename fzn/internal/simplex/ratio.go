package simplex

// The long-step ratio test (Koberstein, chapters 3 and 6). Along the chosen edge the dual objective is concave and
// piecewise linear, with a breakpoint wherever a reduced cost changes sign. A boxed variable can pass its breakpoint
// by flipping to its other bound, which lowers the slope; the step goes on while the slope is positive, and so does
// the work of many pivots.
//
// Breakpoints within the dual tolerance of each other count as one group (Harris, 1973), whose largest pivot enters.

import "math"

type breakpoint struct {
	ratio, size float64 // the step that reaches it, and the magnitude of its pivot
	at          int32   // in the pivot row
	opensGroup  bool
}

// chooseEntering returns the entering variable with its pivot, given the violation of the leaving one, and leaves in
// passed the variables to flip. The index is none if no step removes the violation.
func (s *Solver) chooseEntering(violation, leastPivot float64) entry {
	heap := s.collectBreakpoints(violation, leastPivot)
	for k := len(heap)/2 - 1; k >= 0; k-- {
		siftDown(heap, k)
	}
	passed, slope, largest := s.passed[:0], math.Abs(violation), 0.0
	for len(heap) > 0 && slope > 0 {
		for reach, first := math.Inf(1), true; len(heap) > 0 && (first || heap[0].ratio <= reach); first = false {
			b := heap[0]
			heap[0], heap = heap[len(heap)-1], heap[:len(heap)-1]
			siftDown(heap, 0)
			b.opensGroup = first
			passed = append(passed, b)
			v := &s.vars[s.pivotRow[b.at].index]
			slope -= b.size * (v.hi - v.lo)
			if s.state[s.pivotRow[b.at].index] == Free {
				slope = math.Inf(-1)
			}
			reach, largest = min(reach, max(0, b.ratio+dualTolerance/b.size)), max(largest, b.size)
		}
	}
	s.spend(6*len(s.breakpoints) + 20*len(passed))
	s.passed = passed
	if len(passed) == 0 || slope > primalTolerance {
		return entry{index: none}
	}
	// Give up the last groups while they have only poor pivots.
	var best breakpoint
	for k := len(passed) - 1; ; k-- {
		if passed[k].size >= best.size {
			best = passed[k]
		}
		if passed[k].opensGroup && best.size >= stablePivot*min(largest, 1) {
			s.passed = passed[:k]
			return s.pivotRow[best.at]
		}
	}
}

// collectBreakpoints lists the breakpoints, but for those beyond one, or a batch, that is enough to end the step.
func (s *Solver) collectBreakpoints(violation, leastPivot float64) []breakpoint {
	sign, slope, reach := math.Copysign(1, violation), math.Abs(violation), math.Inf(1)
	direction := [8]float64{AtLower: 1, AtUpper: -1}
	list, states, reduced := s.breakpoints[:0], s.state, s.reduced
	batchFall, batchEnd := 0.0, 0.0
	for k, e := range s.pivotRow {
		state := states[e.index]
		dir := direction[state&7]
		if state == Free {
			dir = math.Copysign(1, sign*e.value)
		}
		size, d := sign*e.value*dir, reduced[e.index]*dir
		if count(size > leastPivot)&count(d <= reach*size) == 0 {
			continue
		}
		list = append(list, breakpoint{ratio: d / size, size: size, at: int32(k)})
		v := &s.vars[e.index]
		fall, beyond := size*(v.hi-v.lo), max(0, d+dualTolerance)/size
		if fall >= slope {
			reach = min(reach, beyond)
		} else if batchFall, batchEnd = batchFall+fall, max(batchEnd, beyond); batchFall >= slope {
			reach, batchFall, batchEnd = min(reach, batchEnd), 0, 0
		}
	}
	s.spend(3*len(s.pivotRow) + 8*len(list))
	kept := 0
	for _, b := range list {
		list[kept] = b
		kept += count(b.ratio <= reach)
	}
	s.breakpoints = list[:kept]
	return s.breakpoints
}

func siftDown(heap []breakpoint, k int) {
	for {
		child := 2*k + 1
		if child >= len(heap) {
			return
		}
		if child+1 < len(heap) && heap[child+1].ratio < heap[child].ratio {
			child++
		}
		if heap[child].ratio >= heap[k].ratio {
			return
		}
		heap[k], heap[child] = heap[child], heap[k]
		k = child
	}
}
