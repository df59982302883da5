package moves

// The walk cannot know how long it has, so it anneals in runs that grow longer, each from
// the best solution. Temperatures are set by the chance that they give to a typical
// move that loses, which makes them independent of the units of the objective.

import "math"

type schedule struct {
	temperature float64
	quenching   bool // no move that loses is taken
	strict      bool // nor any that breaks a constraint
	gained      bool // the run has found a better solution
	late        bool // it is in its second half
	tied        bool // and has there met one as good as the best, which suggests that there is no better

	// A run that is not annealing is a descent, which lasts until it stalls.
	annealing       bool
	start           int64   // of the run, in work
	length          float64 // of the latest to anneal
	hot, cold       float64
	lastGain, stall int64 // in moves
	failures        int   // runs without a gain, which set the heat and the strictness of the next
	ties            int   // of those, the ones that were tied

	losses [samples]float64
	drawn  int
}

// sample notes what a move would add to the cost.
func (s *schedule) sample(added float64) {
	if added > 0 {
		s.losses[s.drawn%samples] = added
		s.drawn++
	}
}

func (s *schedule) begin(work, moves int64, decisions int) {
	s.start, s.lastGain, s.stall, s.gained = work, moves, stallMoves*int64(decisions+1), false
	s.quenching, s.strict, s.late, s.tied = true, true, false, false
	if s.temperature = s.temperatureFor(coldestChance); s.annealing {
		// The two choices cycle out of step, so that each pair comes up.
		s.cold, s.hot = s.temperature, s.temperatureFor(heats()[s.failures%len(heats())])
		s.quenching, s.strict, s.temperature = false, s.failures%3 == 1, s.hot
	}
}

// temperatureFor returns that at which the sampled moves are taken with some chance.
func (s *schedule) temperatureFor(chance float64) float64 {
	losses := s.losses[:min(s.drawn, samples)]
	if len(losses) == 0 {
		losses = []float64{1}
	}
	const bisections = 12
	low, high := math.Inf(1), 0.0
	for _, loss := range losses {
		low, high = min(low, loss/-math.Log(chance)), max(high, loss/-math.Log(chance))
	}
	for i := 0; i < bisections && high > 1.05*low; i++ {
		middle, sum := math.Sqrt(low*high), 0.0
		for _, loss := range losses {
			sum += math.Exp(-loss / middle)
		}
		if sum > chance*float64(len(losses)) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// cool sets the temperature for a point in the run, and reports whether that is its end.
func (s *schedule) cool(work, moves int64) bool {
	if !s.annealing {
		return moves-s.lastGain > s.stall
	}
	done := float64(work-s.start) / s.length
	s.late, s.quenching = done > 0.5, done > 1-quenchShare
	s.temperature = s.hot * math.Pow(s.cold/s.hot, min(1, done/(1-quenchShare)))
	return done >= 1
}

func (s *schedule) finish(work int64) {
	switch {
	case s.annealing:
		if s.length *= runGrowth; !s.gained {
			s.failures++
			if s.tied {
				s.ties++
			}
		}
	case s.length == 0:
		s.length = float64(work - s.start)
	}
	s.annealing = true
}
