package core

import "testing"

func TestListingSolutionsKeepsFewClauses(t *testing.T) {
	e := New()
	var xs []IntVar
	for range 6 {
		xs = append(xs, e.NewInt(0, 5))
	}
	seen := map[[6]int64]bool{}
	for more := true; more && solve(e); {
		var values [6]int64
		var decisions []Atom
		for i, x := range xs {
			values[i] = e.Min(x)
		}
		for level := range e.Level() {
			decisions = append(decisions, e.Decision(level+1))
		}
		if seen[values] {
			t.Fatalf("%v came twice", values)
		}
		seen[values], more = true, e.Forbid(decisions)
	}
	if len(seen) != 46656 || cap(e.clauses.arena) > 30000 {
		t.Errorf("%d solutions with an arena of %d words; want 46656, and far fewer words", len(seen), cap(e.clauses.arena))
	}
}
