package core

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// TestDomainsFollowASetOfValues narrows and restores variables of every shape
// at random, and compares each query, and every literal made so far, with a plain set.
func TestDomainsFollowASetOfValues(t *testing.T) {
	shapes := map[string][]Range{
		"Boolean": {{0, 1}},
		"dense":   {{-3, 6}},
		"gaps":    {{-9, -7}, {-1, -1}, {2, 5}, {40, 40}},
		"spread":  {{-MaxValue, -MaxValue + 1}, {0, 2}, {1e15, 1e15}, {MaxValue - 1, MaxValue}},
		"sparse":  {{0, denseSpan + 20}},
	}
	for name, domain := range shapes {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(60) {
				walkDomain(t, domain, rand.New(rand.NewPCG(seed, 0)))
			}
		})
	}
}

func walkDomain(t *testing.T, domain []Range, random *rand.Rand) {
	e := New()
	x := e.NewIntIn(domain)
	var all []int64
	for _, r := range domain {
		for v := r.Min; v <= r.Max; v++ {
			all = append(all, v)
		}
	}
	randomAtom := func() Atom {
		v := all[random.IntN(len(all))]
		return []Atom{x.Is(v), x.IsNot(v), x.AtLeast(v), x.AtMost(v), x.Neg().IsNot(-v), x.AtLeast(v + 1)}[random.IntN(6)]
	}
	allows := func(a Atom, v int64) bool {
		_, v = positive(a.Var(), v)
		return a.Allows(v)
	}
	literals := map[Bool]Atom{}
	for range random.IntN(8) {
		a := randomAtom()
		literals[e.BoolOf(a)] = a
	}
	if random.IntN(2) == 0 {
		e.EncodeValues(x)
	}
	stack := [][]int64{all}
	for range 40 {
		if a := randomAtom(); e.Propagate() == Fixpoint && !e.Holds(a) && !e.Holds(a.Not()) {
			e.Decide(a)
			stack = append(stack, slices.DeleteFunc(slices.Clone(stack[len(stack)-1]), func(v int64) bool { return !allows(a, v) }))
			if bound := randomAtom(); bound.relation == AtLeast && len(all) > 2 && bound.value > e.RootMin(bound.Var()) && bound.value <= e.RootMax(bound.Var()) {
				literals[e.boundLiteral(bound.Var(), bound.value)] = bound // as conflict analysis does, deep in the tree
			}
		} else {
			e.Backtrack(random.IntN(e.Level() + 1))
			stack = stack[:e.Level()+1]
		}
		want := stack[len(stack)-1]
		if got := slices.Collect(e.Values(x)); !slices.Equal(got, want) || e.Size(x) != int64(len(want)) || e.Max(x) != want[len(want)-1] {
			t.Fatalf("values %v, size %d, max %d; want %v", got, e.Size(x), e.Max(x), want)
		}
		var holes []int64
		for _, v := range all {
			if has := slices.Contains(want, v); e.Has(x, v) != has || e.Has(x.Neg(), -v) != has {
				t.Fatalf("Has(%d) is wrong in %v", v, want)
			} else if !has && want[0] < v && v < want[len(want)-1] {
				holes = append(holes, v)
			}
		}
		if got := e.AppendHoles(nil, x); !slices.Equal(got, holes) {
			t.Fatalf("holes %v, want %v", got, holes)
		}
		for b, a := range literals {
			always := !slices.ContainsFunc(want, func(v int64) bool { return !allows(a, v) })
			never := !slices.ContainsFunc(want, func(v int64) bool { return allows(a, v) })
			if e.IsTrue(b) != always || e.IsFalse(b) != never {
				t.Fatalf("the literal of %v has truth %d in %v", a, e.truth[b], want)
			}
		}
	}
}

func TestWideDomainsCostNoLiterals(t *testing.T) {
	e := New()
	x := e.NewInt(0, 1e18)
	y := e.NewIntIn([]Range{{0, 0}, {1e9, 1e9}, {1e18, 1e18}})
	e.Decide(x.AtLeast(1e17))
	e.Propagate()
	e.Decide(y.AtLeast(1))
	if e.Min(y) != 1e9 || e.Size(y) != 2 || e.Statistics().BoolVars != 1 {
		t.Errorf("min %d, size %d, %d Booleans; want 1e9, 2 and the constant alone", e.Min(y), e.Size(y), e.Statistics().BoolVars)
	}
}

func TestRedeclareKeepsOnlyTheGivenValues(t *testing.T) {
	e := New()
	x := e.NewIntIn([]Range{{-9, 3}, {6, 1e9}})
	e.Redeclare(x.Neg(), []int64{-1000, -7, -5, -2, -1, 20})
	if got, want := slices.Collect(e.Values(x)), []int64{1, 2, 7, 1000}; !slices.Equal(got, want) || e.Statistics().BoolVars > 1 {
		t.Errorf("got %v and %d Booleans, want %v and no literal", got, e.Statistics().BoolVars, want)
	}
	if e.Redeclare(x, []int64{3}); !e.Inconsistent() {
		t.Error("a variable without values is consistent")
	}
}
