package globals

import "github.com/leapfrog-solver/leapfrog/core"

// Dual ascent (Wong, 1984) bounds the weight of a tree. The tree must enter every
// set that holds a chosen node but not the root. So such a set may charge a price to
// all the arcs into it, for as long as no arc is charged more than it weighs, and the
// prices add up to a bound. A set grows from its chosen node, backwards over the arcs that are
// paid for, until it meets the root or a node that is another set's concern.
//
// When all nodes are chosen this is Edmonds's algorithm, and when two are it is
// Dijkstra's, so the bound is exact for spanning trees and for shortest paths.
type ascent struct {
	*network
	prices

	leader  []int32 // by chosen node: itself, or one that leads to it for nothing; else noNode
	growing []int32
	search  shortestFirst
}

// prices is a dual solution.
type prices struct {
	charged []int64 // by arc: the prices of the sets that it enters
	raised  []int64 // by node: the prices of the sets grown from it
	// By node: the least that a path to it from the root has left to pay, up to a limit.
	distance []int64
}

// Sets that have few arcs into them use up less weight, so all grow to one size before any grows further.
const (
	firstSetSize = 8 // in arcs
	setGrowth    = 2
)

// unpaid returns what is left of the weight of an arc. A chosen edge is counted in full elsewhere.
func (a *ascent) unpaid(e *core.Engine, arc graphArc) int64 {
	if e.IsTrue(arc.chosen) {
		return 0
	}
	return a.Edges[arc.edge()].Weight - a.charged[arc.id]
}

// ascend sets charged and raised. It returns the sum of the prices, and the number of arcs that it visited.
func (a *ascent) ascend(e *core.Engine) (total int64, work int) {
	clear(a.charged)
	clear(a.raised)
	a.growing = a.growing[:0]
	for node, chosen := range a.Nodes {
		if a.leader[node] = noNode; e.IsTrue(chosen) {
			if a.leader[node] = int32(node); int32(node) != a.rootNode {
				a.growing = append(a.growing, int32(node))
			}
		}
	}
	for size := firstSetSize; len(a.growing) > 0; size *= setGrowth {
		if len(a.growing) == 1 {
			size = a.size()
		}
		still := a.growing[:0]
		for _, node := range a.growing {
			price, visited := a.grow(e, node, size)
			a.raised[node] += price
			if total, work = total+price, work+visited; a.leader[node] == node {
				still = append(still, node)
			}
		}
		a.growing = still
	}
	return total, work
}

// grow raises the price of the set around a chosen node, until it has a leader or more than size arcs.
func (a *ascent) grow(e *core.Engine, chosen int32, size int) (price int64, arcs int) {
	s := &a.search
	for s.restart(chosen); ; {
		node, found := s.nearest()
		if !found { // it is out of reach, which is for reach to say
			a.leader[chosen] = a.rootNode
			break
		}
		price = s.distance[node]
		if a.leader[node] != noNode {
			if a.leader[chosen] = a.topLeader(node); a.leader[chosen] != chosen {
				break
			}
		}
		if arcs > size {
			break
		}
		s.settled.add(node)
		arcs += len(a.in[node])
		for _, arc := range a.in[node] {
			if !e.IsFalse(arc.chosen) {
				s.offer(arc.far, price+a.unpaid(e, arc))
			}
		}
	}
	// An arc entered the set from the time that its head joined until its tail did.
	for _, head := range s.settled.members {
		joined := s.distance[head]
		if joined == price {
			break
		}
		for _, arc := range a.in[head] {
			if s.settled.has(arc.far) {
				a.charged[arc.id] += max(s.distance[arc.far]-joined, 0)
			} else {
				a.charged[arc.id] += price - joined
			}
		}
	}
	return price, arcs
}

func (a *ascent) topLeader(node int32) int32 {
	for a.leader[node] != node {
		a.leader[node] = a.leader[a.leader[node]]
		node = a.leader[node]
	}
	return node
}

// measure sets distance.
func (a *ascent) measure(e *core.Engine, limit int64) {
	for node := range a.distance {
		a.distance[node] = limit
	}
	s := &a.search
	s.restart(a.rootNode)
	for node, found := s.nearest(); found; node, found = s.nearest() {
		s.settled.add(node)
		a.distance[node] = s.distance[node]
		for _, arc := range a.out[node] {
			if e.IsFalse(arc.chosen) {
				continue
			}
			if d := s.distance[node] + a.unpaid(e, arc); d < limit {
				s.offer(arc.far, d)
			}
		}
	}
}

// shortestFirst is the queue of Dijkstra's algorithm.
type shortestFirst struct {
	offered, settled *nodeSet
	distance         []int64 // by node, if offered
	now              int64   // the distance of the latest node returned
	ties             []int32 // nodes at that distance, which most are, bypass the heap
	heap             []queuedNode
}

type queuedNode struct {
	distance int64
	node     int32
}

func newShortestFirst(nodes int) shortestFirst {
	return shortestFirst{offered: newNodeSet(nodes), settled: newNodeSet(nodes), distance: make([]int64, nodes)}
}

func (s *shortestFirst) restart(node int32) {
	s.offered.clear()
	s.settled.clear()
	s.now, s.ties, s.heap = 0, s.ties[:0], s.heap[:0]
	s.offer(node, 0)
}

func (s *shortestFirst) offer(node int32, distance int64) {
	if !s.offered.add(node) && s.distance[node] <= distance {
		return
	}
	if s.distance[node] = distance; distance == s.now {
		s.ties = append(s.ties, node)
		return
	}
	i := len(s.heap)
	s.heap = append(s.heap, queuedNode{})
	for ; i > 0 && s.heap[(i-1)/2].distance > distance; i = (i - 1) / 2 {
		s.heap[i] = s.heap[(i-1)/2]
	}
	s.heap[i] = queuedNode{distance, node}
}

// nearest removes the nearest node that is not settled.
func (s *shortestFirst) nearest() (node int32, found bool) {
	if last := len(s.ties) - 1; last >= 0 {
		node, s.ties = s.ties[last], s.ties[:last]
		return node, true
	}
	for len(s.heap) > 0 {
		if top := s.pop(); !s.settled.has(top.node) {
			s.now = top.distance
			return top.node, true
		}
	}
	return noNode, false
}

func (s *shortestFirst) pop() queuedNode {
	top, last := s.heap[0], len(s.heap)-1
	moved, i := s.heap[last], 0
	for child := 1; child < last; child = 2*i + 1 {
		if child+1 < last && s.heap[child+1].distance < s.heap[child].distance {
			child++
		}
		if s.heap[child].distance >= moved.distance {
			break
		}
		s.heap[i], i = s.heap[child], child
	}
	s.heap[i] = moved
	s.heap = s.heap[:last]
	return top
}
