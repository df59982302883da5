package core

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// solve is the plainest search there is. It reports whether there is a solution.
func solve(e *Engine) bool {
	for {
		if e.Propagate() == Conflict {
			if !e.Learn() {
				return false
			}
			continue
		}
		a, open := e.MostActive()
		if !open {
			a, open = e.Unfixed()
		}
		if !open {
			return true
		}
		e.Decide(a)
	}
}

// pigeons puts each of n+1 pigeons in one of n holes, no two together.
func pigeons(e *Engine, n int) {
	var xs []IntVar
	for range n + 1 {
		x := e.NewInt(1, int64(n))
		for _, y := range xs {
			for v := range e.Values(x) {
				e.AddClause(e.BoolOf(x.IsNot(v)), e.BoolOf(y.IsNot(v)))
			}
		}
		xs = append(xs, x)
	}
}

func TestRefutationSurvivesClauseDeletion(t *testing.T) {
	e := New()
	e.TrackActivity(true)
	pigeons(e, 8)
	if solve(e) {
		t.Fatal("nine pigeons fit in eight holes")
	}
	if e.clauses.reductions == 0 {
		t.Fatal("too easy: no clause was deleted")
	}
}

func TestPlantedFormulasAreSolvedThroughClauseDeletion(t *testing.T) {
	reductions := int64(0)
	for seed := range uint64(4) {
		random, e := rand.New(rand.NewPCG(seed, 0)), New()
		e.TrackActivity(true)
		planted := make([]Bool, 220)
		for i := range planted {
			planted[i] = e.NewBool() ^ Bool(random.IntN(2))
		}
		var clauses [][]Bool
		for len(clauses) < 940 {
			clause := []Bool{0, 0, 0}
			flips := 1 + random.IntN(6) // neither none nor all, which hides the solution well
			for i := range clause {
				clause[i] = planted[random.IntN(len(planted))] ^ Bool(flips>>i&1)
			}
			clauses = append(clauses, clause)
			e.AddClause(clause...)
		}
		if !solve(e) {
			t.Fatalf("seed %d: the planted solution was lost", seed)
		}
		for _, clause := range clauses {
			if !slices.ContainsFunc(clause, e.IsTrue) {
				t.Fatalf("seed %d: %v is broken", seed, clause)
			}
		}
		reductions += e.clauses.reductions
	}
	if reductions == 0 {
		t.Fatal("too easy: no clause was deleted")
	}
}

func decideAll(t *testing.T, e *Engine, decisions ...Atom) Outcome {
	t.Helper()
	for _, a := range decisions {
		if e.Propagate() != Fixpoint {
			t.Fatalf("a conflict came before %v", a)
		}
		e.Decide(a)
	}
	return e.Propagate()
}

func lastNogood(e *Engine) []Atom {
	var nogood []Atom
	for _, b := range e.analysis.clause {
		nogood = append(nogood, e.Meaning(b.Not().Atom()))
	}
	return nogood
}

func TestNogoodIsMinimalAndAsksForTheWeakestBound(t *testing.T) {
	e := New()
	x := e.NewInt(0, 1000)
	idle, implied, last, p := e.NewBool(), e.NewBool(), e.NewBool(), e.NewBool()
	below := func(v int64) Bool { return e.BoolOf(x.AtMost(v - 1)) }
	e.AddClause(below(20), implied)
	e.AddClause(below(10), implied.Not(), last.Not(), p)
	e.AddClause(below(30), last.Not(), p.Not())
	if decideAll(t, e, x.AtLeast(15), x.AtLeast(500), idle.Atom(), last.Atom()) != Conflict || !e.Learn() {
		t.Fatal("want a conflict above the root")
	}
	// x >= 30 covers x >= 10, and implies the Boolean; the decision x >= 500 is more than is needed.
	if got, want := lastNogood(e), []Atom{last.Atom(), x.AtLeast(30)}; !slices.Equal(got, want) {
		t.Errorf("learnt %v, want %v", got, want)
	}
	if e.Level() != 2 || !e.IsFalse(last) {
		t.Errorf("at level %d with %v false: %t; want level 2 and true", e.Level(), last, e.IsFalse(last))
	}
}

func TestRejectLearnsOnTheModelsOwnVariables(t *testing.T) {
	e := New()
	p, q := e.NewBool(), e.NewBool()
	e.SetAuxiliary(true)
	both := e.NewBool()
	e.AddClause(p.Not(), q.Not(), both)
	decideAll(t, e, p.Atom(), q.Atom())
	e.Reject(both.Atom(), 0)
	if got, want := lastNogood(e), []Atom{q.Atom(), p.Atom()}; !slices.Equal(got, want) || e.Level() != 0 || e.IsFalse(both) {
		t.Errorf("learnt %v at level %d; want %v at level 0, and the auxiliary open", got, e.Level(), want)
	}
}

func TestReleaseKeepsWhatWasProvedButNotWhatWasSupposed(t *testing.T) {
	e := New()
	supposed, p, q := e.NewBool(), e.NewBool(), e.NewBool()
	e.AddClause(supposed.Not(), p.Not(), q)
	e.AddClause(p.Not(), q.Not())
	e.Propagate()
	e.Suppose([]Atom{supposed.Atom()})
	if decideAll(t, e, p.Atom()) != Conflict || !e.Learn() || e.Propagate() != Fixpoint {
		t.Fatal("want one conflict")
	}
	e.Release()
	if e.IsTrue(supposed) || !e.IsFalse(p) || e.Level() != 0 {
		t.Errorf("supposed %t, p false %t, level %d", e.IsTrue(supposed), e.IsFalse(p), e.Level())
	}
}

func TestBlameNamesOnlyTheDecisionsThatMatter(t *testing.T) {
	e := New()
	p, q, r, result := e.NewBool(), e.NewBool(), e.NewBool(), e.NewBool()
	e.AddClause(p.Not(), r.Not(), result)
	decideAll(t, e, p.Atom(), q.Atom(), r.Atom())
	if got := slices.Sorted(slices.Values(e.AppendBlame(nil, result.Atom()))); !slices.Equal(got, []int{1, 3}) {
		t.Errorf("blamed levels %v, want [1 3]", got)
	}
}

func TestSheddingFreesMemoryAndKeepsTheAnswer(t *testing.T) {
	e := New()
	e.TrackActivity(true)
	pigeons(e, 8)
	before := 0
	for e.Conflicts() <= 500 {
		if e.Propagate() == Fixpoint {
			a, _ := e.Unfixed()
			e.Decide(a)
			continue
		}
		if e.Conflicts() == 500 {
			before = len(e.clauses.arena)
			e.Shed()
		}
		e.Learn()
	}
	if after := cap(e.clauses.arena); after > before/2 {
		t.Errorf("the arena went from %d words to %d", before, after)
	}
	if solve(e) {
		t.Error("nine pigeons fit in eight holes")
	}
}
