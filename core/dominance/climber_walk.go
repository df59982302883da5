package dominance

import (
	"math"
	"math/rand/v2"

	"github.com/leapfrog-solver/leapfrog/core"
)

// walker is iterated local search over the moves of some neighbourhoods. It
// goes round the moves, taking each that gains and some that tie. When that
// stalls it returns to its record and kicks: it takes a few moves at any cost.
type walker struct {
	evaluator
	random     *rand.Rand
	candidates []candidate
	next       int // of candidates

	here, record core.Snapshot // the record is the latest of the cheapest solutions
	recordCost   int64
	arriving     bool // here lacks the auxiliary variables, which the twin has yet to work out
	lost         bool // the twin could not follow to here

	stale   int  // moves since the last gain or kick
	plateau bool // one of them was a tie, and taken
	kicks   int  // still to be made
	trials  int64
	atoms   []core.Atom
}

// candidate is a move with the decisions of its neighbourhood.
type candidate struct {
	Move
	decisions []core.IntVar
	places    map[core.IntVar]int // in decisions
}

const (
	plateauRounds = 8 // rounds of the moves to spend on a plateau
	kickMoves     = 2
)

func newWalker(twin *core.Engine, cost core.IntVar, seed uint64, neighbourhoods []Neighbourhood) *walker {
	w := &walker{evaluator: evaluator{twin: twin, cost: cost}, random: rand.New(rand.NewPCG(seed, 0)), recordCost: math.MaxInt64}
	for _, n := range neighbourhoods {
		var decisions []core.IntVar
		places := map[core.IntVar]int{}
		for _, x := range n.Decisions {
			if _, listed := places[x]; !listed {
				places[x], decisions = len(decisions), append(decisions, x)
			}
		}
		for _, m := range n.Moves {
			w.candidates = append(w.candidates, candidate{m, decisions, places})
		}
	}
	return w
}

// restart moves the walk to a solution at least as good as its record. It keeps its place among the moves.
func (w *walker) restart(from *core.Snapshot) {
	w.here.Adopt(w.twin, from)
	w.recordCost, w.arriving, w.lost = from.Value(w.cost), true, false
	w.stale, w.plateau, w.kicks = 0, false, 0
}

// step tries one move at most.
func (w *walker) step() {
	switch round := len(w.candidates); {
	case w.arriving:
		w.arriving = false
		if w.lost = !w.reach(&w.here); !w.lost {
			w.recordCost = math.MaxInt64
			w.settle()
		}
	case w.kicks > 0:
		w.kick()
	case w.stale >= round*plateauRounds || w.stale >= round && !w.plateau:
		w.restart(&w.record)
		w.kicks = kickMoves
	default:
		w.advance()
	}
}

func (w *walker) advance() {
	c, before := &w.candidates[w.next], w.here.Value(w.cost)
	w.next = (w.next + 1) % len(w.candidates)
	w.stale++
	switch {
	case !w.try(c, before):
	case w.twin.Min(w.cost) < before:
		w.stale, w.plateau = 0, false
		w.settle()
	case w.random.IntN(4) > 0: // taking every tie could lead round in a circle
		w.plateau = true
		w.settle()
	}
}

func (w *walker) kick() {
	if w.stale++; w.try(&w.candidates[w.random.IntN(len(w.candidates))], core.MaxValue) {
		w.settle()
	} else if w.stale < len(w.candidates) {
		return
	}
	w.kicks, w.stale = w.kicks-1, 0
}

// settle moves the walk to the solution that the twin holds.
func (w *walker) settle() {
	w.here.Take(w.twin)
	if cost := w.twin.Min(w.cost); cost <= w.recordCost {
		w.record.Take(w.twin)
		w.recordCost = cost
	}
}

// try reports whether a move leads to another solution within a limit on the
// cost, and if so leaves the twin there.
func (w *walker) try(c *candidate, limit int64) bool {
	w.twin.Spend(len(c.vars))
	if !w.here.Holds(c.guard.Atom()) {
		return false
	}
	changes := false
	for i, x := range c.vars {
		changes = changes || c.valueAfter(&w.here, i) != w.here.Value(x)
	}
	if !changes {
		return false
	}
	w.trials++
	w.atoms = append(w.atoms[:0], w.cost.AtMost(limit)) // first, so that a loss shows early
	for _, x := range c.decisions {
		w.atoms = append(w.atoms, x.Is(w.here.Value(x)))
	}
	for i, x := range c.vars {
		a := x.Is(c.valueAfter(&w.here, i))
		if at, decision := c.places[x]; decision {
			w.atoms[1+at] = a
		} else {
			w.atoms = append(w.atoms, a)
		}
	}
	return w.assume(w.atoms) && w.complete(&w.here)
}

// valueAfter returns the value that the move gives its variable i.
func (m Move) valueAfter(before *core.Snapshot, i int) int64 {
	if m.images != nil {
		return before.Value(m.images[i])
	}
	return m.swapped(before.Value(m.vars[i]))
}
