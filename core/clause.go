package core

import (
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/core/internal/raw"
)

// clauseRef is where a clause starts in the arena. Two more meanings share
// the type, so that a watch stays at eight bytes.
type clauseRef int32

// binaryRef marks a clause of two literals, which lives in its watches alone.
const binaryRef clauseRef = 0

// wakeRef marks a watch that wakes a propagator.
func wakeRef(p PropagatorID) clauseRef { return ^clauseRef(p) }

// A clause is a run of 32-bit words in one pointer-free arena:
//
//	info | activity | size | scan | literal 0 | literal 1 | ...
//
// The first two literals are the watched ones, and the search for another
// resumes at scan. info holds the flags below and, above them, the glue: the
// number of decision levels among the literals (LBD).
const (
	infoWord = iota
	activityWord
	sizeWord
	scanWord
	headerWords
)

const (
	learnt  = 1 << iota
	locked  // during a reduction: is the reason of an event
	garbage // is to go at the next collection

	idleUnit  = 1 << 3 // three bits count the reductions since it took part in a conflict
	idleMask  = 7 * idleUnit
	vivified  = 1 << 6 // Vivify has seen it
	glueShift = 7
)

type clauseStore struct {
	arena     []Bool
	learnts   []clauseRef
	scratch   []Bool
	vivifying []Bool // scratch too

	forbidding []clauseRef // the clauses of Forbid that a later one may yet subsume
	retired    int         // those subsumed since the last collection

	bump          float32 // what one use adds to a clause's activity
	nextReduction int64   // in conflicts
	reductions    int64
	rootFacts     int // how many Booleans the root had assigned at the last reduction
	candidates    []reductionCandidate
}

func (s *clauseStore) init() {
	s.arena = make([]Bool, 1) // no clause starts at binaryRef
	s.bump, s.nextReduction = 1, firstReduction
}

func (s *clauseStore) info(c clauseRef) *Bool { return raw.At(s.arena, c+infoWord) }
func (s *clauseStore) glue(c clauseRef) int   { return int(*s.info(c) >> glueShift) }

func (s *clauseStore) setGlue(c clauseRef, glue int) {
	*s.info(c) = *s.info(c)&(1<<glueShift-1) | Bool(glue)<<glueShift
}

func (s *clauseStore) activity(c clauseRef) float32 {
	return math.Float32frombits(uint32(s.arena[c+activityWord]))
}

func (s *clauseStore) setActivity(c clauseRef, activity float32) {
	s.arena[c+activityWord] = Bool(math.Float32bits(activity))
}

func (s *clauseStore) literals(c clauseRef) []Bool {
	return s.arena[c+headerWords : c+headerWords+clauseRef(s.arena[c+sizeWord])]
}

// AddClause requires that one of the literals holds. Call it at the root or the floor.
func (e *Engine) AddClause(literals ...Bool) { e.addClause(literals, 0) }

func (e *Engine) addClause(literals []Bool, info Bool) {
	open := e.clauses.scratch[:0]
	for _, b := range literals {
		switch e.truth[b] {
		case isTrue:
			return
		case unknown:
			open = append(open, b)
		}
	}
	slices.Sort(open)
	open = slices.Compact(open)
	e.clauses.scratch = open
	for i := 1; i < len(open); i++ {
		if open[i] == open[i-1].Not() {
			return
		}
	}
	switch len(open) {
	case 0:
		e.inconsistent = true
	case 1:
		e.Require(open[0].Atom())
	default:
		if info&learnt == 0 {
			e.stats.Clauses++
		}
		e.attach(open, info)
	}
}

// attach stores a clause of two or more literals and watches the first two.
// It returns the reason that the clause gives for its first literal.
func (e *Engine) attach(literals []Bool, info Bool) Reason {
	s := &e.clauses
	c, why := binaryRef, Reason{source: byLiteral, data: uint32(literals[1].Not())}
	if len(literals) > 2 {
		c = clauseRef(len(s.arena))
		why = Reason{source: byClause, data: uint32(c)}
		if need := headerWords + len(literals); cap(s.arena)-len(s.arena) < need {
			s.arena = slices.Grow(s.arena, need+len(s.arena)/2)
		}
		s.arena = append(s.arena, info, 0, Bool(len(literals)), 2)
		s.arena = append(s.arena, literals...)
		if info&learnt != 0 {
			s.setActivity(c, s.bump)
			s.learnts = append(s.learnts, c)
		}
	}
	e.watches.Push(int(literals[0].Not()), watch{literals[1], c})
	e.watches.Push(int(literals[1].Not()), watch{literals[0], c})
	return why
}
