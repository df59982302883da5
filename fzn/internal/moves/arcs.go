package moves

// A reversal sets many variables, but changes only two arcs of a tour. If the objective is a sum over
// arcs, a table of their costs tells what a move would do before any of it is made, and which nodes are
// near each other. The table is found by evaluation, so it does not matter how the model spells a cost.

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// arcs are the costs of going from each node to each other.
type arcs struct {
	nodes     int
	costs     []float64 // at from*nodes + to
	near      [][]int32 // by node: those that are cheapest to go to
	symmetric bool
	// Of an order of visits: the value of node 0, and whether the last visit leads back to the first.
	// If it does not, the last node stands for whatever lies before the first and after the last.
	lo     int64
	closed bool
}

func (a *arcs) cost(from, to int32) float64 { return a.costs[int(from)*a.nodes+int(to)] }

// ofSuccessors returns the costs of a tour on successors, which count from 0, or nil.
func (c *costs) ofSuccessors(next []normal.Ref) *arcs {
	a := c.tabulate(c.terms, next)
	if a != nil && a.flat() {
		if lengths := c.tabulate(c.budget, next); lengths != nil {
			a.near = lengths.near
		}
	}
	return a
}

// flat reports whether the cost of leaving a node does not depend on where to.
func (a *arcs) flat() bool {
	for from, near := range a.near {
		if len(near) > 0 && a.cost(int32(from), near[0]) != a.cost(int32(from), near[len(near)-1]) {
			return false
		}
	}
	return true
}

func (c *costs) tabulate(sum sumOfTerms, next []normal.Ref) *arcs {
	n, found := len(next), false
	if n > mostTabledNodes {
		return nil
	}
	a := &arcs{nodes: n, costs: make([]float64, n*n)}
	for from, r := range next {
		if cost := c.probe(sum, r, normal.Ref{}, n); cost != nil {
			for to := range n {
				a.costs[from*n+to], found = cost(int64(to), 0), true
			}
		}
	}
	if !found {
		return nil
	}
	return a.finish(func(from, to int) bool { return c.model.Has(next[from], int64(to)) })
}

// ofOrder returns the costs of a tour that is an order of visits, or nil. It takes those of the middle pair for all.
func (c *costs) ofOrder(order []normal.Ref) *arcs {
	span, last := spanOf(c.model, order), len(order)-1
	if last < 3 || uint64(span.Hi-span.Lo) >= mostTabledNodes || slices.ContainsFunc(order, normal.Ref.IsConstant) {
		return nil
	}
	for i := range last {
		if c.terms[supportOf(order[i].Var(), order[i+1].Var())] == nil {
			return nil
		}
	}
	n := int(span.Hi-span.Lo) + 1
	between := c.probe(c.terms, order[last/2], order[last/2+1], n*n)
	if between == nil || c.terms[supportOf(order[0].Var(), order[2].Var())] != nil && c.terms[supportOf(order[1].Var(), order[last].Var())] != nil {
		return nil // the latter is a sum over all pairs
	}
	a := &arcs{nodes: n + 1, costs: make([]float64, (n+1)*(n+1)), lo: span.Lo, closed: c.terms[supportOf(order[last].Var(), order[0].Var())] != nil}
	head, tail := c.probe(c.terms, order[0], normal.Ref{}, n), c.probe(c.terms, order[last], normal.Ref{}, n)
	for from := range n {
		value := span.Lo + int64(from)
		for to := range n {
			a.costs[from*a.nodes+to] = between(value, span.Lo+int64(to))
		}
		if head != nil {
			a.costs[n*a.nodes+from] = head(value, 0)
		}
		if tail != nil {
			a.costs[from*a.nodes+n] = tail(value, 0)
		}
	}
	return a.finish(func(_, to int) bool { return to < n || !a.closed })
}

// finish finds the near neighbours among the arcs that exist.
func (a *arcs) finish(exists func(from, to int) bool) *arcs {
	a.symmetric, a.near = true, make([][]int32, a.nodes)
	for from := range a.nodes {
		row, near := a.costs[from*a.nodes:], make([]int32, 0, neighbours+1)
		for to := range a.nodes {
			a.symmetric = a.symmetric && row[to] == a.costs[to*a.nodes+from]
			if to == from || len(near) == neighbours && row[to] >= row[near[neighbours-1]] || !exists(from, to) {
				continue
			}
			at, _ := slices.BinarySearchFunc(near, row[to], func(n int32, cost float64) int { return cmp.Compare(row[n], cost) })
			near = slices.Insert(near, at, int32(to))
			near = near[:min(len(near), neighbours)]
		}
		a.near[from] = near
	}
	return a
}
