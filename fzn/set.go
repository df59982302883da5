package fzn

import "sort"

// A Range is the integers from Lo to Hi, both included.
type Range struct{ Lo, Hi int64 }

// A Set is a set of integers: non-empty ranges in increasing order, with a gap
// between each and the next. The empty set has no ranges.
type Set []Range

// Contains reports whether value is in s.
func (s Set) Contains(value int64) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].Hi >= value })
	return i < len(s) && s[i].Lo <= value
}

// Intersect returns the values that are in both s and t.
func (s Set) Intersect(t Set) Set {
	var both Set
	for len(s) > 0 && len(t) > 0 {
		if r := (Range{max(s[0].Lo, t[0].Lo), min(s[0].Hi, t[0].Hi)}); r.Lo <= r.Hi {
			both = append(both, r)
		}
		if s[0].Hi < t[0].Hi {
			s = s[1:]
		} else {
			t = t[1:]
		}
	}
	return both
}
