// Package unbounded reasons about the integers that a model leaves without
// bounds, or with bounds that the engine cannot hold.
//
// Search needs finite domains, so it works in a [Region]: the bounds that follow
// from the constraints, with artificial ones on the sides that stay open. An
// [Analysis] makes the regions, and tells whether having exhausted one says
// anything about the model.
package unbounded

import (
	"context"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

const (
	// firstRadius is how far the first region reaches at least.
	firstRadius = 1 << 10
	// growth is the factor from one region to the next.
	growth = 1 << 10
	// WideRadius is how far the last region reaches at least. It leaves sums 21 bits before they need wide arithmetic.
	WideRadius = 1 << 40
	// splitDepth is how many case splits a probe may nest.
	splitDepth = 6
)

// An Analysis holds what is true of all the solutions that are still wanted.
type Analysis struct {
	// Partial says that solutions must satisfy more than the model, so that one cannot be made from another.
	Partial bool

	model      *normal.Model
	known      *store
	loose      []normal.Var
	optimising bool
	improving  bool // Improve has been called
	gain       side // the objective, as a value to maximise

	radius, lastRadius int64
}

// A Region is a finite part of a model, or of a relaxation of it.
type Region struct {
	// Bounds narrows the declared domains. It has every variable that needs it;
	// a range is empty if the region is.
	Bounds map[normal.Var]fzn.Range
	// Ignored lists the constraints that a relaxation leaves out.
	Ignored []int32
	// Free lists the variables whose lower bound is not the modeller's, and no sensible value to start from.
	Free []normal.Var

	model *normal.Model
	clips []clip
}

// Exact reports whether the region has no artificial bound.
func (r *Region) Exact() bool { return len(r.clips) == 0 }

// Clips reports whether the domain of a variable, in a model that the region was applied to, may rest on an artificial bound.
func (r *Region) Clips(v normal.Var) bool {
	return !r.Exact() && int(v) < r.model.NumVars() && !normal.Holdable(r.model.Range(v))
}

// Model returns a copy of the model within the region.
func (r *Region) Model() *normal.Model {
	m := r.model.Clone()
	for v, bounds := range r.Bounds {
		m.Confine(v.Ref(), bounds)
	}
	for _, i := range r.Ignored {
		m.Constraints[i].Kind = normal.Removed
	}
	return m
}

// Analyse infers bounds for the loose variables of a model that has not been presolved: those
// that the engine cannot hold as they are declared. It returns nil if there are none.
// Once ctx has ended, the Analysis stops working and must not be asked for proofs.
func Analyse(ctx context.Context, m *normal.Model) *Analysis {
	var loose []normal.Var
	for v := range normal.Var(m.NumVars()) {
		if !normal.Holdable(m.Range(v)) {
			loose = append(loose, v)
		}
	}
	if len(loose) == 0 {
		return nil
	}
	a := &Analysis{model: m, known: newStore(ctx), loose: loose}
	readModel(a.known, m)
	a.optimising, a.gain = m.Goal != fzn.Satisfy, a.known.side(m.Cost().Neg())
	a.infer()
	a.radius = min(max(firstRadius, a.scale()), core.MaxValue)
	a.lastRadius = min(max(WideRadius, multiplyUp(a.radius, growth)), core.MaxValue)
	for _, id := range loose {
		if x := sideOf(id); !a.endless(id) && a.known.eitherOpen(x) {
			a.lastRadius = core.MaxValue
		}
	}
	return a
}

func (a *Analysis) infer() {
	s := a.known
	if s.work = s.budget(); s.propagate() && a.anyOpen() && s.hasNegativeCycle() {
		s.failed = true
	}
	s.trail = s.trail[:0]
}

func (a *Analysis) anyOpen() bool {
	for _, id := range a.loose {
		if a.known.eitherOpen(sideOf(id)) {
			return true
		}
	}
	return false
}

// scale adds up all that is finite in the rules on open variables. For a
// schedule that is at least the sum of the durations, so a horizon.
func (a *Analysis) scale() (total int64) {
	s := a.known
	for i := range s.rules {
		r := &s.rules[i]
		size, touched := abs(r.constant), false
		if len(r.set) > 0 {
			size = max(abs(r.set[0].Lo), abs(r.set[len(r.set)-1].Hi))
		}
		for j, x := range r.args {
			switch {
			case s.eitherOpen(x):
				touched = true
			case r.kind.linear():
				size = addUp(size, multiplyUp(r.coefs[j], s.magnitude(x)))
			default:
				size = addUp(size, s.magnitude(x))
			}
		}
		if touched {
			total = addUp(total, size)
		}
	}
	return total
}

// Region returns where to search now.
func (a *Analysis) Region() *Region {
	s, region := a.known, &Region{model: a.model}
	if !s.failed {
		defer s.undo(len(s.trail))
		region.clips = s.enclose(a.loose, a.radius)
	}
	for _, id := range a.loose {
		if !s.derived[id] {
			region.Free = append(region.Free, id)
		}
	}
	for _, c := range region.clips {
		if id := c.side.id(); s.derived[id] && c.side.sign() == backwards {
			region.Free = append(region.Free, id)
		}
	}
	region.Bounds = a.bounds()
	return region
}

// WidestRegion skips to the last region.
func (a *Analysis) WidestRegion() *Region {
	a.radius = a.lastRadius
	return a.Region()
}

// bounds returns the holdable values of the loose variables and of the objective.
func (a *Analysis) bounds() map[normal.Var]fzn.Range {
	s, bounds := a.known, make(map[normal.Var]fzn.Range, len(a.loose)+1)
	note := func(id normal.Var) {
		bounds[id] = fzn.Range{Lo: max(s.min(sideOf(id)), -core.MaxValue), Hi: min(s.max(sideOf(id)), core.MaxValue)}
		if s.failed {
			bounds[id] = fzn.Range{Lo: 1, Hi: 0}
		}
	}
	for _, id := range a.loose {
		note(id)
	}
	if a.optimising && int(a.gain.id()) < a.model.NumVars() {
		note(a.gain.id())
	}
	return bounds
}

// Widen makes the next region larger. It returns false if there is none.
func (a *Analysis) Widen() bool {
	if a.radius == a.lastRadius {
		return false
	}
	a.radius = min(multiplyUp(a.radius, growth), a.lastRadius)
	return true
}

// Improve says that from now on only solutions better than objective are wanted.
func (a *Analysis) Improve(objective int64) {
	if a.model.Goal == fzn.Minimize {
		objective = negate(objective)
	}
	a.improving = true
	a.known.atLeast(a.gain, addUp(objective, 1))
	a.infer()
}

// Narrow asks, of each variable or negation that a region clips, for a bound that follows from more than the model.
func (a *Analysis) Narrow(region *Region, most func(normal.Ref) (bound int64, feasible bool)) {
	for _, c := range region.clips {
		x := c.side.id().Ref()
		if c.side.sign() != 0 {
			x = x.Neg()
		}
		if !a.known.failed && a.known.max(c.side) > c.bound {
			bound, feasible := most(x)
			a.known.atMost(c.side, bound)
			a.known.failed = a.known.failed || !feasible
		}
	}
	a.infer()
}

// Bound returns a value of the objective that no wanted solution passes, if one is known.
func (a *Analysis) Bound() (bound int64, found bool) {
	bound = a.known.max(a.gain)
	if a.model.Goal == fzn.Minimize {
		return -bound, bound != infinite
	}
	return bound, bound != infinite
}

// An Escape is a variable that may have wanted values outside the range that a region gave it.
type Escape struct {
	Var   normal.Var
	Range fzn.Range
	// AtLimit says that what confined the variable was core.MaxValue, so that no range was
	// searched in full. PastLimit adds that every wanted solution takes it beyond.
	AtLimit, PastLimit bool
}

// Escape tries to prove that a region holds every wanted solution, and else
// returns a variable for which it failed. Unless all solutions are wanted, a
// variable that nothing mentions can take any one value, and needs no proof,
// and it is enough that the region would hold one wanted solution.
func (a *Analysis) Escape(region *Region, allSolutions bool) (escape Escape, found bool) {
	s := a.known
	if !allSolutions && !a.Partial && a.holdsASolution(region) {
		return Escape{}, false
	}
	share := 1<<8 + s.budget()/max(len(region.clips), 1)
	var doubts []clip
	for _, c := range region.clips {
		id := c.side.id()
		idle := !a.Partial && len(s.watchers[id]) == 0 && a.endless(id) && (!a.optimising || id != a.gain.id()) && (!allSolutions || !a.printed(id))
		if s.failed || idle || s.max(c.side) <= c.bound {
			continue
		}
		if s.work = share; s.refutes(c.side, c.bound+1, splitDepth) {
			s.work = share
			s.atMost(c.side, c.bound)
			s.propagate()
		} else {
			doubts = append(doubts, c)
		}
	}
	for _, c := range doubts {
		id := c.side.id()
		if !s.failed && s.max(c.side) > c.bound && (!found || a.named(id) && !a.named(escape.Var)) {
			escape.Var, found = id, true
		}
	}
	if found {
		escape.Range = a.rangeIn(region, escape.Var)
		a.blameLimit(&escape, region, doubts)
	}
	return escape, found
}

// blameLimit points escape at a variable that must pass core.MaxValue, or else at
// one that may do so even while the others keep to their artificial bounds.
func (a *Analysis) blameLimit(escape *Escape, region *Region, doubts []clip) {
	s := a.known
	blame := func(id normal.Var) {
		if !escape.AtLimit || a.named(id) && !a.named(escape.Var) {
			escape.Var, escape.AtLimit = id, true
		}
	}
	for _, id := range a.loose {
		if x := sideOf(id); s.min(x) > core.MaxValue || s.max(x) < -core.MaxValue {
			blame(id)
		}
	}
	if escape.PastLimit = escape.AtLimit; escape.PastLimit {
		return
	}
	defer s.undo(len(s.trail))
	for _, c := range region.clips {
		if c.bound < core.MaxValue {
			s.atMost(c.side, c.bound)
		}
	}
	s.work = s.budget()
	s.propagate()
	for _, c := range doubts {
		if !s.failed && s.open(c.side) {
			blame(c.side.id())
		}
	}
}

// rangeIn returns a variable's artificial bounds, and its known ones where it has none.
func (a *Analysis) rangeIn(region *Region, id normal.Var) fzn.Range {
	x := sideOf(id)
	r := fzn.Range{Lo: max(a.known.min(x), -core.MaxValue), Hi: min(a.known.max(x), core.MaxValue)}
	if searched := region.Bounds[id]; searched.Lo <= searched.Hi {
		r = searched
	}
	for _, c := range region.clips {
		switch c.side {
		case x:
			r.Hi = c.bound
		case x.neg():
			r.Lo = -c.bound
		}
	}
	return fzn.Range{Lo: min(r.Lo, 0, r.Hi), Hi: max(r.Lo, 0, r.Hi)}
}

// Relaxation returns the model without the constraints on open variables. Every
// wanted solution is one of its solutions, once its open variables are clipped.
// It returns nil if that is of no use: nothing is open, or something is that
// tells solutions apart.
func (a *Analysis) Relaxation(allSolutions bool) *Region {
	s, m := a.known, a.model
	if !a.anyOpen() || a.improving && s.open(a.gain) {
		return nil
	}
	region := &Region{model: m, Bounds: a.bounds()}
	for _, id := range a.loose {
		x := sideOf(id)
		if !s.eitherOpen(x) {
			continue
		}
		// A declared domain may have no value where the clipping puts one.
		if r := region.Bounds[id]; r.Lo > r.Hi || !a.endless(id) || allSolutions && a.printed(id) {
			return nil
		}
	}
	for i, c := range m.Needed() {
		for v := range m.Vars(c) {
			if s.eitherOpen(sideOf(v)) {
				region.Ignored = append(region.Ignored, i)
				break
			}
		}
	}
	return region
}

// printed and named take a loose variable, which is one of the source.
func (a *Analysis) printed(v normal.Var) bool { return a.model.Source.Var(a.model.Origin(v)).Output }
func (a *Analysis) named(v normal.Var) bool   { return a.model.Source.IsNamed(a.model.Origin(v)) }
