package core

// Bounds that creep round a cycle which has no rules to cut it short (see
// Lineariser) would fill the memory with trail events. So a level that grows far
// longer than the model is condensed into one event for each bound.

// leastCreep is the fewest events in one level that count as creeping.
const leastCreep = 1 << 18

func (e *Engine) levelOverflows() bool {
	return len(e.trail) > leastCreep && len(e.levels) > 0 &&
		len(e.trail)-int(e.levels[len(e.levels)-1].trail) > leastCreep+4*(len(e.min)+len(e.truth))
}

// condenseLevel undoes the current level and restates where it had got to, with
// the decisions as the reason. That is a poor explanation, but a true one.
func (e *Engine) condenseLevel() {
	top := len(e.levels)
	var reached, decisions []Atom
	for at := e.levels[top-1].trail; int(at) < len(e.trail); at++ {
		if ev := &e.trail[at]; ev.flags&isBound == 0 {
			reached = append(reached, Bool(ev.subject).Atom())
		} else if x := IntVar(ev.subject); e.sides[x].event == at {
			reached = append(reached, x.AtLeast(e.Min(x)))
		}
	}
	for _, l := range e.levels {
		decisions = append(decisions, l.decision)
	}
	e.undo(top - 1)
	e.openLevel(decisions[top-1])
	e.Set(decisions[top-1], Reason{source: byDecision})
	why := e.Because(decisions...)
	for _, a := range reached {
		switch {
		case e.Holds(a):
		case a.relation == Boolean:
			e.assign(a.Bool(), why)
		default:
			e.raise(a.Var(), a.value, why, 0)
		}
	}
	e.creep.start = int32(len(e.trail))
}
