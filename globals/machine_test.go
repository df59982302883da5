package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

// drawMachine returns a word, and a machine with up to choices transitions for a state and a symbol.
func drawMachine(in *harness.Inputs, choices int64) (xs []core.IntVar, m globals.Machine) {
	lo, states, symbols := in.Offset(), in.Int(1, 4), in.Int(2, 3)
	m.Start = in.Int(0, states-1)
	for state := range states {
		if in.Rand.IntN(3) > 0 {
			m.Accepting = append(m.Accepting, state)
		}
		for symbol := range symbols {
			for range min(in.Int(0, 4), in.Int(1, choices)) {
				m.Transitions = append(m.Transitions, globals.Transition{From: state, Symbol: lo + symbol, To: in.Int(0, states-1), Cost: in.Int(-2, 3)})
			}
		}
	}
	return in.Vars(int(8-symbols), lo, lo+symbols-1), m
}

// runCosts returns the cost of each accepting run from a state.
func runCosts(m globals.Machine, state int64, xs []core.IntVar, a core.Assignment) (costs []int64) {
	if len(xs) == 0 && slices.Contains(m.Accepting, state) {
		return []int64{0}
	}
	for _, t := range m.Transitions {
		if len(xs) > 0 && t.From == state && t.Symbol == a.Value(xs[0]) {
			for _, rest := range runCosts(m, t.To, xs[1:], a) {
				costs = append(costs, t.Cost+rest)
			}
		}
	}
	return costs
}

func TestAccepts(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		xs, m := drawMachine(in, 3)
		in.PromiseDomainConsistency()
		globals.Accepts(in.Engine, xs, m)
		return func(a core.Assignment) bool { return len(runCosts(m, m.Start, xs, a)) > 0 }
	})
}

func TestAcceptsAtCost(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		xs, m := drawMachine(in, 1)
		if len(m.Transitions) > 0 && in.Rand.IntN(8) == 0 {
			m.Transitions[0].Cost = []int64{1 << 60, -1 << 56}[in.Rand.IntN(2)]
		}
		lo := in.Int(-6, 4)
		total := in.Var(lo, lo+in.Int(0, 9))
		globals.AcceptsAtCost(in.Engine, xs, m, total)
		return func(a core.Assignment) bool { return slices.Contains(runCosts(m, m.Start, xs, a), a.Value(total)) }
	})
}
