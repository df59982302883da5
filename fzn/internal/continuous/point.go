package continuous

// A point from the simplex is believed only once the rows and the proved bound bear it out.

import (
	"math"
	"strconv"
)

// takePoint keeps the simplex's solution at a leaf, and reports whether it will do.
func (t *Theory) takePoint() bool {
	for j, c := range t.columns {
		if j < t.continuous {
			t.point[j] = min(max(tidy(t.lp.Value(j)), c.lo), c.hi)
		} else {
			t.point[j] = float64(t.from[j]) * c.scale
		}
	}
	for i, r := range t.rows[:t.own] {
		activity, size := 0.0, 0.0
		for _, term := range r.terms {
			activity, size = activity+term.Value*t.point[term.Index], size+math.Abs(term.Value*t.point[term.Index])
		}
		if t.e.Spend(len(r.terms)); t.active[i] && !(max(r.lo-activity, activity-r.hi) <= feasibility*r.norm+feasibilityShare*size) {
			return false
		}
	}
	t.unbounded = false
	return t.grid == nil || t.costSign*t.point[t.cost] <= t.grid.Level(t.rank(t.bound)+1) && !math.IsInf(t.bound, -1)
}

// tidy removes the noise of the last few bits from a value that is a short decimal but for that.
func tidy(x float64) float64 {
	if math.Abs(x) < tidyToZero {
		return 0
	}
	var text [32]byte
	if short, _ := strconv.ParseFloat(string(strconv.AppendFloat(text[:0], x, 'e', tidyDigits-1, 64)), 64); math.Abs(short-x) <= tidyShare*math.Abs(x) {
		return short
	}
	return x
}
