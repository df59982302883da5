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
	ties            int   // runs that were tied, and did not gain

	// A style is a heat and a strictness. Runs take turns at the last that gained, and at each of the others.
	style, proven, explored int
	repeated                bool // the run is one at the proven style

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
		heats := heats()
		s.cold, s.hot = s.temperature, s.temperatureFor(heats[s.style%len(heats)])
		s.quenching, s.strict, s.temperature = false, s.style%3 == 1, s.hot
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
		s.length *= runGrowth
		if s.gained {
			s.proven = s.style
		} else if s.tied {
			s.ties++
		}
		if s.repeated {
			s.explored++
			s.style, s.repeated = s.explored, false
		} else {
			s.style, s.repeated = s.proven, true
		}
	case s.length == 0:
		s.length = float64(work - s.start)
	}
	s.annealing = true
}
