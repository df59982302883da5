package dominance_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// A listed model is given by all its solutions, so brute force can judge its declarations.
type listedModel struct {
	goal      search.Goal
	solutions [][]int64 // listedVars values, the objective, and then each condition
	decisions [][]int   // by group
	moves     []listedMove
}

const listedVars, listedValues = 4, 3

type listedMove struct {
	group        int
	vars, images []int // no images: a swap of the values 0 and 1
}

func (m *listedModel) cost(s []int64) int64 {
	return map[search.Goal]int64{search.Minimise: 1, search.Maximise: -1}[m.goal] * s[listedVars]
}

func (m *listedModel) holds(s []int64, move int) bool { return s[listedVars+1+move] == 1 }

// leadsTo reports whether t completes the image of s.
func (m *listedModel) leadsTo(s []int64, move int, t []int64) bool {
	mv := m.moves[move]
	for i, x := range mv.vars {
		want := []int64{1, 0, 2}[s[x]]
		if mv.images != nil {
			want = s[mv.images[i]]
		}
		if t[x] != want {
			return false
		}
	}
	return !slices.ContainsFunc(m.decisions[mv.group], func(x int) bool { return !slices.Contains(mv.vars, x) && t[x] != s[x] })
}

// valid tries to build the order that the declarations promise, from the front.
func (m *listedModel) valid() bool {
	var placed [][]int64
	waits := func(s []int64) bool {
		for move := range m.moves {
			if m.holds(s, move) && !slices.ContainsFunc(placed, func(t []int64) bool { return m.cost(t) <= m.cost(s) && m.leadsTo(s, move, t) }) {
				return true
			}
		}
		return false
	}
	for left := slices.Clone(m.solutions); len(left) > 0; {
		i := slices.IndexFunc(left, func(s []int64) bool { return !waits(s) })
		if i < 0 {
			return false
		}
		placed = append(placed, left[i])
		left = slices.Delete(left, i, i+1)
	}
	return true
}

// randomListedModel draws conditions that are valid for a random order, and spoils a few.
func randomListedModel(r *rand.Rand) *listedModel {
	m := &listedModel{goal: search.Goal(r.IntN(3))}
	some := func(n int) (xs []int) {
		for range n {
			xs = append(xs, r.IntN(listedVars))
		}
		return xs
	}
	for range 1 + r.IntN(2) {
		m.decisions = append(m.decisions, r.Perm(listedVars)[:2+r.IntN(listedVars-1)])
	}
	for range 1 + r.IntN(4) {
		xs := some(1 + r.IntN(3))
		images := [][]int{nil, some(len(xs)), append(slices.Clone(xs[1:]), xs[0])}[r.IntN(3)]
		m.moves = append(m.moves, listedMove{r.IntN(len(m.decisions)), xs, images})
	}
	for range r.IntN(60) {
		s := make([]int64, listedVars+1+len(m.moves))
		for x := range listedVars + 1 {
			s[x] = r.Int64N(listedValues)
		}
		m.solutions = append(m.solutions, s)
	}
	slices.SortStableFunc(m.solutions, func(s, t []int64) int { return int(m.cost(s) - m.cost(t)) })
	blindTo := r.IntN(5)
	for i, s := range m.solutions {
		for move := range m.moves {
			image := slices.IndexFunc(m.solutions, func(t []int64) bool { return m.leadsTo(s, move, t) })
			holds := r.IntN(4) > 0
			switch {
			case image < 0:
				holds = blindTo == int(dominance.NoSolution) && r.IntN(20) == 0
			case m.cost(m.solutions[image]) > m.cost(s):
				holds = blindTo == int(dominance.Worse) && r.IntN(8) == 0
			case image >= i:
				holds = blindTo >= int(dominance.Cycle) && r.IntN(16) == 0
			}
			if holds {
				s[listedVars+1+move] = 1
			}
		}
	}
	return m
}

func (m *listedModel) check(ctx context.Context, seed uint64) dominance.Verdict {
	e := core.New()
	var columns []core.IntVar
	for range listedVars + 1 {
		columns = append(columns, e.NewInt(0, listedValues-1))
	}
	pick := func(indices []int) (xs []core.IntVar) {
		for _, i := range indices {
			xs = append(xs, columns[i])
		}
		return xs
	}
	groups := make([]dominance.Group, len(m.decisions))
	for i := range groups {
		groups[i].Decisions = pick(m.decisions[i])
	}
	for _, mv := range m.moves {
		d := dominance.Declaration{Condition: e.NewBool(), Move: dominance.SwapValues(pick(mv.vars), 0, 1)}
		if mv.images != nil {
			d.Move = dominance.Reassign(pick(mv.vars), pick(mv.images))
		}
		columns = append(columns, e.AsInt(d.Condition))
		groups[mv.group].Declarations = append(groups[mv.group].Declarations, d)
	}
	globals.Table(e, columns, slices.Concat(m.solutions...))
	p := search.Problem{Engine: e, Goal: m.goal, Objective: columns[listedVars]}
	return dominance.Check(ctx, p, dominance.CheckOptions{Seed: seed}, groups...)
}

func TestCheckRefutesExactlyTheInvalid(t *testing.T) {
	faults, accepted := map[dominance.Fault]int{}, 0
	for seed := range uint64(1000) {
		m := randomListedModel(rand.New(rand.NewPCG(seed, 0)))
		v, valid := m.check(t.Context(), seed), m.valid()
		if v.Exhaustive != valid || (v.Refutation == nil) != valid {
			t.Fatalf("seed %d: valid is %t, but the verdict is %+v, %+v for %+v", seed, valid, v, v.Refutation, m)
		}
		if !valid {
			faults[v.Refutation.Fault]++
		} else if v.Moves > 0 {
			accepted++
		}
	}
	if min(accepted, faults[dominance.NoSolution], faults[dominance.Worse], faults[dominance.Cycle]) < 20 {
		t.Errorf("the models are too alike: %d accepted, faults %v", accepted, faults)
	}
}

// interrupter ends a check from inside, at any chosen point of any probe.
type interrupter struct{ runsLeft int }

func (p *interrupter) Propagate(e *core.Engine) bool {
	if p.runsLeft--; p.runsLeft == 0 {
		e.Interrupt()
	}
	return true
}

func (*interrupter) Satisfied(core.Assignment) bool { return true }

func TestInterruptedCheckClaimsNothing(t *testing.T) {
	for runs := 1; ; runs++ {
		e := core.New()
		xs := []core.IntVar{e.NewInt(0, 3), e.NewInt(0, 3)}
		p := &interrupter{runs}
		id := e.Add(p, core.Instant)
		g := dominance.Group{Decisions: xs}
		for _, x := range xs {
			e.Watch(id, x, core.OnDomain)
			g.Declarations = append(g.Declarations, dominance.Declaration{
				Condition: e.BoolOf(x.Is(2)), Move: dominance.SwapValues([]core.IntVar{x}, 1, 2),
			})
		}
		v := dominance.Check(t.Context(), search.Problem{Engine: e}, dominance.CheckOptions{}, g)
		if interrupted := p.runsLeft <= 0; v.Refutation != nil || v.Exhaustive == interrupted {
			t.Fatalf("interrupted after %d runs: %+v", runs, v)
		} else if !interrupted {
			if v.Solutions != 16 || v.Moves != 8 {
				t.Errorf("got %+v, want 16 solutions and 8 moves", v)
			}
			return
		}
	}
}
