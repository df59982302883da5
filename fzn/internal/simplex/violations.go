package simplex

// The choice of the leaving variable. A pivot changes a few values among thousands, so each block of positions
// remembers its best, and is searched again only when that one has got worse.

import "math"

const blockBits = 6

type violations struct {
	merit  []float64 // by position: the squared violation over the weight, or 0
	blocks []block
}

type block struct {
	most float64 // no merit in the block is greater
	best int32   // the position that had it
}

// violation returns how far v is above its upper bound, or minus how far below its lower, or 0 within tolerance.
func (v *variable) violation() float64 {
	if d := v.x - v.lo; d < -primalTolerance && -d > relativeTolerance*math.Abs(v.x) {
		return d
	}
	if d := v.x - v.hi; d > primalTolerance && d > relativeTolerance*math.Abs(v.x) {
		return d
	}
	return 0
}

// checkViolation notes a change to the value, bounds or weight of v, which is basic at position p.
func (s *Solver) checkViolation(p int32, v *variable) {
	d := v.violation()
	s.violations.set(p, d*d/v.weight)
}

func (w *violations) set(p int32, merit float64) {
	w.merit[p] = merit
	if b := &w.blocks[p>>blockBits]; merit > b.most {
		*b = block{merit, p}
	}
}

func (s *Solver) findViolations() {
	w := &s.violations
	w.merit, w.blocks = zeroed(w.merit, s.m), zeroed(w.blocks, s.m>>blockBits+1)
	for p, j := range s.head {
		if v := &s.vars[j]; v.violation() != 0 {
			s.checkViolation(int32(p), v)
		}
	}
	s.spend(4 * s.m)
}

// chooseLeaving returns the position with the greatest merit, or none if the values are feasible.
func (s *Solver) chooseLeaving() int32 {
	w, winner := &s.violations, block{best: none}
	for k := range w.blocks {
		b := &w.blocks[k]
		if b.most <= winner.most {
			continue
		}
		if w.merit[b.best] != b.most {
			first := k << blockBits
			b.most = 0
			for i, merit := range w.merit[first:min(first+1<<blockBits, s.m)] {
				if merit > b.most {
					*b = block{merit, int32(first + i)}
				}
			}
			s.spend(1 << blockBits)
		}
		if b.most > winner.most {
			winner = *b
		}
	}
	s.spend(len(w.blocks))
	return winner.best
}
