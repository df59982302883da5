package search

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
)

// A set variable is a 0/1 variable for each element that it may have. To branch on sets is to rank each
// as an integer whose domain is its undecided elements, to choose one of those, and to put it in or leave it out.

// openSet is what is undecided of a set.
type openSet struct {
	places   []int // in Phase.Vars
	elements []int64
}

// decideSet returns the decision of a phase over sets. Vars[first] is the first open variable.
func (l *labelling) decideSet(first int) core.Atom {
	if l.Select == Impact {
		l.impacts.observe(l.engine, l.Vars)
	}
	best, other := &l.open[0], &l.open[1]
	best.places = best.places[:0]
	var bestRank rank
	end := 0
	for _, elements := range l.Sets {
		if end += len(elements); end <= first {
			continue
		}
		if l.gather(other, end-len(elements), elements); len(other.places) == 0 {
			continue
		}
		r := l.rankSet(other)
		if len(best.places) == 0 || r.before(bestRank) {
			best, other, bestRank = other, best, r
		}
		if l.Select == InputOrder {
			break
		}
	}
	l.impacts.last = best.places[l.chooseElement(best.elements)]
	if l.Choose >= OutMin {
		return l.Vars[l.impacts.last].Is(0)
	}
	return l.Vars[l.impacts.last].Is(1)
}

// gather fills s with what is undecided of the set whose variables begin at start.
func (l *labelling) gather(s *openSet, start int, elements []int64) {
	s.places, s.elements = s.places[:0], s.elements[:0]
	for i, element := range elements {
		if !l.engine.Fixed(l.Vars[start+i]) {
			s.places, s.elements = append(s.places, start+i), append(s.elements, element)
		}
	}
	l.engine.Spend(len(elements))
}

func (l *labelling) rankSet(s *openSet) rank {
	size, weight := int64(len(s.places)), 0.0
	for _, i := range s.places {
		switch l.Select {
		case Occurrence, MostConstrained:
			weight += l.degrees[i]
		case DomWDeg, MostFailures, FewestFailures, AntiDomWDeg:
			weight += l.degrees[i] + float64(l.engine.Failures(l.Vars[i]))
		case Impact:
			weight += l.impacts.average[i] / float64(size)
		}
	}
	switch l.Select {
	case FirstFail, MostConstrained:
		return rank{size, -weight}
	case AntiFirstFail:
		return rank{exact: -size}
	case Smallest:
		return rank{exact: s.elements[0]}
	case Largest:
		return rank{exact: -s.elements[size-1]}
	case MaxRegret:
		return rank{exact: s.elements[0] - s.elements[min(1, size-1)]}
	case DomWDeg, MostFailures, FewestFailures, AntiDomWDeg:
		return l.Select.byWeight(size, weight)
	case RandomOrder:
		return rank{then: l.random.Float64()}
	case SmallestLargest:
		return rank{exact: s.elements[size-1]}
	case LargestSmallest:
		return rank{exact: -s.elements[0]}
	default:
		return rank{then: -weight}
	}
}

// chooseElement returns an index of elements. A choice that splits a domain takes the end that it would try first.
func (l *labelling) chooseElement(elements []int64) int {
	last := len(elements) - 1
	switch l.Choose {
	case InMax, OutMax, InReverseSplit:
		return last
	case InMedian, OutMedian:
		return last / 2
	case InRandom, OutRandom:
		return l.random.IntN(last + 1)
	case InSplitRandom:
		return last * l.random.IntN(2)
	case InMiddle:
		mean, i := (float64(elements[0])+float64(elements[last]))/2, 0
		for i < last && math.Abs(float64(elements[i+1])-mean) < math.Abs(float64(elements[i])-mean) {
			i++
		}
		return i
	default:
		return 0
	}
}
