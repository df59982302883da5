package load

import (
	"sort"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// unboundedRange is the largest magnitude of a variable declared without bounds.
const unboundedRange = 1 << 40

// declareDomains gives every variable a finite domain that the engine can hold.
func (l *loader) declareDomains() error {
	m := l.model
	for id := range fzn.VarID(m.NumVars()) {
		v := m.Var(id)
		if v.Type != fzn.TypeInt {
			continue
		}
		switch domain, bounded := m.Domain(id); {
		case !bounded:
			l.domains[id] = fzn.Set{{Lo: -unboundedRange, Hi: unboundedRange}}
		case len(domain) > 0 && (domain[0].Lo < -core.MaxValue || domain[len(domain)-1].Hi > core.MaxValue):
			return m.Errorf(v.Pos, "the domain of %s goes past ±%d, the largest value that Leapfrog can hold", m.UserName(id), int64(core.MaxValue))
		}
	}
	return nil
}

// domain returns the values of a variable: as declared, or for the root of a
// class, narrowed by its other members.
func (l *loader) domain(id fzn.VarID) fzn.Set {
	if narrowed, found := l.domains[id]; found {
		return narrowed
	}
	if domain, bounded := l.model.Domain(id); bounded {
		return domain
	}
	return l.zeroOne
}

func (l *loader) narrow(id fzn.VarID, to fzn.Set) {
	domain := l.domain(id)
	for _, r := range domain {
		if !covers(to, r) {
			l.domains[id] = domain.Intersect(to)
			return
		}
	}
}

// covers reports whether s has every value of r.
func covers(s fzn.Set, r fzn.Range) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].Hi >= r.Lo })
	return i < len(s) && s[i].Lo <= r.Lo && r.Hi <= s[i].Hi
}

// bounds returns the least and the greatest value that presolve leaves an expression.
func (l *loader) bounds(x fzn.Expr) fzn.Range {
	if x.Kind() != fzn.KindVar {
		return fzn.Range{Lo: x.Int(), Hi: x.Int()}
	}
	v := l.views[x.Var()]
	return v.applyRange(l.classes[v.root].bounds)
}

// values returns all the values that presolve leaves an expression.
func (l *loader) values(x fzn.Expr) fzn.Set {
	if x.Kind() != fzn.KindVar {
		return fzn.Set{l.bounds(x)}
	}
	v := l.views[x.Var()]
	return v.applySet(l.domain(v.root))
}

// canTake reports whether presolve leaves a variable every value of r.
func (l *loader) canTake(id fzn.VarID, r fzn.Range) bool {
	v := l.views[id]
	return -core.MaxValue <= r.Lo && r.Hi <= core.MaxValue && covers(l.domain(v.root), v.inverse().applyRange(r))
}

func engineRanges(s fzn.Set) []core.Range {
	ranges := make([]core.Range, len(s))
	for i, r := range s {
		ranges[i] = core.Range{Min: r.Lo, Max: r.Hi}
	}
	return ranges
}
