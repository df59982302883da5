package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
)

// neighbourhoods is adaptive large neighbourhood search. Each episode assumes
// that most decisions keep their values in the best solution, and searches the
// rest. One that a nogood overturns is let go, so a neighbourhood that is too small
// grows where it pinches. Being assumptions, they cost the search nothing of its completeness.
type neighbourhoods struct {
	*stride
	episode  episode
	shapes   []shape
	failures int64
	order    []rankedVar // the decisions, those to keep first
}

// shape is a kind of neighbourhood, with what search has learnt about it.
type shape struct {
	name string
	// rank orders the decisions; the highest are freed.
	rank func(n *neighbourhoods)
	// loose keeps a variable from getting worse instead of fixing it, which lets a schedule shift.
	loose    bool
	brancher brancher
	freed    float64 // the share of the decisions to free
	tries    float64
	gains    float64 // recent solutions, and
	effort   float64 // the recent ticks that they took
}

type rankedVar struct {
	x    core.IntVar
	rank float64
}

func newNeighbourhoods(s *stride) *neighbourhoods {
	n := &neighbourhoods{stride: s}
	n.shapes = []shape{
		{name: "random part", rank: (*neighbourhoods).rankAtRandom},
		{name: "segments", rank: (*neighbourhoods).rankByPosition},
		{name: "value window", rank: (*neighbourhoods).rankByValue},
		{name: "same values", rank: (*neighbourhoods).rankByValueClass},
	}
	if slices.ContainsFunc(s.Decisions, func(x core.IntVar) bool { return s.Engine.Size(x) >= leastLooseValues }) {
		n.shapes = append(n.shapes,
			shape{name: "loose random part", rank: (*neighbourhoods).rankAtRandom, loose: true},
			shape{name: "loose value window", rank: (*neighbourhoods).rankByValue, loose: true})
	}
	if len(s.Relax.Vars) > 0 {
		n.shapes = append(n.shapes, shape{name: "relaxation"})
	}
	for i := range n.shapes {
		n.shapes[i].freed, n.shapes[i].brancher = firstFreed, &activityBrancher{s.searcher}
		if sh := n.shapes[i]; s.strategy.branches() {
			sh.brancher = s.strategy
			n.shapes = append(n.shapes, sh)
		}
	}
	return n
}

func (n *neighbourhoods) ready() bool { return n.solved && len(n.Decisions)+len(n.Relax.Vars) > 1 }

func (n *neighbourhoods) run() (ending, bool) {
	e, ep, sh := n.Engine, &n.episode, n.pickShape()
	start := e.Ticks()
	if end := n.settle(); end.final() {
		return end, false
	}
	ep.name, ep.brancher, ep.assumptions = sh.name, sh.brancher, n.appendDemand(ep.assumptions[:0])
	ep.strict = len(ep.assumptions)
	demanding := ep.strict > 0
	if sh.rank == nil {
		ep.assumptions = n.appendRelaxation(ep.assumptions)
	} else {
		ep.assumptions = n.appendKept(ep.assumptions, sh)
	}
	ep.conflicts = min(leastConflicts+n.failures/failuresPerConflict, mostConflicts)
	end := n.attempt(ep)
	if n.failures++; end == improved {
		n.failures /= 2
	}

	// Aim at neighbourhoods that can be finished about half the time.
	sh.tries++
	sh.gains, sh.effort = sh.gains*shapeMemory, sh.effort*shapeMemory+float64(e.Ticks()-start)
	switch rate := 1 + max(leastResize, firstResize/math.Sqrt(sh.tries)); {
	case end == improved:
		sh.gains++
	case demanding:
	case ep.violated >= 0:
		sh.freed = min(sh.freed*rate, 1-(1-sh.freed)/rate, mostFreed)
	default:
		sh.freed = max(sh.freed/rate, 1-(1-sh.freed)*rate, leastFreed)
	}
	return end, end == improved
}

// pickShape draws a shape, favouring those that have lately found solutions cheaply.
func (n *neighbourhoods) pickShape() *shape {
	var picked *shape
	var total float64
	for i := range n.shapes {
		sh := &n.shapes[i]
		if sh.tries == 0 {
			return sh
		}
		weight := (sh.gains + shapePrior) / (sh.effort + 1) * min(sh.tries, shapeRecord)
		if total += weight; n.random.Float64()*total <= weight {
			picked = sh
		}
	}
	return picked
}

// appendKept assumes the best solution's values for the decisions that a shape
// does not free. Those that the floor has ruled out are free anyway.
func (n *neighbourhoods) appendKept(kept []core.Atom, sh *shape) []core.Atom {
	e := n.Engine
	n.order = n.order[:0]
	for _, x := range n.Decisions {
		if !e.Fixed(x) {
			n.order = append(n.order, rankedVar{x: x})
		}
	}
	if len(n.order) == 0 {
		return kept
	}
	sh.rank(n)
	slices.SortFunc(n.order, func(a, b rankedVar) int { return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.x, b.x)) })
	e.Spend(8 * len(n.order))
	for _, v := range n.order[:int(float64(len(n.order))*(1-sh.freed))] {
		a := v.x.Is(n.best.Value(v.x))
		if sh.loose && e.Max(v.x)-e.Min(v.x) > 1 {
			a = v.x.AtMost(a.Value())
		}
		if !e.Holds(a.Not()) {
			kept = append(kept, a)
		}
	}
	return kept
}

func (n *neighbourhoods) rankAtRandom() {
	for i := range n.order {
		n.order[i].rank = n.random.Float64()
	}
}

// rankByPosition frees one or two runs of neighbours in the list of decisions.
func (n *neighbourhoods) rankByPosition() {
	size := len(n.order)
	first := n.random.IntN(size)
	second := first
	if n.random.IntN(2) == 0 {
		second = n.random.IntN(size)
	}
	distance := func(i, j int) int { return min((i-j+size)%size, (j-i+size)%size) }
	for i := range n.order {
		n.order[i].rank = -float64(min(distance(i, first), distance(i, second)))
	}
}

// rankByValue frees the decisions whose values are near that of a random one: a window in time, say.
func (n *neighbourhoods) rankByValue() {
	centre := n.best.Value(n.order[n.random.IntN(len(n.order))].x)
	for i, v := range n.order {
		n.order[i].rank = n.random.Float64() - math.Abs(float64(n.best.Value(v.x)-centre))
	}
}

// rankByValueClass frees all the decisions that have one of a few values: the contents of some bins, say.
func (n *neighbourhoods) rankByValueClass() {
	const classes = 1 << 20
	salt := n.random.Uint64() | 1
	for i, v := range n.order {
		hash := (uint64(n.best.Value(v.x)) + salt) * salt
		n.order[i].rank = float64((hash^hash>>32)*salt>>32%classes) + n.random.Float64()
	}
}
