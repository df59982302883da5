package globals

import (
	"slices"
	"sort"

	"github.com/leapfrog-solver/leapfrog/core"
)

// AllDifferentBounds is AllDifferent, and also bounds consistent: when k
// variables lie within an interval of k values, a Hall interval, the bounds of
// the others move out of it. Its cost does not depend on the width of domains.
//
// The algorithm is that of López-Ortiz, Quimper, Tromp and van Beek, "A fast
// and simple algorithm for bounds consistency of the alldifferent constraint"
// (2003); explanations follow Downing, Feydy and Stuckey, "Explaining
// alldifferent" (2012).
func AllDifferentBounds(e *core.Engine, xs []core.IntVar) {
	AllDifferent(e, xs)
	if len(xs) <= 2 {
		return
	}
	mirrored := make([]core.IntVar, len(xs))
	for i, x := range xs {
		mirrored[i] = x.Neg()
	}
	postHallIntervals(e, slices.Clone(xs))
	postHallIntervals(e, mirrored)
}

// hallIntervals raises lower bounds. It takes the variables by increasing upper
// bound and seats each on the least free value at or above its lower bound. A
// run of taken seats that ends at the upper bound in hand is a Hall interval.
type hallIntervals struct {
	xs           []core.IntVar
	allowance    allowance
	byMin, byMax []indexed
	seats        []hallSeat
	firstSeat    []int32    // by variable: the seat of its lower bound
	found        []hallSpan // disjoint and in order

	pushes  []hallPush // the inferences on this branch
	pushed  core.Cell  // their number
	members []indexed
}

type hallSeat struct {
	value    int64
	next     int32 // itself if free, else a seat nearer to the next free one
	runStart int32 // if free: where the run of taken seats just before it starts
}

// hallSpan is the seats from first to last.
type hallSpan struct{ first, last int32 }

// hallPush says that xs[index] was pushed past a Hall interval that ends at end.
type hallPush struct {
	end   int64
	index int32
}

func postHallIntervals(e *core.Engine, xs []core.IntVar) {
	p := &hallIntervals{xs: xs, allowance: newAllowance(e, len(xs)), firstSeat: make([]int32, len(xs)), pushed: e.NewCell(0)}
	id := e.Add(p, core.Quadratic)
	for i, x := range xs {
		p.byMin = append(p.byMin, indexed{index: int32(i)})
		e.Watch(id, x, core.OnBounds)
	}
	p.byMax = slices.Clone(p.byMin)
}

func (p *hallIntervals) Satisfied(a core.Assignment) bool { return !repeatsValue(a, p.xs) }

func (p *hallIntervals) Propagate(e *core.Engine) bool {
	if !p.allowance.affords(e, len(p.xs)) {
		return true
	}
	e.Spend(2 * len(p.xs))
	for i := range p.xs {
		p.byMin[i].value = e.Min(p.xs[p.byMin[i].index])
		p.byMax[i].value = e.Max(p.xs[p.byMax[i].index])
	}
	resort(p.byMin)
	resort(p.byMax)
	p.laySeats()
	p.found = p.found[:0]
	for _, upper := range p.byMax {
		first := p.firstSeat[upper.index]
		seat := p.freeSeat(first)
		if seat != first && !p.push(e, upper.index, first) {
			return false
		}
		free := p.freeSeat(seat + 1)
		p.seats[seat].next, p.seats[free].runStart = free, p.seats[seat].runStart
		if p.seats[free-1].value == upper.value {
			p.record(hallSpan{p.seats[free].runStart, free - 1})
		}
	}
	return true
}

// laySeats lists the values that will be taken, which are the same in whatever
// order the variables come. A seat that stays free ends each unbroken stretch.
func (p *hallIntervals) laySeats() {
	seats := p.seats[:0]
	value := p.byMin[0].value // of the next seat
	for _, lower := range p.byMin {
		if lower.value > value {
			seats = appendHallSeat(seats, value)
			value = lower.value
		}
		p.firstSeat[lower.index] = int32(len(seats)) - int32(value-lower.value)
		seats = appendHallSeat(seats, value)
		value++
	}
	p.seats = appendHallSeat(seats, value)
}

func appendHallSeat(seats []hallSeat, value int64) []hallSeat {
	return append(seats, hallSeat{value, int32(len(seats)), int32(len(seats))})
}

// freeSeat returns the first free seat from the given one on, halving the path to it.
func (p *hallIntervals) freeSeat(seat int32) int32 {
	for s := &p.seats[seat]; s.next != seat; s = &p.seats[seat] {
		s.next = p.seats[s.next].next
		seat = s.next
	}
	return seat
}

// record adds a Hall interval in place of those that it contains.
func (p *hallIntervals) record(interval hallSpan) {
	kept := len(p.found)
	for kept > 0 && p.found[kept-1].first >= interval.first {
		kept--
	}
	p.found = append(p.found[:kept], interval)
}

// push moves xs[index] past the Hall interval, if any, that has the given seat.
func (p *hallIntervals) push(e *core.Engine, index, seat int32) bool {
	i := sort.Search(len(p.found), func(i int) bool { return p.found[i].last >= seat })
	if i == len(p.found) || p.found[i].first > seat {
		return true
	}
	end, count := p.seats[p.found[i].last].value, e.Load(p.pushed)
	p.allowance.charge(e, inferenceCost)
	p.pushes = append(p.pushes[:count], hallPush{end, index})
	if e.Level() > 0 {
		e.Store(p.pushed, count+1)
	}
	return e.SetMin(p.xs[index], end+1, e.Lazy(uint32(count)))
}

// Explain names the shortest Hall interval, with the recorded end, that held the lower bound.
func (p *hallIntervals) Explain(why *core.Explanation, payload uint32) {
	push := p.pushes[payload]
	members := p.members[:0]
	for i := len(p.byMin) - 1; i >= 0; i-- {
		if index := p.byMin[i].index; index != push.index && why.Max(p.xs[index]) <= push.end {
			members = append(members, indexed{-why.Min(p.xs[index]), index})
		}
	}
	p.members = members
	resort(members)
	x := p.xs[push.index]
	start := why.Min(x)
	for -members[push.end-start].value < start {
		start = -members[push.end-start].value
	}
	why.Add(x.AtLeast(start))
	for _, m := range members[:push.end-start+1] {
		why.Add(p.xs[m.index].AtLeast(start))
		why.Add(p.xs[m.index].AtMost(push.end))
	}
}
