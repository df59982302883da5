package check

import "fmt"

func addExtensional(t table) {
	t.relation("leapfrog_table_int", params{varInts, parInts}, inTable).wellFormed = cellsMakeTuples
	t.relation("leapfrog_table_bool", params{varBools, parInts}, inTable).wellFormed = cellsMakeTuples
	// leapfrog_regular(xs, states, firstSymbol, next, start, accepting)
	t.relation("leapfrog_regular", params{varInts, parInt, parInt, parInts, parInt, parSet}, accepted).wellFormed = isAutomaton
}

func cellsMakeTuples(a call) error {
	if arity, cells := a.array(0).len(), a.array(1).len(); arity == 0 || cells%arity != 0 {
		return fmt.Errorf("%d cells do not make tuples for %d variables", cells, arity)
	}
	return nil
}

func inTable(a call) bool {
	xs, cells := a.array(0).ints(), a.array(1)
	for row := 0; row < cells.len(); row += len(xs) {
		j := 0
		for j < len(xs) && cells.at(row+j) == xs[j] {
			j++
		}
		if j == len(xs) {
			return true
		}
	}
	return false
}

func isAutomaton(a call) error {
	states, next, start := a.int(1), a.array(3), a.int(4)
	if states < 1 || next.len() == 0 || int64(next.len())%states != 0 {
		return fmt.Errorf("%d transitions do not make rows for %d states", next.len(), states)
	}
	if start < 1 || start > states {
		return fmt.Errorf("the start state %d is not in 1..%d", start, states)
	}
	for i := range next.len() {
		if state := next.at(i); state < 0 || state > states {
			return fmt.Errorf("a transition leads to %d, which is not in 0..%d", state, states)
		}
	}
	return nil
}

func accepted(a call) bool {
	next, state := a.array(3), a.int(4)
	symbols := next.len() / int(a.int(1))
	for _, x := range a.array(0).ints() {
		symbol, known := position(x, a.int(2), symbols)
		if !known {
			return false
		}
		if state = next.at(int(state-1)*symbols + symbol); state == 0 {
			return false
		}
	}
	return a.set(5).Contains(state)
}
