package search

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// assignment is a random assignment problem, with its optimum by dynamic programming.
type assignment struct {
	costs   [][]int64
	optimum int64
}

// drawAssignment leaves the optimum out.
func drawAssignment(n int, seed uint64) assignment {
	random := rand.New(rand.NewPCG(seed, 0))
	a := assignment{costs: make([][]int64, n)}
	for i := range a.costs {
		for range n {
			a.costs[i] = append(a.costs[i], random.Int64N(30))
		}
	}
	return a
}

func newAssignment(n int, seed uint64) assignment {
	a := drawAssignment(n, seed)
	least := map[int]int64{0: 0} // by the set of columns taken
	for _, row := range a.costs {
		next := map[int]int64{}
		for taken, cost := range least {
			for j := range n {
				if old, found := next[taken|1<<j]; taken&(1<<j) == 0 && (!found || cost+row[j] < old) {
					next[taken|1<<j] = cost + row[j]
				}
			}
		}
		least = next
	}
	a.optimum = least[1<<n-1]
	return a
}

// post states the problem, as the maximum of the negated cost if asked.
func (a assignment) post(goal Goal) Problem {
	e := core.New()
	p := Problem{Engine: e, Goal: goal, Objective: e.NewInt(-10000, 10000)}
	sign := map[Goal]int64{Minimise: 1, Maximise: -1}[goal]
	for _, row := range a.costs {
		x, cost := e.NewInt(0, int64(len(row)-1)), e.NewInt(0, 30)
		globals.ConstantElement(e, x, 0, row, cost)
		p.Decisions, p.Sum.Terms = append(p.Decisions, x), append(p.Sum.Terms, core.Term{Coef: sign, Var: cost})
	}
	globals.AllDifferent(e, p.Decisions)
	globals.LinearEqual(e, core.True, append(slices.Clone(p.Sum.Terms), core.Term{Coef: -1, Var: p.Objective}), 0)
	p.Phases = []Phase{{Vars: p.Decisions}}
	return p
}

// Each tactic gets the engine to itself for a while, and may not lose the optimum or overstate the bound.
func TestEachTacticKeepsTheOptimum(t *testing.T) {
	for name, create := range map[string]func(*searcher) tactic{
		"activity": func(s *searcher) tactic {
			return newRestarting("", &activityBrancher{searcher: s}, &stride{searcher: s})
		},
		"neighbourhoods": func(s *searcher) tactic { return newNeighbourhoods(&stride{searcher: s}) },
		"cores":          func(s *searcher) tactic { return newCores(s) },
	} {
		t.Run(name, func(t *testing.T) {
			progressed := 0
			for seed := range uint64(30) {
				a, goal := newAssignment(8, seed), Minimise+Goal(seed%2)
				members := []Member{{Problem: a.post(goal)}}
				s := newSearcher(newTeam(members, Options{Seed: seed}), 0, members[0])
				s.Engine.TrackActivity(true)
				tactic, finish := create(s), episode{brancher: s.strategy, conflicts: unlimited}
				end := s.explore(&finish)
				for runs := 0; runs < 50 && !end.final() && tactic.ready(); runs++ {
					var progress bool
					if end, progress = tactic.run(); progress {
						progressed++
					}
					if bound := s.team.bound.Load(); bound > a.optimum && s.bestCost > a.optimum {
						t.Fatalf("seed %d: the bound %d passes the optimum %d", seed, bound, a.optimum)
					}
				}
				for !end.final() {
					end = s.explore(&finish)
				}
				if s.bestCost != a.optimum {
					t.Fatalf("seed %d: proved %d, want %d", seed, s.bestCost, a.optimum)
				}
			}
			if progressed < 15 {
				t.Errorf("made progress only %d times", progressed)
			}
		})
	}
}

func TestTeamsProveTheOptimum(t *testing.T) {
	for seed := range uint64(12) {
		a, members := newAssignment(11, seed), make([]Member, 1+seed%4)
		var reported []int64
		for i := range members {
			p := a.post(Minimise)
			members[i] = Member{p, func() bool {
				reported = append(reported, -p.Engine.Min(p.Objective))
				return true
			}}
		}
		got := SolveTogether(context.Background(), members, Options{Free: seed%3 > 0, Seed: seed})
		if !got.Complete || got.Objective != a.optimum || got.Bound != a.optimum || reported[len(reported)-1] != -a.optimum {
			t.Errorf("seed %d: %+v after %v, want %d proved", seed, got, reported, a.optimum)
		}
		if !slices.IsSorted(reported) || len(slices.Compact(reported)) != int(got.Solutions) {
			t.Errorf("seed %d: the solutions %v do not improve one by one", seed, reported)
		}
	}
}

func TestOneSeedGivesOneSearch(t *testing.T) {
	statistics := func(seed uint64) core.Statistics {
		p := newAssignment(13, 1).post(Minimise)
		p.Phases[0].Choose = InRandom
		Solve(context.Background(), p, Options{Free: true, Seed: seed})
		return p.Engine.Statistics()
	}
	if first, again, other := statistics(7), statistics(7), statistics(8); first != again || first == other {
		t.Errorf("seed 7 gave %+v and %+v, and seed 8 %+v", first, again, other)
	}
}

func TestStridesCrossAWideObjectiveQuickly(t *testing.T) {
	e := core.New()
	x, y := e.NewInt(0, 1e15), e.NewInt(0, 1e15)
	globals.LinearAtMost(e, core.True, []core.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, -5)
	got := Solve(context.Background(), Problem{Engine: e, Goal: Maximise, Objective: x}, Options{})
	if !got.Complete || got.Objective != 1e15-5 || got.Solutions > 200 {
		t.Errorf("got %+v", got)
	}
}

func TestAnAnnotationStridesOnlyIfItCrawls(t *testing.T) {
	for _, c := range []struct {
		allowed             bool
		width, fewest, most int64
	}{{true, 1000, 1001, 1001}, {true, 1e15, crawlSolutions, 300}, {false, 5000, 5001, 5001}} {
		e := core.New()
		x := e.NewInt(0, c.width)
		got := Solve(context.Background(), Problem{Engine: e, Goal: Maximise, Objective: x, Phases: []Phase{{Vars: []core.IntVar{x}}}, StridesIfCrawling: c.allowed}, Options{})
		if !got.Complete || got.Objective != c.width || got.Solutions < c.fewest || got.Solutions > c.most {
			t.Errorf("over %d values: got %+v", c.width, got)
		}
	}
}

// Unless x is at least far, it is before y by one or by two. But it never is.
func TestDetoursKeepTheAnnotationsOrder(t *testing.T) {
	const far = 1e9
	e := core.New()
	x, y, one, two := e.NewInt(0, 1e12), e.NewInt(0, 1e12), e.NewBool(), e.NewBool()
	near := e.BoolOf(x.AtMost(far - 1))
	difference := []core.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}
	e.AddClause(near.Not(), one, two)
	globals.LinearAtMost(e, one, difference, -1)
	globals.LinearAtMost(e, two, difference, -2)
	globals.LinearAbove(e, core.True, difference, -1)
	var first [2]int64
	Solve(context.Background(), Problem{Engine: e, Phases: []Phase{{Vars: []core.IntVar{x, y}}}}, Options{OnSolution: func() bool {
		first = [2]int64{e.Min(x), e.Min(y)}
		return false
	}})
	if first != [2]int64{far, 0} || e.Conflicts() < detourAfter || e.Conflicts() > 10*detourAfter {
		t.Errorf("the first solution is %v, after %d conflicts", first, e.Conflicts())
	}
}

func TestAnEndedContextMakesNoClaim(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	p := newAssignment(12, 3).post(Minimise)
	got := Solve(ctx, p, Options{OnSolution: func() bool {
		cancel()
		p.Engine.Interrupt() // which the context does too, but from another goroutine
		return true
	}})
	if got.Complete || got.Solutions != 1 {
		t.Errorf("got %+v, want one solution and no proof", got)
	}
}

func TestAWorkersPanicReachesTheCaller(t *testing.T) {
	a := newAssignment(9, 0)
	fail := func() bool { panic("broken") }
	defer func() {
		if fault, _ := recover().(*Fault); fault == nil || fault.Cause != "broken" {
			t.Errorf("got %v", fault)
		}
	}()
	SolveTogether(context.Background(), []Member{{a.post(Minimise), fail}, {a.post(Minimise), fail}}, Options{})
}

func TestSearchWidensOnlyOnceThePhasesHaveHadTheirTicks(t *testing.T) {
	// widenedAt returns the tick of the first solution that the phases did not find, or zero.
	widenedAt := func(size int, restarts Restarts) (tick int64) {
		p := drawAssignment(size, 1).post(Minimise)
		p.Widen, p.Restarts = true, restarts
		ctx, cancel := context.WithCancel(context.Background())
		defer cancel()
		Solve(ctx, p, Options{OnProgress: func(at Progress) {
			if tick == 0 && at.Finder != "" && at.Finder != "model" {
				tick = p.Engine.Ticks()
			}
			if tick > 0 || p.Engine.Ticks() > 2*obedientTicks {
				cancel()
			}
		}})
		return tick
	}
	if tick := widenedAt(5, Restarts{}); tick != 0 {
		t.Errorf("a small search widened at tick %d", tick)
	}
	if tick := widenedAt(50, Restarts{}); tick < obedientTicks {
		t.Errorf("a large search widened at tick %d", tick)
	}
	if tick := widenedAt(50, Restarts{Kind: RestartLuby, Scale: 100}); tick != 0 {
		t.Errorf("a search with its own restarts widened at tick %d", tick)
	}
}
