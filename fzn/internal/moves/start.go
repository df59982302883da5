package moves

import (
	"math/rand/v2"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// guess fills in the decisions for a walk that has no solution to start from. Arranged
// arrays are as their globals demand, as far as a greedy choice can see to that.
func (p *proposer) guess(values []int64) {
	for _, v := range p.Order.Decisions {
		domain := p.Model.Domain(v)
		if values[v] = domain[0].Lo; p.Allows(v, 0) {
			values[v] = 0
		} else if run := domain[p.random.IntN(len(domain))]; run.Hi-run.Lo < narrowDomain {
			values[v] = run.Lo + p.random.Int64N(run.Hi-run.Lo+1)
		}
	}
	for _, a := range p.arranged {
		p.state.Work += int64(len(a.refs) * len(a.refs) / 8)
		if a.isSuccessors() {
			p.guessTour(a, values)
		} else {
			p.guessDistinct(a, values)
		}
	}
}

// guessDistinct gives each operand a value that is still free, those with the fewest values first.
func (p *proposer) guessDistinct(a *array, values []int64) {
	m, refs, taken := p.Model, shuffled(a.refs, p.random), map[int64]bool{}
	size := func(r normal.Ref) int { return int(min(m.Bounds(r).Hi-m.Bounds(r).Lo, int64(2*len(refs)))) + 1 }
	slices.SortStableFunc(refs, func(x, y normal.Ref) int { return size(x) - size(y) })
	for _, r := range refs {
		start := p.random.IntN(size(r))
		for step := range size(r) {
			if value := m.Bounds(r).Lo + int64((start+step)%size(r)); !taken[value] && m.Has(r, value) {
				if taken[value] = true; !r.IsConstant() {
					values[r.Var()] = r.Unapply(value)
				}
				break
			}
		}
	}
}

// guessTour goes from node to node, each time to a random one that may follow. A subcircuit takes only those that it must.
func (p *proposer) guessTour(a *array, values []int64) {
	m, bound := p.Model, make([]bool, len(a.refs)) // a fixed successor leads to it
	lead := func(from, to int) {
		if r := a.refs[from]; !r.IsConstant() && m.Has(r, int64(to)) {
			values[r.Var()] = r.Unapply(int64(to))
		}
	}
	var rest []int
	for node, r := range a.refs {
		if r.IsConstant() {
			bound[r.Offset] = true
		}
		if a.shape == subcircuit && m.Has(r, int64(node)) {
			lead(node, node)
		} else {
			rest = append(rest, node)
		}
	}
	if rest = shuffled(rest, p.random); len(rest) == 0 {
		return
	}
	first := rest[max(0, slices.IndexFunc(rest, func(node int) bool { return !bound[node] }))]
	at := first
	for rest = slices.DeleteFunc(rest, func(node int) bool { return node == first }); len(rest) > 0; {
		r := a.refs[at]
		next := max(0, slices.IndexFunc(rest, func(node int) bool { return bound[node] == r.IsConstant() && m.Has(r, int64(node)) }))
		lead(at, rest[next])
		at = rest[next]
		rest = slices.Delete(rest, next, next+1)
	}
	lead(at, first)
}

func shuffled[T any](items []T, random *rand.Rand) []T {
	items = slices.Clone(items)
	random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}
