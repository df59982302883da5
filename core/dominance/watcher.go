package dominance

import "github.com/leapfrog-solver/leapfrog/core"

// watcher notes the conditions that become true. It never prunes.
type watcher struct {
	watched int     // how many of the rules
	fired   []int32 // rules whose condition may hold
}

// watch takes on the rules that are new.
func (w *watcher) watch(e *core.Engine, rules []rule) {
	if w.watched == len(rules) {
		return
	}
	id := e.Add(w, core.Instant)
	for ; w.watched < len(rules); w.watched++ {
		switch condition := rules[w.watched].Condition; {
		case e.IsTrue(condition):
			w.fired = append(w.fired, int32(w.watched))
		case !e.IsFalse(condition):
			e.WatchTagged(id, e.AsInt(condition), core.OnMin, w.watched)
		}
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
