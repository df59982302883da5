package load

import (
	"sort"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/search"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/unbounded"
)

// declareDomains gives every variable a finite domain that the engine can hold,
// and leaves out the constraints that the region ignores.
func (l *loader) declareDomains() error {
	if l.region == nil {
		loose := unbounded.Loose(l.model)
		if len(loose) == 0 {
			return nil
		}
		l.region = unbounded.Analyse(l.ctx, l.model, loose).WidestRegion()
	}
	for id, r := range l.region.Bounds {
		var domain fzn.Set
		if r.Lo <= r.Hi {
			domain = fzn.Set{r}
		}
		if declared, bounded := l.model.Domain(id); bounded {
			domain = declared.Intersect(domain)
		}
		l.domains[id] = domain
	}
	ignored := &predicate{post: func(call) {}}
	for _, i := range l.region.Ignored {
		l.rows[i] = ignored
	}
	return nil
}

// clipped reports whether the domain of a variable may rest on an artificial bound.
func (l *loader) clipped(id fzn.VarID) bool {
	return l.region != nil && !l.region.Exact() && unbounded.IsLoose(l.model, id)
}

// preferSmallValues keeps search from starting at a lower bound that nobody chose. It
// adds hints to stay at or above 0, else -1, -3, -7 and so on.
func (l *loader) preferSmallValues(p *search.Problem) {
	if l.region == nil {
		return
	}
	var hints []core.Atom
	for _, id := range l.region.Free {
		if class := l.classOf(id); class.role != needed || class.binary() || class.fixed() {
			continue
		}
		x, offset := l.offsetVar(l.views[id])
		bounds := l.bounds(l.model.VarExpr(id))
		top := min(bounds.Hi, 0)
		for depth := int64(0); top-depth > bounds.Lo; depth = 2*depth + 1 {
			hints = append(hints, x.AtLeast(top-depth-offset))
		}
	}
	if len(hints) > 0 {
		p.Phases = append(p.Phases, search.Phase{Hints: hints})
	}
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
