package randmodel

import "fmt"

// annotate adds solve annotations, none of which may change the answer.
func (g *generator) annotate() {
	add := func(percent int, annotation func() string) {
		if g.chance(percent) {
			g.annotations = append(g.annotations, annotation())
		}
	}
	add(20, g.warmStart)
	add(75, g.search)
	add(35, g.restart)
	add(15, func() string {
		return fmt.Sprintf("relax_and_reconstruct(%s, %d)", list(g.someOf(false)), pick(g.random, 0, 30, 80, 100))
	})
}

func (g *generator) search() string {
	switch {
	case g.chance(25):
		return "seq_search(" + list(several(g.IntN(4), g.search)) + ")"
	case g.chance(5):
		return g.warmStart()
	}
	selection := pick(g.random, "input_order", "first_fail", "anti_first_fail", "smallest", "largest",
		"occurrence", "most_constrained", "max_regret", "dom_w_deg", "impact")
	choice := pick(g.random, "indomain", "indomain_min", "indomain_max", "indomain_middle", "indomain_median",
		"indomain_random", "indomain_split", "indomain_split_random", "indomain_reverse_split", "indomain_interval",
		"outdomain_min", "outdomain_max", "outdomain_median", "outdomain_random")
	name := pick(g.random, "int_search", "int_search", "int_search", "bool_search")
	return fmt.Sprintf("%s(%s, %s, %s, complete)", name, list(g.someOf(name == "bool_search")), selection, choice)
}

func (g *generator) warmStart() string {
	if g.chance(20) {
		return "warm_start_array(" + list(several(g.IntN(3), g.warmStart)) + ")"
	}
	xs := g.someOf(g.chance(25))
	var hints []term
	for _, x := range xs {
		hint := literal(x.value+g.between(-1, 1), x.boolean)
		hints = append(hints, hint)
	}
	if g.chance(10) {
		hints = nil
	}
	return fmt.Sprintf("warm_start(%s, %s)", list(xs), list(hints))
}

func (g *generator) restart() string {
	scale := pick(g.random, 1, 2, 10)
	return pick(g.random, "restart_none",
		fmt.Sprintf("restart_constant(%d)", scale), fmt.Sprintf("restart_linear(%d)", scale),
		fmt.Sprintf("restart_luby(%d)", scale), fmt.Sprintf("restart_geometric(1.5, %d)", scale))
}
