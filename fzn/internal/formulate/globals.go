package formulate

// Globals, over the literals of their variables' values.

import (
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

func (b *builder) global(c *normal.Constraint) {
	switch args := b.m.Args(c); c.Kind {
	case normal.AllDifferent:
		b.allDifferent(args, b.m.Set(c))
	case normal.Circuit, normal.Subcircuit:
		b.circuit(args, c.Kind == normal.Subcircuit)
	case normal.Cardinality:
		if counts, xs := b.m.Halves(c); len(counts)*len(xs) <= mostLiterals {
			for i, value := range b.m.Ints(c) {
				b.occurrences(xs, value).ref(-1, counts[i]).exactly(0)
			}
		}
	case normal.BinPacking:
		loads, bins := b.m.Halves(c)
		b.binPacking(loads, bins, b.m.Ints(c))
	case normal.Table:
		b.table(args, b.m.Ints(c))
	}
}

// allDifferent adds the rows of an assignment problem.
func (b *builder) allDifferent(xs []normal.Ref, exempt fzn.Set) {
	if !listable(b.m, xs...) {
		return
	}
	values, takers := b.takers(xs)
	for _, value := range values {
		switch {
		case exempt.Contains(value):
		case len(values) == len(xs) && len(exempt) == 0:
			b.total(takers[value]).exactly(1)
		default:
			b.total(takers[value]).atMost(1)
		}
	}
}

// shareInverse makes f[i] = j and g[j] = i one column. That each variable takes one value then says the rest.
func (b *builder) shareInverse(c *normal.Constraint) bool {
	if c.Kind != normal.Inverse || !listable(b.m, b.m.Args(c)...) {
		return false
	}
	f, g := b.m.Halves(c)
	for j, y := range g {
		for i := range b.values(y) {
			l := b.is(f[i], int64(j))
			if v := y.Var(); v != normal.NoVar && b.m.Open(v) && !b.m.IsBool(v) && b.vars[v].multiple == nil {
				own := Column{y.Unapply(i), v, Equals}
				if _, known := b.literals[own]; !known {
					b.name(own, l)
					continue
				}
			}
			b.begin().lit(1, l).is(-1, y, i).exactly(0)
		}
	}
	return true
}

// circuit adds the degree rows. The subtours are left to cuts.
func (b *builder) circuit(successors []normal.Ref, loops bool) {
	if !listable(b.m, successors...) {
		return
	}
	b.allDifferent(successors, nil)
	tour := exact.Tour{Nodes: len(successors)}
	for from, x := range successors {
		for to := range b.values(x) {
			if l := b.is(x, to); loops || int64(from) != to || len(successors) == 1 {
				tour.Arcs = append(tour.Arcs, exact.Arc{From: int32(from), To: int32(to), Lit: l})
			} else {
				b.begin().lit(1, l).atMost(0)
			}
		}
	}
	b.Tours = append(b.Tours, tour)
}

func (b *builder) binPacking(loads, bins []normal.Ref, weights []int64) {
	if len(loads)*len(bins) > mostLiterals {
		return
	}
	for i, load := range loads {
		s := b.begin().ref(-1, load)
		for j, bin := range bins {
			s.is(weights[j], bin, int64(i))
		}
		s.exactly(0)
	}
}

// table gives each tuple a column. A larger table only makes each value need a support in the next variable.
func (b *builder) table(xs []normal.Ref, cells []int64) {
	if len(xs) == 0 {
		return
	}
	var tuples [][]int64
next:
	for tuple := range slices.Chunk(cells, len(xs)) {
		for i, x := range xs {
			if !normal.Holdable(normal.Exactly(tuple[i])) || !b.m.Has(x, tuple[i]) {
				continue next
			}
		}
		tuples = append(tuples, tuple)
	}
	if len(tuples) > mostTuples {
		for i := 1; i < len(xs); i++ {
			b.supports(xs, tuples, i-1, i)
			b.supports(xs, tuples, i, i-1)
		}
		return
	}
	picks := make([]exact.Lit, len(tuples))
	for k := range picks {
		picks[k] = b.newHidden()
	}
	b.total(picks).exactly(1)
	for i, x := range xs {
		if x.IsConstant() || domainSize(b.m, x) > int64(len(tuples)) || len(b.uses.Of(x.Var())) <= 1 {
			s := b.begin().ref(-1, x)
			for k, tuple := range tuples {
				s.lit(tuple[i], picks[k])
			}
			s.exactly(0)
			continue
		}
		byValue := map[int64][]exact.Lit{}
		for k, tuple := range tuples {
			byValue[tuple[i]] = append(byValue[tuple[i]], picks[k])
		}
		for value := range b.values(x) {
			b.total(byValue[value]).is(-1, x, value).exactly(0)
		}
	}
}

func (b *builder) supports(xs []normal.Ref, tuples [][]int64, from, to int) {
	if !listable(b.m, xs[from], xs[to]) {
		return
	}
	partners := map[int64][]int64{}
	for _, tuple := range tuples {
		partners[tuple[from]] = append(partners[tuple[from]], tuple[to])
	}
	for value := range b.values(xs[from]) {
		s := b.begin().is(-1, xs[from], value)
		for partner := range members(normal.SetOf(partners[value])) {
			s.is(1, xs[to], partner)
		}
		s.atLeast(0)
	}
}
