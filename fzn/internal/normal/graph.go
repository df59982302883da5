package normal

import "slices"

// Shape is what the chosen part of a Graph must be.
type Shape uint8

// The shapes. All but Acyclic have a node.
const (
	Connected    Shape = iota // edges go both ways
	Tree                      // Connected, with no cycle
	Reachable                 // the Root is chosen, and leads to every chosen node
	Arborescence              // Reachable, in just one way
	Acyclic                   // no directed cycle
)

// A Graph is that of a Subgraph. Its Nodes and Edges are 1 where they are chosen.
// The ends of a chosen edge are chosen, and the choice has a Shape. Nodes count from 0.
type Graph struct {
	Shape        Shape
	Nodes, Edges []Ref
	From, To     []int64 // by edge
	// The Weights of the chosen edges, none negative, total at most Weight. They are all 0 unless the shape is a tree of either kind.
	Weights      []int64
	Root, Weight Ref
}

// Rooted reports whether the Root matters.
func (g *Graph) Rooted() bool { return g.Shape == Reachable || g.Shape == Arborescence }

// Graph returns the parts of a Subgraph.
func (m *Model) Graph(c *Constraint) Graph {
	nodes, rest := m.Halves(c)
	ints, n := m.Ints(c), len(rest)-2
	return Graph{
		Nodes: nodes, Edges: rest[:n], Root: rest[n], Weight: rest[n+1],
		From: ints[:n], To: ints[n : 2*n], Weights: ints[2*n : 3*n], Shape: Shape(ints[3*n]),
	}
}

// addGraphs adds the predicates that start with (from, to, nodes, edges), and count nodes from 1.
// Then come (weights, weight) for a tree, and last the root.
func addGraphs(t table) {
	for name, form := range map[string]struct {
		shape Shape
		arity int
	}{"connected": {Connected, 4}, "tree": {Tree, 6}, "reachable": {Reachable, 5}, "arborescence": {Arborescence, 7}, "acyclic": {Acyclic, 4}} {
		t.global("leapfrog_"+name, form.arity, func(r *reader) { r.subgraph(form.shape) })
	}
}

func (r *reader) subgraph(shape Shape) {
	g := Graph{Shape: shape, Weights: make([]int64, len(r.elems(0)))}
	if shape == Tree || shape == Arborescence {
		g.Weights, g.Weight = r.intsOf(4), r.ref(5)
	}
	if g.Rooted() {
		g.Root = r.indexes(len(r.args)-1, Constant(1))[0]
	}
	ends := slices.Concat(r.intsOf(0), r.intsOf(1))
	for i := range ends {
		ends[i]--
	}
	c := r.addArgs(Subgraph, r.array(2), r.array(3), []Ref{g.Root, g.Weight})
	store(&r.ints, &c.data, slices.Concat(ends, g.Weights, []int64{int64(shape)}))
}

// intsOf returns an array of constants, without storing it.
func (r *reader) intsOf(i int) []int64 {
	ints := make([]int64, len(r.elems(i)))
	for j, x := range r.elems(i) {
		ints[j] = x.Int()
	}
	return ints
}
