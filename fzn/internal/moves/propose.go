package moves

// This file draws the moves on arrays and matrices.

import (
	"math/bits"
	"math/rand/v2"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/evaluate"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// A proposer draws moves from the state that it is at. It makes none.
type proposer struct {
	*catalogue
	state  *evaluate.State
	random *rand.Rand

	settings []setting // of the move
	possible bool      // all are within their domains
	// allowance is what the move may add to the cost. A family that knows it to add more proposes nothing.
	allowance float64
	refused   float64    // what it was known to add, if so
	estimated *estimator // if not nil, it has said what the move adds

	mirrors map[*array]*mirror
	last    *mirror
	serial  *serial // nil until a move needs it
}

type setting struct {
	v     normal.Var
	value int64
}

// propose draws a move of some kind that involves operand at of an array, and reports whether there is one.
func (p *proposer) propose(k kind, a *array, at int) bool {
	p.settings, p.possible, p.refused, p.estimated = p.settings[:0], true, 0, nil
	switch k {
	case swaps:
		p.swap(a, at/a.width)
	case reversals, insertions:
		p.reorder(a, at/a.width, k == reversals)
	case changes:
		p.change(a.refs[at])
	case rowSwaps, columnSwaps, rowTrades, columnTrades:
		p.trade(a, at/a.width, k == rowSwaps || k == rowTrades, k >= rowTrades)
	case valueSwaps:
		p.swapValues(a, at)
	case twoOpt, orOpt, visits:
		p.reroute(k, a, at)
	case rankReversals, rankInsertions:
		p.rerank(a, at, k == rankReversals)
	case reorderings, justifications:
		p.reschedule(int32(at), k == justifications)
	case transfers:
		p.transfer(a, at)
	case repairs:
		p.repair(a, at)
	default:
		p.try()
	}
	p.state.Work += proposalWork + 2*int64(len(p.settings))
	return p.possible && len(p.settings) > 0
}

func (p *proposer) value(r normal.Ref) int64 { return p.state.Value(r) }

// put adds to the move that an operand gets a value. One that follows from others is left to them.
func (p *proposer) put(r normal.Ref, value int64) {
	switch v := r.Var(); {
	case p.value(r) == value:
	case v == normal.NoVar:
		p.possible = false
	case p.IsDecision(v):
		value = r.Unapply(value)
		p.settings, p.possible = append(p.settings, setting{v, value}), p.possible && p.Allows(v, value)
	}
}

// carry adds to the move that one item gets the value of another.
func (p *proposer) carry(a *array, to, from int) {
	for k := range a.width {
		p.put(a.refs[to*a.width+k], p.value(a.refs[from*a.width+k]))
	}
}

// upTo returns a number from 1 to n. Each order of magnitude is as likely as another.
func (p *proposer) upTo(n uint64) uint64 {
	limit := min(n, 1<<(1+p.random.IntN(bits.Len64(n)))-1)
	return limit - p.random.Uint64N(limit/2+1)
}

func (p *proposer) either() bool { return p.random.Uint64()&1 == 0 }

// other returns any of n places but i, of which there must be one.
func (p *proposer) other(i, n int) int {
	j := p.random.IntN(n - 1)
	if j >= i {
		j++
	}
	return j
}

// nearby is like other, but favours places near i.
func (p *proposer) nearby(i, n int) int {
	if i == 0 || i < n-1 && p.either() {
		return i + int(p.upTo(uint64(n-1-i)))
	}
	return i - int(p.upTo(uint64(i)))
}

func (p *proposer) swap(a *array, i int) {
	for draws := 0; len(p.settings) == 0 && p.possible && draws < mostDraws && a.items() > 1; draws++ {
		j := p.other(i, a.items())
		if p.random.IntN(4) == 0 {
			j = p.nearby(i, a.items())
		}
		p.carry(a, i, j)
		p.carry(a, j, i)
		p.state.Work += drawWork
	}
}

// reorder reverses the items from i to another, or takes item i to another place.
func (p *proposer) reorder(a *array, i int, reverse bool) {
	if a.items() < 2 {
		return
	}
	j := p.nearby(i, a.items())
	for k := min(i, j); k <= max(i, j) && p.possible; k++ {
		p.carry(a, k, source(k, i, j, reverse))
	}
	p.state.Work += int64(max(i-j, j-i) * a.width)
}

// source returns where place k gets its item from, if those from i to j are reversed, or else that at i goes to j.
func source(k, i, j int, reverse bool) int {
	switch {
	case reverse:
		return i + j - k
	case k == j:
		return i
	case i < j:
		return k + 1
	default:
		return k - 1
	}
}

func (p *proposer) change(r normal.Ref) {
	if v := r.Var(); p.IsDecision(v) {
		p.put(v.Ref(), p.otherValue(v))
	}
}

// otherValue returns a value of v, and if it can one that v does not have. In a wide domain it is mostly a near one.
func (p *proposer) otherValue(v normal.Var) int64 {
	now, r := p.value(v.Ref()), p.Model.Range(v)
	for range mostDraws {
		var value int64
		switch width := uint64(r.Hi - r.Lo); {
		case width < narrowDomain || p.random.IntN(4) == 0:
			if value = r.Lo + int64(p.random.Uint64N(width)); value >= now {
				value++
			}
		case now == r.Lo || now < r.Hi && p.either():
			value = now + int64(p.upTo(uint64(r.Hi-now)))
		default:
			value = now - int64(p.upTo(uint64(now-r.Lo)))
		}
		if p.Allows(v, value) {
			return value
		}
	}
	domain := p.Model.Domain(v)
	return domain[p.random.IntN(len(domain))].Lo
}

// trade swaps the row or the column of an item with another, or only a stretch of them.
func (p *proposer) trade(a *array, item int, rows, partly bool) {
	lines, length, line, place, lineStep, placeStep := a.items()/a.columns, a.columns, item/a.columns, item%a.columns, a.columns, 1
	if !rows {
		lines, length, line, place, lineStep, placeStep = length, lines, place, line, placeStep, lineStep
	}
	if lines < 2 {
		return
	}
	from, to, other := 0, length, p.other(line, lines)
	if partly {
		stretch := int(p.upTo(uint64(length)))
		from = min(max(0, place-p.random.IntN(stretch)), length-stretch)
		to = from + stretch
	}
	for k := from; k < to && p.possible; k++ {
		p.carry(a, line*lineStep+k*placeStep, other*lineStep+k*placeStep)
		p.carry(a, other*lineStep+k*placeStep, line*lineStep+k*placeStep)
	}
	p.state.Work += int64(2 * (to - from) * a.width)
}

// swapValues swaps the value of one operand with another that it can take, throughout the array.
func (p *proposer) swapValues(a *array, at int) {
	r := a.refs[at]
	if r.IsConstant() {
		return
	}
	own, other := p.value(r), r.Apply(p.otherValue(r.Var()))
	for _, x := range a.refs {
		p.swapValue(x, own, other)
	}
	p.state.Work += int64(len(a.refs))
}

func (p *proposer) swapValue(r normal.Ref, a, b int64) {
	switch p.value(r) {
	case a:
		p.put(r, b)
	case b:
		p.put(r, a)
	}
}
