package moves

// The walk is simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983). A move is taken if what it adds to the cost,
// in units of the temperature, plus what it adds to the weighted violation, is less than a random allowance.

import (
	"math"
	"math/rand/v2"
)

type walk struct {
	proposer
	schedule
	weights weights
	choices []choice
	derives bool // derived families may be chosen

	// seeking says that no solution is known. The walk then cares for nothing but violations.
	seeking bool
	fewest  int // broken nodes, while it is

	best     []int64 // by variable, for those that are kept
	bestCost int64
	fresh    bool // best is the walk's own, and the engine has yet to see it
	loaded   bool

	moves, trials int64 // in all, and of try_move
	tried         bool  // one of those has been taken since the last solution
}

// A choice is a family with what the walk has learnt of it.
type choice struct {
	*family
	handles    []handle
	gain, work float64 // recent
	pass       float64 // its work, each divided by its favour at the time
}

func newWalk(c *catalogue, random *rand.Rand) *walk {
	w := &walk{
		proposer: proposer{catalogue: c, state: c.NewState(), random: random, mirrors: map[*array]*mirror{}},
		choices:  make([]choice, len(c.families)), seeking: true, fewest: math.MaxInt,
		best: make([]int64, c.Model.NumVars()), bestCost: math.MaxInt64,
	}
	w.weights = newWeights(w.state)
	for i, f := range c.families {
		w.choices[i].family = f
	}
	for _, handles := range c.handles {
		for _, h := range handles {
			w.choices[h.family].handles = append(w.choices[h.family].handles, h)
		}
	}
	w.state.Work += c.work
	return w
}

// advance works until the state's count reaches a limit or a run ends, and reports whether one did.
func (w *walk) advance(limit int64) (ended bool) {
	if !w.loaded {
		w.beginRun()
	}
	for w.loaded && w.state.Work < limit {
		w.batch(w.choose())
		if w.arrived() || !w.seeking && w.cool(w.state.Work, w.moves) {
			w.endRun()
			return true
		}
	}
	return !w.loaded
}

// arrived reports whether the walk has just found the first solution.
func (w *walk) arrived() bool { return w.seeking && w.fresh }

// thoroughWork returns what a run takes that can do justice to the longest arranged array. On those the walk is at its best.
func (w *walk) thoroughWork() float64 {
	var n float64
	for _, a := range w.arranged {
		n = max(n, float64(len(a.refs)))
	}
	return movesByPair * n * n * float64(w.state.Work-w.work) / float64(w.moves+1)
}

// beginRun goes to the best solution, or to a guess if there is none.
func (w *walk) beginRun() {
	if w.seeking {
		w.guess(w.best)
	}
	w.loaded = w.state.Load(w.best)
	w.begin(w.state.Work, w.moves, len(w.Order.Decisions))
	if w.loaded {
		w.notice()
	}
}

func (w *walk) endRun() {
	if w.seeking {
		w.seeking, w.loaded = false, false
		return
	}
	w.notice() // in case no move was taken
	w.finish(w.state.Work)
	// From as good a place the next run sets out afresh, so that the walk drifts over a plateau.
	if w.loaded = w.state.Broken() == 0 && w.state.Cost() <= w.bestCost; w.loaded {
		w.begin(w.state.Work, w.moves, len(w.Order.Decisions))
	}
}

// notice keeps the state if it is the best solution so far.
func (w *walk) notice() {
	s := w.state
	w.tied = w.tied || w.late && s.Broken() == 0 && s.Cost() == w.bestCost
	if w.fewest = min(w.fewest, s.Broken()); s.Broken() > 0 || s.Cost() >= w.bestCost {
		return
	}
	values := s.Values()
	for _, v := range w.kept {
		w.best[v] = values[v]
	}
	w.bestCost, w.fresh, w.gained = s.Cost(), true, true
	s.Work += int64(len(w.kept))
}

// choose returns the family that is furthest behind its share of the work, which goes by how fast it has lately gained.
func (w *walk) choose() (next *choice, favour float64) {
	var fastest float64
	for i := range w.choices {
		if c := &w.choices[i]; c.declared || w.derives {
			if fastest = max(fastest, c.gain/(c.work+1)); next == nil || c.pass < next.pass {
				next = c
			}
		}
	}
	for i := range w.choices {
		w.choices[i].pass = max(w.choices[i].pass, next.pass)
	}
	if fastest == 0 {
		return next, 1
	}
	return next, max(leastFavour, next.gain/(next.work+1)/fastest)
}

func (w *walk) batch(c *choice, favour float64) {
	s := w.state
	start, gain := s.Work, 0.0
	if c.kind == repairs && s.Broken() == 0 {
		c.gain, c.pass = 0, c.pass+batchWork/leastFavour
		s.Work++
		w.moves++
		return
	}
	for s.Work < start+batchWork && !w.arrived() {
		gain += w.step(c)
	}
	work := float64(s.Work - start)
	c.gain, c.work, c.pass = c.gain*gainMemory+gain, c.work*gainMemory+work, c.pass+work/favour
}

// aim returns where a family is to move: half the time, if it can, at a decision that a violation depends on.
func (w *walk) aim(c *choice) (a *array, at int) {
	if c.kind == tries {
		return nil, 0
	}
	h := c.handles[w.random.IntN(len(c.handles))]
	if w.state.Broken() > 0 && (w.either() || w.seeking && w.either()) {
		if v := w.state.Blame(w.random); v >= 0 {
			handles := w.handles[v]
			for i, start := 0, w.random.IntN(len(handles)+1); i < len(handles); i++ {
				if blamed := handles[(start+i)%len(handles)]; blamed.family == h.family {
					h = blamed
					break
				}
			}
		}
	}
	return c.arrays[h.array], int(h.at)
}

// step tries one move, and returns what it has gained.
func (w *walk) step(c *choice) float64 {
	s := w.state
	cost, broken := s.Cost(), s.Broken()
	if w.moves++; !w.strict || broken > 0 {
		w.weights.adapt(w.seeking)
	}
	var noise float64
	if !w.quenching || w.seeking {
		noise = w.random.ExpFloat64()
	}
	if w.allowance = noise * w.temperature; w.seeking {
		w.allowance = math.Inf(1)
	} else if broken > 0 {
		w.allowance += s.Penalty() * w.temperature
	}
	if a, at := w.aim(c); !w.propose(c.kind, a, at) {
		w.sample(w.refused)
		return 0
	}
	if c.kind == tries {
		w.trials++
	}
	for _, set := range w.settings {
		s.Set(set.v, set.value)
	}
	if !s.Propagate() {
		s.Undo()
		return 0
	}
	loss := s.AddedPenalty()
	if added := float64(s.Cost() - cost); !w.seeking {
		if w.estimated != nil && s.Broken() == 0 && broken == 0 {
			w.estimated.check(added)
		}
		w.sample(added)
		loss += added / w.temperature
	}
	if loss > noise || w.strict && !w.seeking && s.Broken() > broken {
		s.Undo()
		return 0
	}
	s.Commit()
	w.tried = w.tried || c.kind == tries
	w.notice()
	if loss >= 0 {
		return 0
	}
	w.lastGain = w.moves
	return math.Sqrt(-loss) // so that a few large gains do not hide many small ones
}
