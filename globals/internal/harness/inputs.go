package harness

import (
	"math/rand/v2"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Huge is a value past 32 bits.
const Huge = 1<<33 + 1

// Inputs hands a test the arguments of one random instance. Unasked, it mixes
// in what breaks solvers: a variable used twice, or beside its negation;
// constants; holes; negative and huge values; empty arrays; odd index sets.
type Inputs struct {
	Engine *core.Engine
	Rand   *rand.Rand

	vars             []core.IntVar // the independent ones
	domains          [][]int64
	given            []core.IntVar // every result of Var and In
	booleans         []core.Bool
	entangled        bool // some arguments depend on each other
	domainConsistent bool
}

func (in *Inputs) oneIn(n int) bool { return in.Rand.IntN(n) == 0 }

// Int returns a constant in lo..hi.
func (in *Inputs) Int(lo, hi int64) int64 { return lo + in.Rand.Int64N(hi-lo+1) }

// Length returns an array length up to most: now and then 0 or 1, usually near most.
func (in *Inputs) Length(most int) int {
	if in.oneIn(4) {
		return in.Rand.IntN(most + 1)
	}
	return max(0, most-in.Rand.IntN(2))
}

// Offset returns the first index of an index set, or an amount to shift values by.
func (in *Inputs) Offset() int64 {
	return []int64{1, 1, 0, 0, -2, 3, Huge, -Huge}[in.Rand.IntN(8)]
}

// Var returns a variable with values mostly in lo..hi, and sometimes negative or huge ones.
func (in *Inputs) Var(lo, hi int64) core.IntVar {
	values := span(lo, hi)
	if in.oneIn(8) {
		values = append(values, []int64{lo - 2, -1, Huge, -Huge}[in.Rand.IntN(4)])
	}
	return in.In(values...)
}

// Interval returns a new variable with all the values in lo..hi.
func (in *Inputs) Interval(lo, hi int64) core.IntVar { return in.fresh(span(lo, hi)) }

// Size returns a variable for a duration, a demand or the like: never
// negative, mostly in 0..hi, and sometimes huge.
func (in *Inputs) Size(hi int64) core.IntVar {
	values := span(0, hi)
	if in.oneIn(12) {
		values = append(values, Huge)
	}
	return in.In(values...)
}

// Vars returns an array of up to most results of Var.
func (in *Inputs) Vars(most int, lo, hi int64) []core.IntVar {
	xs := make([]core.IntVar, in.Length(most))
	for i := range xs {
		xs[i] = in.Var(lo, hi)
	}
	return xs
}

// In returns a variable whose values are among the given ones.
func (in *Inputs) In(values ...int64) core.IntVar {
	x, found := in.reuse(values)
	if !found {
		x = in.fresh(in.thin(values))
	}
	in.given = append(in.given, x)
	return x
}

// Bool returns a Boolean: a new one, an old one, a constant, or a literal of a variable.
func (in *Inputs) Bool() core.Bool {
	e := in.Engine
	b := core.True
	switch choice := in.Rand.IntN(10); {
	case choice < 2:
	case choice == 2 && len(in.booleans) > 0:
		b, in.entangled = in.booleans[in.Rand.IntN(len(in.booleans))], true
	case choice == 3 && len(in.vars) > 0:
		b, in.entangled = e.BoolOf(in.atom()), true
	default:
		b = e.BoolOf(in.fresh([]int64{0, 1}).Is(1))
	}
	if in.oneIn(3) {
		b = b.Not()
	}
	in.booleans = append(in.booleans, b)
	return b
}

// Bools returns an array of up to most results of Bool.
func (in *Inputs) Bools(most int) []core.Bool {
	bs := make([]core.Bool, in.Length(most))
	for i := range bs {
		bs[i] = in.Bool()
	}
	return bs
}

// PromiseDomainConsistency makes the harness also check that propagation leaves
// only values that are part of a solution, whenever the arguments are independent.
func (in *Inputs) PromiseDomainConsistency() { in.domainConsistent = true }

func (in *Inputs) reuse(values []int64) (core.IntVar, bool) {
	e := in.Engine
	if len(in.given) == 0 || !in.oneIn(10) {
		return 0, false
	}
	x := in.given[in.Rand.IntN(len(in.given))]
	switch in.Rand.IntN(5) {
	case 0:
		x = x.Neg()
	case 1:
		x = e.AsInt(e.BoolOf(in.atom()))
	}
	for v := range e.Values(x) {
		if !slices.Contains(values, v) {
			return 0, false
		}
	}
	in.entangled = true
	return x, true
}

// thin returns all the values, one of them, or some with holes.
func (in *Inputs) thin(values []int64) []int64 {
	values = slices.Compact(slices.Sorted(slices.Values(values)))
	survivor := values[in.Rand.IntN(len(values))]
	switch choice := in.Rand.IntN(8); {
	case choice == 0:
		return []int64{survivor}
	case choice < 4:
		return slices.DeleteFunc(values, func(v int64) bool { return v != survivor && in.oneIn(3) })
	}
	return values
}

// fresh makes a variable, in one of the shapes that the engine has for it.
func (in *Inputs) fresh(values []int64) core.IntVar {
	negated := in.oneIn(4)
	var domain []core.Range
	for i := range values {
		v := values[i]
		if negated {
			v = -values[len(values)-1-i]
		}
		if last := len(domain) - 1; last >= 0 && domain[last].Max == v-1 {
			domain[last].Max = v
		} else {
			domain = append(domain, core.Range{Min: v, Max: v})
		}
	}
	x := in.Engine.NewIntIn(domain)
	if negated {
		x = x.Neg()
	}
	if in.oneIn(3) {
		in.Engine.EncodeValues(x)
	}
	in.vars, in.domains = append(in.vars, x), append(in.domains, values)
	return x
}

// atom returns a random atom about an independent variable. There must be one.
func (in *Inputs) atom() core.Atom {
	i := in.Rand.IntN(len(in.vars))
	return in.atomOn(in.vars[i], in.domains[i][in.Rand.IntN(len(in.domains[i]))])
}

func (in *Inputs) atomOn(x core.IntVar, v int64) core.Atom {
	return []core.Atom{x.Is(v), x.IsNot(v), x.AtLeast(v), x.AtMost(v)}[in.Rand.IntN(4)]
}

func span(lo, hi int64) []int64 {
	var values []int64
	for v := lo; v <= hi; v++ {
		values = append(values, v)
	}
	return values
}
