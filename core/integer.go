package core

import (
	"fmt"
	"iter"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/internal/raw"
)

// Range is the integers from Min to Max, both included.
type Range struct{ Min, Max int64 }

type intFlags uint8

const (
	minChanged   intFlags = 1 << iota // these three: listed in Engine.changed
	maxChanged                        // must be minChanged << 1
	holeMade                          //
	hasGaps                           // the declared domain is not one range
	hasLadder                         // some literal speaks of it
	isMirror                          // made by AsInt
	auxiliaryInt                      // see SetAuxiliary

	anyChange = minChanged | maxChanged | holeMade
)

// side is the history of one IntVar's lower bound.
type side struct {
	rootMin  int64
	woken    int64 // while the variable is in Engine.changed: the bound that tallies know
	event    int32 // the trail event that set the bound; zero at the root
	shortcut int32 // where a recent walk down its events got to; may be stale
	mirror   Bool  // for a result of AsInt: the Boolean that raises the bound
}

// NewInt returns a new variable with the values lo to hi. An empty range makes
// the model inconsistent. It panics on a bound past MaxValue.
func (e *Engine) NewInt(lo, hi int64) IntVar {
	switch {
	case lo > hi:
		e.inconsistent = true
		return e.Constant(0)
	case lo == hi:
		return e.Constant(lo)
	case lo == 0 && hi == 1:
		return e.AsInt(e.NewBool())
	}
	return e.newInt(lo, hi)
}

// NewIntIn returns a new variable with the values of some sorted, disjoint,
// non-empty ranges, which it keeps. Its cost follows their number, not their width.
func (e *Engine) NewIntIn(domain []Range) IntVar {
	if len(domain) == 0 {
		return e.NewInt(1, 0)
	}
	x := e.NewInt(domain[0].Min, domain[len(domain)-1].Max)
	for i := 1; i < len(domain); i++ {
		if domain[i].Min > domain[i-1].Max+1 {
			e.intFlags[x.index()] |= hasGaps
			e.domainOf[x.index()] = int32(len(e.domains))
			e.domains = append(e.domains, domain)
			break
		}
	}
	return x
}

// Redeclare drops the values of x that are not among some increasing ones, at no
// cost for those dropped. Once x has literals it only moves the bounds. Call it at the root.
func (e *Engine) Redeclare(x IntVar, values []int64) {
	var domain []Range
	for k := range values {
		if x.negated() {
			k = len(values) - 1 - k
		}
		switch _, v := positive(x, values[k]); {
		case !e.Has(x, values[k]):
		case len(domain) > 0 && domain[len(domain)-1].Max == v-1:
			domain[len(domain)-1].Max = v
		default:
			domain = append(domain, Range{v, v})
		}
	}
	if len(domain) == 0 {
		e.inconsistent = true
		return
	}
	x &^= 1
	e.Require(x.AtLeast(domain[0].Min))
	e.Require(x.AtMost(domain[len(domain)-1].Max))
	if flags := &e.intFlags[x.index()]; len(domain) > 1 && *flags&hasLadder == 0 && !e.inconsistent {
		if *flags&anyChange == 0 {
			e.changed = append(e.changed, x)
		}
		*flags |= hasGaps | holeMade
		e.domainOf[x.index()] = int32(len(e.domains))
		e.domains = append(e.domains, domain)
	}
}

// Constant returns a variable fixed to v.
func (e *Engine) Constant(v int64) IntVar {
	x, known := e.constants[v]
	if !known {
		x = e.newInt(v, v)
		e.constants[v] = x
	}
	return x
}

func (e *Engine) newInt(lo, hi int64) IntVar {
	if lo < -MaxValue || hi > MaxValue {
		panic(fmt.Sprintf("core: the domain %d..%d is past MaxValue", lo, hi))
	}
	var flags intFlags
	if e.auxiliary {
		flags = auxiliaryInt
	}
	x := IntVar(len(e.min))
	e.min = append(e.min, lo, -hi)
	e.sides = append(e.sides, side{rootMin: lo}, side{rootMin: -hi})
	e.intFlags = append(e.intFlags, flags)
	e.ladders = append(e.ladders, ladder{})
	e.domainOf = append(e.domainOf, 0)
	return x
}

// Min returns the lower bound of x. Both bounds are always values of the domain.
func (e *Engine) Min(x IntVar) int64 { return *raw.At(e.min, x) }

// Max returns the upper bound of x.
func (e *Engine) Max(x IntVar) int64 { return -*raw.At(e.min, x^1) }

// Fixed reports whether x has one value left.
func (e *Engine) Fixed(x IntVar) bool { return e.Min(x) == e.Max(x) }

// RootMin returns the lower bound that x has before any decision.
func (e *Engine) RootMin(x IntVar) int64 { return raw.At(e.sides, x).rootMin }

// RootMax returns the upper bound that x has before any decision.
func (e *Engine) RootMax(x IntVar) int64 { return -e.RootMin(x ^ 1) }

// Has reports whether x can still take the value v.
func (e *Engine) Has(x IntVar, v int64) bool {
	if v < e.Min(x) || v > e.Max(x) {
		return false
	}
	return !e.HasHoles(x) || e.hasBetweenBounds(x, v)
}

// HasHoles is false if x has every value between its bounds. It is cheap, and may be true although it has.
func (e *Engine) HasHoles(x IntVar) bool {
	return *raw.At(e.intFlags, x.index())&hasGaps != 0 || raw.At(e.ladders, x.index()).holes > 0
}

func (e *Engine) hasBetweenBounds(x IntVar, v int64) bool {
	if equal := e.equalLiteral(x, v); equal != True {
		return !e.IsFalse(equal)
	}
	return e.roundUp(x, v) == v
}

// Next returns the least value of x above v, which must be below Max(x).
func (e *Engine) Next(x IntVar, v int64) int64 {
	v = max(v, e.Min(x)-1)
	if !e.HasHoles(x) {
		return v + 1
	}
	for {
		v = e.roundUp(x, v+1)
		if !e.IsFalse(e.equalLiteral(x, v)) {
			return v
		}
	}
}

// Values yields the values of x in increasing order. The loop may narrow x.
func (e *Engine) Values(x IntVar) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for v := e.Min(x); yield(v) && v < e.Max(x); {
			v = e.Next(x, v)
		}
	}
}

// Size returns the number of values that x has left.
func (e *Engine) Size(x IntVar) int64 {
	x &^= 1
	size := e.declaredBetween(x, e.Min(x), e.Max(x))
	for _, r := range e.ladders[x.index()].holed() {
		if e.IsFalse(r.equal) {
			size--
		}
	}
	return size
}

// AppendHoles appends, in increasing order, the values between the bounds of x
// that were removed from the domain it was declared with.
func (e *Engine) AppendHoles(holes []int64, x IntVar) []int64 {
	start := len(holes)
	for _, r := range e.ladders[x.index()].holed() {
		if e.IsFalse(r.equal) {
			_, v := positive(x, r.value)
			holes = append(holes, v)
		}
	}
	if x.negated() {
		slices.Reverse(holes[start:])
	}
	return holes
}

// declaredBetween counts the declared values in lo..hi of a positive x.
func (e *Engine) declaredBetween(x IntVar, lo, hi int64) int64 {
	if e.intFlags[x.index()]&hasGaps == 0 {
		return hi - lo + 1
	}
	var count int64
	for _, r := range e.domains[e.domainOf[x.index()]] {
		count += max(0, min(r.Max, hi)-max(r.Min, lo)+1)
	}
	return count
}

// roundUp returns the least declared value of x at or above v. There must be one.
func (e *Engine) roundUp(x IntVar, v int64) int64 {
	if *raw.At(e.intFlags, x.index())&hasGaps == 0 {
		return v
	}
	return e.skipGap(x, v)
}

func (e *Engine) skipGap(x IntVar, v int64) int64 {
	domain := e.domains[e.domainOf[x.index()]]
	_, value := positive(x, v)
	lo, hi := 0, len(domain)-1
	for lo < hi { // find the first range that does not end before value
		if mid := (lo + hi) / 2; domain[mid].Max < value {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	switch {
	case domain[lo].Min <= value:
		return v
	case x.negated():
		return -domain[lo-1].Max
	default:
		return domain[lo].Min
	}
}

// weakest returns the least w such that x >= w and x >= v are the same fact.
// v must be above the least declared value.
func (e *Engine) weakest(x IntVar, v int64) int64 { return 1 - e.roundUp(x.Neg(), 1-v) }

// Unfixed returns a decision on the earliest variable that is not fixed, which
// tries its least value first; false if all are fixed. Auxiliary variables
// follow from the others, so they come up only when propagation is too weak.
func (e *Engine) Unfixed() (Atom, bool) {
	for _, auxiliary := range [...]bool{false, true} {
		if x, found := e.firstUnfixedInt(); found && (auxiliary || e.intFlags[x.index()]&auxiliaryInt == 0) {
			return x.Is(e.Min(x)), true
		}
		if b, found := e.firstUnfixedBool(); found && (auxiliary || !e.isAuxiliaryBool(b)) {
			return b.Not().Atom(), true
		}
	}
	return Atom{}, false
}

func (e *Engine) firstUnfixedInt() (IntVar, bool) {
	x, end := IntVar(e.Load(e.unfixed.ints)), IntVar(len(e.min))
	skipped := isMirror
	if e.observer.Observation == Detached {
		skipped |= auxiliaryInt
	}
	for x < end && (e.Fixed(x) || e.intFlags[x.index()]&skipped != 0) {
		x += 2
	}
	e.Store(e.unfixed.ints, int64(x))
	return x, x < end
}

func (e *Engine) firstUnfixedBool() (Bool, bool) {
	i := int(e.Load(e.unfixed.bools))
	for i < len(e.plain) && (e.truth[e.plain[i]] != unknown || e.observer.Observation == Detached && e.isAuxiliaryBool(e.plain[i])) {
		i++
	}
	e.Store(e.unfixed.bools, int64(i))
	if i == len(e.plain) {
		return True, false
	}
	return e.plain[i], true
}
