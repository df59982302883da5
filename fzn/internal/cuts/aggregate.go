package cuts

// Choosing rows to round, after Marchand and Wolsey (2001). A column that lies far from its bounds
// spoils a rounding, so another tight row is added to cancel it. Adding x <= M·y in the same
// way brings in the binary y, which finds flow covers and the inequalities of lot sizing.

import (
	"cmp"
	"math"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
)

// Roundings looks for mixed-integer rounding cuts from short sums of rows.
func (s *Separator) Roundings() {
	switches := s.indexTightRows()
	var parts, all []part
	for i, row := range s.rows {
		if !s.isTight(i) || !slices.ContainsFunc(row.Terms, func(t exact.Term) bool { return s.distance(t.Col) > tolerance }) {
			continue
		}
		enough := len(s.found) + mostPerRow
		for parts = append(parts[:0], part{1, int32(i)}); !s.tired(); {
			s.addUp(parts)
			all = s.substituteSwitches(append(all[:0], parts...), switches)
			for _, sign := range [...]int64{1, -1} {
				if s.measure(all, sign) {
					s.roundBest()
				}
			}
			if len(s.found) >= enough || len(parts) == mostAggregated {
				break
			}
			longer := s.cancel(parts)
			if longer == nil {
				break
			}
			parts = longer
		}
	}
}

func (s *Separator) slack(i int) float64 { return max(0, -s.rows[i].Violation(s.activity[i])) }

func (s *Separator) isTight(i int) bool { return s.slack(i) <= mostSlack*s.norm[i] }

// indexTightRows fills byColumn and harm. It returns, for each column that is not binary, the tightest row
// that bounds it by a binary, if that is no further than its own bounds: a variable bound.
func (s *Separator) indexTightRows() (switches map[int32]entry) {
	s.byColumn = slices.Grow(s.byColumn[:0], len(s.x))[:len(s.x)]
	for j := range s.byColumn {
		s.byColumn[j] = s.byColumn[j][:0]
	}
	switches = map[int32]entry{}
	for i, row := range s.rows {
		s.Work += int64(len(row.Terms))
		if len(row.Terms) == 2 && s.box.IsBinary(row.Terms[0].Col) != s.box.IsBinary(row.Terms[1].Col) {
			t := row.Terms[0]
			if s.box.IsBinary(t.Col) {
				t = row.Terms[1]
			}
			old, known := switches[t.Col]
			if exact.Abs(t.Coef) == 1 && s.x[t.Col] > float64(s.box.Lo[t.Col])+tolerance &&
				s.slack(i) <= s.distance(t.Col)+tolerance && (!known || s.slack(i) < s.slack(int(old.row))) {
				switches[t.Col] = entry{t.Coef, int32(i)}
			}
			continue
		}
		for _, t := range row.Terms {
			if !s.box.IsBinary(t.Col) && s.slack(i) < float64(exact.Abs(t.Coef))*(s.distance(t.Col)-tolerance) {
				s.byColumn[t.Col] = append(s.byColumn[t.Col], entry{t.Coef, int32(i)})
			}
		}
	}
	s.harm = s.harm[:0]
	for j := range int32(len(s.x)) {
		harm := s.distance(j)
		if e, found := switches[j]; found {
			harm = min(harm, s.slack(int(e.row))+switchHarm*harm)
		} else if s.box.IsBinary(j) {
			harm = 0
		}
		s.harm = append(s.harm, harm)
	}
	return switches
}

// substituteSwitches cancels in s.sum each column that has a variable bound, and appends the rows that it takes.
func (s *Separator) substituteSwitches(parts []part, switches map[int32]entry) []part {
	if len(switches) == 0 {
		return parts
	}
	for k := range len(s.sum.Terms()) {
		t := s.sum.Terms()[k]
		if e, found := switches[t.Col]; found && t.Coef != 0 && e.row != parts[0].row {
			parts = append(parts, part{-t.Coef * e.coef, e.row})
			s.sum.AddTerms(-t.Coef*e.coef, s.rows[e.row].Terms)
		}
	}
	return parts
}

// cancel adds to some parts the row that best rids their sum of a harmful column. It returns nil if there is none.
func (s *Separator) cancel(parts []part) []part {
	s.addUp(parts)
	targets := s.targets[:0]
	for _, t := range s.sum.Terms() {
		if t.Coef != 0 && len(s.byColumn[t.Col]) > 1 {
			targets = append(targets, t)
		}
	}
	slices.SortStableFunc(targets, func(a, b exact.Term) int { return cmp.Compare(s.harm[b.Col], s.harm[a.Col]) })
	s.targets, s.Work = targets, s.Work+10*int64(len(targets))
	var target exact.Term
	var with entry
	least := math.Inf(1)
	for _, t := range targets[:min(len(targets), mostTargets)] {
		for _, e := range s.byColumn[t.Col][:min(len(s.byColumn[t.Col]), mostPartners)] {
			if slices.ContainsFunc(parts, func(p part) bool { return p.row == e.row }) {
				continue
			}
			if change := s.harmAdded(t, e); change < least {
				target, with, least = t, e, change
			}
		}
	}
	if with.coef == 0 {
		return nil
	}
	var g exact.Guard
	divisor := exact.GCD(target.Coef, with.coef)
	for i := range parts {
		parts[i].factor = g.Mul(parts[i].factor, with.coef/divisor)
	}
	if g.Overflowed {
		return nil
	}
	return append(parts, part{-target.Coef / divisor, with.row})
}

// harmAdded rates cancelling a term of s.sum with a row, by the columns and the slack that this brings in or takes out.
func (s *Separator) harmAdded(target exact.Term, with entry) float64 {
	row, factor := s.rows[with.row], float64(target.Coef)/float64(with.coef)
	change := math.Abs(factor) * s.slack(int(with.row))
	for _, t := range row.Terms {
		own := float64(s.sum.Coef(t.Col))
		change += (math.Abs(own-factor*float64(t.Coef)) - math.Abs(own)) * (s.harm[t.Col] + tolerance)
	}
	s.Work += 2 * int64(len(row.Terms))
	return change
}
