package globals

import "github.com/leapfrog-solver/leapfrog/core"

// A node dominates another if every path from the root to that one goes through
// it. dominators finds them over the arcs that are left, by the Semi-NCA algorithm
// (Georgiadis, Tarjan and Werneck, 2006). In an undirected graph they are the cut nodes.
type dominators struct {
	rank []int32     // by node: its place in a depth-first search, or noNode
	tree []dominated // by rank
}

// dominated is a node that the root leads to. It names other nodes by rank.
type dominated struct {
	node      int32
	dominator int32 // the nearest; until that is known, its parent in the search
	// semi is the least rank with a path here through greater ranks only. least is
	// the least semi from here up to ancestor, which path compression moves.
	semi, least, ancestor int32
	// The nodes that it dominates take size places from start, and have filled them up to next.
	start, size, next int32
}

func (d *dominators) find(e *core.Engine, n *network) {
	for node := range d.rank {
		d.rank[node] = noNode
	}
	d.tree = d.tree[:0]
	d.visit(e, n, n.rootNode, 0)
	tree := d.tree
	for w := int32(len(tree) - 1); w > 0; w-- {
		semi := tree[w].dominator
		for _, arc := range n.in[tree[w].node] {
			switch v := d.rank[arc.far]; {
			case v == noNode || e.IsFalse(arc.chosen):
			case v < w:
				semi = min(semi, v)
			default:
				semi = min(semi, d.leastSemi(v, w))
			}
		}
		tree[w].semi, tree[w].least = semi, semi
	}
	for w := 1; w < len(tree); w++ {
		for t := &tree[w]; t.dominator > t.semi; {
			t.dominator = tree[t.dominator].dominator
		}
	}
	for w := len(tree) - 1; w > 0; w-- {
		tree[tree[w].dominator].size += tree[w].size
	}
	for w := 1; w < len(tree); w++ {
		t, above := &tree[w], &tree[tree[w].dominator]
		t.start, t.next = above.next, above.next+1
		above.next += t.size
	}
}

func (d *dominators) visit(e *core.Engine, n *network, node, parent int32) {
	rank := int32(len(d.tree))
	d.rank[node] = rank
	d.tree = append(d.tree, dominated{node: node, dominator: parent, ancestor: parent, size: 1, next: 1})
	for _, arc := range n.out[node] {
		if d.rank[arc.far] == noNode && !e.IsFalse(arc.chosen) {
			d.visit(e, n, arc.far, rank)
		}
	}
}

// leastSemi returns the least semi of v and its ancestors that rank after w.
func (d *dominators) leastSemi(v, w int32) int32 {
	t := &d.tree[v]
	if t.ancestor > w {
		t.least = min(t.least, d.leastSemi(t.ancestor, w))
		t.ancestor = d.tree[t.ancestor].ancestor
	}
	return t.least
}

// bypasses reports whether the root has a path to node that avoids t.
func (d *dominators) bypasses(t *dominated, node int32) bool {
	rank := d.rank[node]
	return rank != noNode && uint32(d.tree[rank].start-t.start) >= uint32(t.size)
}
