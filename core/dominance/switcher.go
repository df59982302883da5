package dominance

import (
	"math"

	"github.com/leapfrog-solver/leapfrog/core"
	"github.com/leapfrog-solver/leapfrog/core/internal/haste"
	"github.com/leapfrog-solver/leapfrog/core/search"
)

// regime is what Auto does with the declarations for a spell.
type regime uint8

const (
	inspecting regime = iota // jump from solutions only; conditions cost search nothing
	jumping                  // as under Jump
	breaking                 // as under Break
	regimes
)

// switcher shares search's time among the regimes, in spells that grow longer.
// A regime's claim on time has two parts: how fast it last improved the
// objective, and how well it suits the proof. Breaking suits the proof unless
// propagating the conditions makes each conflict several times dearer.
type switcher struct {
	guide     *Guide
	cost      core.IntVar // the objective, as a variable to minimise
	negations []core.Atom
	records   [regimes]record
	shortest  int64 // spell, in ticks: long enough to be worth a change

	regime regime
	step   changeStep
	spell  spell
	best   int64
}

// record is how a regime has done.
type record struct {
	barred           bool
	ticks, conflicts float64 // in all; zero ticks if untried
	jumps            float64
	gainRate         float64 // in its last spell, for each tick
	pass             float64 // its ticks, each divided by its claim at the time
}

// spell is one stretch of a regime.
type spell struct {
	start, length    int64 // in ticks
	conflicts, jumps int64 // at the start
	gain             float64
	lastGain         int64 // in ticks
}

// changeStep is what is left to do of a change of regime. Each step needs a fixpoint.
type changeStep uint8

const (
	settled changeStep = iota
	toObserve
	toSuppose
)

const (
	leastSpell        = 1 << 17 / haste.Ticks // ticks: some milliseconds
	spellsPerDoubling = 8                     // of the time spent
	// headStart is how many times the cost of posting the definitions the first spell gets on top.
	headStart = 3

	// Claims, where inspecting has 1 for the proof.
	gainClaim                       = 4   // of the regime that last gained fastest
	jumpingClaim                    = 0.1 // it is cheaper than breaking, but seldom the best at a proof
	leastBreakClaim, mostBreakClaim = 0.1, 20
	// At an even slowdown, the ratio of the costs of a conflict, breaking has 1 too. It
	// may cost more, the greater the share of jumps among the conflicts of jumping.
	leastEven, mostEven, evenPerJumpShare = 2.7, 6, 40
)

func newSwitcher(g *Guide, p *search.Problem) *switcher {
	s := &switcher{guide: g, cost: p.Objective, shortest: leastSpell, step: toObserve, best: math.MaxInt64}
	if p.Goal == search.Maximise {
		s.cost = s.cost.Neg()
	}
	for _, r := range g.rules {
		s.negations = append(s.negations, r.Condition.Not().Atom())
	}
	for _, d := range g.definitions {
		s.shortest = max(s.shortest, leastSpell+d.Cost()/haste.Ticks)
	}
	// Inspecting lets dominated solutions through, which only an optimisation may report.
	s.records[inspecting].barred = !g.optimising
	if !g.optimising || len(g.definitions) == 0 {
		s.regime = jumping
	}
	return s
}

func (s *switcher) improved() {
	e := s.guide.engine
	if s.best != math.MaxInt64 {
		s.spell.gain += float64(s.best - e.Min(s.cost))
	}
	s.best, s.spell.lastGain = e.Min(s.cost), e.Ticks()
}

// review is called at a fixpoint with no jump under way. If the spell is over
// and another regime is due, it returns to the root and reports that.
func (s *switcher) review() bool {
	const mostExtension = 8
	e, spell := s.guide.engine, &s.spell
	ticks := e.Ticks() - spell.start
	if ticks < spell.length || e.Ticks()-spell.lastGain < spell.length/4 && ticks < mostExtension*spell.length {
		return false
	}
	r := &s.records[s.regime]
	r.ticks += float64(ticks)
	r.conflicts += float64(e.Conflicts() - spell.conflicts)
	r.jumps += float64(s.guide.stats.Jumps - spell.jumps)
	r.gainRate = spell.gain / float64(ticks)
	r.pass += float64(min(spell.length, max(s.shortest, spell.start/spellsPerDoubling))) / s.claim(s.regime)
	next := s.regime
	for candidate, record := range s.records {
		if !record.barred && record.pass < s.records[next].pass {
			next = regime(candidate)
		}
	}
	if next == s.regime {
		s.beginSpell()
		return false
	}
	if next == breaking || s.regime == breaking {
		s.guide.stats.Switches++
	}
	s.regime, s.step = next, toObserve
	e.Release()
	return true
}

func (s *switcher) claim(r regime) float64 {
	var fastest float64
	for _, record := range s.records {
		fastest = max(fastest, record.gainRate)
	}
	claim := 0.0
	if fastest > 0 {
		claim = gainClaim * s.records[r].gainRate / fastest
	}
	plain, broken := s.records[inspecting], s.records[breaking]
	switch {
	case r == jumping && !plain.barred:
		return claim + jumpingClaim
	case r != breaking || plain.ticks == 0:
		return claim + 1
	}
	slowdown := broken.ticks / (broken.conflicts + 1) / (plain.ticks / (plain.conflicts + 1))
	even := min(leastEven+evenPerJumpShare*s.records[jumping].jumps/(s.records[jumping].conflicts+1), mostEven)
	return claim + min(max(math.Pow(even/slowdown, 4), leastBreakClaim), mostBreakClaim)
}

// changing takes the next step of a change of regime, if there is one.
func (s *switcher) changing() bool {
	e := s.guide.engine
	switch s.step {
	case settled:
		return false
	case toObserve:
		if s.regime != inspecting && !s.guide.postDefinitions() {
			s.records[jumping].barred, s.records[breaking].barred, s.regime = true, true, inspecting
		}
		e.Observe([...]core.Observation{inspecting: core.Detached, jumping: core.Deferred, breaking: core.Eager}[s.regime])
		s.step = toSuppose
	case toSuppose:
		if s.regime == breaking {
			e.Suppose(s.negations)
		}
		s.step = settled
		s.beginSpell()
	}
	return true
}

func (s *switcher) beginSpell() {
	e := s.guide.engine
	s.spell = spell{start: e.Ticks(), length: max(s.shortest, e.Ticks()/spellsPerDoubling), conflicts: e.Conflicts(), jumps: s.guide.stats.Jumps}
	if s.regime == inspecting && s.records[inspecting].ticks == 0 {
		s.spell.length += headStart * (s.shortest - leastSpell) // a short search should never pay for the definitions
	}
}
