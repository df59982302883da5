package load

import "github.com/leapfrog-solver/leapfrog/globals"

// addExtensional adds the relations that are given by tuples or by an automaton.
func addExtensional(t table) {
	for _, name := range []string{"leapfrog_table_int", "leapfrog_table_bool"} {
		t.global(name, 2, func(c call) { globals.Table(c.engine, c.varInts(0), c.parInts(1)) })
	}
	t.global("leapfrog_regular", 6, postRegular)
}

// postRegular posts leapfrog_regular(xs, states, first_symbol, next, start, accepting).
func postRegular(c call) {
	a := globals.Automaton{Next: c.parInts(3), Start: c.parInt(4), Accepting: make([]bool, c.parInt(1))}
	c.constant(c.parInt(2)) // refuses an alphabet out of range
	for s := range len(a.Next) / len(a.Accepting) {
		a.Symbols = append(a.Symbols, c.parInt(2)+int64(s))
	}
	for q := range a.Accepting {
		a.Accepting[q] = c.parSet(5).Contains(int64(q + 1))
	}
	globals.Regular(c.engine, c.varInts(0), a)
}
