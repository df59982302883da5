package unbounded

import "github.com/leapfrog-solver/leapfrog/fzn"

// kind is what a rule says of its arguments.
type kind uint8

const (
	atMost    kind = iota // sum of coefs * args <= constant
	equal                 // ... = constant
	unequal               // ... != constant
	member                // args[0] is in set
	distinct              // the args all differ
	opaque                // something unknown
	product               // args[0] = args[1] * args[2]
	quotient              // args[0] = args[1] div args[2]
	remainder             // args[0] = args[1] mod args[2]
	power                 // args[0] = args[1] ^ args[2]
	maximum               // args[0] = max(args[1:])
	element               // args[0] = args[2:][args[1]+constant]
	oneOf                 // args[0] is among args[1:]
)

func (k kind) linear() bool   { return k <= unequal }
func (k kind) function() bool { return k >= product }

// A rule is control <-> relation or, if half, control -> relation.
type rule struct {
	args     []side
	coefs    []int64 // positive and finite
	set      fzn.Set
	constant int64
	control  side
	kind     kind
	half     bool
	inverted bool // control is the negation of a Boolean, and so true at 0 rather than at 1
}

// on returns the value at which the control is true. It is false at one less.
func (r *rule) on() int64 {
	if r.inverted {
		return 0
	}
	return 1
}

func (s *store) apply(r *rule) {
	switch {
	case s.min(r.control) == r.on():
		s.enforce(r)
	case s.max(r.control) == r.on():
		if always, never := s.decide(r); never {
			s.atMost(r.control, r.on()-1)
		} else if always && !r.half {
			s.atLeast(r.control, r.on())
		}
	case !r.half:
		s.deny(r)
	}
}

func (s *store) enforce(r *rule) {
	switch x := r.args; r.kind {
	case atMost:
		s.limitSum(r, forwards, r.constant)
	case equal:
		s.equateSum(r)
	case unequal:
		s.avoidSum(r)
	case member:
		if values := r.set.Intersect(s.interval(x[0])); len(values) == 0 {
			s.failed = true
		} else {
			s.atLeast(x[0], values[0].Lo)
			s.atMost(x[0], values[len(values)-1].Hi)
		}
	case product:
		s.product(x[0], x[1], x[2])
	case quotient:
		s.quotient(x[0], x[1], x[2])
	case remainder:
		for _, sign := range []side{forwards, backwards} {
			s.atMost(x[0]^sign, min(max(s.max(x[1]^sign), 0), addUp(s.magnitude(x[2]), -1)))
		}
	case power:
		s.power(x[0], x[1], x[2])
	case maximum:
		s.atMost(x[0], s.greatest(x[1:], forwards))
		for _, y := range x[1:] {
			s.atLeast(x[0], s.min(y))
			s.atMost(y, s.max(x[0]))
		}
	case element:
		s.element(x[0], x[1], r.constant, x[2:])
	case oneOf:
		s.among(x[0], x[1:])
	}
}

func (s *store) deny(r *rule) {
	switch r.kind {
	case atMost:
		s.limitSum(r, backwards, -r.constant-1)
	case equal:
		s.avoidSum(r)
	case unequal:
		s.equateSum(r)
	case member:
		x := r.args[0]
		for _, run := range r.set {
			if s.min(x) != -infinite && run.Lo <= s.min(x) {
				s.atLeast(x, addUp(run.Hi, 1))
			}
			if s.max(x) != infinite && s.max(x) <= run.Hi {
				s.atMost(x, addUp(run.Lo, -1))
			}
		}
	}
}

// decide reports whether the bounds settle the relation of a rule.
func (s *store) decide(r *rule) (always, never bool) {
	if r.kind == member {
		x := r.args[0]
		if s.magnitude(x) == infinite {
			return false, len(r.set.Intersect(s.interval(x))) == 0
		}
		values := r.set.Intersect(s.interval(x))
		return len(values) == 1 && values[0] == s.interval(x)[0], len(values) == 0
	}
	if !r.kind.linear() {
		return false, false
	}
	most, least := s.greatestSum(r, forwards), -s.greatestSum(r, backwards)
	if r.kind == atMost {
		return most <= r.constant, least > r.constant
	}
	same, apart := least == r.constant && most == r.constant, least > r.constant || most < r.constant
	if r.kind == equal {
		return same, apart
	}
	return apart, same
}

// interval returns the values of x that fit in 64 bits.
func (s *store) interval(x side) fzn.Set {
	r := fzn.Range{Lo: s.min(x), Hi: s.max(x)}
	if r.Lo == -infinite {
		r.Lo--
	}
	return fzn.Set{r}
}

// greatest bounds the maximum of xs, each with the given sign.
func (s *store) greatest(xs []side, sign side) int64 {
	most := int64(lowest)
	for _, x := range xs {
		most = max(most, s.max(x^sign))
	}
	return most
}

func (s *store) among(z side, xs []side) {
	s.atMost(z, s.greatest(xs, forwards))
	s.atMost(z.neg(), s.greatest(xs, backwards))
}

func (s *store) limitMagnitude(x side, bound int64) {
	s.atMost(x, bound)
	s.atMost(x.neg(), bound)
}

// leastMagnitude is the distance from zero to the interval of x.
func (s *store) leastMagnitude(x side) int64 { return max(0, s.min(x), s.min(x.neg())) }

func (s *store) greatestProduct(x, y side) int64 {
	return max(multiplyUp(s.min(x), s.min(y)), multiplyUp(s.min(x), s.max(y)),
		multiplyUp(s.max(x), s.min(y)), multiplyUp(s.max(x), s.max(y)))
}

func (s *store) product(z, x, y side) {
	s.atMost(z, s.greatestProduct(x, y))
	s.atMost(z.neg(), s.greatestProduct(x.neg(), y))
	if x == y {
		s.atLeast(z, 0)
		s.limitMagnitude(x, rootUp(s.max(z), 2))
	}
	s.factor(z, x, y)
	s.factor(z, y, x)
}

// factor bounds x in z = x * y.
func (s *store) factor(z, x, y side) {
	if s.max(y) <= 0 {
		z, y = z.neg(), y.neg()
	}
	if s.min(y) < 0 || s.min(y) == 0 && s.leastMagnitude(z) == 0 {
		if s.leastMagnitude(z) > 0 {
			s.limitMagnitude(x, s.magnitude(z))
		}
		return
	}
	for _, sign := range []side{forwards, backwards} {
		if bound := s.max(z ^ sign); bound >= 0 {
			s.atMost(x^sign, divideBound(bound, max(s.min(y), 1)))
		} else {
			s.atMost(x^sign, divideBound(bound, max(s.max(y), 1)))
		}
	}
}

func (s *store) quotient(z, x, y side) {
	if s.max(y) <= 0 {
		x, y = x.neg(), y.neg()
	}
	if s.min(y) < 0 {
		s.limitMagnitude(z, s.magnitude(x))
		s.limitMagnitude(x, multiplyUp(addUp(s.magnitude(z), 1), s.magnitude(y)))
		return
	}
	least, most := max(s.min(y), 1), max(s.max(y), 1)
	for _, sign := range []side{forwards, backwards} {
		z, x := z^sign, x^sign
		if s.max(x) >= 0 {
			s.atMost(z, divideBound(s.max(x), least))
		} else {
			s.atMost(z, s.max(x)/most)
		}
		if s.max(z) >= 0 {
			s.atMost(x, addUp(multiplyUp(addUp(s.max(z), 1), most), -1))
		} else {
			s.atMost(x, multiplyUp(s.max(z), least))
		}
	}
}

func (s *store) power(z, base, exponent side) {
	s.limitMagnitude(z, powerUp(s.magnitude(base), s.max(exponent)))
	if s.min(base) >= 0 || s.fixed(exponent) && s.min(exponent)%2 == 0 {
		s.atLeast(z, 0)
	}
	if s.min(exponent) >= 1 {
		s.limitMagnitude(base, rootUp(s.magnitude(z), s.min(exponent)))
	}
	if least := s.leastMagnitude(base); least >= 2 && s.magnitude(z) != infinite {
		most := int64(0)
		for rest := s.magnitude(z); rest >= least; rest /= least {
			most++
		}
		s.atMost(exponent, most)
		if s.leastMagnitude(z) > 0 {
			s.atLeast(exponent, 0)
		}
	}
}

func (s *store) element(z, index side, offset int64, xs []side) {
	s.atLeast(index, -offset)
	s.atMost(index, int64(len(xs))-1-offset)
	if s.failed {
		return
	}
	xs = xs[s.min(index)+offset : s.max(index)+offset+1]
	if s.among(z, xs); len(xs) == 1 {
		s.among(xs[0], []side{z})
	}
}
