package load

import (
	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
	"github.com/leapfrog-solver/leapfrog/globals"
)

func (in *Instance) implyLogic(c *normal.Constraint, guard core.Bool, negated bool) {
	e, bs := in.Engine, in.clause[:0]
	for _, l := range in.Model.Lits(c) {
		bs = append(bs, in.Bool(l))
	}
	switch in.clause = bs; {
	case c.Kind == normal.AtMostOne:
		in.postAtMostOne(bs)
	case c.Kind == normal.Parity:
		if in.clause = nil; guard != core.True { // the propagator may keep the slice
			broken := e.NewBool()
			e.AddClause(guard.Not(), broken.Not())
			bs = append(bs, broken)
		}
		globals.Parity(e, bs, !negated)
	case negated:
		for _, b := range bs {
			e.AddClause(guard.Not(), b.Not())
		}
	default:
		in.clause = append(in.clause, guard.Not())
		e.AddClause(in.clause...)
	}
}

// mostPairwise is the largest set of which at most one holds that is cheaper as binary clauses than as a sum.
const mostPairwise = 8

func (in *Instance) postAtMostOne(bs []core.Bool) {
	in.terms = in.terms[:0]
	for i, b := range bs {
		if len(bs) > mostPairwise {
			in.terms = append(in.terms, core.Term{Coef: 1, Var: in.Engine.AsInt(b)})
			continue
		}
		for _, other := range bs[:i] {
			in.Engine.AddClause(b.Not(), other.Not())
		}
	}
	globals.LinearAtMost(in.Engine, core.True, in.terms, 1)
}

func (in *Instance) implyMember(r normal.Ref, set fzn.Set, guard core.Bool, negated bool) {
	set = set.Intersect(fzn.Set{in.Model.Bounds(r)})
	if r.IsConstant() {
		in.Engine.AddClause(guard.Not(), constantBool((len(set) == 0) == negated))
		return
	}
	x, offset := in.View(r)
	ranges := engineRanges(set)
	for i := range ranges {
		ranges[i] = core.Range{Min: ranges[i].Min - offset, Max: ranges[i].Max - offset}
	}
	if negated {
		globals.NotMember(in.Engine, guard, x, ranges)
	} else {
		globals.Member(in.Engine, guard, x, ranges)
	}
}
