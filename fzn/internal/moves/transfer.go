package moves

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// transfer changes two terms of a sum by opposite amounts. Where they are also terms of two other
// sums, as in the columns of an assignment or a transport plan, a second row makes up for that.
func (p *proposer) transfer(a *array, i int) {
	for range mostDraws {
		j := p.other(i, len(a.refs))
		if p.Model.IsBool(a.refs[i].Var()) { // in a sum that selects few, these are hard to hit by chance
			j = p.unlike(a, i, j)
		}
		divisor := gcd(a.coefs[i], a.coefs[j])
		x, y, dx, dy := a.refs[i].Var(), a.refs[j].Var(), a.coefs[j]/divisor, -a.coefs[i]/divisor
		if p.either() {
			dx, dy = -dx, -dy
		}
		room := min(p.room(x, dx), p.room(y, dy))
		if room == 0 {
			dx, dy = -dx, -dy
			room = min(p.room(x, dx), p.room(y, dy))
		}
		if p.state.Work += drawWork; room == 0 {
			continue
		}
		times := room
		if p.either() {
			times = int64(p.upTo(uint64(room)))
		}
		p.shift(x, times*dx)
		p.shift(y, times*dy)
		if dx == -dy && p.random.IntN(4) > 0 {
			p.closeRectangle(a, x, y, times*dx)
		}
		return
	}
}

// unlike returns the first place from j on whose term can move against that at i, or else j.
func (p *proposer) unlike(a *array, i, j int) int {
	high := func(k int) bool { return (p.value(a.refs[k]) > 0) == (a.coefs[k] > 0) }
	own := high(i)
	for step := range len(a.refs) {
		if k := (j + step) % len(a.refs); high(k) != own {
			p.state.Work += 2 * int64(step)
			return k
		}
	}
	p.state.Work += 2 * int64(len(a.refs))
	return j
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// room returns how many steps of some size v can take.
func (p *proposer) room(v normal.Var, step int64) int64 {
	if step > 0 {
		return (p.Model.Range(v).Hi - p.value(v.Ref())) / step
	}
	return (p.Model.Range(v).Lo - p.value(v.Ref())) / step
}

func (p *proposer) shift(v normal.Var, by int64) { p.put(v.Ref(), p.value(v.Ref())+by) }

// closeRectangle completes a move in which x gains an amount and y, of the same row, loses it.
func (p *proposer) closeRectangle(row *array, x, y normal.Var, amount int64) {
	if amount < 0 {
		x, y, amount = y, x, -amount
	}
	gaining, losing := p.crossing(x, row), p.crossing(y, row)
	if gaining == nil || losing == nil || gaining == losing {
		return
	}
	start := p.random.IntN(len(gaining.refs))
	for step := range len(gaining.refs) {
		p.state.Work += 2
		u := gaining.refs[(start+step)%len(gaining.refs)].Var()
		if u == x || p.room(u, -amount) == 0 {
			continue
		}
		other := p.crossing(u, gaining)
		if other == nil || other == row {
			return
		}
		p.state.Work += drawWork * int64(len(other.refs))
		if at := slices.IndexFunc(other.refs, func(r normal.Ref) bool { return p.crossing(r.Var(), other) == losing }); at >= 0 && p.room(other.refs[at].Var(), amount) > 0 {
			p.shift(u, -amount)
			p.shift(other.refs[at].Var(), amount)
		}
		return
	}
}

// crossing returns a sum of v's other than the given one, or nil.
func (p *proposer) crossing(v normal.Var, sum *array) *array {
	for _, h := range p.handles[v] {
		if f := p.families[h.family]; f.kind == transfers && f.arrays[h.array] != sum {
			return f.arrays[h.array]
		}
	}
	return nil
}
