// Package cuts separates a fractional point from the integer points of some rows. Floating
// point picks the rows, the multipliers and the divisors; the cut itself is then derived in
// integers, so it holds for every integer point whatever those choices were.
package cuts

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
)

// The tuned constants of separation. None bears on whether a cut is valid.
const (
	tolerance     = 1e-6
	leastEfficacy = 1e-4    // the distance by which a cut must miss the point
	mostParallel  = 0.9     // the cosine between two cuts of one round
	mostCoef      = 1 << 20 // larger coefficients are rounded
	denseShare    = 0.5     // of the columns that a cut may have,
	denseTerms    = 150     // on top of these

	mostAggregated            = 6     // rows in one rounding
	mostTargets, mostPartners = 3, 16 // columns to cancel, and rows for each, that are tried
	switchHarm                = 0.05  // of a column at a variable bound, relative to its distance from its own
	mostPerRow                = 3     // cuts, after which no more rows are added to it
	mostDivisors              = 6     // tried on each sum
	mostFlips                 = 8     // of a column to its other bound
	leastFraction             = 0.02  // of the rounded right side, and of its complement
	mostSlack                 = 0.1   // of a row that is worth starting from, relative to its length
	gomoryScale               = 720720
	gomoryWeight              = 1 << 42 // the sum of the scaled rows' largest coefficients

	mostCoverProfit = 256 // past which lifting stops
	mostClique      = 512 // fractional literals that the conflict graph takes in
	mostCutNodes    = 600 // of a shrunken tour, for a minimum cut
)

// A Separator collects the cuts of one round. It keeps its memory for the next.
type Separator struct {
	// Work counts steps, of about one term each. Separators return early once it passes Limit.
	Work, Limit int64

	box  exact.Box
	x    []float64
	rows []*exact.Row

	activity []float64 // by row
	norm     []float64
	byColumn [][]entry // the rows that could cancel it, and bring in less slack than that removes
	harm     []float64 // by column: how much a unit coefficient on it weakens a rounding
	targets  []exact.Term
	found    []candidate

	sum, cut exact.Sum
	rounding rounding
	parts    []part
	dense    []float64
}

type entry struct {
	coef int64
	row  int32
}

type candidate struct {
	exact.Row
	efficacy, norm float64
}

// Begin starts a round at the point x. The rows and the box hold for every solution that is wanted.
func (s *Separator) Begin(box exact.Box, x []float64, rows []*exact.Row) {
	s.box, s.x, s.rows, s.found = box, x, rows, s.found[:0]
	s.activity, s.norm = s.activity[:0], s.norm[:0]
	for _, r := range rows {
		s.activity, s.norm = append(s.activity, r.Activity(x)), append(s.norm, r.Norm())
		s.Work += 2 * int64(len(r.Terms))
	}
}

func (s *Separator) tired() bool { return s.Work > s.Limit }

// distance returns how far a column is from its nearer bound.
func (s *Separator) distance(col int32) float64 {
	return min(s.x[col]-float64(s.box.Lo[col]), float64(s.box.Hi[col])-s.x[col])
}

// offer keeps the cut s.cut <= hi if it is violated enough, and reports whether it was.
func (s *Separator) offer(hi int64) bool {
	activity := float64(s.cut.Constant)
	for _, t := range s.cut.Terms() {
		activity += float64(t.Coef) * s.x[t.Col]
	}
	if s.Work += int64(len(s.cut.Terms())); !(activity > float64(hi)+tolerance) {
		return false
	}
	row, ok := s.cut.Row(make([]exact.Term, 0, len(s.cut.Terms())), exact.NoLo, hi)
	s.Work += 8 * int64(len(row.Terms))
	if !ok || !row.Simplify(s.box) {
		return false
	}
	if heaviest := row.Heaviest(); heaviest > mostCoef && (!row.Coarsen(heaviest/mostCoef+1, s.box, s.x) || !row.Simplify(s.box)) {
		return false
	}
	norm := row.Norm()
	efficacy := row.Violation(row.Activity(s.x)) / norm
	if !(efficacy > leastEfficacy) {
		return false
	}
	s.found = append(s.found, candidate{row, efficacy, norm})
	return true
}

// Best ends the round. It returns the deepest cuts, leaving out those that nearly repeat another.
func (s *Separator) Best(most int) (cuts []exact.Row) {
	merit := func(c candidate) float64 { return c.efficacy / (1 + float64(len(c.Terms))/denseTerms) }
	slices.SortStableFunc(s.found, func(a, b candidate) int { return cmp.Compare(merit(b), merit(a)) })
	s.dense = append(s.dense[:0], make([]float64, len(s.x))...)
	for rest := s.found; len(rest) > 0 && len(cuts) < most; {
		best := rest[0]
		cuts = append(cuts, best.Row)
		for _, t := range best.Terms {
			s.dense[t.Col] = float64(t.Coef) / best.norm
		}
		rest = slices.DeleteFunc(rest[1:], func(c candidate) bool {
			s.Work += int64(len(c.Terms))
			return c.Activity(s.dense) > mostParallel*c.norm
		})
		for _, t := range best.Terms {
			s.dense[t.Col] = 0
		}
	}
	s.found = s.found[:0]
	return cuts
}

func fractional(v float64) bool { return math.Abs(v-math.Round(v)) > tolerance }

// binaryTerm writes a term on a binary column as a positive weight times a literal, plus a constant.
func binaryTerm(coef int64, col int32) (weight int64, l exact.Lit) {
	return exact.Abs(coef), exact.Lit{Col: col, Negated: coef < 0}
}

// eachSide visits each bound of each row as sign * Σ terms <= least + room, where least is the least that the box allows.
func (s *Separator) eachSide(worth func(*exact.Row) bool, visit func(r *exact.Row, sign, room int64)) {
	for _, r := range s.rows {
		if s.Work += int64(len(r.Terms)); s.tired() {
			return
		}
		if !worth(r) {
			continue
		}
		least, most, ok := s.box.Span(r.Terms)
		if ok && r.Hi != exact.NoHi && least <= r.Hi && r.Hi < most {
			visit(r, 1, r.Hi-least)
		}
		if ok && r.Lo != exact.NoLo && least < r.Lo && r.Lo <= most {
			visit(r, -1, most-r.Lo)
		}
	}
}

func (s *Separator) hasFractionalBinary(r *exact.Row) bool {
	return slices.ContainsFunc(r.Terms, func(t exact.Term) bool { return s.box.IsBinary(t.Col) && fractional(s.x[t.Col]) })
}
