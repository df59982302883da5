package search

import (
	"math/rand/v2"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// A Tactic is a way to search that a Problem brings along, such as local search.
// Free search gives it turns beside its own. It can only propose decisions, so it cannot make an answer wrong.
type Tactic interface {
	// Ready reports whether the tactic has a use for a turn now.
	Ready(*Turn) bool
	// Take works for a short while, and reports whether that got anywhere. It
	// charges to the engine, with Spend, whatever work it does outside it.
	Take(*Turn) (progress bool)
}

// A Claim is a tactic with its share of the ticks, where search by activity has 1. The share
// is Most after progress, and fades towards Least as the tactic goes without.
type Claim struct {
	Tactic
	Most, Least float64
	// Proves says that it works on the proof, so that the Pruner need not stand aside.
	Proves bool
	// Beside gives it turns beside the phases of an optimisation too, where search is not free.
	Beside bool
}

// A Pacer is a Tactic that sets its own share, in place of that of its Claim.
type Pacer interface {
	// Share is asked for after each turn. It is positive.
	Share() float64
}

// A Turn is a tactic's hold on a search.
type Turn struct {
	s        *searcher
	activity activityBrancher
	episode  episode
	end      ending // the last
}

// An Episode is a stretch of search from the root.
type Episode struct {
	Name      string // for Progress.Finder
	Conflicts int64  // after which it ends
	// Assumptions are decided first. If one of the first Strict turns out false the episode
	// is refuted; any other is then passed over.
	Assumptions []core.Atom
	Strict      int
	// Next, if not nil, returns an open atom to decide on. Where it has none, search goes by activity.
	// It may return the atom True instead, to have the engine propagate and then be asked again.
	Next func() (core.Atom, bool)
	// Enough, if not nil, is asked at each fixpoint whether the episode is Spent already.
	Enough func() bool
	// Unguided keeps the Guide from taking over.
	Unguided bool
}

// Outcome is how an Episode ended.
type Outcome uint8

// The outcomes.
const (
	Spent    Outcome = iota // its conflicts
	Improved                // it found a solution, and a better one is now required
	Refuted                 // its strict assumptions cannot all hold
	Over                    // the whole search has ended, and the tactic must return
)

// Best returns the best solution so far, or nil.
func (t *Turn) Best() *core.Snapshot {
	if !t.s.solved {
		return nil
	}
	return &t.s.best
}

// BestCost returns the objective of that solution, negated if it is maximised.
func (t *Turn) BestCost() int64 { return t.s.bestCost }

// Free reports whether search is free by now, rather than following the phases.
func (t *Turn) Free() bool { return t.s.free }

// Worker returns the number, from 0, of the member of a team whose turn it is, and the size of the team.
func (t *Turn) Worker() (number, of int) { return t.s.worker, t.s.team.size }

// Random returns the search's source of chance.
func (t *Turn) Random() *rand.Rand { return t.s.random }

// Settle returns to a fixpoint at the floor. It reports false if the search is over.
func (t *Turn) Settle() bool {
	if !t.end.final() {
		t.end = t.s.settle()
	}
	return !t.end.final()
}

// Explore runs an episode.
func (t *Turn) Explore(ep Episode) Outcome {
	if !t.end.final() {
		t.episode = episode{
			name: ep.Name, brancher: orElse{ep.Next, &t.activity}, conflicts: ep.Conflicts,
			assumptions: ep.Assumptions, strict: ep.Strict, unguided: ep.Unguided, enough: ep.Enough,
		}
		t.end = t.s.explore(&t.episode)
	}
	return [...]Outcome{spent: Spent, improved: Improved, refuted: Refuted, exhausted: Over, stopped: Over}[t.end]
}

// orElse is a tactic's brancher with one to fall back on.
type orElse struct {
	first func() (core.Atom, bool)
	then  brancher
}

func (b orElse) next() (core.Atom, bool) {
	if b.first != nil {
		if a, found := b.first(); found {
			return a, true
		}
	}
	return b.then.next()
}

// guest runs a Tactic as one of search's own.
type guest struct {
	Tactic
	turn Turn
}

func (g *guest) ready() bool { return g.Ready(&g.turn) }

func (g *guest) run() (ending, bool) {
	g.turn.end = spent
	progress := g.Take(&g.turn)
	return g.turn.end, progress
}

// withGuests adds the tactics of the problem to some of search's own. Those that are Beside win ties.
func (s *searcher) withGuests(slots ...slot) []slot {
	for _, c := range s.Tactics {
		added := slot{tactic: &guest{c.Tactic, Turn{s: s, activity: activityBrancher{s}}}, improves: !c.Proves, most: c.Most, least: c.Least}
		added.pacer, _ = c.Tactic.(Pacer)
		if c.Beside && s.Goal != Satisfy {
			slots = slices.Insert(slots, 0, added)
		} else if s.free {
			slots = append(slots, added)
		}
	}
	return slots
}
