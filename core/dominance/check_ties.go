package dominance

import (
	"errors"
	"slices"
)

// An arrow that ties may point at several solutions, and is harmless if from
// one of them every chain of moves comes to an end. It is trapped if each has
// a move whose arrow is trapped in turn. Where all variables follow from the
// decisions, that is simply to lead into a cycle.
//
// Trapped is a greatest fixpoint, found depth first: an arrow is suspected
// until it is seen to escape, which clears all suspicion that rested on it.
type ties struct {
	origin   *specimen         // where the chain began
	suspects map[string]*arrow // by arrow.key: the move that leads on from there
	order    []string          // of suspects

	findings map[string]finding // by arrow.key
	bytes    int                // that findings take
}

// finding is what is known of the solutions that an arrow points at.
type finding struct {
	cost    int64 // the least
	escapes bool
}

// Findings only save time, so they are dropped when they take too much memory.
const (
	findingBytes     = 80
	mostFindingBytes = 256 << 20
)

var errRefuted = errors.New("refuted")

func newTies() ties { return ties{suspects: map[string]*arrow{}, findings: map[string]finding{}} }

func (t *ties) remember(key string, f finding) {
	if t.bytes > mostFindingBytes {
		t.findings, t.bytes = map[string]finding{}, 0
	}
	before := len(t.findings)
	t.findings[key] = f
	t.bytes += (len(t.findings) - before) * (len(key) + findingBytes)
}

// acquit clears all but the first n suspects.
func (t *ties) acquit(n int) {
	for _, key := range t.order[n:] {
		delete(t.suspects, key)
	}
	t.order = t.order[:n]
}

// try makes a move from s, and follows it through ties. It returns errRefuted
// once it has set c.refutation.
func (c *checker) try(s *specimen, claim *claim) error {
	defer c.acquit(0)
	c.origin = s
	first := c.arrow(s, claim)
	trapped, err := c.trapped(first)
	if !trapped || err != nil {
		return err
	}
	return c.refute(Cycle, s.cost, c.cycleAfter(first)...)
}

func (c *checker) refute(fault Fault, after int64, arrows ...*arrow) error {
	c.refutation = &Refutation{Fault: fault, Before: arrows[0].from.cost, After: after}
	for _, a := range arrows {
		c.refutation.Steps = append(c.refutation.Steps, a.step())
	}
	return errRefuted
}

// trapped judges an arrow that is not under suspicion.
func (c *checker) trapped(a *arrow) (bool, error) {
	f, known := c.findings[a.key]
	if !known {
		found, err := c.Solve(c.atoms(a), nil)
		if err != nil {
			return false, err
		}
		if !found {
			return false, c.refute(NoSolution, 0, a)
		}
		f.cost = c.Engine.Min(c.Cost)
		c.remember(a.key, f)
	}
	a.claim.exercised = true
	c.moves++
	switch {
	case f.cost > a.from.cost:
		return false, c.refute(Worse, f.cost, a)
	case f.cost < a.from.cost || f.escapes:
		return false, nil
	}
	return c.trappedInTie(a)
}

func (c *checker) trappedInTie(a *arrow) (bool, error) {
	earlier := len(c.order)
	c.suspects[a.key], c.order = nil, append(c.order, a.key)
	for walk := c.Walk(c.observed, append(c.atoms(a), c.Cost.AtMost(a.from.cost))); ; walk.Advance() {
		if found, err := walk.Seek(); !found {
			return err == nil, err
		}
		onward, err := c.trappedMove(c.capture(), a.claim)
		if err != nil {
			return false, err
		}
		if onward == nil {
			c.acquit(earlier)
			c.remember(a.key, finding{cost: a.from.cost, escapes: true})
			return false, nil
		}
		c.suspects[a.key] = onward
	}
}

// trappedMove returns a trapped arrow from s, or nil. On large data it cannot
// try them all, so it starts with those likeliest to close a cycle: one back to
// the origin, and then the move that led here.
func (c *checker) trappedMove(s *specimen, last *claim) (*arrow, error) {
	var back, again []*claim
	for _, claim := range s.holding {
		a := c.arrow(s, claim)
		switch _, suspected := c.suspects[a.key]; {
		case suspected:
			return a, nil
		case a.pointsAt(c.origin):
			back = append(back, claim)
		case claim == last:
			again = append(again, claim)
		}
	}
	for _, claim := range slices.Concat(back, again, s.holding) {
		a := c.arrow(s, claim)
		if trapped, err := c.trapped(a); trapped || err != nil {
			return a, err
		}
	}
	return nil, nil
}

// cycleAfter follows the suspects from a trapped arrow until a solution comes round again.
func (c *checker) cycleAfter(a *arrow) []*arrow {
	var chain []*arrow
	for ; ; a = c.suspects[a.key] {
		start := slices.IndexFunc(chain, func(b *arrow) bool {
			return slices.Equal(a.from.values, b.from.values) && slices.Equal(a.from.holding, b.from.holding)
		})
		if start >= 0 {
			return chain[start:]
		}
		chain = append(chain, a)
	}
}
