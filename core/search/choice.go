package search

import "github.com/leapfrog-solver/leapfrog/core"

// Choice picks the decision to try on the selected variable.
type Choice uint8

// The choices, as MiniZinc defines them.
const (
	InMin          Choice = iota // the least value
	InMax                        // the greatest value
	InMiddle                     // the value nearest the mean of the bounds
	InMedian                     // the middle value
	InRandom                     // a random value
	InSplit                      // the lower half
	InReverseSplit               // the upper half
	InSplitRandom                // either half
	InInterval                   // the first run of consecutive values, or the lower half
	OutMin                       // any but the least value
	OutMax                       // any but the greatest value
	OutMedian                    // any but the middle value
	OutRandom                    // any but a random value
)

func (c Choice) triesValues() bool { return c < InSplit || c > InInterval }

func (l *labelling) choose(x core.IntVar) core.Atom {
	e := l.engine
	lo, hi := e.Min(x), e.Max(x)
	middle := lo + (hi-lo)/2
	switch l.Choose {
	case InMin:
		return x.Is(lo)
	case InMax:
		return x.Is(hi)
	case InMiddle:
		below, above := -e.Next(x.Neg(), -middle-1), e.Next(x, middle)
		if below-lo >= hi-above {
			return x.Is(below)
		}
		return x.Is(above)
	case InMedian:
		return x.Is(nthValue(e, x, (e.Size(x)-1)/2))
	case InRandom:
		return x.Is(nthValue(e, x, l.random.Int64N(e.Size(x))))
	case InSplit:
		return x.AtMost(middle)
	case InReverseSplit:
		return x.AtLeast(middle + 1)
	case InSplitRandom:
		if l.random.IntN(2) == 0 {
			return x.AtLeast(middle + 1)
		}
		return x.AtMost(middle)
	case InInterval:
		for v := lo; v < min(hi, lo+mostListedValues); v++ {
			if !e.Has(x, v+1) {
				return x.AtMost(v)
			}
		}
		return x.AtMost(middle)
	case OutMin:
		return x.IsNot(lo)
	case OutMax:
		return x.IsNot(hi)
	case OutMedian:
		return x.IsNot(nthValue(e, x, (e.Size(x)-1)/2))
	default:
		return x.IsNot(nthValue(e, x, l.random.Int64N(e.Size(x))))
	}
}

// nthValue returns the value of x that has n values below it.
func nthValue(e *core.Engine, x core.IntVar, n int64) int64 {
	v := e.Min(x)
	if n > mostListedValues {
		return e.Next(x, v+n-1)
	}
	for ; n > 0; n-- {
		v = e.Next(x, v)
	}
	return v
}
