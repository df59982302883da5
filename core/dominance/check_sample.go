package dominance

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/dominance/internal/probe"
)

// sampler aims at each declaration in turn: it assumes the condition, finds a
// random solution, and tries that move and some others from there.
type sampler struct {
	*checker
	random *rand.Rand
	aims   int64
	credit int64    // ticks left for wandering
	queue  []*claim // still to be aimed at in this round
	round  int64
	order  []int     // of the observed variables
	latest *specimen // the last solution sampled
}

// The work for one sample, before scaling.
const (
	fuelToAim      = 64
	fuelToMove     = 4
	mostFuelToMove = 4096 // a chain of ties is held in memory
	movesPerSample = 16
)

func newSampler(c *checker, seed uint64) *sampler {
	return &sampler{checker: c, random: rand.New(rand.NewPCG(seed, 0)), order: make([]int, len(c.observed))}
}

// step shares the time between aiming and wandering.
func (s *sampler) step() error {
	start := s.Engine.Ticks()
	switch {
	case len(s.claims) == 0:
		return nil
	case s.credit > 0 && s.latest != nil && len(s.latest.holding) > 0:
		defer func() { s.credit -= s.Engine.Ticks() - start }()
		return s.wander()
	default:
		defer func() { s.credit = s.Engine.Ticks() - start }()
		return s.aim()
	}
}

// scale is 1, 2, 1, 4, 1, 2, 1, 8, ..., as no one amount of fuel suits every model.
func (s *sampler) scale() int64 { return s.aims & -s.aims }

func (s *sampler) aim() error {
	s.aims++
	s.Fuel = fuelToAim * s.scale()
	aim := s.nextAim()
	found, err := s.Solve(append(s.scope, aim.Condition.Atom()), s.chooser())
	if !found {
		return err
	}
	return s.tryMoves(aim)
}

// wander takes a move from the latest sample. That gives a solution without
// search, and a better one, where other conditions hold and constraints are tighter.
func (s *sampler) wander() error {
	s.Fuel = fuelToAim
	claim := s.latest.holding[s.random.IntN(len(s.latest.holding))]
	found, err := s.Solve(s.atoms(s.arrow(s.latest, claim)), nil)
	switch {
	case found:
		return s.tryMoves(nil)
	case err != nil:
		return err
	default:
		return s.try(s.latest, claim)
	}
}

// tryMoves samples the engine's solution. It tries the aim, if there is one,
// and the least tried of the other declarations that hold.
func (s *sampler) tryMoves(aim *claim) error {
	s.latest = s.capture()
	claims := shuffled(s.random, slices.Clone(s.latest.holding))
	rank := func(c *claim) int64 {
		if c == aim {
			return -1
		}
		return c.samples
	}
	slices.SortStableFunc(claims, func(a, b *claim) int { return cmp.Compare(rank(a), rank(b)) })
	for _, claim := range claims[:min(len(claims), movesPerSample)] {
		claim.samples++
		s.Fuel = min(fuelToMove*s.scale(), mostFuelToMove)
		if err := s.try(s.latest, claim); err != nil && !errors.Is(err, probe.ErrOutOfFuel) {
			return err
		}
	}
	return nil
}

// nextAim goes through the declarations in random order, passing over those
// that were tried on the way to others.
func (s *sampler) nextAim() *claim {
	for {
		if len(s.queue) == 0 {
			s.queue = shuffled(s.random, slices.Clone(s.claims))
			s.round++
		}
		next := s.queue[0]
		if s.queue = s.queue[1:]; next.samples < s.round || len(s.queue) == 0 {
			return next
		}
	}
}

// chooser draws a way to fix the observed variables, decisions first.
func (s *sampler) chooser() probe.Chooser {
	for i := range s.order {
		s.order[i] = i
	}
	if s.random.IntN(4) > 0 { // else in the model's order, where solutions may be easier to find
		shuffled(s.random, s.order[:s.decisions])
	}
	e, value := s.Engine, s.valueChoice()
	left, conflicts := s.order, e.Conflicts()
	return func() (core.Atom, bool) {
		if e.Conflicts() != conflicts {
			left, conflicts = s.order, e.Conflicts()
		}
		for ; len(left) > 0; left = left[1:] {
			if x := s.observed[left[0]]; !e.Fixed(x) {
				return x.Is(value(left[0])), true
			}
		}
		return core.Atom{}, false
	}
}

// valueChoice draws a way to pick the value of an open variable. Uniform values
// leave most constraints slack, and a forgotten side condition shows only where one is tight.
func (s *sampler) valueChoice() func(slot int) int64 {
	e := s.Engine
	uniform := func(slot int) int64 {
		x := s.observed[slot]
		v := e.Min(x) + s.random.Int64N(e.Max(x)-e.Min(x)+1)
		if !e.Has(x, v) {
			return e.Next(x, v)
		}
		return v
	}
	least := func(slot int) int64 { return e.Min(s.observed[slot]) }
	greatest := func(slot int) int64 { return e.Max(s.observed[slot]) }
	asBefore := func(slot int) int64 {
		if s.latest != nil && slot < len(s.latest.values) && e.Has(s.observed[slot], s.latest.values[slot]) {
			return s.latest.values[slot]
		}
		return uniform(slot)
	}
	choices := []func(int) int64{uniform, least, greatest, asBefore}
	mostly, noise := choices[s.random.IntN(len(choices))], s.random.Float64()/4
	return func(slot int) int64 {
		if s.random.Float64() < noise {
			return uniform(slot)
		}
		return mostly(slot)
	}
}

func shuffled[T any](random *rand.Rand, xs []T) []T {
	random.Shuffle(len(xs), func(i, j int) { xs[i], xs[j] = xs[j], xs[i] })
	return xs
}
