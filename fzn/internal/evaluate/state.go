package evaluate

import (
	"math/bits"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A State is an assignment. A move is some calls of Set, then Propagate, and then Commit or Undo.
type State struct {
	*Network
	// Weights, by node, are what a unit of violation adds to the penalty. They start at 1, and are the caller's to change.
	Weights []float64
	// Work counts the steps taken so far, each a nanosecond or two.
	Work int64
	// Version changes with each Commit and Load.
	Version int64

	cells      []int64
	own        int32 // the first cell of the globals
	cost       operand
	violations []int64 // by node
	violated   []int32 // the nodes that are, as of the last Commit
	places     []int32 // by node: where in violated, plus one

	// The move under way.
	writes  []entry // of cells
	hurts   []entry // of violations
	broken  int
	penalty float64

	// What is left to do of it. A bit of awake is set for each word of waking that is not zero.
	waking, awake []uint64
	pending       []int64   // by node: what to add to its sum
	changed       [][]int32 // by global: its slots

	scratch
}

// An entry is a place with its value before the move.
type entry struct {
	before int64
	at     int32
}

// The units of Work.
const (
	nodeWork = 8
	wireWork = 1
	slotWork = 8
)

// NewState returns a state that is of no use until it is loaded.
func (n *Network) NewState() *State {
	nodes := len(n.nodes)
	s := &State{
		Network: n, Weights: make([]float64, nodes), cells: make([]int64, len(n.image)), own: n.sums + int32(nodes), cost: operandOf(n.Model.Cost()),
		violations: make([]int64, nodes), places: make([]int32, nodes),
		waking: make([]uint64, nodes/64+1), awake: make([]uint64, nodes/64/64+1), pending: make([]int64, nodes), changed: make([][]int32, len(n.globals)),
	}
	for i := range s.Weights {
		s.Weights[i] = 1
	}
	return s
}

// Load starts afresh from values for the decisions, which are indexed by variable and within
// their domains. If it fails, as Propagate may, the state is of no use until it is loaded again.
func (s *State) Load(values []int64) bool {
	const patience = 4 // times that of a move
	copy(s.cells, s.image)
	clear(s.violations)
	clear(s.places)
	s.violated, s.broken = s.violated[:0], 0
	for _, v := range s.Order.Decisions {
		s.Set(v, values[v])
	}
	for i := range int32(len(s.nodes)) {
		s.wake(i)
	}
	for _, t := range s.taps {
		s.changed[t.global] = append(s.changed[t.global], t.slot)
	}
	for g, global := range s.globals { // those of constants have no taps
		if slotted, has := global.(interface{ slots() int }); has {
			for slot := range int32(slotted.slots()) {
				s.changed[g] = append(s.changed[g], slot)
			}
		}
	}
	s.Work += int64(len(s.cells))
	settled := s.propagate(patience * s.fuel())
	s.Commit()
	return settled
}

// Values returns the assignment, by variable, for the caller to read. Those that are not Needed are at their least.
func (s *State) Values() []int64 { return s.cells[:s.Model.NumVars()] }

// Value returns an operand.
func (s *State) Value(r normal.Ref) int64 { return r.Value(s.cells) }

// Cost returns the objective as a value to minimise.
func (s *State) Cost() int64 { return s.cost.in(s.cells) }

// Broken returns how many nodes are violated. If none is, the assignment is a solution.
func (s *State) Broken() int { return s.broken }

// Violated returns those nodes, as of the last Commit.
func (s *State) Violated() []int32 { return s.violated }

// Penalty returns the weighted sum of their violations.
func (s *State) Penalty() (sum float64) {
	for _, i := range s.violated {
		sum += s.Weights[i] * float64(s.violations[i])
	}
	s.Work += int64(len(s.violated))
	return sum
}

// AddedPenalty returns what the move under way adds to that.
func (s *State) AddedPenalty() float64 { return s.penalty }

// Set gives a decision a value of its domain.
func (s *State) Set(v normal.Var, value int64) {
	if s.cells[v] != value {
		s.change(int32(v), value)
	}
}

// change gives a variable another value within its bounds.
func (s *State) change(v int32, value int64) {
	before := s.cells[v]
	s.writes, s.cells[v] = append(s.writes, entry{before, v}), value
	x, next := &s.variables[v], &s.variables[v+1]
	wires := s.wires[x.wires:next.wires]
	for _, w := range wires {
		s.pending[w.node] += w.coef * (value - before)
		s.wake(w.node)
	}
	s.Work += int64(len(wires)) * wireWork
	for _, t := range s.taps[x.taps:next.taps] {
		s.changed[t.global] = append(s.changed[t.global], t.slot)
		s.wake(t.node)
	}
	if x.literals != none {
		for _, at := range [...]int64{before, value} {
			if i := s.literals[int64(x.literals)+at-x.lo]; i != none {
				s.wake(i)
			}
		}
	}
}

func (s *State) wake(i int32) {
	s.waking[i>>6] |= 1 << (i & 63)
	s.awake[i>>12] |= 1 << (i >> 6 & 63)
}

func (s *State) write(cell int32, value int64) {
	s.writes, s.cells[cell] = append(s.writes, entry{s.cells[cell], cell}), value
}

func (s *State) violate(i int32, amount int64) {
	if amount != s.violations[i] {
		s.hurt(i, amount)
	}
}

func (s *State) hurt(i int32, amount int64) {
	before := s.violations[i]
	s.hurts, s.violations[i] = append(s.hurts, entry{before, i}), amount
	s.penalty += s.Weights[i] * float64(amount-before)
	if before == 0 {
		s.broken++
	} else if amount == 0 {
		s.broken--
	}
}

// fuel is more work than a move spends on going back to earlier nodes, unless values chase each other round a cycle.
func (s *State) fuel() int64 { return 64*int64(s.Size()) + 1<<12 }

// Propagate works out the rest of the move. It fails, and the move must be undone,
// if a recurrence does not settle, as when it runs round a tour that misses the depot.
func (s *State) Propagate() bool { return s.propagate(s.fuel()) }

func (s *State) propagate(fuel int64) bool {
	furthest := int32(none)
	for busy := true; busy; {
		busy = false
		for top := range s.awake {
			for s.awake[top] != 0 {
				word := top<<6 | bits.TrailingZeros64(s.awake[top])
				waking := s.waking[word]
				if s.waking[word] = waking & (waking - 1); waking&(waking-1) == 0 {
					s.awake[top] &= s.awake[top] - 1
				}
				i, before := int32(word<<6|bits.TrailingZeros64(waking)), s.Work
				s.run(i)
				if s.Work += nodeWork; i > furthest {
					furthest = i
				} else if fuel -= s.Work - before; fuel < 0 {
					s.abandon()
					return false
				}
				busy = top > 0 // an earlier node may have woken
			}
		}
	}
	return true
}

func (s *State) abandon() {
	clear(s.waking)
	clear(s.awake)
	clear(s.pending)
	for g := range s.changed {
		s.changed[g] = s.changed[g][:0]
	}
}

// Commit keeps the move.
func (s *State) Commit() {
	for _, h := range s.hurts {
		switch place := s.places[h.at]; {
		case place == 0 && s.violations[h.at] != 0:
			s.violated = append(s.violated, h.at)
			s.places[h.at] = int32(len(s.violated))
		case place != 0 && s.violations[h.at] == 0:
			last := s.violated[len(s.violated)-1]
			s.violated[place-1], s.places[last] = last, place
			s.violated, s.places[h.at] = s.violated[:len(s.violated)-1], 0
		}
	}
	s.writes, s.hurts, s.penalty = s.writes[:0], s.hurts[:0], 0
	s.Version++
}

// Undo takes the move back.
func (s *State) Undo() {
	for i := len(s.writes) - 1; i >= 0; i-- {
		s.cells[s.writes[i].at] = s.writes[i].before
	}
	for i := len(s.hurts) - 1; i >= 0; i-- {
		s.violations[s.hurts[i].at] = s.hurts[i].before
	}
	s.writes, s.hurts, s.penalty, s.broken = s.writes[:0], s.hurts[:0], 0, len(s.violated)
}
