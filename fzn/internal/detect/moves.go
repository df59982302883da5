package detect

import (
	"encoding/binary"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// Each kind of move starts with some work in hand, and earns more with each
// declaration, so the analysis soon ends where it finds nothing.
const (
	startingWork = 15_000 // and a quarter of what reading took
	earnedWork   = 1_000
	mostWork     = 12_000_000

	fewValues      = 12  // up to which moves are tried value by value
	longestLexTest = 100 // in variables
)

// finding is a proved move.
type finding struct {
	kind      Kind
	vars      []atomID
	a, b      int64
	condition []form
	hedged    bool // the condition asks more than the premise of the move
	price     int  // of the condition
}

// finder proposes moves. Each keeps the decisions within their domains.
type finder struct {
	*prover
	deadline int
	found    []finding
	sets     map[atomID][][]form // the conditions under which a decision is set
	swapped  map[[2]atomID]bool  // the pairs that swap whatever their values
	declared map[[2]normal.Var]bool
}

func newFinder(s *system) *finder {
	f := &finder{prover: newProver(s), sets: map[atomID][][]form{}, swapped: map[[2]atomID]bool{}, declared: map[[2]normal.Var]bool{}}
	for _, g := range s.model.Annotations.Groups {
		for _, d := range g.Declarations {
			if n := len(d.Vars); n > 0 && n <= 2 {
				f.declared[unordered(s.model.Ref(d.Vars[0]).Var(), s.model.Ref(d.Vars[n-1]).Var())] = true
			}
		}
	}
	return f
}

func unordered(x, y normal.Var) [2]normal.Var { return [2]normal.Var{min(x, y), max(x, y)} }

func (f *finder) findAll() []finding {
	classes, inHand := f.classes(), startingWork+f.work/4
	for _, stage := range []func([][]atomID){f.setVariables, f.swapValues, f.swapVariables, f.swapByValue} {
		f.deadline = f.work + inHand
		stage(classes)
	}
	return f.found
}

func (f *finder) spent() bool { return f.work > min(f.deadline, mostWork) || f.overflow || f.stopped() }

// classes groups the decisions that may move by their domains, each class by rank.
func (f *finder) classes() (classes [][]atomID) {
	index := map[string]int{}
	for _, x := range f.decisions {
		if f.places[x].pinned {
			continue
		}
		var key []byte
		for _, r := range f.atoms[x].domain {
			key = binary.AppendVarint(binary.AppendVarint(key, r.Lo), r.Hi)
		}
		i, known := index[string(key)]
		if !known {
			i, classes = len(classes), append(classes, nil)
			index[string(key)] = i
		}
		classes[i] = append(classes[i], x)
	}
	return classes
}

// values lists the least values of a decision, at most so many.
func (f *finder) values(x atomID, most int) (values []int64) {
	for _, r := range f.atoms[x].domain {
		for v := r.Lo; v <= r.Hi && len(values) < most; v++ {
			values = append(values, v)
		}
	}
	return values
}

// try records a move if it can be proved, and says more than those so far.
func (f *finder) try(c candidate) bool {
	first, last := c.changes[0].atom, c.changes[len(c.changes)-1].atom
	if f.spent() || f.declared[unordered(f.rootOf(first), f.rootOf(last))] {
		return false
	}
	condition, proved := f.prove(c)
	if !proved || f.covered(first, condition) || f.covered(last, condition) {
		return false
	}
	found := finding{kind: c.kind, a: c.a, b: c.b, condition: condition, hedged: len(condition) > len(c.premise)}
	for _, ch := range c.changes {
		found.vars = append(found.vars, ch.atom)
	}
	for _, truth := range condition {
		found.price += f.price(truth)
	}
	if c.kind == Set {
		f.sets[first] = append(f.sets[first], condition)
	}
	f.found, f.deadline = append(f.found, found), f.deadline+earnedWork*len(c.changes)
	return true
}

// covered reports whether x is set under some part of a condition already.
func (f *finder) covered(x atomID, condition []form) bool {
	lacks := func(g form) bool { return !slices.ContainsFunc(condition, func(h form) bool { return sameForm(g, h) }) }
	f.work += len(f.sets[x])
	return slices.ContainsFunc(f.sets[x], func(part []form) bool { return !slices.ContainsFunc(part, lacks) })
}

// winsTie reports whether a move is a step down the load, or else down the
// lexicographic order. It changes x by an amount with the sign of sign, and
// the load by weight times as much; no other changed decision ranks before x.
func (f *finder) winsTie(x atomID, sign, weight int64) bool {
	if weight == 0 {
		weight = f.places[x].direction
	}
	return (weight < 0) != (sign < 0)
}

// setVariables tries to send each decision to either bound, and failing that from each of few values to each other.
func (f *finder) setVariables(classes [][]atomID) {
	for _, x := range slices.Concat(classes...) {
		if f.spent() {
			return
		}
		bounds, values := f.atoms[x].bounds, f.values(x, fewValues+1)
		if len(values) > 2 && (f.setToBound(x, bounds.Lo, -1) || f.setToBound(x, bounds.Hi, 1)) || len(values) > fewValues {
			continue
		}
		for _, from := range values {
			for _, to := range values {
				if from != to {
					f.try(candidate{
						kind: Set, a: to, changes: []change{{x, constant(from), constant(to)}},
						premise: []form{f.equals(single(x), from)}, earlier: f.winsTie(x, to-from, f.places[x].load),
					})
				}
			}
		}
	}
}

// setToBound tries to raise x to its upper bound if sign is 1, or to lower it to the other if -1.
func (f *finder) setToBound(x atomID, bound, sign int64) bool {
	away := f.shifted(f.scaled(sign, f.shifted(single(x), -bound)), 1)
	return f.try(candidate{
		kind: Set, a: bound, changes: []change{{x, single(x), constant(bound)}},
		premise: []form{f.atMostZero(away)}, facts: []form{away}, earlier: f.winsTie(x, sign, f.places[x].load), settled: true,
	})
}

// eachPair visits pairs within each class, neighbours in rank first, until the work is spent.
func (f *finder) eachPair(classes [][]atomID, visit func(x, y atomID)) {
	classes = slices.Clone(classes)
	for gap := 1; len(classes) > 0; gap++ {
		classes = slices.DeleteFunc(classes, func(class []atomID) bool { return len(class) <= gap })
		for _, class := range classes {
			for i := range len(class) - gap {
				if f.work++; f.spent() {
					return
				}
				visit(class[i], class[i+gap])
			}
		}
	}
}

// swapVariables tries to swap two decisions when one is less than the other.
func (f *finder) swapVariables(classes [][]atomID) {
	f.eachPair(classes, func(x, y atomID) {
		if size(f.atoms[x].domain) == 2 {
			f.swapEachValue(x, y)
			return
		}
		for _, sign := range []int64{-1, 1} { // of the change in x
			ordered := f.shifted(f.scaled(sign, f.minus(single(x), single(y))), 1)
			if f.try(candidate{
				kind: SwapVars, changes: []change{{x, single(x), single(y)}, {y, single(y), single(x)}},
				premise: []form{f.atMostZero(ordered)}, facts: []form{ordered},
				earlier: f.winsTie(x, sign, f.places[x].load-f.places[y].load), settled: true,
			}) {
				f.swapped[[2]atomID{x, y}] = true
			}
		}
	})
}

// swapByValue tries the pairs whose swap is good for some values only, as where costs come from a table.
func (f *finder) swapByValue(classes [][]atomID) {
	classes = slices.DeleteFunc(slices.Clone(classes), func(class []atomID) bool {
		n := size(f.atoms[class[0]].domain)
		return n == 2 || n > fewValues
	})
	f.eachPair(classes, func(x, y atomID) {
		if !f.swapped[[2]atomID{x, y}] {
			f.swapEachValue(x, y)
		}
	})
}

// swapEachValue leaves out the ties unless there are just two values: they would be many, and each of little use.
func (f *finder) swapEachValue(x, y atomID) {
	values := f.values(x, fewValues)
	for _, v := range values {
		for _, w := range values {
			if v != w {
				f.try(candidate{
					kind: SwapVars, changes: []change{{x, constant(v), constant(w)}, {y, constant(w), constant(v)}},
					premise: []form{f.equals(single(x), v), f.equals(single(y), w)},
					earlier: len(values) == 2 && f.winsTie(x, w-v, f.places[x].load-f.places[y].load), settled: true,
				})
			}
		}
	}
}

// swapValues tries to exchange each value of a class with the next.
func (f *finder) swapValues(classes [][]atomID) {
	const mostValues = 256
	for _, class := range classes {
		// The load must stay as it is, for the lexicographic order to decide.
		class = slices.DeleteFunc(slices.Clone(class), func(x atomID) bool { return f.places[x].load != 0 })
		if len(class) < 2 || f.strict() {
			continue
		}
		values := f.values(class[0], mostValues)
		for i := 1; i < len(values) && !f.spent(); i++ {
			v, w := values[i-1], values[i]
			c := candidate{kind: SwapValues, a: v, b: w, premise: []form{f.exchangeWinsTie(class, v, w)}, earlier: true}
			for _, x := range class {
				c.changes = append(c.changes, change{x, single(x), f.relabelled(x, v, w)})
			}
			f.try(c)
		}
	}
}

// exchangeWinsTie returns the truth of: the first of xs to be v or w, the greater, would rather be the other.
func (f *finder) exchangeWinsTie(xs []atomID, v, w int64) (wins form) {
	length := min(len(xs), longestLexTest)
	if size(f.atoms[xs[0]].domain) == 2 {
		length = 1
	}
	for i, x := range slices.Backward(xs[:length]) {
		better, worse := v, w
		if f.places[x].direction < 0 {
			better, worse = w, v
		}
		if i == length-1 {
			wins = f.equals(single(x), worse)
		} else {
			wins = f.atMostZero(f.not(f.plus(wins, 1, f.minus(f.equals(single(x), worse), f.equals(single(x), better)))))
		}
	}
	return wins
}
