package detect

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
)

// form is a linear combination of atoms. Its terms are sorted by atom, none has
// the coefficient zero, and they never change, so forms can share them.
type form struct {
	terms    []term
	constant int64
}

type term struct {
	atom atomID
	coef int64
}

func constant(value int64) form { return form{constant: value} }
func single(id atomID) form     { return form{terms: []term{{id, 1}}} }

func (f form) isConstant() bool { return len(f.terms) == 0 }

func (f form) coefOf(id atomID) int64 {
	if i, found := slices.BinarySearchFunc(f.terms, id, func(t term, id atomID) int { return cmp.Compare(t.atom, id) }); found {
		return f.terms[i].coef
	}
	return 0
}

func compareForms(f, g form) int {
	return cmp.Or(cmp.Compare(f.constant, g.constant), slices.CompareFunc(f.terms, g.terms, func(t, u term) int {
		return cmp.Or(cmp.Compare(t.atom, u.atom), cmp.Compare(t.coef, u.coef))
	}))
}

func sameForm(f, g form) bool { return f.constant == g.constant && slices.Equal(f.terms, g.terms) }

func (f form) appendKey(key []byte) []byte {
	key = binary.AppendVarint(binary.AppendUvarint(key, uint64(len(f.terms))), f.constant)
	for _, t := range f.terms {
		key = binary.AppendVarint(binary.AppendUvarint(key, uint64(t.atom)), t.coef)
	}
	return key
}

// algebra makes forms and atoms, and counts the work that this takes.
type algebra struct {
	*meter
	atoms    []atom // each after those in its arguments
	interned map[string]atomID
	key      []byte
	overflow bool // a number has passed largest, so nothing derived can be trusted
}

// largest leaves room to add or negate a few numbers without a check.
const largest = 1 << 58

// checked returns n if it is in range, and otherwise something harmless.
func (a *algebra) checked(n int64) int64 {
	if n < -largest || n > largest {
		a.overflow = true
		return 1
	}
	return n
}

func (a *algebra) times(m, n int64) int64 {
	if math.Abs(float64(m)*float64(n)) > largest {
		a.overflow = true
		return 1
	}
	return m * n
}

// sum is a form in the making.
type sum form

func (a *algebra) add(s *sum, k int64, f form) {
	a.work += 1 + len(f.terms)
	s.constant = a.checked(s.constant + a.times(k, f.constant))
	for _, t := range f.terms {
		s.terms = append(s.terms, term{t.atom, a.times(k, t.coef)})
	}
}

// total uses up a sum.
func (a *algebra) total(s sum) form {
	slices.SortFunc(s.terms, func(t, u term) int { return cmp.Compare(t.atom, u.atom) })
	merged := s.terms[:0]
	for i := 0; i < len(s.terms); {
		t := s.terms[i]
		for i++; i < len(s.terms) && s.terms[i].atom == t.atom; i++ {
			t.coef = a.checked(t.coef + s.terms[i].coef)
		}
		if t.coef != 0 {
			merged = append(merged, t)
		}
	}
	return form{merged, s.constant}
}

// plus returns f + k*g.
func (a *algebra) plus(f form, k int64, g form) form {
	s := sum{terms: make([]term, 0, len(f.terms)+len(g.terms))}
	a.add(&s, 1, f)
	a.add(&s, k, g)
	return a.total(s)
}

func (a *algebra) sumOf(fs []form) form {
	var s sum
	for _, f := range fs {
		a.add(&s, 1, f)
	}
	return a.total(s)
}

func (a *algebra) minus(f, g form) form        { return a.plus(f, -1, g) }
func (a *algebra) scaled(k int64, f form) form { return a.plus(form{}, k, f) }

func (a *algebra) shifted(f form, by int64) form { return form{f.terms, a.checked(f.constant + by)} }

// not returns 1 - f: the negation of a truth value, and what is at most zero when f is not.
func (a *algebra) not(f form) form { return a.minus(constant(1), f) }

// bounds holds for any values of the decisions within their domains, solution or not.
func (a *algebra) bounds(f form) fzn.Range {
	a.work += len(f.terms)
	r := point(f.constant)
	for _, t := range f.terms {
		r = a.addRange(r, t.coef, a.atoms[t.atom].bounds)
	}
	return r
}

// addRange returns r + k*s.
func (a *algebra) addRange(r fzn.Range, k int64, s fzn.Range) fzn.Range {
	p, q := a.times(k, s.Lo), a.times(k, s.Hi)
	return fzn.Range{Lo: a.checked(r.Lo + min(p, q)), Hi: a.checked(r.Hi + max(p, q))}
}

func point(value int64) fzn.Range   { return fzn.Range{Lo: value, Hi: value} }
func meet(r, s fzn.Range) fzn.Range { return fzn.Range{Lo: max(r.Lo, s.Lo), Hi: min(r.Hi, s.Hi)} }
func hull(r, s fzn.Range) fzn.Range { return fzn.Range{Lo: min(r.Lo, s.Lo), Hi: max(r.Hi, s.Hi)} }

// reduced divides f by the common factor of its coefficients, rounding the
// constant up so that f <= 0 means the same, and reports whether that was exact.
func reduced(f form) (_ form, exact bool) {
	var factor int64
	for _, t := range f.terms {
		for n := max(t.coef, -t.coef); n != 0; {
			factor, n = n, factor%n
		}
	}
	if factor <= 1 {
		return f, true
	}
	g := form{slices.Clone(f.terms), f.constant / factor}
	for i := range g.terms {
		g.terms[i].coef /= factor
	}
	if f.constant%factor > 0 {
		g.constant++
	}
	return g, f.constant%factor == 0
}
