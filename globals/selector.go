package globals

import "github.com/leapfrog-solver/leapfrog/core"

// selector is a variable that picks a position of an array, with a literal for each.
type selector struct {
	index core.IntVar
	first int64       // the value that picks position 0
	picks []core.Bool // by position; False for those ruled out before posting
}

// confineIndex keeps index within an array, and reports whether the model is still consistent.
func confineIndex(e *core.Engine, index core.IntVar, first int64, length int) bool {
	first = min(max(first, -pastMaxValue-int64(length)), pastMaxValue)
	return requireWithin(e, index, first, first+int64(length)-1)
}

// newSelector takes an index that confineIndex has accepted.
func newSelector(e *core.Engine, index core.IntVar, first int64, length int) selector {
	e.EncodeValues(index)
	s := selector{index, first, make([]core.Bool, length)}
	for k := range s.picks {
		// Literals are cheapest to make in the variable's own increasing order.
		i := k
		if index.Neg() < index {
			i = length - 1 - k
		}
		s.picks[i] = e.BoolOf(index.Is(first + int64(i)))
	}
	return s
}

// span returns the first and the last position left.
func (s *selector) span(e *core.Engine) (lo, hi int) {
	return int(e.Min(s.index) - s.first), int(e.Max(s.index) - s.first)
}

// pastSpan is span at the time of an inference.
func (s *selector) pastSpan(why *core.Explanation) (lo, hi int) {
	return int(why.Min(s.index) - s.first), int(why.Max(s.index) - s.first)
}

// wasOpen reports whether a position was left at the time of an inference.
func (s *selector) wasOpen(why *core.Explanation, position int) bool {
	return !why.IsTrue(s.picks[position].Not())
}

func (s *selector) position(a core.Assignment) int { return int(a.Value(s.index) - s.first) }

// explainClosed explains that none of some positions, all ruled out, is picked.
// Several on one side of the span become one bound, and several on both sides
// of a fixed index become its value.
func (s *selector) explainClosed(why *core.Explanation, positions []int32) {
	lo, hi := s.pastSpan(why)
	below, above := 0, 0
	lastBelow, firstAbove := -1, len(s.picks)
	for _, position := range positions {
		switch i := int(position); {
		case i < lo:
			below, lastBelow = below+1, max(lastBelow, i)
		case i > hi:
			above, firstAbove = above+1, min(firstAbove, i)
		default:
			why.Add(s.picks[i].Not().Atom())
		}
	}
	if lo == hi && below+above > 1 {
		why.Add(s.picks[lo].Atom())
		return
	}
	if below == 1 {
		why.Add(s.picks[lastBelow].Not().Atom())
	} else if below > 1 {
		why.Add(s.index.AtLeast(s.first + int64(lastBelow) + 1))
	}
	if above == 1 {
		why.Add(s.picks[firstAbove].Not().Atom())
	} else if above > 1 {
		why.Add(s.index.AtMost(s.first + int64(firstAbove) - 1))
	}
}
