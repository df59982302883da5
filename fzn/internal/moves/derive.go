package moves

// This file derives families from the constraints on the decisions. It need not be
// choosy: the walk gives little time to a family whose moves do not pay.

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

type deriver struct {
	*catalogue
	costs *costs
	taken []bool // by variable: a declared family or a global's own moves see to it
}

func (d *deriver) take(refs []normal.Ref) {
	for _, r := range refs {
		if !r.IsConstant() {
			d.taken[r.Var()] = true
		}
	}
}

func (d *deriver) free(r normal.Ref) bool { return d.decides(r) && !d.taken[r.Var()] }

func count[T any](items []T, is func(T) bool) (n int) {
	for _, item := range items {
		if is(item) {
			n++
		}
	}
	return n
}

// add puts an array into the derived families of some kinds.
func (d *deriver) add(a *array, kinds ...kind) {
	for _, k := range kinds {
		at := slices.IndexFunc(d.families, func(f *family) bool { return f.kind == k && !f.declared })
		if at < 0 {
			at, d.families = len(d.families), append(d.families, &family{kind: k})
		}
		d.families[at].arrays = append(d.families[at].arrays, a)
	}
}

// findArranged picks globals that share no decision: tours first, and then the longest.
func (d *deriver) findArranged() {
	m := d.Model
	var candidates []*array
	for _, c := range m.Needed() {
		switch c.Kind {
		case normal.Circuit, normal.Subcircuit:
			a := newArray(m.Args(c))
			if a.shape = circuit; c.Kind == normal.Subcircuit {
				a.shape = subcircuit
			}
			candidates = append(candidates, a)
		case normal.Inverse:
			f, g := m.Halves(c)
			candidates = append(candidates, d.distinctArray(f), d.distinctArray(g))
		case normal.AllDifferent:
			if !slices.ContainsFunc(m.Args(c), func(r normal.Ref) bool { return len(m.Values(r).Intersect(m.Set(c))) > 0 }) {
				candidates = append(candidates, d.distinctArray(m.Args(c)))
			}
		}
	}
	rank := func(a *array) int { return int(a.shape)*m.NumVars() + len(a.refs) }
	slices.SortStableFunc(candidates, func(a, b *array) int { return rank(b) - rank(a) })
	used := make([]bool, m.NumVars())
	for _, a := range candidates {
		if count(a.refs, d.decides) < 2 || slices.ContainsFunc(a.refs, func(r normal.Ref) bool { return !r.IsConstant() && (!d.decides(r) || used[r.Var()]) }) {
			continue
		}
		for _, r := range a.refs {
			if !r.IsConstant() {
				used[r.Var()] = true
			}
		}
		d.arranged = append(d.arranged, a)
	}
}

func (d *deriver) distinctArray(refs []normal.Ref) *array {
	a, span := newArray(refs), spanOf(d.Model, refs)
	if a.shape, a.lo = distinct, span.Lo; span.Hi-span.Lo == int64(len(refs)-1) {
		a.shape = permutation
	}
	return a
}

// spanOf returns a range that holds all values of some operands.
func spanOf(m *normal.Model, refs []normal.Ref) (span fzn.Range) {
	for i, r := range refs {
		if bounds := m.Bounds(r); i == 0 {
			span = bounds
		} else {
			span = fzn.Range{Lo: min(span.Lo, bounds.Lo), Hi: max(span.Hi, bounds.Hi)}
		}
	}
	return span
}

func (d *deriver) derive() {
	d.deriveProject()
	d.deriveMatrices()
	for _, a := range d.arranged {
		if slices.ContainsFunc(a.refs, d.free) {
			d.deriveArranged(a)
		}
	}
	for _, c := range d.Model.Needed() {
		switch {
		case !c.Enforced():
		case c.Kind == normal.Cardinality || c.Kind == normal.BinPacking:
			_, items := d.Model.Halves(c)
			d.addFree(items, swaps)
		case c.Kind == normal.Counting:
			d.addFree(d.Model.Args(c)[2:], swaps)
		case c.Kind == normal.AllDifferent:
			d.addFree(d.Model.Args(c), swaps)
		case c.Kind == normal.Linear && c.Range.Lo != normal.NoBound, c.Kind == normal.AtMostOne:
			d.deriveTransfers(c)
		}
	}
	d.derivePlain()
}

func (d *deriver) deriveProject() {
	if d.project = newProject(d.Network, d.free); d.project != nil {
		d.add(newArray(d.project.starts), reorderings, justifications)
		d.take(d.project.starts)
	}
}

func (d *deriver) deriveArranged(a *array) {
	switch {
	case a.isSuccessors():
		a.arcs, a.routes = d.costs.ofSuccessors(a.refs), count(a.refs, normal.Ref.IsConstant) > 1
		if d.add(a, twoOpt, orOpt, repairs); a.shape == subcircuit {
			d.add(a, visits)
		}
	default:
		inner := *a
		inner.refs = trimmed(a.refs)
		inner.columns, inner.arcs = len(inner.refs), d.costs.ofOrder(inner.refs)
		if inner.arcs != nil {
			d.add(&inner, twoOpt, orOpt)
		}
		d.add(&inner, swaps, insertions, reversals)
		if a.shape == permutation && inner.arcs == nil {
			d.add(a, rankInsertions, rankReversals)
		}
		if a.shape == permutation {
			d.add(a, repairs)
		} else {
			d.add(a, changes)
		}
	}
	d.take(a.refs)
}

// trimmed returns some operands without the constants at either end.
func trimmed(refs []normal.Ref) []normal.Ref {
	for refs[0].IsConstant() {
		refs = refs[1:]
	}
	for refs[len(refs)-1].IsConstant() {
		refs = refs[:len(refs)-1]
	}
	return refs
}

// addFree adds the array of those operands that are free, if there are two.
func (d *deriver) addFree(refs []normal.Ref, kinds ...kind) {
	if count(refs, d.free) > 1 {
		d.add(newArray(slices.DeleteFunc(slices.Clone(refs), func(r normal.Ref) bool { return !d.free(r) })), kinds...)
	}
}

func (d *deriver) deriveTransfers(c *normal.Constraint) {
	var refs []normal.Ref
	var coefs []int64
	if c.Kind == normal.AtMostOne {
		for _, l := range d.Model.Lits(c) {
			if d.free(l.Ref()) {
				refs, coefs = append(refs, l.Var().Ref()), append(coefs, l.Ref().Sign())
			}
		}
	} else {
		for _, t := range d.Model.Terms(c) {
			if d.free(t.Var.Ref()) {
				refs, coefs = append(refs, t.Var.Ref()), append(coefs, t.Coef)
			}
		}
	}
	if len(refs) > 1 {
		a := newArray(refs)
		a.coefs = coefs
		d.add(a, transfers)
	}
}

// deriveMatrices looks for the rosters and timetables among the arrays that the model prints.
func (d *deriver) deriveMatrices() {
	m := d.Model
	for _, out := range m.Source.Outputs {
		if len(out.IndexSets) < 2 {
			continue
		}
		a := newArray(m.Refs(out.Elems))
		if free := count(a.refs, d.free); 2*free <= len(a.refs) || free < 2 {
			continue
		}
		length := func(dimension int) int { return int(out.IndexSets[dimension].Hi - out.IndexSets[dimension].Lo + 1) }
		a.columns = length(1)
		a.width = len(a.refs) / length(0) / a.columns
		d.add(a, rowTrades, columnTrades)
	}
}

// derivePlain changes any decision that is left, and swaps those that have the same bounds.
func (d *deriver) derivePlain() {
	var all []normal.Ref
	var classes [][]normal.Ref
	classOf := map[fzn.Range]int{}
	for _, v := range d.Order.Decisions {
		if !d.free(v.Ref()) {
			continue
		}
		class, found := classOf[d.Model.Range(v)]
		if !found {
			class, classes = len(classes), append(classes, nil)
			classOf[d.Model.Range(v)] = class
		}
		all, classes[class] = append(all, v.Ref()), append(classes[class], v.Ref())
	}
	if len(all) == 0 {
		return
	}
	d.add(newArray(all), changes)
	if 2*len(classes) > len(all) || len(classes) > mostClasses {
		classes = [][]normal.Ref{all}
	}
	for _, refs := range classes {
		d.addFree(refs, swaps)
	}
}
