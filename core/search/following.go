package search

import "github.com/leapfrog-solver/leapfrog/core"

// followPhases obeys the model's strategy, restarts and relaxation, in turns with the tactics that are beside it.
func (s *searcher) followPhases() ending {
	f := &following{
		stride: stride{searcher: s}, crawl: crawl{searcher: s}, restarts: s.Restarts, runs: 1,
		episode: episode{name: "model", brancher: s.strategy, detours: true},
	}
	slots := s.withGuests(slot{tactic: f, most: 1, least: 1, untracked: true})
	if len(slots) > 1 && f.restarts.Kind == RestartNone { // or the others would wait for the next solution
		f.restarts = Restarts{Kind: RestartLuby, Scale: lubyScale * fixedOrderStretch}
	}
	return s.alternate(slots)
}

// following is the tactic of searching as the model asks. It strides only if that crawls.
type following struct {
	stride
	crawl    crawl
	episode  episode
	restarts Restarts
	runs     int64
}

func (f *following) ready() bool { return true }

func (f *following) run() (ending, bool) {
	ep := &f.episode
	ep.conflicts, ep.assumptions = f.restarts.limit(f.runs), ep.assumptions[:0]
	if f.Strides || f.StridesIfCrawling && f.crawl.seen {
		ep.assumptions = f.appendDemand(ep.assumptions)
	} else {
		f.step = 0
	}
	if ep.strict = len(ep.assumptions); ep.strict > 0 && !f.Strides {
		ep.conflicts = min(ep.conflicts, strideConflicts)
	}
	if f.solved && f.Restarts.Kind != RestartNone {
		ep.assumptions = f.appendRelaxation(ep.assumptions)
	}
	end := f.attempt(ep)
	switch end {
	case spent:
		f.runs++
	case improved:
		f.crawl.note()
	}
	return end, end == improved
}

// appendRelaxation keeps a random part of the best solution, as the model asks.
func (s *searcher) appendRelaxation(kept []core.Atom) []core.Atom {
	for _, x := range s.Relax.Vars {
		if s.random.IntN(100) < s.Relax.KeepPercent {
			kept = append(kept, x.Is(s.best.Value(x)))
		}
	}
	return kept
}
