package dominate

import (
	"github.com/leapfrog-solver/leapfrog/fzn/internal/annotations"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/load"
	"github.com/leapfrog-solver/leapfrog/fzn/internal/normal"
)

// definitions implements dominance.Definitions for one group. The constraints
// themselves are those that the instance observes, which all groups share.
type definitions struct {
	*declared
	declarations []annotations.Declaration
}

func (d *definitions) Cost() int64 { return d.UnreadCost() }

func (d *definitions) Post() bool {
	d.PostObserved()
	return d.Err() == nil
}

func (d *definitions) Name(declaration int) string {
	if name := d.declarations[declaration].Name; name != "" {
		return name
	}
	return annotations.Words{Source: d.Model.Source}.Move(d.declarations[declaration].Move)
}

func (d *definitions) Forget() { d.stamp++ }

func (d *definitions) Holds(declaration int) bool {
	return d.evaluate(d.Model.Ref(d.declarations[declaration].Condition)) == 1
}

func (d *definitions) Image(declaration, i int) int64 {
	return d.evaluate(d.Model.Ref(d.declarations[declaration].Images[i]))
}

// evaluator works out unread variables from the engine's solution, on demand and once each.
type evaluator struct {
	*load.Instance
	stamp    uint64
	values   []int64  // by variable
	stamps   []uint64 // by variable: equal to stamp if its value is current
	definers []int32  // by variable that is unread: its constraint
}

func (ev *evaluator) evaluate(x normal.Ref) int64 {
	if m := ev.Model; ev.values == nil {
		ev.values, ev.stamps, ev.definers = make([]int64, m.NumVars()), make([]uint64, m.NumVars()), make([]int32, m.NumVars())
		for _, d := range m.Unread {
			ev.definers[d.Var] = d.Constraint
		}
	}
	if !x.IsConstant() {
		ev.update(x.Var())
	}
	return x.Value(ev.values)
}

func (ev *evaluator) update(v normal.Var) {
	m := ev.Model
	if ev.stamps[v] == ev.stamp {
		return
	}
	if ev.stamps[v] = ev.stamp; m.Role(v) == normal.Needed {
		ev.values[v] = ev.Value(v)
		return
	}
	c := &m.Constraints[ev.definers[v]]
	if c.Kind == normal.Clause { // most conditions are conjunctions that fail early
		holds := false
		for i := 0; i < c.Arity() && !holds; i++ {
			ev.Engine.Spend(1)
			holds = ev.evaluate(m.Lits(c)[i].Ref()) == 1
		}
		if ev.values[v] = 0; holds != c.Enforcer.Negated() {
			ev.values[v] = 1
		}
		return
	}
	for input := range m.Vars(c) {
		ev.update(input)
	}
	ev.Engine.Spend(4 + c.Arity())
	m.Evaluate(normal.Definition{Var: v, Constraint: ev.definers[v]}, ev.values)
}
