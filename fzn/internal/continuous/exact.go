package continuous

// The simplex method in rational arithmetic. It is meant to start at or next to the answer, so it keeps no factors
// from one pivot to the next. It first repairs violated bounds and then improves the cost, both by Bland's rule, which cannot cycle.

import (
	"math/big"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

// A place is that of a variable in the basis. One that lacks the bound of its place is at the other, or else at zero.
type place uint8

const (
	basic place = iota
	atLower
	atUpper
)

// The variables of an exactSimplex are the n columns, and then the sums of the rows.
type exactSimplex struct {
	rows     []row
	n        int
	bounds   []Interval
	places   []place
	cost     []entry
	suspects []int // variables whose violation may be beyond repair
	stop     func() bool

	values    []*big.Rat
	unbounded bool
	// The proof is a sum of variables, which is the cost or else zero. Their bounds keep it at or above bound.
	proof []entry
	bound *big.Rat
	work  int
}

func (s *exactSimplex) solve() simplex.Status {
	for !s.stop() {
		if s.values = s.complete(s.restingValue); s.values == nil {
			s.resetBasis()
			continue
		}
		if len(s.suspects) > 0 {
			if v := s.suspects[0]; s.violation(v) != 0 && s.repair(v, false) {
				return simplex.Infeasible
			}
			s.suspects = s.suspects[1:]
			continue
		}
		v := 0
		for v < len(s.places) && s.violation(v) == 0 {
			v++
		}
		if v < len(s.places) {
			if s.repair(v, true) {
				return simplex.Infeasible
			}
			continue
		}
		reduced := s.express(s.cost)
		entering, found := s.improving(reduced)
		if reduced == nil {
			break
		}
		if !found {
			s.prove(reduced)
			return simplex.Optimal
		}
		if s.unbounded = !s.step(entering) && !s.stop(); s.unbounded {
			return simplex.Unbounded
		}
	}
	return simplex.Interrupted
}

// provesBound reports whether the basis as it stands gives a bound on the cost.
func (s *exactSimplex) provesBound() bool {
	reduced := s.express(s.cost)
	return reduced != nil && s.prove(reduced)
}

// prove makes a sum the proof, and reports whether it has a least value.
func (s *exactSimplex) prove(sum []entry) bool {
	s.proof, s.bound = sum, new(big.Rat)
	for _, t := range sum {
		end := s.bounds[t.index].Lo
		if t.value.Sign() < 0 {
			end = s.bounds[t.index].Hi
		}
		if end == nil {
			return false
		}
		s.accumulate(s.bound, t.value, end)
	}
	return true
}

func (s *exactSimplex) resetBasis() {
	for v := range s.places {
		if s.places[v] = atLower; v >= s.n {
			s.places[v] = basic
		}
	}
}

func (s *exactSimplex) restingValue(v int) *big.Rat {
	switch b := s.bounds[v]; {
	case b.Hi != nil && (s.places[v] == atUpper || b.Lo == nil):
		return b.Hi
	case b.Lo != nil:
		return b.Lo
	}
	return new(big.Rat)
}

// violation returns 1 if a variable is above its upper bound, -1 if it is below its lower, and else 0.
func (s *exactSimplex) violation(v int) int {
	switch b := s.bounds[v]; {
	case s.places[v] != basic:
	case b.Hi != nil && s.values[v].Cmp(b.Hi) > 0:
		return 1
	case b.Lo != nil && s.values[v].Cmp(b.Lo) < 0:
		return -1
	}
	return 0
}

// repair reports whether the violation of a basic variable is beyond repair. If not, it may pivot the variable to its bound.
func (s *exactSimplex) repair(v int, pivot bool) (hopeless bool) {
	sign := int64(s.violation(v))
	reduced := s.express([]entry{{v, big.NewRat(sign, 1)}})
	entering, found := s.improving(reduced)
	if !found {
		return reduced != nil && s.prove(append(reduced, entry{v, big.NewRat(-sign, 1)}))
	}
	if pivot {
		if s.places[entering.index], s.places[v] = basic, atLower; sign > 0 {
			s.places[v] = atUpper
		}
	}
	return false
}

// improving returns the first term of a sum whose variable can move so as to lower it.
func (s *exactSimplex) improving(sum []entry) (entry, bool) {
	for _, t := range sum {
		end := s.bounds[t.index].Lo
		if t.value.Sign() < 0 {
			end = s.bounds[t.index].Hi
		}
		if end == nil || end.Cmp(s.values[t.index]) != 0 {
			return t, true
		}
	}
	return entry{}, false
}

// step moves a variable against its reduced cost until it or another reaches a bound, and reports whether one does.
func (s *exactSimplex) step(entering entry) bool {
	still := new(big.Rat)
	direction := s.complete(func(v int) *big.Rat {
		if v == entering.index {
			return big.NewRat(int64(-entering.value.Sign()), 1)
		}
		return still
	})
	var shortest *big.Rat
	leaving, rest := 0, atLower
	for v, rate := range direction {
		end, at := s.bounds[v].Lo, atLower
		if rate.Sign() > 0 {
			end, at = s.bounds[v].Hi, atUpper
		}
		if rate.Sign() == 0 || end == nil {
			continue
		}
		length := new(big.Rat).Sub(end, s.values[v])
		if length.Quo(length, rate); shortest == nil || length.Cmp(shortest) < 0 {
			shortest, leaving, rest = length, v, at
		}
	}
	if shortest != nil {
		s.places[entering.index] = basic
		s.places[leaving] = rest
	}
	return shortest != nil
}

// accumulate adds a times b to total.
func (s *exactSimplex) accumulate(total, a, b *big.Rat) {
	if a.Sign() != 0 && b.Sign() != 0 {
		total.Add(total, new(big.Rat).Mul(a, b))
		s.work++
	}
}

// kernel returns the rows that are not basic, and numbers the columns that are. Other columns get -1. A basis has as many of each.
func (s *exactSimplex) kernel() (tight, numbers []int, square bool) {
	numbers, count := make([]int, s.n), 0
	for v, at := range s.places {
		switch {
		case v >= s.n && at != basic:
			tight = append(tight, v-s.n)
		case v >= s.n:
		case at == basic:
			numbers[v] = count
			count++
		default:
			numbers[v] = -1
		}
	}
	s.work += len(s.places) / rationalTicks
	return tight, numbers, count == len(tight)
}

// complete returns the values of all the variables, given those that are not basic; nil if it is stopped or the basis is singular.
func (s *exactSimplex) complete(given func(v int) *big.Rat) []*big.Rat {
	tight, numbers, square := s.kernel()
	if !square {
		return nil
	}
	values := make([]*big.Rat, len(s.places))
	for v, at := range s.places {
		if at != basic {
			values[v] = given(v)
		}
	}
	equations := make([]equation, len(tight))
	for k, i := range tight {
		known := new(big.Rat)
		for q, t := range s.rows[i].terms {
			if coef := s.rows[i].coefs[q]; numbers[t.Index] >= 0 {
				equations[k].terms = append(equations[k].terms, entry{numbers[t.Index], coef})
			} else {
				s.accumulate(known, coef, values[t.Index])
			}
		}
		equations[k].right = known.Sub(values[s.n+i], known)
	}
	solution := s.eliminate(equations)
	if solution == nil {
		return nil
	}
	for j, number := range numbers {
		if number >= 0 {
			values[j] = solution[number]
		}
	}
	for i, r := range s.rows {
		if s.places[s.n+i] == basic {
			values[s.n+i] = new(big.Rat)
			for q, t := range r.terms {
				s.accumulate(values[s.n+i], r.coefs[q], values[t.Index])
			}
		}
	}
	return values
}

// express writes a sum of variables in terms of those that are not basic, in their order; nil if it is stopped or the basis is singular.
func (s *exactSimplex) express(sum []entry) []entry {
	tight, numbers, square := s.kernel()
	if !square {
		return nil
	}
	weights := make([]big.Rat, s.n)
	addRow := func(i int, factor *big.Rat) {
		for q, t := range s.rows[i].terms {
			s.accumulate(&weights[t.Index], factor, s.rows[i].coefs[q])
		}
	}
	for _, t := range sum {
		if t.index < s.n {
			weights[t.index].Add(&weights[t.index], t.value)
		} else {
			addRow(t.index-s.n, t.value)
		}
	}
	equations := make([]equation, len(tight))
	for j, number := range numbers {
		if number >= 0 {
			equations[number].right = new(big.Rat).Set(&weights[j])
		}
	}
	for k, i := range tight {
		for q, t := range s.rows[i].terms {
			if number := numbers[t.Index]; number >= 0 {
				equations[number].terms = append(equations[number].terms, entry{k, s.rows[i].coefs[q]})
			}
		}
	}
	multipliers := s.eliminate(equations)
	if multipliers == nil {
		return nil
	}
	var rows []entry
	for k, y := range multipliers {
		if y.Sign() != 0 {
			rows = append(rows, entry{s.n + tight[k], y})
			addRow(tight[k], new(big.Rat).Neg(y))
		}
	}
	columns := []entry{}
	for j := range weights {
		if weights[j].Sign() != 0 {
			columns = append(columns, entry{j, &weights[j]})
		}
	}
	return append(columns, rows...)
}
