package moves

// A move on a tour cuts it in a few places and joins the pieces in another order, or direction.
// Most good ones bring a node next to a near neighbour (Johnson and McGeoch, 1997), and their cost
// is that of the arcs at the cuts. Running totals in both directions give that of a reversed piece.

// A tour is the nodes in the order of their visits. That at position 0, the anchor, stays
// where it is, and comes again at the end. Cut c is the arc into position c.
type tour struct {
	arcs   *arcs // or nil
	nodes  []int32
	places []int32   // by node: its position, or absent
	turned []float64 // by position: what reversing the way there would add, if arcs are not symmetric
	size   int

	estimator
}

// A piece is the positions from one cut to the next.
type piece struct {
	from, to int
	reversed bool
}

func newTour(a *array) tour {
	nodes := len(a.refs)
	if a.arcs != nil {
		nodes = a.arcs.nodes
	}
	return tour{arcs: a.arcs, nodes: make([]int32, len(a.refs)+2), places: make([]int32, nodes), turned: make([]float64, len(a.refs)+2)}
}

// follow reads successors, and reports whether those that are not their own form one cycle.
func (t *tour) follow(a *array, values []int64) bool {
	fill(t.places, absent)
	anchor, wanted := int64(0), 0
	for i := len(a.refs) - 1; i >= 0; i-- {
		if a.shape == circuit || a.refs[i].Value(values) != int64(i) {
			anchor, wanted = int64(i), wanted+1
		}
	}
	at := anchor
	for t.size = 0; uint64(at) < uint64(len(a.refs)) && t.places[at] == absent; t.size++ {
		t.nodes[t.size], t.places[at], at = int32(at), int32(t.size), a.refs[at].Value(values)
	}
	t.close()
	return at == anchor && t.size == max(1, wanted)
}

// read reads an order of visits, and reports whether they differ.
func (t *tour) read(a *array, values []int64) (whole bool) {
	fill(t.places, absent)
	t.size, whole = 0, true
	visit := func(node int32) {
		whole = whole && t.places[node] == absent
		t.nodes[t.size], t.places[node], t.size = node, int32(t.size), t.size+1
	}
	if !t.arcs.closed {
		visit(int32(t.arcs.nodes - 1))
	}
	for _, r := range a.refs {
		visit(int32(r.Value(values) - t.arcs.lo))
	}
	t.close()
	return whole
}

func (t *tour) close() {
	t.nodes[t.size] = t.nodes[0]
	if t.arcs != nil && !t.arcs.symmetric {
		for i := 1; i < t.size; i++ {
			t.turned[i] = t.turned[i-1] + t.arcs.cost(t.nodes[i], t.nodes[i-1]) - t.arcs.cost(t.nodes[i-1], t.nodes[i])
		}
	}
}

// reroute draws a move that gives the node of some operand another successor.
func (p *proposer) reroute(k kind, a *array, at int) {
	m := p.mirrorOf(a)
	t, i := &m.tour, at+m.size-len(a.refs)
	if a.isSuccessors() {
		i = int(t.places[at])
	}
	switch {
	case !m.whole:
	case k == visits:
		p.visit(a, t, int32(at))
	case i == absent || t.size < 3:
	case k == twoOpt:
		p.twoOpt(a, t, i, p.partner(t, i))
	default:
		p.orOpt(a, t, i, p.partner(t, i))
	}
}

// partner returns the position of a node that might follow that at i.
func (p *proposer) partner(t *tour, i int) int {
	if t.arcs != nil && p.random.IntN(farMoves) > 0 {
		if near := t.arcs.near[t.nodes[i]]; len(near) > 0 {
			if j := t.places[near[p.random.IntN(len(near))]]; j != absent {
				return int(j)
			}
		}
	}
	if p.either() {
		return p.other(i, t.size)
	}
	return p.nearby(i, t.size)
}

// before returns the cut before a position.
func (t *tour) before(i int) int {
	if i == 0 {
		return t.size
	}
	return i
}

func (p *proposer) twoOpt(a *array, t *tour, i, j int) {
	c, d := i+1, j+1
	if p.either() {
		c, d = t.before(i), t.before(j)
	}
	if from, to := min(c, d), max(c, d); to-from > 1 {
		p.rejoin(a, t, from, to, piece{from, to, true})
	}
}

// orOpt takes a stretch to where the node at j follows that at i, or exchanges two stretches.
func (p *proposer) orOpt(a *array, t *tour, i, j int) {
	after, before, length := i+1, t.before(j), p.stretch(t)
	switch p.random.IntN(6) {
	case 0:
		p.relocate(a, t, piece{before, before + length, false}, after)
	case 1:
		p.relocate(a, t, piece{after - length, after, false}, before)
	case 2:
		p.relocate(a, t, piece{j + 1 - length, j + 1, true}, after)
	case 3:
		p.relocate(a, t, piece{i, i + length, true}, before)
	case 4: // the node that loses j gets a near successor too
		if third := t.before(p.partner(t, before-1)); third > before {
			p.relocate(a, t, piece{before, third, false}, after)
		} else if third < after {
			p.relocate(a, t, piece{third, after, false}, before)
		}
	default:
		first, second := piece{after, after + length, false}, piece{before, before + p.stretch(t), false}
		if a.routes && p.either() { // two routes trade their tails (2-opt*)
			first.to, second.to = p.routeEnd(a, t, first.from), p.routeEnd(a, t, second.from)
		}
		if first.from > second.from {
			first, second = second, first
		}
		if first.from < first.to && first.to < second.from && second.from < second.to && second.to <= t.size {
			p.rejoin(a, t, first.from, second.to, second, piece{first.to, second.from, false}, first)
		}
	}
}

// routeEnd returns the first position from i on whose successor is fixed, or the end of the tour.
func (p *proposer) routeEnd(a *array, t *tour, i int) int {
	for ; i < t.size && !a.refs[t.nodes[i]].IsConstant(); i++ {
		p.state.Work++
	}
	return i
}

// stretch returns a length, mostly a short one.
func (p *proposer) stretch(t *tour) int {
	if draw := p.random.IntN(8); draw < 7 {
		return [...]int{1, 1, 1, 1, 2, 2, 3}[draw]
	}
	return int(p.upTo(uint64(t.size)))
}

// relocate takes a piece to a cut outside it.
func (p *proposer) relocate(a *array, t *tour, moved piece, cut int) {
	switch {
	case moved.from < 1 || moved.to > t.size:
	case cut < moved.from:
		p.rejoin(a, t, cut, moved.to, moved, piece{cut, moved.from, false})
	case cut > moved.to:
		p.rejoin(a, t, moved.from, cut, piece{moved.to, cut, false}, moved)
	}
}

func (t *tour) ends(s piece) (first, last int32) {
	if s.reversed {
		return t.nodes[s.to-1], t.nodes[s.from]
	}
	return t.nodes[s.from], t.nodes[s.to-1]
}

// rejoin proposes that what lies between two cuts becomes some pieces of it, unless that is known to cost too much.
func (p *proposer) rejoin(a *array, t *tour, from, to int, pieces ...piece) {
	if p.state.Work += drawWork * int64(len(pieces)); t.arcs != nil {
		at, added := t.nodes[from-1], -t.arcs.cost(t.nodes[to-1], t.nodes[to])
		for _, s := range pieces {
			first, last := t.ends(s)
			if added += t.arcs.cost(at, first) - t.arcs.cost(t.nodes[s.from-1], t.nodes[s.from]); s.reversed {
				added += t.turned[s.to-1] - t.turned[s.from]
			}
			at = last
		}
		if !p.affords(&t.estimator, added+t.arcs.cost(at, t.nodes[to])) {
			return
		}
	}
	if a.isSuccessors() {
		p.link(a, t, from, to, pieces)
		return
	}
	refs := a.refs[from+len(a.refs)-t.size:]
	for _, s := range pieces {
		for k := s.from; k < s.to; k, refs = k+1, refs[1:] {
			node := t.nodes[k]
			if s.reversed {
				node = t.nodes[s.from+s.to-1-k]
			}
			p.put(refs[0], t.arcs.lo+int64(node))
		}
	}
}

// link is the rest of rejoin for successors.
func (p *proposer) link(a *array, t *tour, from, to int, pieces []piece) {
	at := t.nodes[from-1]
	for _, s := range pieces {
		first, last := t.ends(s)
		p.put(a.refs[at], int64(first))
		for k := s.from + 1; s.reversed && k < s.to && p.possible; k++ {
			p.put(a.refs[t.nodes[k]], int64(t.nodes[k-1]))
		}
		at = last
	}
	p.put(a.refs[at], int64(t.nodes[to]))
}

// visit drops a node from a subcircuit or adds it, and then perhaps drops another.
func (p *proposer) visit(a *array, t *tour, node int32) {
	lead := func(from, to int32) { p.put(a.refs[from], int64(to)) }
	drop := func(i int) {
		lead(t.nodes[t.before(i)-1], t.nodes[i+1])
		lead(t.nodes[i], t.nodes[i])
	}
	if i := t.places[node]; i != absent {
		drop(int(i))
		return
	}
	i := p.random.IntN(t.size)
	if t.arcs != nil && len(t.arcs.near[node]) > 0 {
		if j := t.places[t.arcs.near[node][p.random.IntN(len(t.arcs.near[node]))]]; j != absent {
			if i = int(j); p.either() {
				i = t.before(i) - 1
			}
		}
	}
	switch j := p.random.IntN(t.size); {
	case t.size > 2 && p.random.IntN(4) == 0: // in the place of the one at i
		lead(t.nodes[t.before(i)-1], node)
		lead(t.nodes[i], t.nodes[i])
	case j != i && t.before(j) != i+1 && p.either():
		drop(j)
		fallthrough
	default:
		lead(t.nodes[i], node)
	}
	lead(node, t.nodes[i+1])
}
