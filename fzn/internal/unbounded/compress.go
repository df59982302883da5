package unbounded

// If the rules only compare open variables with each other, give or take less
// than some gap, then wider gaps between their magnitudes do not matter: closing
// each to that width leaves every comparison as it was, true or false. So if
// there is a wanted solution, there is one within a gap for each open variable.

// holdsASolution reports whether a region has a wanted solution if the model has any.
func (a *Analysis) holdsASolution(region *Region) bool {
	s := a.known
	var gap, open int64
	for _, id := range a.loose {
		if x := sideOf(id); s.eitherOpen(x) {
			if open++; !a.endless(id) {
				return false
			}
			for _, y := range []side{x, x.neg()} {
				if !s.open(y) {
					gap = max(gap, abs(s.max(y)))
				}
			}
		}
	}
	for i := range s.rules {
		gap = max(gap, s.tolerance(&s.rules[i]))
	}
	reach := multiplyUp(open, addUp(gap, 1))
	for _, c := range region.clips {
		if s.eitherOpen(c.side) && c.bound < reach || !s.eitherOpen(c.side) && c.bound < s.max(c.side) {
			return false
		}
	}
	return true
}

// tolerance returns the widest gap that a rule can tell from a wider one: zero
// if it has no open variable, and infinite if it does more than compare them.
func (s *store) tolerance(r *rule) int64 {
	size, open, coef := abs(r.constant), 0, int64(0)
	compares := r.kind == member || r.kind == distinct || r.kind == maximum || r.kind.linear() ||
		r.kind == element && !s.eitherOpen(r.args[1])
	if len(r.set) > 0 {
		size = max(abs(r.set[0].Lo), abs(r.set[len(r.set)-1].Hi))
	}
	for i, x := range r.args {
		switch {
		case s.eitherOpen(x):
			if open++; r.kind.linear() {
				compares = compares && (open == 1 || open == 2 && r.coefs[i] == coef)
				coef = r.coefs[i]
			}
		case r.kind.linear():
			size = addUp(size, multiplyUp(r.coefs[i], s.magnitude(x)))
		default:
			size = max(size, s.magnitude(x))
		}
	}
	switch {
	case open == 0:
		return 0
	case !compares:
		return infinite
	}
	return size
}
