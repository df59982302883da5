package check

import (
	"fmt"
	"math/big"
)

func addMachines(t table) {
	// leapfrog_automaton(xs, from, symbols, to, start, accepting), and then (costs, total)
	machine := params{varInts, parInts, parInts, parInts, parInt, parInts}
	t.relation("leapfrog_automaton", machine, func(a call) bool { return acceptingRun(a) != nil }).wellFormed = isMachine
	t.relation("leapfrog_cost_automaton", append(machine, parInts, varInt), func(a call) bool {
		cost := acceptingRun(a)
		return cost != nil && cost.Cmp(big.NewInt(a.int(7))) == 0
	}).wellFormed = isCostMachine
}

// A stimulus is a state and the symbol that is read in it.
type stimulus struct{ state, symbol int64 }

// transitions lists them by what they respond to.
func transitions(a call) map[stimulus][]int {
	found := map[stimulus][]int{}
	for k, from := range a.array(1).ints() {
		s := stimulus{from, a.array(2).at(k)}
		found[s] = append(found[s], k)
	}
	return found
}

func isMachine(a call) error {
	for _, i := range []int{2, 3, 6} {
		if i < len(a.args) && a.array(i).len() != a.array(1).len() {
			return fmt.Errorf("argument %d has %d elements for %d transitions", i+1, a.array(i).len(), a.array(1).len())
		}
	}
	return nil
}

func isCostMachine(a call) error {
	if err := isMachine(a); err != nil {
		return err
	}
	responses := transitions(a)
	for k, from := range a.array(1).ints() {
		if symbol := a.array(2).at(k); len(responses[stimulus{from, symbol}]) > 1 {
			return fmt.Errorf("state %d has more than one transition on %d", from, symbol)
		}
	}
	return nil
}

// acceptingRun returns the cost of one, or nil.
func acceptingRun(a call) *big.Int {
	responses, costs := transitions(a), map[int64]*big.Int{a.int(4): new(big.Int)}
	for _, symbol := range a.array(0).ints() {
		next := map[int64]*big.Int{}
		for state, cost := range costs {
			for _, k := range responses[stimulus{state, symbol}] {
				to := a.array(3).at(k)
				if next[to] = cost; len(a.args) > 6 {
					next[to] = new(big.Int).Add(cost, big.NewInt(a.array(6).at(k)))
				}
			}
		}
		costs = next
	}
	for _, state := range a.array(5).ints() {
		if cost := costs[state]; cost != nil {
			return cost
		}
	}
	return nil
}
