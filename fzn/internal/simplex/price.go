package simplex

// The pivot row, rho times the matrix. Adding up the rows that rho names touches only the nonzeros that matter, where
// a product with each column would touch them all.

import (
	"math"
	"slices"
)

// computePivotRow lists the nonzeros of the pivot row on the nonbasic variables.
func (s *Solver) computePivotRow() {
	size := 0
	for _, i := range s.rho.nonzero {
		size += int(s.rows.size(i))
	}
	row := slices.Grow(s.pivotRow[:0], min(size, s.n)+len(s.rho.nonzero)+1)
	if 2*size > s.n {
		row = s.priceDense(row)
		s.spend(size + 2*s.n)
	} else {
		row = s.priceSparse(row)
		s.spend(5 * size)
	}
	for _, i := range s.rho.nonzero {
		if j := int32(s.n) + i; s.state[j] != Basic {
			row = append(row, entry{j, s.rho.value[i]})
		}
	}
	s.spend(10 * len(s.rho.nonzero))
	s.pivotRow = row
}

func (s *Solver) priceDense(row []entry) []entry {
	sums := s.sums
	for _, i := range s.rho.nonzero {
		subtract(sums, s.rows.at(i), -s.rho.value[i])
	}
	row, kept, state := row[:cap(row)], 0, s.state[:len(sums)]
	for j, a := range sums {
		row[kept] = entry{int32(j), a}
		kept += count(math.Abs(a) > tiny) & count(state[j] != Basic)
	}
	clear(sums)
	return row[:kept]
}

func (s *Solver) priceSparse(row []entry) []entry {
	// A sum that cancels to zero is listed again, which is harmless: the first reading clears it.
	sums, touched, listed := s.sums, s.touched, 0
	for _, i := range s.rho.nonzero {
		t := s.rho.value[i]
		for _, e := range s.rows.at(i) {
			sum := sums[e.index]
			touched[listed] = e.index
			listed += count(math.Float64bits(sum) == 0)
			sums[e.index] = sum + t*e.value
		}
	}
	row, kept := row[:cap(row)], 0
	for _, j := range touched[:listed] {
		a := sums[j]
		sums[j] = 0
		row[kept] = entry{j, a}
		kept += count(math.Abs(a) > tiny) & count(s.state[j] != Basic)
	}
	return row[:kept]
}
