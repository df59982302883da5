package dominance

import "github.com/leapfrog-solver/leapfrog/core"

// watcher notes the conditions that become true. It never prunes.
type watcher struct {
	fired []int32 // rules whose condition may hold
}

// watch adds the rules from an index on.
func (w *watcher) watch(e *core.Engine, rules []rule, from int) {
	if from == len(rules) {
		return
	}
	id := e.Add(w, core.Instant)
	for i := from; i < len(rules); i++ {
		r := &rules[i]
		if e.IsTrue(r.Condition) {
			w.fired = append(w.fired, int32(i))
		}
		e.WatchTagged(id, e.AsInt(r.Condition), core.OnMin, i)
	}
}

func (w *watcher) Propagate(e *core.Engine) bool {
	w.fired = append(w.fired, e.Changes()...)
	return true
}

func (w *watcher) Satisfied(core.Assignment) bool { return true }

// firing returns a rule whose condition holds, or nil.
func (w *watcher) firing(e *core.Engine, rules []rule) *rule {
	holding := w.fired[:0]
	for _, i := range w.fired {
		if e.IsTrue(rules[i].Condition) {
			holding = append(holding, i)
		}
	}
	if w.fired = holding; len(holding) == 0 {
		return nil
	}
	return &rules[holding[0]]
}
