package globals_test

import (
	"slices"
	"testing"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/globals"
	"github.com/leapfrog-solver/leapfrog/globals/internal/harness"
)

// drawGraph returns a graph with loops, parallel edges and some chosen nodes. Most of its edges can be chosen.
func drawGraph(in *harness.Inputs, mostNodes, mostEdges int) (g globals.Graph) {
	choice := func() core.Bool {
		if in.Rand.IntN(4) == 0 {
			return in.Bool()
		}
		return in.Engine.BoolOf(in.Interval(0, 1).Is(1))
	}
	for range in.Length(mostNodes) {
		if g.Nodes = append(g.Nodes, core.True); in.Rand.IntN(3) > 0 {
			g.Nodes[len(g.Nodes)-1] = choice()
		}
	}
	for k, n := in.Length(mostEdges), len(g.Nodes); k > 0 && n > 0; k-- {
		edge := globals.Edge{From: in.Rand.IntN(n), To: in.Rand.IntN(n), Chosen: choice(), Weight: in.Int(0, 5)}
		if k < n {
			edge.From, edge.To = in.Rand.IntN(k), k
		}
		if in.Rand.IntN(100) == 0 {
			edge.Weight = 1 << 60
		}
		g.Edges = append(g.Edges, edge)
	}
	return g
}

// subgraph is what an assignment chooses.
type subgraph struct {
	nodes  []int
	edges  []globals.Edge
	weight int64
	closed bool     // it has the ends of its edges
	leads  [][]bool // by one or more edges
}

func subgraphOf(g globals.Graph, a core.Assignment, directed bool) subgraph {
	s := subgraph{closed: true}
	for node, chosen := range g.Nodes {
		if s.leads = append(s.leads, make([]bool, len(g.Nodes))); a.IsTrue(chosen) {
			s.nodes = append(s.nodes, node)
		}
	}
	for _, edge := range g.Edges {
		if a.IsTrue(edge.Chosen) {
			s.edges, s.weight = append(s.edges, edge), s.weight+edge.Weight
			s.closed = s.closed && a.IsTrue(g.Nodes[edge.From]) && a.IsTrue(g.Nodes[edge.To])
			if s.leads[edge.From][edge.To] = true; !directed {
				s.leads[edge.To][edge.From] = true
			}
		}
	}
	for via := range s.leads {
		for _, row := range s.leads {
			for to := range row {
				row[to] = row[to] || row[via] && s.leads[via][to]
			}
		}
	}
	return s
}

func (s subgraph) rootedAt(root int64) bool {
	return s.closed && slices.Contains(s.nodes, int(root)) &&
		!slices.ContainsFunc(s.nodes, func(node int) bool { return node != int(root) && !s.leads[root][node] })
}

func (s subgraph) connected() bool { return len(s.nodes) > 0 && s.rootedAt(int64(s.nodes[0])) }

func drawWeight(in *harness.Inputs) core.IntVar {
	return in.In(in.Int(-1, 5), in.Int(3, 9), in.Int(6, 14))
}

func drawRoot(in *harness.Inputs) (root core.IntVar, first int64) {
	if first = in.Offset(); in.Rand.IntN(2) == 0 {
		return in.In(first), first
	}
	return in.In(first, first+in.Int(-1, 2), first+in.Int(1, 5)), first
}

func TestConnected(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		g := drawGraph(in, 6, 7)
		globals.Connected(in.Engine, g)
		return func(a core.Assignment) bool { return subgraphOf(g, a, false).connected() }
	})
}

func TestTree(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		g, weight := drawGraph(in, 5, 8), drawWeight(in)
		globals.Tree(in.Engine, g, weight)
		return func(a core.Assignment) bool {
			s := subgraphOf(g, a, false)
			return s.connected() && len(s.edges) == len(s.nodes)-1 && s.weight <= a.Value(weight)
		}
	})
}

func TestReachable(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		g := drawGraph(in, 5, 8)
		root, first := drawRoot(in)
		globals.Reachable(in.Engine, g, root, first)
		return func(a core.Assignment) bool { return subgraphOf(g, a, true).rootedAt(a.Value(root) - first) }
	})
}

func TestArborescence(t *testing.T) {
	harness.Test(t, func(in *harness.Inputs) harness.Definition {
		g, weight := drawGraph(in, 5, 9), drawWeight(in)
		root, first := drawRoot(in)
		globals.Arborescence(in.Engine, g, root, first, weight)
		return func(a core.Assignment) bool {
			s := subgraphOf(g, a, true)
			return s.rootedAt(a.Value(root)-first) && len(s.edges) == len(s.nodes)-1 && s.weight <= a.Value(weight)
		}
	})
}

func TestAcyclic(t *testing.T) {
	harness.TestSome(t, 150, func(in *harness.Inputs) harness.Definition {
		g := drawGraph(in, 4, 8)
		globals.Acyclic(in.Engine, g)
		return func(a core.Assignment) bool {
			s := subgraphOf(g, a, true)
			return s.closed && !slices.ContainsFunc(s.nodes, func(node int) bool { return s.leads[node][node] })
		}
	})
}

// The bound is exact for a spanning tree and for a path, so neither needs search.
func TestTreeWeightIsExact(t *testing.T) {
	edges := [][3]int{{0, 1, 4}, {0, 2, 9}, {1, 2, 3}, {2, 1, 1}, {1, 3, 8}, {2, 3, 2}, {3, 4, 5}, {4, 3, 1}, {2, 4, 9}, {0, 4, 20}}
	for _, c := range []struct {
		name     string
		directed bool
		chosen   []int
		want     int64
	}{
		{"spanning tree", false, []int{0, 1, 2, 3, 4}, 8},
		{"spanning arborescence", true, []int{0, 1, 2, 3, 4}, 14},
		{"path", false, []int{0, 3}, 7},
		{"directed path", true, []int{0, 3}, 9},
	} {
		e := core.New()
		var g globals.Graph
		for node := range 5 {
			if g.Nodes = append(g.Nodes, core.True); !slices.Contains(c.chosen, node) {
				g.Nodes[node] = e.NewBool()
			}
		}
		for _, edge := range edges {
			g.Edges = append(g.Edges, globals.Edge{From: edge[0], To: edge[1], Chosen: e.NewBool(), Weight: int64(edge[2])})
		}
		weight := e.NewInt(0, 100)
		if c.directed {
			globals.Arborescence(e, g, e.Constant(0), 0, weight)
		} else {
			globals.Tree(e, g, weight)
		}
		if e.Propagate(); e.Min(weight) != c.want {
			t.Errorf("%s: the bound is %d, want %d", c.name, e.Min(weight), c.want)
		}
	}
}
