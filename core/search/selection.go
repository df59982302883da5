package search

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
)

// Selection picks the variable to branch on. Ties go to the earliest.
type Selection uint8

// The selections, as MiniZinc defines them.
const (
	InputOrder      Selection = iota
	FirstFail                 // fewest values
	AntiFirstFail             // most values
	Smallest                  // least lower bound
	Largest                   // greatest upper bound
	Occurrence                // most constraints
	MostConstrained           // fewest values, then most constraints
	MaxRegret                 // greatest gap between the two least values
	DomWDeg                   // fewest values for each constraint and conflict
	Impact                    // whose decisions have shrunk the phase's domains most

	// Those of Chuffed and Gecode.
	RandomOrder     // any, by chance
	SmallestLargest // least upper bound
	LargestSmallest // greatest lower bound
	MostFailures    // most constraints and conflicts
	FewestFailures  // fewest of those
	AntiDomWDeg     // most values for each of those
)

// weighs reports whether a selection counts conflicts.
func (s Selection) weighs() bool {
	return s == DomWDeg || s == MostFailures || s == FewestFailures || s == AntiDomWDeg
}

// byWeight ranks a domain of some size, whose constraints and conflicts add up to weight.
func (s Selection) byWeight(size int64, weight float64) rank {
	switch s {
	case MostFailures:
		return rank{then: -weight}
	case FewestFailures:
		return rank{then: weight}
	case AntiDomWDeg:
		return rank{then: -float64(size) / (1 + weight)}
	default:
		return rank{then: float64(size) / (1 + weight)}
	}
}

func (l *labelling) prepareSelection() {
	switch l.Select {
	case Occurrence, MostConstrained, DomWDeg, MostFailures, FewestFailures, AntiDomWDeg:
		for _, x := range l.Vars {
			l.degrees = append(l.degrees, float64(l.engine.Degree(x)))
		}
		if l.Select.weighs() {
			l.engine.CountFailures()
		}
	case Impact:
		l.impacts = impacts{average: make([]float64, len(l.Vars)), last: -1}
	}
}

// selectFrom returns the index of the variable to branch on. Vars[first] is the first open one.
func (l *labelling) selectFrom(first int) int {
	if l.Select == InputOrder {
		return first
	}
	if l.Select == Impact {
		l.impacts.observe(l.engine, l.Vars)
	}
	best, bestRank := first, l.rank(first)
	for i := first + 1; i < len(l.Vars); i++ {
		if l.engine.Fixed(l.Vars[i]) {
			continue
		}
		if r := l.rank(i); r.before(bestRank) {
			best, bestRank = i, r
		}
	}
	l.engine.Spend(len(l.Vars) - first)
	l.impacts.last = best
	return best
}

// rank orders variables, the least first.
type rank struct {
	exact int64
	then  float64
}

func (r rank) before(other rank) bool {
	return r.exact < other.exact || r.exact == other.exact && r.then < other.then
}

func (l *labelling) rank(i int) rank {
	e, x := l.engine, l.Vars[i]
	switch l.Select {
	case FirstFail:
		return rank{exact: e.Size(x)}
	case AntiFirstFail:
		return rank{exact: -e.Size(x)}
	case Smallest:
		return rank{exact: e.Min(x)}
	case Largest:
		return rank{exact: -e.Max(x)}
	case Occurrence:
		return rank{then: -l.degrees[i]}
	case MostConstrained:
		return rank{e.Size(x), -l.degrees[i]}
	case MaxRegret:
		if e.Fixed(x) { // as a delegate can be
			return rank{}
		}
		return rank{exact: e.Min(x) - e.Next(x, e.Min(x))}
	case DomWDeg, MostFailures, FewestFailures, AntiDomWDeg:
		return l.Select.byWeight(e.Size(x), l.degrees[i]+float64(e.Failures(x)))
	case RandomOrder:
		return rank{then: l.random.Float64()}
	case SmallestLargest:
		return rank{exact: e.Max(x)}
	case LargestSmallest:
		return rank{exact: -e.Min(x)}
	default:
		return rank{then: -l.impacts.average[i]}
	}
}

// impacts tracks the share of the search space that a decision on each
// variable removes (Refalo, CP 2004). A decision that fails removes it all.
type impacts struct {
	average   []float64
	last      int // the variable last selected, and the state then:
	logSpace  float64
	conflicts int64
}

func (m *impacts) observe(e *core.Engine, vars []core.IntVar) {
	var logSpace float64
	for _, x := range vars {
		logSpace += math.Log(float64(e.Size(x)))
	}
	if m.last >= 0 {
		impact := 1.0
		if e.Conflicts() == m.conflicts {
			impact = max(0, 1-math.Exp(logSpace-m.logSpace))
		}
		m.average[m.last] += (impact - m.average[m.last]) / 4
	}
	m.logSpace, m.conflicts = logSpace, e.Conflicts()
}
