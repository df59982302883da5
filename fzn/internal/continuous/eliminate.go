package continuous

// Sparse Gaussian elimination on fractions. Any pivot is exact, so it is chosen only to keep the equations short.

import (
	"math/big"
	"slices"
)

// An entry is a nonzero multiple of a variable or an unknown.
type entry struct {
	index int
	value *big.Rat
}

// An equation has its terms in the order of their unknowns. Their values are shared, but right is its own.
type equation struct {
	terms []entry
	right *big.Rat
	used  bool
}

func (q *equation) coef(unknown int) *big.Rat {
	if k, found := slices.BinarySearchFunc(q.terms, unknown, func(t entry, index int) int { return t.index - index }); found {
		return q.terms[k].value
	}
	return nil
}

// eliminate solves as many equations as unknowns. It returns nil if they are singular, or if told to stop.
func (s *exactSimplex) eliminate(equations []equation) []*big.Rat {
	within := make([][]int, len(equations)) // by unknown: the equations that have had it
	for k, q := range equations {
		for _, t := range q.terms {
			within[t.index] = append(within[t.index], k)
		}
	}
	type pivot struct {
		*equation
		entry
	}
	var pivots []pivot
	for range equations {
		var shortest *equation
		for k := range equations {
			if q := &equations[k]; !q.used && (shortest == nil || len(q.terms) < len(shortest.terms)) {
				if shortest = q; len(q.terms) <= 1 {
					break
				}
			}
		}
		if len(shortest.terms) == 0 || s.stop() {
			return nil
		}
		p := pivot{shortest, slices.MinFunc(shortest.terms, func(a, b entry) int { return len(within[a.index]) - len(within[b.index]) })}
		shortest.used, pivots = true, append(pivots, p)
		for _, k := range within[p.index] {
			if coef := equations[k].coef(p.index); coef != nil && !equations[k].used {
				factor := new(big.Rat).Quo(coef, p.value)
				s.addMultiple(&equations[k], factor.Neg(factor), shortest, func(unknown int) { within[unknown] = append(within[unknown], k) })
			}
		}
	}
	solution := make([]*big.Rat, len(equations))
	for _, p := range slices.Backward(pivots) {
		known := new(big.Rat)
		for _, t := range p.terms {
			if t.index != p.index {
				s.accumulate(known, t.value, solution[t.index])
			}
		}
		solution[p.index] = known.Quo(known.Sub(p.right, known), p.value)
	}
	return solution
}

// addMultiple adds factor times one equation to another, and tells of each unknown that it brings in.
func (s *exactSimplex) addMultiple(to *equation, factor *big.Rat, from *equation, fill func(unknown int)) {
	own, merged := to.terms, make([]entry, 0, len(to.terms)+len(from.terms))
	for _, t := range from.terms {
		for len(own) > 0 && own[0].index < t.index {
			merged, own = append(merged, own[0]), own[1:]
		}
		value := new(big.Rat)
		if len(own) > 0 && own[0].index == t.index {
			value.Set(own[0].value)
			own = own[1:]
		} else {
			fill(t.index)
		}
		if s.accumulate(value, factor, t.value); value.Sign() != 0 {
			merged = append(merged, entry{t.index, value})
		}
	}
	merged = append(merged, own...)
	to.terms = merged
	s.accumulate(to.right, factor, from.right)
}
