package load

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// Variables that differ only by sign and offset form a class, and the engine
// gets one variable for the class. Booleans count as 0 and 1, so this absorbs
// x = y + 3, bool2int and bool_not alike.

// view gives a variable in terms of the root of its class: ±root + offset.
type view struct {
	offset  int64
	root    fzn.VarID
	negated bool
}

// class is what the loader knows of a root.
type class struct {
	bounds  fzn.Range
	handle  int32 // once created: a core.Bool, true for bounds.Hi, if the class is binary; else a core.IntVar
	created bool
	role    role
	claim   claim
}

func (c *class) binary() bool { return c.bounds.Hi == c.bounds.Lo+1 }
func (c *class) fixed() bool  { return c.bounds.Hi == c.bounds.Lo }

// claim is how much a variable needs to be the root of its class. Sums can
// take any view; most other uses need an engine variable with the very values.
type claim uint8

const (
	anyView claim = iota
	byConstraint
	bySearch
)

// largestOffset keeps the sum of the offsets along any chain of aliases in range.
const largestOffset = 1 << 30

func (v view) apply(root int64) int64 {
	if v.negated {
		return v.offset - root
	}
	return v.offset + root
}

func (v view) applyRange(r fzn.Range) fzn.Range {
	a, b := v.apply(r.Lo), v.apply(r.Hi)
	return fzn.Range{Lo: min(a, b), Hi: max(a, b)}
}

func (v view) applySet(s fzn.Set) fzn.Set {
	if !v.negated && v.offset == 0 {
		return s
	}
	image := make(fzn.Set, len(s))
	for i, r := range s {
		image[i] = v.applyRange(r)
	}
	if v.negated {
		slices.Reverse(image)
	}
	return image
}

// inverse returns the map from the variable's value to the root's.
func (v view) inverse() view {
	if !v.negated {
		v.offset = -v.offset
	}
	return v
}

// of returns v applied to inner, in terms of inner's root.
func (v view) of(inner view) view {
	return view{offset: v.apply(inner.offset), root: inner.root, negated: v.negated != inner.negated}
}

func (l *loader) classOf(id fzn.VarID) *class { return &l.classes[l.views[id].root] }

// mergeAliases forms the classes and their domains, and absorbs the constraints that said so.
func (l *loader) mergeAliases() error {
	m := l.model
	l.views, l.classes = make([]view, m.NumVars()), make([]class, m.NumVars())
	for id := range l.views {
		l.views[id].root = fzn.VarID(id)
	}
	l.stakeClaims()
	for id := range fzn.VarID(m.NumVars()) {
		switch value := m.Var(id).Value; value.Kind() {
		case fzn.KindNone:
		case fzn.KindVar:
			l.merge(id, view{root: value.Var()}) // id is new, so this cannot fail
		default:
			l.narrow(id, fzn.Set{{Lo: value.Int(), Hi: value.Int()}})
		}
	}
	for i, row := range l.rows {
		if row.alias != nil {
			if x, v, found := row.alias(l.call(i)); found && l.merge(x, v) {
				l.rows[i] = nil
			}
		}
	}
	for id := range fzn.VarID(m.NumVars()) {
		if v := l.find(id); v.root != id {
			l.narrow(v.root, v.inverse().applySet(l.domain(id)))
		}
	}
	for id, v := range l.views {
		if v.root != fzn.VarID(id) {
			continue
		}
		if domain := l.domain(v.root); len(domain) > 0 {
			l.classes[id].bounds = fzn.Range{Lo: domain[0].Lo, Hi: domain[len(domain)-1].Hi}
		} else {
			l.engine.Require(core.False.Atom())
		}
	}
	return nil
}

func (l *loader) stakeClaims() {
	for i, row := range l.rows {
		if c := l.call(i); row.viewArgs < len(c.args) {
			l.eachVar(c.args[row.viewArgs:], func(id fzn.VarID) { l.classes[id].claim = byConstraint })
		}
	}
	for _, xs := range append(l.solve.searched(), l.solve.decisions()...) {
		l.eachVar(xs, func(id fzn.VarID) { l.classes[id].claim = bySearch })
	}
}

// eachVar visits the variables among some expressions and in their arrays.
func (l *loader) eachVar(exprs []fzn.Expr, visit func(fzn.VarID)) {
	for _, x := range exprs {
		switch x.Kind() {
		case fzn.KindVar:
			visit(x.Var())
		case fzn.KindArray:
			l.eachVar(l.model.Elems(x), visit)
		}
	}
}

// merge records that x equals the view v, unless they are in one class already.
func (l *loader) merge(x fzn.VarID, v view) bool {
	left, right := l.find(x), v.of(l.find(v.root))
	if left.root == right.root {
		return false
	}
	if a, b := l.classes[left.root].claim, l.classes[right.root].claim; a > b || a == b && left.root < right.root {
		left, right = right, left
	}
	l.views[left.root] = left.inverse().of(right)
	return true
}

// find returns the view of a variable on its root, shortening the path to it.
func (l *loader) find(id fzn.VarID) view {
	path := l.scratch.path[:0]
	for at := id; l.views[at].root != at; at = l.views[at].root {
		path = append(path, at)
	}
	for i := len(path) - 2; i >= 0; i-- {
		l.views[path[i]] = l.views[path[i]].of(l.views[path[i+1]])
	}
	l.scratch.path = path
	return l.views[id]
}
