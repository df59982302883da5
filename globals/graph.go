package globals

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Graph is a fixed graph, with a Boolean for each node and each edge that says
// whether it is chosen. It may have loops and parallel edges. Every constraint on
// a Graph requires both ends of a chosen edge to be chosen.
type Graph struct {
	Nodes []core.Bool
	Edges []Edge
}

// Edge joins two nodes of a Graph, given by their places.
type Edge struct {
	From, To int
	Chosen   core.Bool
	Weight   int64 // not negative; only Tree and Arborescence read it
}

// Connected posts that some node is chosen, and that the chosen edges, in either
// direction, join all the chosen nodes. It finds cut nodes and bridges.
func Connected(e *core.Engine, g Graph) { postReach(e, newUndirected(e, g), false) }

// Tree posts that the choice is Connected, has no cycle, and weighs at most weight.
func Tree(e *core.Engine, g Graph, weight core.IntVar) {
	forbidLoops(e, g)
	n := newUndirected(e, g)
	postCycles(e, n)
	postReach(e, n, false)
	postTreeWeight(e, n, weight)
}

// Reachable posts that root is a chosen node, counting from first, and that the
// chosen edges lead from it to all the chosen nodes. It finds dominators.
func Reachable(e *core.Engine, g Graph, root core.IntVar, first int64) {
	if confineIndex(e, root, first, len(g.Nodes)) {
		postReach(e, newRooted(e, g, root, first), false)
	}
}

// Arborescence posts that each chosen node is Reachable in just one way, and that
// the chosen edges weigh at most weight.
func Arborescence(e *core.Engine, g Graph, root core.IntVar, first int64, weight core.IntVar) {
	if forbidLoops(e, g); confineIndex(e, root, first, len(g.Nodes)) {
		n := newRooted(e, g, root, first)
		postReach(e, n, true)
		postTreeWeight(e, n, weight)
	}
}

// Acyclic posts that the chosen edges form no directed cycle.
func Acyclic(e *core.Engine, g Graph) {
	forbidLoops(e, g)
	postCycles(e, newNetwork(e, g, true))
}

func forbidLoops(e *core.Engine, g Graph) {
	for _, edge := range g.Edges {
		if edge.From == edge.To {
			e.AddClause(edge.Chosen.Not())
		}
	}
}

// A network is a Graph as arcs, without its loops and the edges ruled out
// before posting. Edge k has arc 2k and, unless directed, the reverse arc 2k+1.
type network struct {
	Graph
	directed bool
	out, in  [][]graphArc // by node
	// The root holds a node that is chosen on this branch, or noNode. rootNode
	// repeats it for explanations, as it stays while any inference from it does.
	root     core.Cell
	rootNode int32
}

// graphArc is an arc as one of its ends sees it.
type graphArc struct {
	far, id int32
	chosen  core.Bool
}

func (a graphArc) edge() int32 { return a.id >> 1 }

const noEdge = -1

func newNetwork(e *core.Engine, g Graph, directed bool) *network {
	n := &network{
		Graph:    Graph{Nodes: slices.Clone(g.Nodes)},
		directed: directed,
		out:      make([][]graphArc, len(g.Nodes)),
		in:       make([][]graphArc, len(g.Nodes)),
		root:     e.NewCell(noNode),
	}
	link := func(from, to, id int, chosen core.Bool) {
		n.out[from] = append(n.out[from], graphArc{int32(to), int32(id), chosen})
		n.in[to] = append(n.in[to], graphArc{int32(from), int32(id), chosen})
	}
	for _, edge := range g.Edges {
		e.AddClause(edge.Chosen.Not(), g.Nodes[edge.From])
		e.AddClause(edge.Chosen.Not(), g.Nodes[edge.To])
		if edge.From == edge.To || e.IsFalse(edge.Chosen) {
			continue
		}
		link(edge.From, edge.To, 2*len(n.Edges), edge.Chosen)
		if !directed {
			link(edge.To, edge.From, 2*len(n.Edges)+1, edge.Chosen)
		}
		n.Edges = append(n.Edges, edge)
	}
	return n
}

// newUndirected returns a network in which any chosen node will do as the root.
func newUndirected(e *core.Engine, g Graph) *network {
	e.AddClause(slices.Clone(g.Nodes)...)
	return newNetwork(e, g, false)
}

// newRooted adds a source, with an arc to each node that is chosen if that node
// is the root. So a root that is still open needs no code of its own.
func newRooted(e *core.Engine, g Graph, root core.IntVar, first int64) *network {
	source := len(g.Nodes)
	g = Graph{append(slices.Clip(g.Nodes), core.True), slices.Clip(g.Edges)}
	for node, isRoot := range newSelector(e, root, first, source).picks {
		g.Edges = append(g.Edges, Edge{From: source, To: node, Chosen: isRoot})
	}
	n := newNetwork(e, g, true)
	n.root, n.rootNode = e.NewCell(int64(source)), int32(source)
	return n
}

// findRoot sets rootNode, and reports whether any node is chosen yet.
func (n *network) findRoot(e *core.Engine) bool {
	if e.Load(n.root) == noNode {
		e.Store(n.root, int64(slices.IndexFunc(n.Nodes, e.IsTrue)))
	}
	n.rootNode = int32(e.Load(n.root))
	return n.rootNode != noNode
}

// ends returns the tail and the head of an arc.
func (n *network) ends(arc int32) (tail, head int32) {
	edge := &n.Edges[arc>>1]
	if arc&1 == 0 {
		return int32(edge.From), int32(edge.To)
	}
	return int32(edge.To), int32(edge.From)
}

// size is the work of one sweep.
func (n *network) size() int {
	if n.directed {
		return len(n.Nodes) + len(n.Edges)
	}
	return len(n.Nodes) + 2*len(n.Edges)
}

// leadsTo returns the nodes that the chosen edges, but for one, lead to from start.
func (n *network) leadsTo(a core.Assignment, start, without int32) *nodeSet {
	found := newNodeSet(len(n.Nodes))
	found.restart(start)
	for i := 0; i < len(found.members); i++ {
		for _, arc := range n.out[found.members[i]] {
			if arc.edge() != without && a.IsTrue(arc.chosen) {
				found.add(arc.far)
			}
		}
	}
	return found
}

// spans reports whether the choice is a subgraph that the root leads all over.
func (n *network) spans(a core.Assignment) bool {
	root := len(n.Nodes) - 1
	if !n.directed {
		root = slices.IndexFunc(n.Nodes, a.IsTrue)
	}
	if root < 0 {
		return false
	}
	reached := n.leadsTo(a, int32(root), noEdge)
	for node, chosen := range n.Nodes {
		if a.IsTrue(chosen) != reached.has(int32(node)) {
			return false
		}
	}
	return !slices.ContainsFunc(n.Edges, func(edge Edge) bool { return a.IsTrue(edge.Chosen) && !reached.has(int32(edge.From)) })
}

// A nodeSet lists its members as they were added, so it is also the queue of a breadth-first search.
type nodeSet struct {
	members []int32
	holds   []bool
}

func newNodeSet(nodes int) *nodeSet { return &nodeSet{holds: make([]bool, nodes)} }

func (s *nodeSet) has(node int32) bool { return s.holds[node] }

// add reports whether node is new.
func (s *nodeSet) add(node int32) bool {
	if s.holds[node] {
		return false
	}
	s.holds[node], s.members = true, append(s.members, node)
	return true
}

func (s *nodeSet) clear() {
	for _, node := range s.members {
		s.holds[node] = false
	}
	s.members = s.members[:0]
}

// restart leaves just one node.
func (s *nodeSet) restart(node int32) {
	s.clear()
	s.add(node)
}
