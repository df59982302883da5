package relax

// The pool of rows. Most rows are slack at any one point, and each in the simplex makes every pivot dearer. So
// a row enters when it is violated and leaves when it has been slack for a while. A cut that stays out is forgotten.

import (
	"cmp"
	"slices"

	"github.com/leapfrog-solver/leapfrog/fzn/internal/exact"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/simplex"
)

type row struct {
	exact.Row
	norm     float64
	heaviest float64 // the greatest magnitude of a coefficient
	extent   float64 // at least that of the sum, or of its bounds
	age      int32   // solves for which it has been slack, or scans for which it has been out
	isCut    bool
}

type pool struct {
	in  []*row // by row of the simplex
	out []*row

	modelTerms int
	work       int64

	violated []violation
	terms    []simplex.Term
	leaving  []int
}

type violation struct {
	place    int // in pool.out
	distance float64
}

func newRow(r exact.Row, box exact.Box, isCut bool) *row {
	extent := 0.0
	for _, bound := range [...]int64{r.Lo, r.Hi} {
		if bound != exact.NoLo && bound != exact.NoHi {
			extent += float64(exact.Abs(bound))
		}
	}
	for _, t := range r.Terms {
		extent += float64(exact.Abs(t.Coef)) * float64(max(1, -box.Lo[t.Col], box.Hi[t.Col]))
	}
	return &row{Row: r, norm: r.Norm(), heaviest: float64(r.Heaviest()), extent: extent, isCut: isCut}
}

func (p *pool) enter(lp solver, r *row) {
	p.terms = p.terms[:0]
	for _, t := range r.Terms {
		p.terms = append(p.terms, simplex.Term{Index: int(t.Col), Value: float64(t.Coef)})
	}
	lo, hi := r.FloatRange()
	lp.AddRow(lo, hi, p.terms)
	p.in, r.age = append(p.in, r), 0
}

// enterViolated moves in the rows that a point misses by most, and reports whether there were any.
func (p *pool) enterViolated(lp solver, x []float64) bool {
	p.violated = p.violated[:0]
	cutTerms := 0
	for i, r := range p.out {
		if distance := r.Violation(r.Activity(x)) / r.norm; distance > feasibility {
			p.violated = append(p.violated, violation{i, distance})
		} else if r.isCut {
			r.age, cutTerms = r.age+1, cutTerms+len(r.Terms)
		}
		p.work += int64(4 + len(r.Terms))
	}
	if most := max(leastEntering, len(p.in)); len(p.violated) > most {
		slices.SortStableFunc(p.violated, func(a, b violation) int { return cmp.Compare(b.distance, a.distance) })
		p.work += 20 * int64(len(p.violated))
		p.violated = p.violated[:most]
	}
	for _, v := range p.violated {
		p.enter(lp, p.out[v.place])
		p.out[v.place] = nil
	}
	// The fuller the pool, the sooner a cut is too old.
	crowding := float64(cutTerms) / float64(leastPooled+pooledTerms*p.modelTerms)
	oldest := int32(cutAge / (1 + 100*crowding*crowding))
	p.out = slices.DeleteFunc(p.out, func(r *row) bool { return r == nil || r.isCut && r.age > oldest })
	return len(p.violated) > 0
}

// age notes which rows an optimal basis leaves slack.
func (p *pool) age(lp solver) {
	for i, r := range p.in {
		if r.age++; lp.RowState(i) != simplex.Basic {
			r.age = 0
		}
	}
	p.work += 2 * int64(len(p.in))
}

// retire moves out the inequalities that have been slack for some solves, if they are enough to matter.
func (p *pool) retire(lp solver, solves int32) {
	p.leaving = p.leaving[:0]
	for i, r := range p.in {
		if r.age >= solves && r.Lo != r.Hi && lp.RowState(i) == simplex.Basic {
			p.leaving = append(p.leaving, i)
		}
	}
	if len(p.leaving) < leastLeaving+len(p.in)/10 {
		return
	}
	lp.DeleteRows(p.leaving)
	for _, i := range p.leaving {
		p.in[i].age = 0
		p.out, p.in[i] = append(p.out, p.in[i]), nil
	}
	p.in = slices.DeleteFunc(p.in, func(r *row) bool { return r == nil })
}
