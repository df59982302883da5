package moves

// A constraint that stays broken gains weight, until mending it is worth any loss (Morris, "The breakout
// method", 1993). While none is broken all weights decay, so that the walk keeps to the edge of the
// solutions, where the best ones are, and can cut across what lies outside.

import "github.com/leapfrog-solver/leapfrog/fzn/internal/evaluate"

type weights struct {
	state  *evaluate.State
	least  []float64 // by node
	raised []int32   // the nodes that weigh more
	decay  float64   // that those have yet to undergo
	looks  int       // since they last did

	period, wait int // in moves
}

func newWeights(s *evaluate.State) weights {
	w := weights{state: s, least: make([]float64, s.Nodes()), decay: 1, period: periodMoves + len(s.Order.Decisions)/8}
	for i := range w.least {
		w.least[i] = leastWeight / s.Unit(i)
	}
	copy(s.Weights, w.least)
	return w
}

// adapt is called before each move.
func (w *weights) adapt(seeking bool) {
	if w.wait++; w.wait >= w.period {
		w.wait = 0
		w.look(seeking)
	}
}

func (w *weights) look(seeking bool) {
	s := w.state
	for _, i := range s.Violated() {
		if s.Weights[i] == w.least[i] {
			w.raised = append(w.raised, i)
		}
		s.Weights[i] = min(s.Weights[i]*weightGrowth+weightStep*w.least[i], mostWeight)
	}
	s.Work += 2 * int64(s.Broken())
	switch {
	case s.Broken() == 0:
		w.decay *= weightDecay
	case seeking:
		w.decay *= seekDecay
	}
	if w.looks++; w.decay == 1 || w.looks*w.period < len(w.raised) {
		return
	}
	still := w.raised[:0]
	for _, i := range w.raised {
		if s.Weights[i] = max(s.Weights[i]*w.decay, w.least[i]); s.Weights[i] > w.least[i] {
			still = append(still, i)
		}
	}
	s.Work += 2 * int64(len(w.raised))
	w.raised, w.decay, w.looks = still, 1, 0
}
