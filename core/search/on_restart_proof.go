package search

// Restarts that each search a neighbourhood prove nothing. So between them, search leaves the variables of
// OnRestart free. If even then no further solution exists, no restart could find one. If one does, it
// is not reported, as the model's meta-heuristic has not led to it.

// prover is that search.
type prover struct {
	*searcher
	ticks, runs int64
	hopeless    bool // it has seen a solution since the last that was reported
}

// takeTurn searches for a short while, if the proof is behind its share of the ticks.
func (p *prover) takeTurn() ending {
	start := p.Engine.Ticks()
	if p.hopeless || float64(p.ticks) > proverShare*float64(start) {
		return spent
	}
	p.runs++
	end := p.search(lubyScale * luby(p.runs))
	p.ticks += p.Engine.Ticks() - start
	return end
}

// finish settles whether there is a proof, once the restarts have nothing more to try.
func (p *prover) finish() ending {
	for !p.hopeless {
		p.runs++
		if end := p.search(lubyScale * luby(p.runs)); end.final() {
			return end
		}
	}
	return stopped
}

func (p *prover) search(conflicts int64) ending {
	e, brancher := p.Engine, activityBrancher{p.searcher}
	end := p.settle()
	for until := e.Conflicts() + conflicts; end == spent && e.Conflicts() < until; {
		decision, open := brancher.next()
		if !open {
			decision, open = e.Unfixed()
		}
		if !open {
			p.hopeless = true
			break
		}
		if end = p.decide(decision); end == spent {
			end = p.propagate()
		}
	}
	return end
}
