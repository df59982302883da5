package unbounded

import (
	"context"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A side is a variable or its negation. The model's variables keep their
// numbers, and constants follow them as variables that are fixed.
type side int32

func sideOf(id normal.Var) side { return side(2 * id) }

func (x side) neg() side      { return x ^ 1 }
func (x side) id() normal.Var { return normal.Var(x / 2) }
func (x side) sign() side     { return x & 1 }

// A store narrows intervals over all the integers. It may stop short of a
// fixpoint, which leaves the bounds weaker but still true.
type store struct {
	ctx       context.Context
	upper     []int64 // by side
	rules     []rule
	watchers  [][]int32 // by variable: the rules that it occurs in
	derived   []bool    // by variable: a rule computes it from others
	constants map[int64]side
	size      int // of all the rules

	failed bool
	trail  []change
	queue  []int32
	queued []bool  // by rule
	wakes  []uint8 // by side, in this propagation
	work   int     // what is left of the budget
	sums   []int64 // scratch
}

type change struct {
	side side
	old  int64
}

// mostWakes is how often one side wakes its rules in a propagation. It stops creeping.
const mostWakes = 32

func newStore(ctx context.Context) *store {
	return &store{ctx: ctx, constants: map[int64]side{}}
}

// newVar adds a variable x, given the upper bounds of x and -x.
func (s *store) newVar(up, down int64) side {
	s.upper = append(s.upper, max(up, lowest), max(down, lowest))
	s.wakes = append(s.wakes, 0, 0)
	s.watchers, s.derived = append(s.watchers, nil), append(s.derived, false)
	return side(len(s.upper) - 2)
}

func (s *store) constant(value int64) side {
	x, found := s.constants[value]
	if !found {
		x = s.newVar(value, negate(value))
		s.constants[value] = x
	}
	return x
}

func (s *store) add(r rule) {
	index := int32(len(s.rules))
	watch := func(x side) {
		if !s.fixed(x) {
			s.watchers[x.id()] = append(s.watchers[x.id()], index)
		}
	}
	watch(r.control)
	for _, x := range r.args {
		watch(x)
	}
	s.rules, s.queue, s.queued = append(s.rules, r), append(s.queue, index), append(s.queued, true)
	s.size += len(r.args) + 1
}

func (s *store) max(x side) int64       { return s.upper[x] }
func (s *store) min(x side) int64       { return -s.upper[x.neg()] }
func (s *store) fixed(x side) bool      { return s.min(x) == s.max(x) }
func (s *store) magnitude(x side) int64 { return max(s.max(x), s.max(x.neg())) }

// open reports whether x may be greater than the engine can hold.
func (s *store) open(x side) bool       { return s.max(x) > core.MaxValue }
func (s *store) eitherOpen(x side) bool { return s.open(x) || s.open(x.neg()) }

func (s *store) atLeast(x side, bound int64) { s.atMost(x.neg(), negate(bound)) }

func (s *store) atMost(x side, bound int64) {
	bound = max(bound, lowest)
	if s.failed || bound >= s.max(x) {
		return
	}
	if bound < s.min(x) {
		s.failed = true
		return
	}
	s.trail = append(s.trail, change{x, s.upper[x]})
	s.upper[x] = bound
	if s.wakes[x] == mostWakes {
		return
	}
	s.wakes[x]++
	s.work -= len(s.watchers[x.id()])
	for _, i := range s.watchers[x.id()] {
		if !s.queued[i] {
			s.queue, s.queued[i] = append(s.queue, i), true
		}
	}
}

// budget is the work that one question may take: linear in the size of the model.
func (s *store) budget() int { return 1<<18 + 32*s.size }

// propagate runs the waiting rules while work is left. It returns false on a contradiction.
func (s *store) propagate() bool {
	const checkEvery = 1024
	start := len(s.trail)
	for next := 0; next < len(s.queue); next++ {
		if next%checkEvery == 0 && s.ctx.Err() != nil {
			s.work = 0
		}
		i := s.queue[next]
		if s.queued[i] = false; !s.failed && s.work > 0 {
			s.work -= len(s.rules[i].args) + 1
			s.apply(&s.rules[i])
		}
	}
	s.queue = s.queue[:0]
	for _, c := range s.trail[start:] {
		s.wakes[c.side] = 0
	}
	return !s.failed
}

// undo goes back to when the trail had the given length and nothing had failed.
func (s *store) undo(mark int) {
	for i := len(s.trail) - 1; i >= mark; i-- {
		c := s.trail[i]
		s.upper[c.side], s.wakes[c.side] = c.old, 0
	}
	s.trail, s.failed = s.trail[:mark], false
}

// refutes reports whether x >= bound leads to a contradiction, with up to depth nested case splits.
func (s *store) refutes(x side, bound int64, depth int) bool {
	return s.refutesSince(len(s.trail), x, bound, depth)
}

func (s *store) refutesSince(start int, x side, bound int64, depth int) bool {
	defer s.undo(len(s.trail))
	if s.atLeast(x, bound); !s.propagate() {
		return true
	}
	if depth == 0 {
		return false
	}
	y, found := s.caseSplit(start)
	return found && s.refutesSince(start, y, s.min(y)+1, depth-1) && s.refutesSince(start, y.neg(), -s.min(y), depth-1)
}

// caseSplit returns a two-valued variable that shares a rule with one that has changed since start.
func (s *store) caseSplit(start int) (side, bool) {
	twoValued := func(x side) bool { return !s.eitherOpen(x) && s.max(x) == s.min(x)+1 }
	for _, c := range s.trail[start:] {
		for _, i := range s.watchers[c.side.id()] {
			r := &s.rules[i]
			if s.work -= len(r.args) + 1; s.work <= 0 {
				return 0, false
			}
			if twoValued(r.control) {
				return r.control, true
			}
			for _, x := range r.args {
				if twoValued(x) {
					return x, true
				}
			}
		}
	}
	return 0, false
}

// A clip is an artificial upper bound.
type clip struct {
	side  side
	bound int64
}

// overflowRadius is where products of clipped variables start to look infinite, though they only need more room.
const overflowRadius = 1 << 30

// enclose clips the open sides of the variables to reach radius past zero, or
// past their other bound. Derived variables come last, so that most get their
// room from their inputs. It stops at a contradiction.
func (s *store) enclose(vars []normal.Var, radius int64) (clips []clip) {
	for _, derived := range []bool{false, true} {
		first := len(clips)
		for _, id := range vars {
			for _, x := range []side{sideOf(id), sideOf(id).neg()} {
				if s.derived[id] != derived || !s.open(x) {
					continue
				}
				bound := addUp(max(s.min(x), 0), radius)
				if derived && (s.max(x) != infinite || radius >= overflowRadius) {
					bound = infinite
				}
				clips = append(clips, clip{x, min(bound, core.MaxValue)})
			}
		}
		for _, c := range clips[first:] {
			s.atMost(c.side, c.bound)
		}
		if s.work = s.budget(); !s.propagate() {
			break
		}
	}
	return clips
}
