package load

import (
	"github.com/leapfrog-solver/leapfrog/fzn"
)

// definitions implements dominance.Definitions for one group. The constraints
// themselves are those of the observing classes, which all groups share.
type definitions struct {
	*loader
	declarations []declaration
}

// The ticks that posting takes, roughly.
const clauseCost, propagatorCost = 10, 200

func (d definitions) Cost() (ticks int64) {
	d.eachConstraint(observing, func(i int) {
		if d.rows[i].clausal {
			ticks += clauseCost
		} else {
			ticks += propagatorCost
		}
	})
	return ticks
}

func (d definitions) Post() bool {
	if !d.defined {
		d.defined = true
		d.postConstraints(observing)
	}
	return d.err == nil
}

func (d definitions) Forget() { d.evaluator.stamp++ }

func (d definitions) Holds(declaration int) bool {
	return d.evaluate(d.declarations[declaration].condition) == 1
}

func (d definitions) Image(declaration, i int) int64 {
	return d.evaluate(d.model.Elems(d.declarations[declaration].move[1])[i])
}

// evaluator works out unread variables from the engine's solution, on demand and once each.
type evaluator struct {
	stamp    uint64
	values   []int64       // by variable
	stamps   []uint64      // by root: equal to stamp if its value is current
	definers []int32       // by root: its index in loader.unread
	inputs   [][]fzn.VarID // by index in loader.unread
}

func (l *loader) evaluate(x fzn.Expr) int64 {
	if x.Kind() != fzn.KindVar {
		return x.Int()
	}
	if ev := &l.evaluator; ev.values == nil {
		ev.values, ev.stamps, ev.definers = make([]int64, len(l.views)), make([]uint64, len(l.views)), make([]int32, len(l.views))
		ev.inputs = make([][]fzn.VarID, len(l.unread))
		for i, def := range l.unread {
			ev.definers[l.views[def.Var].root] = int32(i)
		}
	}
	return l.evaluateVar(x.Var())
}

func (l *loader) evaluateVar(id fzn.VarID) int64 {
	ev, v := &l.evaluator, l.views[id]
	if ev.stamps[v.root] != ev.stamp {
		ev.stamps[v.root] = ev.stamp
		if l.classes[v.root].role == needed {
			ev.values[v.root] = l.value(v.root)
		} else {
			l.evaluateDefinition(int(ev.definers[v.root]))
		}
	}
	ev.values[id] = v.apply(ev.values[v.root])
	return ev.values[id]
}

func (l *loader) evaluateDefinition(i int) {
	ev, def := &l.evaluator, l.unread[i]
	c := l.call(def.Constraint)
	if ev.inputs[i] == nil {
		l.eachVar(c.args, func(id fzn.VarID) {
			if id != def.Var {
				ev.inputs[i] = append(ev.inputs[i], id)
			}
		})
	}
	// Most conditions are conjunctions that fail early.
	conjunction := l.model.PredicateName(c.constraint) == "array_bool_and"
	for _, id := range ev.inputs[i] {
		if l.engine.Spend(1); l.evaluateVar(id) == 0 && conjunction {
			v := l.views[def.Var]
			ev.values[v.root] = v.inverse().apply(0)
			return
		}
	}
	l.engine.Spend(4)
	_ = l.complete(ev.values, i) // an unread definition always has a value, and a wrong one could only misdirect a jump
}
