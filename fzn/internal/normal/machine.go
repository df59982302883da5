package normal

import "slices"

// A Machine is that of a Run: an automaton that can read the Word and end in an
// Accepting state. If it has Costs it is deterministic, and those of its run add up to Total.
type Machine struct {
	Word                     []Ref
	Total                    Ref
	From, Symbols, To, Costs []int64 // by transition
	Start                    int64
	Accepting                []int64
	HasCosts                 bool // if not, they and Total are 0
}

// Machine returns the parts of a Run.
func (m *Model) Machine(c *Constraint) Machine {
	word, total := m.Halves(c)
	ints := m.Ints(c)
	n, start, ints := ints[0], ints[1], ints[2:]
	machine := Machine{
		Word: word, HasCosts: len(total) > 0, Start: start,
		From: ints[:n], Symbols: ints[n : 2*n], To: ints[2*n : 3*n], Costs: ints[3*n : 4*n], Accepting: ints[4*n:],
	}
	if machine.HasCosts {
		machine.Total = total[0]
	}
	return machine
}

// addMachines adds leapfrog_automaton(xs, from, symbols, to, start, accepting), and the form that goes on with (costs, total).
func addMachines(t table) {
	t.global("leapfrog_automaton", 6, func(r *reader) { r.run(make([]int64, len(r.elems(1))), nil) })
	t.global("leapfrog_cost_automaton", 8, func(r *reader) { r.run(r.intsOf(6), r.array(7)) })
}

func (r *reader) run(costs []int64, total []Ref) {
	c := r.addArgs(Run, r.array(0), total)
	store(&r.ints, &c.data, slices.Concat([]int64{int64(len(costs)), r.args[4].Int()}, r.intsOf(1), r.intsOf(2), r.intsOf(3), costs, r.intsOf(5)))
}
