package globals_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
)

// The harness's graphs are too small for sets to grow in rounds, or for long chains of dominators.
func TestLightTreesOfLargerGraphs(t *testing.T) {
	const nodes, edges, required, listed = 9, 22, 4, 30
	for seed := range uint64(24) {
		random, directed, e := rand.New(rand.NewPCG(seed, 1)), seed%2 == 0, core.New()
		g := globals.Graph{Nodes: slices.Repeat([]core.Bool{core.True}, required)}
		for len(g.Nodes) < nodes {
			g.Nodes = append(g.Nodes, e.NewBool())
		}
		for k := range edges {
			g.Edges = append(g.Edges, globals.Edge{From: k % nodes, To: random.IntN(nodes), Chosen: e.NewBool(), Weight: random.Int64N(20)})
			if k < nodes { // a ring, against the order of the nodes
				g.Edges[k].To = (k + nodes - 1) % nodes
			}
		}
		weights := treeWeights(g, directed, required)
		slices.Sort(weights)
		most := weights[min(listed, len(weights)-1)]
		if directed {
			globals.Arborescence(e, g, e.Constant(0), 0, e.Constant(most))
		} else {
			globals.Tree(e, g, e.Constant(most))
		}
		want, _ := slices.BinarySearch(weights, most+1)
		if got := countChoices(e, g, random); got != want {
			t.Errorf("seed %d: %d trees weigh at most %d, want %d", seed, got, most, want)
		}
	}
}

// treeWeights lists the trees from node 0 that hold the first nodes, by taking or barring each edge that could extend one.
func treeWeights(g globals.Graph, directed bool, required int) (weights []int64) {
	var extend func(held, barred uint32, weight int64)
	extend = func(held, barred uint32, weight int64) {
		for k, edge := range g.Edges {
			from, to := held>>edge.From&1, held>>edge.To&1
			if barred>>k&1 == 0 && (from > to || from < to && !directed) {
				extend(held|1<<edge.From|1<<edge.To, barred, weight+edge.Weight)
				barred |= 1 << k
			}
		}
		if ^held&(1<<required-1) == 0 {
			weights = append(weights, weight)
		}
	}
	extend(1, 0, 0)
	return weights
}

func countChoices(e *core.Engine, g globals.Graph, random *rand.Rand) (count int) {
	choices := slices.Clone(g.Nodes)
	for _, edge := range g.Edges {
		choices = append(choices, edge.Chosen)
	}
	for alive := true; alive; {
		if e.Propagate() == core.Conflict {
			alive = e.Learn()
			continue
		}
		var made, open []core.Atom
		for _, b := range choices {
			switch {
			case e.IsTrue(b):
				made = append(made, b.Atom())
			case e.IsFalse(b):
				made = append(made, b.Not().Atom())
			default:
				open = append(open, b.Atom(), b.Not().Atom())
			}
		}
		if len(open) > 0 {
			e.Decide(open[random.IntN(len(open))])
		} else {
			count, alive = count+1, e.Forbid(made)
		}
	}
	return count
}
