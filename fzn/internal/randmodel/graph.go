package randmodel

func (r *rows) addGraphs() {
	weigh := func(d *draft) { d.parInts(d.values(len(d.args[0].terms), 0, 3)); d.varInt(d.between(0, 7)) }
	root := func(d *draft) { d.varInt(d.between(1, 1+d.between(0, 1))) }
	r.global("leapfrog_connected", (*draft).graph)
	r.global("leapfrog_tree", func(d *draft) { d.graph(); weigh(d) })
	r.global("leapfrog_reachable", func(d *draft) { d.graph(); root(d) })
	r.global("leapfrog_arborescence", func(d *draft) { d.graph(); weigh(d); root(d) })
	r.global("leapfrog_acyclic", (*draft).graph)
}

// graph adds (from, to, nodes, edges). The first nodes are chosen, with a tree on them, and few other edges are.
func (d *draft) graph() {
	var from, to, nodes, edges []int64
	count := d.between(1, 4)
	chosen := d.between(0, 2*count)
	for node := int64(1); node <= count; node++ {
		if nodes = append(nodes, min(max(chosen-node+1, 0), 1)); node > 1 {
			from, to, edges = append(from, d.between(1, node-1)), append(to, node), append(edges, nodes[node-1])
		}
	}
	for range d.IntN(4) {
		from, to, edges = append(from, d.between(1, count)), append(to, d.between(1, count)), append(edges, d.between(0, 3)/3)
	}
	d.parInts(from)
	d.parInts(to)
	for _, choices := range [][]int64{nodes, edges} {
		d.add(argument{terms: literals(choices, true), array: true, variable: true})
	}
}

func (r *rows) addMachines() {
	r.global("leapfrog_automaton", func(d *draft) { d.machine(2) })
	r.global("leapfrog_cost_automaton", func(d *draft) {
		d.machine(1)
		d.parInts(d.values(len(d.args[1].terms), -1, 1))
		d.varInt(d.between(-1, 1))
	})
}

// machine adds (xs, from, symbols, to, start, accepting), with up to choices transitions for a state and a symbol.
func (d *draft) machine(choices int64) {
	var from, symbols []int64
	last, first := d.between(0, 2), d.firstIndex()
	for state := range last + 1 {
		for _, symbol := range interval(first, first+2) {
			for range min(d.between(0, 5), d.between(1, choices)) {
				from, symbols = append(from, state), append(symbols, symbol)
			}
		}
	}
	d.varInts(d.values(d.length(), first, first+2))
	d.parInts(from)
	d.parInts(symbols)
	d.parInts(d.values(len(from), 0, last))
	d.parInt(d.between(0, last))
	d.parInts(d.values(d.IntN(5), 0, last))
}
