package search

import (
	"slices"
)

// tactic is a way to search. Free search shares its time among several, all on
// one engine, so that each gains from the nogoods of the others.
type tactic interface {
	// ready reports whether the tactic can run now.
	ready() bool
	// run searches for a short while, and reports whether that got anywhere.
	run() (end ending, progress bool)
}

// slot is a tactic with its claim on time. The claim is at its most after
// progress, and fades towards its least as the tactic goes without.
type slot struct {
	tactic
	most, least float64
	pacer       Pacer   // if not nil, it says the claim instead
	improves    bool    // the pruner stands aside for it, as for one that works on the best solution
	untracked   bool    // its conflicts do not count towards activity, which saves it time
	idle        float64 // ticks spent since its last progress
	patience    float64 // the idle ticks that cut the claim to a quarter
	pass        float64 // ticks spent, each divided by the claim at the time
}

// alternate runs whichever tactic is furthest behind its share of the ticks
// (stride scheduling). Some tactic that keeps no assumptions always has a
// share, and the engine keeps ever more nogoods, so the search is complete.
func (s *searcher) alternate(slots []slot) ending {
	e := s.Engine
	for !s.overdue() {
		next := s.nextTurn(slots)
		if end := s.makeWay(next); end.final() {
			return end
		}
		e.TrackActivity(!next.untracked)
		start := e.Ticks()
		end, progress := next.run()
		if end.final() {
			return end
		}
		ticks := float64(e.Ticks() - start + 1)
		if next.idle += ticks; progress {
			next.idle, next.patience = 0, float64(e.Ticks())*patienceShare
		}
		next.pass += ticks / next.claim()
	}
	return spent
}

func (s *slot) claim() float64 {
	if s.pacer != nil {
		return s.pacer.Share()
	}
	fading := 1 + s.idle/(basePatience+s.patience)
	return max(s.least, s.most/(fading*fading))
}

// nextTurn picks the tactic that is due. While the pruner is committed, those of the other kind wait, and keep their time.
func (s *searcher) nextTurn(slots []slot) *slot {
	var due, alike *slot
	for i := range slots {
		candidate := &slots[i]
		if !candidate.ready() {
			continue
		}
		if due == nil || candidate.pass < due.pass {
			due = candidate
		}
		if candidate.improves == s.improving && (alike == nil || candidate.pass < alike.pass) {
			alike = candidate
		}
	}
	for i := range slots { // one that was not ready has saved up no time
		slots[i].pass = max(slots[i].pass, due.pass)
	}
	if alike != nil && s.Pruner != nil && s.Pruner.Committed() {
		return alike
	}
	return due
}

// makeWay has the pruner stand aside for a tactic, or come back.
func (s *searcher) makeWay(next *slot) ending {
	if s.Pruner == nil || next.improves == s.improving {
		return spent
	}
	s.improving = next.improves
	end := s.settle()
	for end == spent && s.Pruner.Yield(s.improving) {
		end = s.propagate()
	}
	return end
}

// revisitingTactics are the model's strategy and the neighbourhoods of its best solution.
func (s *searcher) revisitingTactics() []slot {
	stride := &stride{searcher: s}
	model := newRestarting("model", s.strategy, stride)
	model.scale, model.episode.detours = model.scale*fixedOrderStretch, true
	return []slot{
		{tactic: model, most: 1, least: 1, untracked: true},
		{tactic: newNeighbourhoods(stride), improves: true, most: revisitMost, least: revisitLeast},
	}
}

// freeTactics returns the searcher's mix. In a team, even workers lean towards the
// proof and odd ones towards good solutions.
func (s *searcher) freeTactics() []slot {
	stride := &stride{searcher: s}
	slots := []slot{
		{tactic: newRestarting("activity", rephasing{s}, stride), most: 1, least: 1},
		{tactic: &vivifying{searcher: s}, most: vivifyShare, least: vivifyShare},
	}
	if s.team.size > 1 && s.worker%2 == 0 {
		return s.withGuests(slots...)
	}
	if s.strategy.branches() { // first, so that the first solution is the one that the model leads to
		slots = slices.Insert(slots, 0, slot{tactic: newRestarting("model", s.strategy, stride), most: modelMost, least: modelLeast})
	}
	if s.Goal != Satisfy {
		improving := slot{tactic: newNeighbourhoods(stride), improves: true, most: neighbourhoodMost, least: neighbourhoodLeast}
		if s.team.size > 1 {
			improving.most, improving.least = improverMost, improverLeast
		}
		slots = append(slots, improving, slot{tactic: newCores(s), improves: true, most: coresMost, least: coresLeast})
	}
	return s.withGuests(slots...)
}

// restarting is the tactic of searching with one brancher and Luby's restarts.
type restarting struct {
	*stride
	episode     episode
	scale, runs int64
}

func newRestarting(name string, b brancher, s *stride) *restarting {
	return &restarting{stride: s, episode: episode{name: name, brancher: b}, scale: lubyScale, runs: 1}
}

func (r *restarting) ready() bool { return true }

func (r *restarting) run() (ending, bool) {
	r.episode.conflicts = r.scale * luby(r.runs)
	r.episode.assumptions = r.appendDemand(r.episode.assumptions[:0])
	r.episode.strict = len(r.episode.assumptions)
	end := r.attempt(&r.episode)
	if end == spent {
		r.runs++
	}
	return end, end == improved
}
