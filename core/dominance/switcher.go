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

// switcher shares the time that search gives to the proof among the regimes, in spells that
// grow longer. Tactics that improve solutions always run under inspecting, and a spell waits for them.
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

	changedAt int64 // the tick at which the last change began, or once it is made, ended
	dearest   int64 // the ticks of the last change away from inspecting
}

// effort is a reading of search's counters, or the difference of two.
type effort struct{ ticks, conflicts, jumps int64 }

func (a effort) minus(b effort) effort {
	return effort{a.ticks - b.ticks, a.conflicts - b.conflicts, a.jumps - b.jumps}
}

// record is how a regime has done.
type record struct {
	barred           bool
	ticks, conflicts float64 // in all; zero ticks if untried
	jumps            float64
	gainRate         float64 // in its last spell, for each tick
	pass             float64 // its ticks, each divided by its claim at the time
}

// spell is one stretch of a regime. Its clock stops during a change, and while the guide stands aside.
type spell struct {
	length   int64  // in ticks
	origin   effort // what the counters would have read at its start, had its clock never stopped
	used     effort // when the clock stopped
	stopped  bool
	gain     float64
	lastGain int64 // the tick of the last better solution, whoever found it
}

const (
	leastSpell        = 1 << 17 / haste.Ticks // ticks: some milliseconds
	spellsPerDoubling = 8                     // of the time spent
	// headStart is how many times the cost of posting the definitions the first spell gets on top.
	headStart = 8
	// stay is how many times the cost of a change search stays with a kind of tactic.
	stay = 30

	// Claims, where inspecting has 1 for the proof.
	gainClaim      = 4   // of the regime that last gained fastest
	jumpingClaim   = 0.1 // it is cheaper than breaking, but seldom the best at a proof
	mostBreakClaim = 20
	// droppedClaim is that of a regime that does not earn its cost. It is tried again
	// now and then, in short spells, as search may have changed.
	droppedClaim = 0.02
	// At an even slowdown, the ratio of the costs of a conflict, breaking has 1 too. It
	// may cost more, the greater the share of jumps among the conflicts of jumping.
	leastEven, mostEven, evenPerJumpShare = 2.7, 6, 40
)

func newSwitcher(g *Guide, p *search.Problem) *switcher {
	s := &switcher{guide: g, cost: p.Objective, shortest: leastSpell, step: toObserve, best: math.MaxInt64}
	if p.Goal == search.Maximise {
		s.cost = s.cost.Neg()
	}
	for _, d := range g.definitions {
		s.shortest = max(s.shortest, leastSpell+d.Cost()/haste.Ticks)
	}
	// Inspecting lets dominated solutions through, which only an optimisation may report.
	s.records[inspecting].barred = !g.optimising
	if !g.optimising || len(g.definitions) == 0 {
		s.regime = jumping
	}
	s.beginSpell()
	return s
}

func (s *switcher) improved() {
	e := s.guide.engine
	if s.best != math.MaxInt64 && !s.guide.aside {
		s.spell.gain += float64(s.best - e.Min(s.cost))
	}
	s.best, s.spell.lastGain = e.Min(s.cost), e.Ticks()
}

// review is called at a fixpoint with no jump under way. If the spell is over
// and another regime is due, it returns to the root and reports that.
func (s *switcher) review() bool {
	const mostExtension = 8
	e, spell := s.guide.engine, &s.spell
	used := s.effort().minus(spell.origin)
	ticks := used.ticks
	if spell.stopped || ticks < spell.length || e.Ticks()-spell.lastGain < spell.length/4 && ticks < mostExtension*spell.length {
		return false
	}
	r := &s.records[s.regime]
	r.ticks += float64(ticks)
	r.conflicts += float64(used.conflicts)
	r.jumps += float64(used.jumps)
	r.gainRate = spell.gain / float64(ticks)
	r.pass += float64(min(spell.length, max(s.shortest, spell.origin.ticks/spellsPerDoubling))) / s.claim(s.regime)
	next := s.regime
	for candidate, record := range s.records {
		if !record.barred && record.pass < s.records[next].pass {
			next = regime(candidate)
		}
	}
	was := s.regime
	s.regime = next
	if s.beginSpell(); next == was {
		return false
	}
	if next == breaking || was == breaking {
		s.guide.stats.Switches++
	}
	s.change()
	return true
}

func (s *switcher) effort() effort {
	return effort{s.guide.engine.Ticks(), s.guide.engine.Conflicts(), s.guide.stats.Jumps}
}

// inForce returns the regime that search is under now.
func (s *switcher) inForce() regime {
	if s.guide.aside {
		return inspecting
	}
	return s.regime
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
	plain, own := s.records[inspecting], s.records[r]
	if r == inspecting || plain.ticks == 0 {
		return claim + 1
	}
	slowdown := own.ticks / (own.conflicts + 1) / (plain.ticks / (plain.conflicts + 1))
	even := min(leastEven+evenPerJumpShare*s.records[jumping].jumps/(s.records[jumping].conflicts+1), mostEven)
	most := float64(mostBreakClaim)
	if r == jumping {
		most = jumpingClaim
	}
	return claim + min(max(math.Pow(even/slowdown, 4), droppedClaim), most)
}

func (s *switcher) beginSpell() {
	s.spell = spell{origin: s.effort(), length: max(s.shortest, s.guide.engine.Ticks()/spellsPerDoubling)}
	switch tried := s.records[s.regime].ticks > 0; {
	case tried && s.claim(s.regime) <= droppedClaim:
		s.spell.length = max(s.shortest, s.spell.length/spellsPerDoubling)
	case !tried && s.regime == inspecting:
		s.spell.length += headStart * (s.shortest - leastSpell) // a short search should never pay for the definitions
	}
}
