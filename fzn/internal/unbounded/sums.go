package unbounded

import "slices"

// The signs that a side can be given, by exclusive or.
const (
	forwards  side = 0
	backwards side = 1
)

func (s *store) greatestTerm(r *rule, i int, sign side) int64 {
	return multiplyUp(r.coefs[i], s.max(r.args[i]^sign))
}

func (s *store) greatestSum(r *rule, sign side) (total int64) {
	for i := range r.args {
		total = addUp(total, s.greatestTerm(r, i, sign))
	}
	return total
}

// limitSum enforces that the sum of r, with a sign, is at most bound. A rounded
// total cannot give a term back, so each term adds up those before and after it.
func (s *store) limitSum(r *rule, sign side, bound int64) {
	n := len(r.args)
	after := slices.Grow(s.sums[:0], n+1)[:n+1]
	s.sums, after[n] = after, 0
	for i := n - 1; i >= 0; i-- {
		after[i] = addUp(after[i+1], s.greatestTerm(r, i, sign.neg()))
	}
	if addUp(bound, after[0]) < 0 {
		s.failed = true
	}
	for i, x := range r.args {
		s.atMost(x^sign, divideBound(addUp(bound, after[i+1]), r.coefs[i]))
		bound = addUp(bound, s.greatestTerm(r, i, sign.neg()))
	}
}

func (s *store) equateSum(r *rule) {
	s.limitSum(r, forwards, r.constant)
	s.limitSum(r, backwards, -r.constant)
	if rest, divisor, _, exact := s.residue(r); exact && divisor > 1 && rest%divisor != 0 {
		s.failed = true
	}
}

func (s *store) avoidSum(r *rule) {
	rest, divisor, free, exact := s.residue(r)
	switch {
	case !exact:
	case divisor == 0:
		s.failed = s.failed || rest == 0
	case free >= 0 && rest%divisor == 0:
		if x, value := r.args[free], rest/divisor; s.min(x) == value {
			s.atLeast(x, value+1)
		} else if s.max(x) == value {
			s.atMost(x, value-1)
		}
	}
}

// residue returns the constant of r less its fixed terms, the greatest common
// divisor of the other coefficients and, if just one is left, its place, else -1.
func (s *store) residue(r *rule) (rest, divisor int64, free int, exact bool) {
	up, down := r.constant, -r.constant
	free = -1
	for i, x := range r.args {
		if s.fixed(x) {
			up, down = addUp(up, s.greatestTerm(r, i, backwards)), addUp(down, s.greatestTerm(r, i, forwards))
			continue
		}
		if free = -1; divisor == 0 {
			free = i
		}
		divisor = gcd(divisor, r.coefs[i])
	}
	return up, divisor, free, up == -down
}

// A difference says that to <= from + gap.
type difference struct {
	from, to side
	gap      int64
}

// differences returns what the rules that must hold say of pairs of open variables.
func (s *store) differences() (all []difference) {
	for i := range s.rules {
		r := &s.rules[i]
		switch holds, fails := s.min(r.control) == r.on(), s.max(r.control) < r.on() && !r.half; {
		case r.kind == atMost && holds:
			all = s.appendDifferences(all, r, forwards, r.constant)
		case r.kind == atMost && fails:
			all = s.appendDifferences(all, r, backwards, -r.constant-1)
		case r.kind == equal && holds, r.kind == unequal && fails:
			all = s.appendDifferences(all, r, forwards, r.constant)
			all = s.appendDifferences(all, r, backwards, -r.constant)
		case r.kind == maximum && holds:
			for _, x := range r.args[1:] {
				below := unitSumAtMost(0, x, r.args[0].neg())
				all = s.appendDifferences(all, &below, forwards, 0)
			}
		}
	}
	return all
}

func (s *store) appendDifferences(all []difference, r *rule, sign side, bound int64) []difference {
	pair := make([]int, 0, 2)
	for i, x := range r.args {
		switch {
		case !s.eitherOpen(x):
			bound = addUp(bound, s.greatestTerm(r, i, sign.neg()))
		case len(pair) == 2:
			return all
		default:
			pair = append(pair, i)
		}
	}
	if len(pair) < 2 || r.coefs[pair[0]] != r.coefs[pair[1]] {
		return all
	}
	x, y, gap := r.args[pair[0]]^sign, r.args[pair[1]]^sign, divideBound(bound, r.coefs[pair[0]])
	return append(all, difference{y.neg(), x, gap}, difference{x.neg(), y, gap})
}

// hasNegativeCycle looks, by Bellman and Ford's method, for a contradiction such
// as x < y < x, along which bounds would only creep.
func (s *store) hasNegativeCycle() bool {
	type path struct {
		length int64
		steps  int
	}
	edges := s.differences()
	shortest := map[side]path{}
	for work, changed := s.budget()/8, true; changed && work > 0 && s.ctx.Err() == nil; work -= len(edges) {
		changed = false
		for _, e := range edges {
			from := shortest[e.from]
			if length := addUp(from.length, e.gap); length < shortest[e.to].length {
				shortest[e.to], changed = path{length, from.steps + 1}, true
				// Each step ends at a side in the map, so one came up twice, and shorter.
				if from.steps+1 > len(shortest) {
					return true
				}
			}
		}
	}
	return false
}
