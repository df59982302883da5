package check

func addLogic(t table) {
	// FlatZinc reifies a connective under its own name: bool_and(a, b, r) is
	// r <-> a /\ b. Defining the form without r makes bool_and_imp(a, b, r) follow too.
	connective := func(name string, ps params, holds func(call) bool) {
		t[signature{name, len(ps) + 1}] = reified(t.relation(name, ps, holds))
	}
	pair := params{varBool, varBool}
	differ := func(a call) bool { return a.bool(0) != a.bool(1) }

	connective("bool_and", pair, func(a call) bool { return a.bool(0) && a.bool(1) })
	connective("bool_or", pair, func(a call) bool { return a.bool(0) || a.bool(1) })
	connective("bool_xor", pair, differ)
	connective("array_bool_and", params{varBools}, func(a call) bool { return a.array(0).count(0) == 0 })
	connective("array_bool_or", params{varBools}, func(a call) bool { return a.array(0).count(1) > 0 })
	connective("array_bool_xor", params{varBools}, func(a call) bool { return a.array(0).count(1)%2 == 1 })

	t.relation("bool_not", pair, differ)
	t.relation("bool_clause", params{varBools, varBools}, func(a call) bool {
		return a.array(0).count(1) > 0 || a.array(1).count(0) > 0
	})
}
