package relax

// Earning ticks. Most scheduling and puzzle models gain nothing from a relaxation, and must not pay for it. So it gets
// a share of what the rest of search spends: a sliver, until its bound is seen to close most of the gap.

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/fzn"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/formulate"
)

// role is how one member of a team uses the relaxation.
type role uint8

const (
	balanced   role = iota
	improving       // by dives and neighbourhoods only
	devoted         // with a large share, whatever it earns
	abstaining      // not at all
	roles
)

type budget struct {
	role
	started  bool
	hasTurns bool // search is free, and asks the tactic
	inTurn   bool

	credit float64
	latest float64 // the share at which it was last credited
	spent  int64
	others int64 // their ticks, as far as they have been credited
	solves int64

	terms
	trivial float64 // the bound on the cost that propagation gave
	reached float64 // the best that the relaxation has given
	idle    int64   // ticks spent since it last narrowed the gap
}

func madeOfSums(s formulate.Survey) bool { return isPlain(s) && s.Sums > s.Clauses/2 }

func isPlain(s formulate.Survey) bool {
	return s.Sums+s.Clauses > looseWeight*s.Loose+missingWeight*s.Missing
}

func newBudget(p *Plan) budget {
	return budget{
		terms: termsFor(p.survey, p.model.Goal != fzn.Satisfy), reached: math.Inf(-1),
		credit: firstGrant, others: -loadTicks * int64(p.model.Size()),
	}
}

// start is called at the first fixpoint.
func (b *budget) start(e *core.Engine, cost core.IntVar) {
	b.started, b.trivial = true, float64(e.Min(cost))
}

func (b *budget) spend(ticks int64) {
	b.credit, b.spent, b.idle = b.credit-float64(ticks), b.spent+ticks, b.idle+ticks
}

func (b *budget) noteBound(bound float64) {
	if bound > b.reached {
		b.reached = bound
	}
}

// review is called at the floor after a turn, with the bounds that the cost had before it.
func (b *budget) review(e *core.Engine, cost core.IntVar, lower, upper int64) {
	if e.Min(cost) > lower {
		b.noteBound(float64(e.Min(cost)))
	}
	gap, gain := float64(upper-lower), float64(e.Min(cost)-lower)+float64(upper-e.Max(cost))
	if gain > 0 {
		b.idle = int64(float64(b.idle) * max(0, 1-gain/gap/fullProgress))
	}
}

// affordable reports whether the relaxation has ticks in hand, enough to be built if it is not yet.
func (r *Relaxation) affordable() bool {
	b := &r.budget
	others, share := r.e.Ticks()-b.spent, r.share()
	if b.credit > 0 && share < b.latest { // savings fade with the share
		b.credit *= share / b.latest
	}
	b.credit, b.others, b.latest = b.credit+share*float64(others-b.others), others, share
	if r.programme == nil && r.plan.mode != On {
		return b.role != abstaining && b.credit > float64(savedTicks*r.plan.survey.Terms())
	}
	return b.credit > 0
}

// share returns the ticks that the relaxation gets for each that the rest of search spends.
func (r *Relaxation) share() float64 {
	b := &r.budget
	faded := func(share, patience float64) float64 {
		idle := float64(b.idle) / max(1, patience)
		return share / (1 + idle*idle)
	}
	share := faded(b.trial, b.trialPatience)
	switch {
	case r.plan.mode == On || b.role == devoted:
		return mostShare
	case !b.hasTurns || !r.optimising(): // it pays by the nodes that it refutes
		refuted := float64(r.stats.Conflicts) / float64(b.solves+1)
		share = min(share, 1) + min(1, refutedWorth*refuted*refuted)
	case b.reached > b.trivial+integrality:
		lower, upper := float64(r.e.RootMin(r.costVar)), float64(r.e.RootMax(r.costVar))+1
		if lower-math.Ceil(b.reached) <= mostLag*(upper-b.trivial) {
			merit := min(max(((b.reached-b.trivial)/(upper-b.trivial)-b.some)/(b.most-b.some), 0), 1)
			share = max(share, faded(b.leading*math.Pow(b.best/b.leading, merit), b.patience*math.Pow(weakPatience, 1-merit)))
		}
	}
	if b.role == improving {
		share = min(share, 1)
	}
	return max(leastShare, share)
}
