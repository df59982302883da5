// Package heap orders variables by a score that conflicts raise and time decays.
package heap

const absent = -1

type node struct {
	score float64
	id    int32
}

// Heap is a max-heap of ids. Scores outlive membership.
type Heap struct {
	nodes  []node
	index  []int32 // by id: place in nodes, or absent
	scores []float64
}

// Reserve makes the ids below n usable.
func (h *Heap) Reserve(n int) {
	for len(h.index) < n {
		h.index = append(h.index, absent)
		h.scores = append(h.scores, 0)
	}
}

// Len returns the number of members.
func (h *Heap) Len() int { return len(h.nodes) }

// Top returns the member with the highest score.
func (h *Heap) Top() int32 { return h.nodes[0].id }

// Raise adds to the score of id and returns the new score.
func (h *Heap) Raise(id int32, by float64) float64 {
	h.scores[id] += by
	if i := h.index[id]; i != absent {
		h.up(i, node{h.scores[id], id})
	}
	return h.scores[id]
}

// Score returns that of id, which need not be reserved.
func (h *Heap) Score(id int32) float64 {
	if int(id) >= len(h.scores) {
		return 0
	}
	return h.scores[id]
}

// Scale multiplies every score, which keeps the order.
func (h *Heap) Scale(by float64) {
	for id := range h.scores {
		h.scores[id] *= by
	}
	for i := range h.nodes {
		h.nodes[i].score *= by
	}
}

// Push makes id a member, if it is not one.
func (h *Heap) Push(id int32) {
	if h.index[id] == absent {
		h.nodes = append(h.nodes, node{})
		h.up(int32(len(h.nodes)-1), node{h.scores[id], id})
	}
}

// Pop removes the top member.
func (h *Heap) Pop() {
	h.index[h.nodes[0].id] = absent
	last := h.nodes[len(h.nodes)-1]
	nodes := h.nodes[:len(h.nodes)-1]
	h.nodes = nodes
	if len(nodes) == 0 {
		return
	}
	i := 0
	for child := 1; child < len(nodes); child = 2*i + 1 {
		if child+1 < len(nodes) && nodes[child+1].score > nodes[child].score {
			child++
		}
		if nodes[child].score <= last.score {
			break
		}
		nodes[i] = nodes[child]
		h.index[nodes[i].id] = int32(i)
		i = child
	}
	nodes[i] = last
	h.index[last.id] = int32(i)
}

func (h *Heap) up(i int32, n node) {
	for i > 0 {
		parent := (i - 1) / 2
		if h.nodes[parent].score >= n.score {
			break
		}
		h.nodes[i] = h.nodes[parent]
		h.index[h.nodes[i].id] = i
		i = parent
	}
	h.nodes[i] = n
	h.index[n.id] = i
}
