package check

import (
	"fmt"
	"math/big"
	"slices"
)

// Each predicate starts with (from, to, nodes, edges), and counts nodes from 1.
// Then come (weights, weight) for a tree, and last the root.
func addGraphs(t table) {
	add := func(name string, more params, holds func(subgraph, call) bool) {
		t.relation("leapfrog_"+name, append(params{parInts, parInts, varBools, varBools}, more...), func(a call) bool {
			g, closed := chosenSubgraph(a)
			return closed && holds(g, a)
		}).wellFormed = isGraph
	}
	add("connected", nil, func(g subgraph, _ call) bool { return g.connected() })
	add("tree", params{parInts, varInt}, func(g subgraph, a call) bool { return g.connected() && g.isLightTree(a) })
	add("reachable", params{varInt}, func(g subgraph, a call) bool { return g.rootedAt(a.int(4)) })
	add("arborescence", params{parInts, varInt, varInt}, func(g subgraph, a call) bool { return g.rootedAt(a.int(6)) && g.isLightTree(a) })
	add("acyclic", nil, func(g subgraph, _ call) bool { return g.acyclic() })
}

func isGraph(a call) error {
	nodes, edges, byEdge := int64(a.array(2).len()), a.array(3).len(), []int{0, 1}
	if len(a.args) > 5 {
		byEdge = append(byEdge, 4)
	}
	for _, i := range byEdge {
		if a.array(i).len() != edges {
			return fmt.Errorf("argument %d has %d elements for %d edges", i+1, a.array(i).len(), edges)
		}
		for _, value := range a.array(i).ints() {
			if i < 2 && (value < 1 || value > nodes) {
				return fmt.Errorf("an edge ends at %d, which is not in 1..%d", value, nodes)
			}
			if value < 0 {
				return fmt.Errorf("the weight %d is negative", value)
			}
		}
	}
	return nil
}

// A subgraph is the chosen nodes, and the heads of the chosen edges from each.
type subgraph struct {
	nodes []int64
	heads map[int64][]int64
}

// chosenSubgraph also reports whether the ends of the chosen edges are chosen.
func chosenSubgraph(a call) (g subgraph, closed bool) {
	nodes := a.array(2).ints()
	for i, chosen := range nodes {
		if chosen == 1 {
			g.nodes = append(g.nodes, int64(i+1))
		}
	}
	g.heads = map[int64][]int64{}
	for k, chosen := range a.array(3).ints() {
		if chosen == 0 {
			continue
		}
		from, to := a.array(0).at(k), a.array(1).at(k)
		if g.heads[from] = append(g.heads[from], to); nodes[from-1] == 0 || nodes[to-1] == 0 {
			return g, false
		}
	}
	return g, true
}

func (g subgraph) rootedAt(root int64) bool {
	reached, queue := map[int64]bool{root: true}, []int64{root}
	for i := 0; i < len(queue); i++ {
		for _, head := range g.heads[queue[i]] {
			if !reached[head] {
				reached[head], queue = true, append(queue, head)
			}
		}
	}
	return slices.Contains(g.nodes, root) && len(queue) == len(g.nodes)
}

func (g subgraph) connected() bool {
	bothWays := subgraph{g.nodes, map[int64][]int64{}}
	for tail, heads := range g.heads {
		for _, head := range heads {
			bothWays.heads[tail] = append(bothWays.heads[tail], head)
			bothWays.heads[head] = append(bothWays.heads[head], tail)
		}
	}
	return len(g.nodes) > 0 && bothWays.rootedAt(g.nodes[0])
}

// isLightTree reports whether there is one edge fewer than there are nodes, and they keep to the weight.
func (g subgraph) isLightTree(a call) bool {
	var total big.Int
	for k, chosen := range a.array(3).ints() {
		total.Add(&total, big.NewInt(chosen*a.array(4).at(k)))
	}
	return a.array(3).count(1) == len(g.nodes)-1 && total.Cmp(big.NewInt(a.int(5))) <= 0
}

// acyclic reports whether all the nodes go, if those with no edge in keep being taken away.
func (g subgraph) acyclic() bool {
	waysIn := map[int64]int{}
	for _, heads := range g.heads {
		for _, head := range heads {
			waysIn[head]++
		}
	}
	gone := slices.DeleteFunc(slices.Clone(g.nodes), func(node int64) bool { return waysIn[node] > 0 })
	for i := 0; i < len(gone); i++ {
		for _, head := range g.heads[gone[i]] {
			if waysIn[head]--; waysIn[head] == 0 {
				gone = append(gone, head)
			}
		}
	}
	return len(gone) == len(g.nodes)
}
